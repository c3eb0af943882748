"""A county's folder: finding it, reading it, checking it and describing it."""
