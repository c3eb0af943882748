"""Reads an .xlsx workbook into records, each cell as the text that a person meant by it."""

import io
import re
import warnings
from collections.abc import Iterator, Set
from datetime import date, datetime, time, timedelta
from itertools import islice
from pathlib import Path
from typing import Any

from openpyxl.reader.excel import ExcelReader

from dispatch_tui.model.errors import UnusableInput
from dispatch_tui.tables import limits
from dispatch_tui.tables.delimited import plain
from dispatch_tui.tables.packed import PackedWorkbook, too_much_unpacked
from dispatch_tui.tables.table import Record, column_name

_PADDED = re.compile(r"0[0-]*0")


def workbook_records(data: bytes, path: Path, expect: Set[str]) -> list[Record]:
    """The filled rows of the visible sheet with most expected names, or else the first."""
    try:
        with warnings.catch_warnings():
            # openpyxl warns of styles and extensions that it drops; only values matter here.
            warnings.simplefilter("ignore")
            sheets = [sheet for sheet in _sheets(data, path) if sheet.sheet_state == "visible"]
            sheet = max(sheets, key=lambda each: _fit(each, path, expect))
            return list(_records(sheet, path))
    except UnusableInput:
        raise
    except Exception as error:
        # A damaged workbook raises whatever the zip, XML or style code happens to meet.
        raise UnusableInput(
            f"{path} is damaged, or is not an .xlsx workbook. Save it again as .xlsx or CSV."
        ) from error


def _sheets(data: bytes, path: Path) -> list[Any]:
    reader = ExcelReader(io.BytesIO(data), read_only=True, data_only=True, keep_links=False)
    reader.archive = PackedWorkbook(data, path)
    reader.read()
    if len(reader.wb.worksheets) > limits.SHEETS:
        raise UnusableInput(f"{path} has more than {limits.SHEETS} sheets. Save the one as CSV.")
    return list(reader.wb.worksheets)


def _fit(sheet: Any, path: Path, expect: Set[str]) -> int:
    top = islice(_records(sheet, path), limits.TITLE_ROWS)
    return max((len(expect & set(map(column_name, cells))) for _, cells in top), default=-1)


def _records(sheet: Any, path: Path) -> Iterator[Record]:
    # Some exporters declare a wrong extent, which would cut rows off.
    sheet.reset_dimensions()
    seen = characters = 0
    for line, row in enumerate(sheet.iter_rows(), start=1):
        seen += len(row)
        if line > limits.SHEET_ROWS or seen > limits.CELLS:
            raise UnusableInput(
                f"{path} has more than {limits.ROWS:,} rows or {limits.CELLS:,} cells. "
                "Split it into parts."
            )
        cells = ["" if cell.value is None else _text(cell) for cell in row]
        while cells and not cells[-1]:
            cells.pop()
        if not cells:
            continue
        # One shared text may fill any number of cells.
        if (characters := characters + sum(map(len, cells))) > limits.UNPACKED_BYTES:
            raise too_much_unpacked(path)
        if max(map(len, cells)) > limits.FIELD_CHARACTERS:
            raise UnusableInput(
                f"{path}, line {line}: a cell is longer than "
                f"{limits.FIELD_CHARACTERS:,} characters."
            )
        yield line, cells


def _text(cell: Any) -> str:
    value = cell.value
    match value:
        case str():
            return plain(value).replace("_x000D_", "").replace("\r\n", "\n").strip()
        case bool():
            return str(value).lower()
        case int() | float():
            return _number(value, cell.number_format or "")
        case datetime():
            # Excel keeps times as fractions of a day, which come back a hair off the second.
            moment = (value + timedelta(milliseconds=500)).replace(microsecond=0)
            day_only = moment.time() == time() and "h" not in cell.number_format.lower()
            return moment.date().isoformat() if day_only else moment.isoformat(sep=" ")
        case date() | time():
            return value.isoformat()
    return str(value)


def _number(value: float, number_format: str) -> str:
    if value % 1:
        return f"{value:.15g}"
    digits = str(int(value))
    layout = number_format.replace("\\", "").replace('"', "")
    if value < 0 or not _PADDED.fullmatch(layout):
        return digits
    digits = digits.zfill(layout.count("0"))
    spare = len(digits) - layout.count("0")
    rest = iter(digits[spare:])
    return digits[:spare] + "".join(next(rest) if mark == "0" else mark for mark in layout)
