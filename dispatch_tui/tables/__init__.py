"""The one reader for every file that the product takes in, however it was saved."""

from dispatch_tui.tables.reader import read_table
from dispatch_tui.tables.table import NumberedRow, RowFault, Table, column_name
from dispatch_tui.tables.text import read_text
from dispatch_tui.tables.values import mangled_date, number

__all__ = [
    "NumberedRow",
    "RowFault",
    "Table",
    "column_name",
    "mangled_date",
    "number",
    "read_table",
    "read_text",
]
