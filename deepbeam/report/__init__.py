"""Writes sheets for people and programs. `compose` says what a document holds; each format, how it looks."""
