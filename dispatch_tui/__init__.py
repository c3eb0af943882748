"""A keyboard-only dispatch console that knows the county's radio manual."""
