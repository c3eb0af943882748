"""Calls in and out: other systems' logs read, and the record exported."""
