"""The version of the program, and of the formats that it reads and writes."""

__version__ = "1.2.1"

FORMAT = 1
"""Of beam files, JSON output and the record inside a calc package."""
