"""A county as data: the shape of its manual, checked as it is read."""
