"""The strut-and-tie checker. It proves any truss, and never knows who proposed it. Start at `check.py`."""
