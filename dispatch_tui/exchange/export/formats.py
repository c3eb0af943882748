"""Writing a listing as CSV, JSON or a workbook, in which typed text is never a formula."""

import csv
import json
from collections.abc import Iterable, Mapping
from typing import IO

from dispatch_tui.exchange.export.listings import Cell, ExportTable
from dispatch_tui.model.errors import UnusableInput
from dispatch_tui.model.text import one_line

_FORMULA_STARTS = tuple("=+-@\uff1d\uff0b\uff0d\uff20")
"""Some spreadsheets take the full-width signs too."""
_SHEET_ROWS = 1_048_576


def write_csv(listing: ExportTable, out: IO[str]) -> None:
    writer = csv.writer(out, lineterminator="\n")
    writer.writerow(listing.columns)
    writer.writerows([_defused(_flat(cell)) for cell in row] for row in listing.rows)


def write_json(records: Iterable[Mapping[str, object]], out: IO[str], one_a_line: bool) -> None:
    """One list, or else lines that each stand alone. Neither is held in memory."""
    lines = (json.dumps(record, ensure_ascii=False) for record in records)
    if one_a_line:
        out.writelines(f"{line}\n" for line in lines)
        return
    out.write("[")
    out.writelines(f"{',' if place else ''}\n{line}" for place, line in enumerate(lines))
    out.write("\n]\n")


def write_workbook(listing: ExportTable, out: IO[bytes]) -> None:
    """Every text is marked as text, so a box such as 12-01 does not become a date either."""
    from openpyxl import Workbook
    from openpyxl.cell import WriteOnlyCell

    book = Workbook(write_only=True)
    sheet = book.create_sheet("Export")
    sheet.freeze_panes = "A2"

    def as_text(text: str) -> object:
        cell = WriteOnlyCell(sheet, one_line(text))
        cell.data_type, cell.number_format = "s", "@"
        return cell

    sheet.append(list(listing.columns))
    for line, row in enumerate(listing.rows, start=2):
        if line > _SHEET_ROWS:
            raise UnusableInput(
                "A workbook cannot hold so many rows. Use CSV, or a shorter period."
            )
        sheet.append([as_text(c) if isinstance(c, str) else c for c in map(_flat, row)])
    book.save(out)


def _flat(cell: Cell) -> str | int | float | None:
    if isinstance(cell, list):
        return "; ".join(cell)
    return json.dumps(cell, ensure_ascii=False) if isinstance(cell, dict) else cell


def _defused(cell: str | int | float | None) -> str | int | float | None:
    """A spreadsheet takes a cell that starts with an apostrophe as text."""
    is_formula = isinstance(cell, str) and cell.lstrip().startswith(_FORMULA_STARTS)
    return f"'{cell}" if is_formula else cell
