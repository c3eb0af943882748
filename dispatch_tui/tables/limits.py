"""How much a file may hold: each limit is well above real use, and bounds time and memory."""

MEGABYTE = 1024 * 1024

FILE_BYTES = 256 * MEGABYTE
ROWS = 1_000_000
LINE_CHARACTERS = 1_000_000
COLUMNS = 1_000
CELLS = 25_000_000
FIELD_CHARACTERS = 131_072
"""The csv module's own limit, which is global to the process and so is left alone."""

BROKEN_QUOTES = 50
"""Each one makes the reader go back, so without a limit the time could be quadratic."""

UNPACKED_BYTES = 256 * MEGABYTE
SHEET_ROWS = 1_048_576
"""Excel's own, blank rows and all."""
SHEETS = 200
SHARED_TEXTS = 2_000_000
HELD_BYTES = 32 * MEGABYTE
"""Of a workbook's XML at one time: a row, or all its styles. Each tag weighs `TAG_BYTES` more."""
TAG_BYTES = 64

ROSTER_BYTES = 16 * MEGABYTE
ROSTER_ROWS = 250_000
STREET_BYTES = 128 * MEGABYTE
"""Of streets.csv or places.csv, which may each have `ROWS` rows."""
PRONUNCIATIONS = 20_000
PROBLEMS = 100
"""In one table of a roster. Each costs a search for the nearest right spelling."""

SCRIPT_BYTES = 16 * MEGABYTE
SCRIPT_LINES = 500_000

RULES_BYTES = MEGABYTE
"""Of a TOML file, or a tones.cfg."""
TONE_SETS = 2000
"""Each is compared with every other."""
TOML_DEPTH = 32
TOML_VALUES = 20_000

TITLE_ROWS = 40
"""How many filled rows are searched for the header."""
