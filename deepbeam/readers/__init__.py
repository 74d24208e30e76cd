"""Turns what people type, in beam files and tables, into beams. Nothing here evaluates its input."""
