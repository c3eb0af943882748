"""An .xlsx reads as the text that its cells show."""

from datetime import date, datetime, time

import openpyxl
import pytest

from dispatch_tui.model.errors import UnusableInput
from dispatch_tui.tables import limits, read_table


@pytest.fixture
def path(tmp_path):
    book = openpyxl.Workbook()
    book.active.append(["Read me first"])
    sheet = book.create_sheet("Boxes")
    sheet.append(["Our boxes"])
    sheet.append([])
    sheet.append(["Box", "Code", "Whole", "Tone", "Day", "When", "At"])
    when = datetime.fromisoformat("2026-03-03T14:04:59.999")
    sheet.append([7, 102, 12.0, 600.9, date(2026, 12, 1), when, time(9, 5)])
    sheet["A4"].number_format = "0000"
    sheet["B4"].number_format = r"00\-00"
    book.save(tmp_path / "boxes.xlsx")
    return tmp_path / "boxes.xlsx"


def test_cells_read_as_shown_from_the_sheet_with_the_expected_columns(path):
    (row,) = read_table(path, expect=["box"]).rows
    assert row.line == 4
    assert row.cells == {
        "box": "0007",
        "code": "01-02",
        "whole": "12",
        "tone": "600.9",
        "day": "2026-12-01",
        "when": "2026-03-03 14:05:00",
        "at": "09:05:00",
    }


def test_a_workbook_that_unpacks_too_far(path, monkeypatch):
    monkeypatch.setattr(limits, "UNPACKED_BYTES", 1000)
    with pytest.raises(UnusableInput, match="unpacks to more than"):
        read_table(path)


def test_damaged_and_old_workbooks(path):
    path.write_bytes(path.read_bytes()[:500])
    with pytest.raises(UnusableInput, match="is damaged"):
        read_table(path)
    path.write_bytes(b"\xd0\xcf\x11\xe0" + bytes(100))
    with pytest.raises(UnusableInput, match=r"old \.xls"):
        read_table(path)
