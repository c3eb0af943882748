"""Panes and inputs: given data, they draw it and post messages."""
