"""The provisions of the design codes."""
