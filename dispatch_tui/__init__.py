"""A keyboard-only dispatch console that knows the county's radio manual."""

from dispatch_tui import deprecated

deprecated.install()
