"""From the loads of a beam file to load cases, each with its reactions. Start at `cases.py`."""
