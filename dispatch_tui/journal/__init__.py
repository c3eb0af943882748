"""The record: an append-only journal of events, and the caches that are rebuilt from it."""
