"""A table as read: named columns, rows of trimmed text, and what could not be read."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path

Record = tuple[int, list[str]]
"""A line number and its trimmed cells, before the columns have names. The last is filled."""

_GAPS = re.compile(r"[\s_-]+")


def column_name(heading: str) -> str:
    """The name under which a heading's cells are found: "Tone A" is `tone_a`."""
    return _GAPS.sub("_", heading.strip().lower())


@dataclass(frozen=True, slots=True)
class Row:
    line: int
    cells: Mapping[str, str]


@dataclass(frozen=True, slots=True)
class Fault:
    line: int
    reason: str


@dataclass(frozen=True, slots=True)
class Table:
    path: Path
    columns: tuple[str, ...]
    headings: tuple[str, ...]
    header_line: int
    """0 where the caller named the columns and the file has no header."""
    rows: Sequence[Row]
    faults: Sequence[Fault] = ()
    """Rows left out of `rows`, and columns named twice. The caller must report them."""
