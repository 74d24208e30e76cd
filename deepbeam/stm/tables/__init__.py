"""Writes what the checker found onto the sheet, as tables and as data for the figures."""
