"""`python -m dispatch_tui`."""

from dispatch_tui.cli.main import main

main()
