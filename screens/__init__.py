"""Textual screens and the app: layout, keys and wiring."""
