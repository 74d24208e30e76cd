"""The strut-and-tie checker."""
