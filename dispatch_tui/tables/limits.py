"""How much a file may hold: each limit is well above real use, and bounds time and memory."""

MEGABYTE = 1024 * 1024

FILE_BYTES = 256 * MEGABYTE
UNPACKED_BYTES = 512 * MEGABYTE
ROWS = 1_000_000
COLUMNS = 1_000
CELLS = 25_000_000
FIELD_CHARACTERS = 131_072
"""The csv module's own limit, which is global to the process and so is left alone."""

BROKEN_QUOTES = 50
"""Each one makes the reader go back, so without a limit the time could be quadratic."""

TITLE_ROWS = 40
"""How many filled rows are searched for the header."""
