"""A table as read: named columns, rows of trimmed text, and what could not be read."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path

Record = tuple[int, list[str]]
"""A line number and its trimmed cells, before the columns have names. The last is filled."""

_GAPS = re.compile(r"[\s_-]+")


def column_name(heading: str) -> str:
    """The name under which a heading's cells are found: "Tone A" is `tone_a`."""
    return _GAPS.sub("_", heading.strip().lower())


class RowCells(Mapping[str, str]):
    """A row's text by column. Rows share one index, since a dict each doubles a log's memory."""

    __slots__ = ("_places", "in_order")

    def __init__(self, places: Mapping[str, int], in_order: tuple[str, ...]) -> None:
        self._places = places
        self.in_order = in_order

    def __getitem__(self, column: str) -> str:
        return self.in_order[self._places[column]]

    def __iter__(self) -> Iterator[str]:
        return iter(self._places)

    def __len__(self) -> int:
        return len(self._places)

    def __repr__(self) -> str:
        return repr(dict(self))


@dataclass(frozen=True, slots=True)
class NumberedRow:
    line: int
    cells: RowCells


@dataclass(frozen=True, slots=True)
class RowFault:
    line: int
    reason: str


@dataclass(frozen=True, slots=True)
class Table:
    path: Path
    columns: tuple[str, ...]
    headings: tuple[str, ...]
    header_line: int
    """0 where the caller named the columns and the file has no header."""
    rows: Sequence[NumberedRow]
    faults: Sequence[RowFault] = ()
    """Rows left out of `rows`, and columns named twice. The caller must report them."""
    repeated_headers: Sequence[int] = ()
    """Their lines."""

    def column(self, name: str) -> list[str]:
        """Every row's cell in one column."""
        place = self.columns.index(name)
        return [row.cells.in_order[place] for row in self.rows]
