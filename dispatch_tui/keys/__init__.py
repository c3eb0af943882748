"""The table of keys, and the user's changes to it."""
