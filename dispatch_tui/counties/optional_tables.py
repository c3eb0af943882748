"""The tables that a county may do without: streets, places and run cards.

A fault in one is a slip. It costs its own row, and never keeps the console shut.
"""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Self, TypeVar

from dispatch_tui.counties.folders import ProfileFolder
from dispatch_tui.counties.problems import ProfileProblem
from dispatch_tui.counties.roster_files import table_files
from dispatch_tui.model.errors import UnusableInput, did_you_mean
from dispatch_tui.model.text import one_line
from dispatch_tui.tables import limits, read_table

OPTIONAL_TABLES = {
    "streets": ("street", "from", "to"),
    "places": ("name", "address"),
    "runcards": ("box", "for", "units"),
}
"""Each one's name, and the columns that it needs."""


_Row = TypeVar("_Row")


class BadCell(Exception):
    """Its arguments are the column and the cause."""


class TableRow(dict[str, str]):
    """A row's cells by column. A column that the table lacks is empty."""

    def __missing__(self, column: str) -> str:
        return ""


@dataclass(frozen=True, slots=True)
class OptionalTable:
    name: str
    path: Path
    slips: list[ProfileProblem]

    @classmethod
    def find(
        cls, name: str, folders: Sequence[ProfileFolder], slips: list[ProfileProblem]
    ) -> Self | None:
        """From the last folder that has it. A bundled county's samples are not inherited."""
        for folder in reversed(folders):
            if (folder is folders[-1] or not folder.is_bundled) and (
                files := table_files(folder.path, name)
            ):
                table = cls(name, files[0], slips)
                for other in files[1:]:
                    table.slip(0, "", f"There is a {other.name} too, which is not read.")
                return table
        return None

    def slip(self, line: int, column: str, cause: str) -> None:
        if len(self.slips) < limits.PROBLEMS:
            self.slips.append(ProfileProblem(self.path, line, column, cause))

    def read(self, row_of: Callable[[TableRow], _Row]) -> Iterator[tuple[int, _Row]]:
        """Each row with its line, less those for which `row_of` raises `BadCell`."""
        for line, cells in self._rows():
            try:
                yield line, row_of(cells)
            except BadCell as bad:
                self.slip(line, bad.args[0], f"{bad.args[1]} The row is not used.")

    def _rows(self) -> Iterator[tuple[int, TableRow]]:
        needed = OPTIONAL_TABLES[self.name]
        try:
            table = read_table(self.path, expect=needed, most_bytes=limits.STREET_BYTES)
        except UnusableInput as error:
            self.slips.append(ProfileProblem.unreadable(self.path, error))
            return
        for fault in table.faults:
            self.slip(fault.line, "", fault.reason)
        if absent := [column for column in needed if column not in table.columns]:
            near = did_you_mean(absent[0], set(table.columns) - set(needed))
            cause = "There is no such column, so the file is not used."
            self.slip(table.header_line, absent[0], cause + near.replace("Did you mean", "Is it"))
            return
        for row in table.rows:
            cells = row.cells.in_order
            cells = cells if "".join(cells).isprintable() else tuple(map(one_line, cells))
            yield row.line, TableRow(zip(table.columns, cells, strict=True))
