"""Drawings and plots. They use matplotlib's objects and never pyplot, so they leave no global state."""
