"""Reads a CSV, TSV or .xlsx file into a table."""

from collections.abc import Collection, Iterable, Iterator, Sequence, Set
from itertools import chain, islice
from pathlib import Path

from dispatch_tui.model.errors import UnusableInput
from dispatch_tui.tables import limits
from dispatch_tui.tables.delimited import split_records
from dispatch_tui.tables.header import find_header, name_columns
from dispatch_tui.tables.table import NumberedRow, Record, RowCells, RowFault, Table, column_name
from dispatch_tui.tables.text import decode, read_bytes

_ZIP = b"PK\x03\x04"
_SQLITE = b"SQLite format 3\0"
_OLD_OFFICE = b"\xd0\xcf\x11\xe0"


def read_table(
    path: Path,
    *,
    expect: Collection[str] = (),
    names: Sequence[str] | None = None,
    encoding: str | None = None,
    most_bytes: int | None = None,
    most_rows: int | None = None,
) -> Table:
    """The file's table. Rows that cannot be trusted are in `faults`, not in `rows`.

    `expect` are column names that help to find the header under a title. `names` names the
    columns of a file with no header; an empty name or `-` gives `column_N`.
    """
    expected = {column_name(name) for name in expect}
    faults: list[RowFault] = []
    records = _sound(_records(read_bytes(path, most_bytes), path, expected, encoding), faults)
    top = list(islice(records, limits.TITLE_ROWS))
    if not top:
        if faults:
            raise UnusableInput(f"{path}, line {faults[0].line}: {faults[0].reason}.")
        raise UnusableInput(f"{path} is empty.")
    if names is None:
        place = find_header(top, expected)
        header_line, headings = top[place]
        top = top[place + 1 :]
    else:
        header_line, headings = 0, [name.strip() for name in names]
    if len(headings) > limits.COLUMNS:
        raise UnusableInput(f"{path}, line {header_line}: more than {limits.COLUMNS:,} columns.")
    columns, repeated = name_columns(headings)
    if repeated and names is not None:
        raise UnusableInput(f'{path}: the name "{repeated[0]}" is given to two columns.')
    faults += (
        RowFault(header_line, f'two columns are named "{heading}". Rename or remove one')
        for heading in repeated
    )
    most = min(most_rows or limits.ROWS, limits.CELLS // max(len(columns), 1))
    rows, again = _rows(chain(top, records), headings, columns, path, faults, most)
    faults.sort(key=lambda fault: fault.line)
    return Table(path, tuple(columns), tuple(headings), header_line, rows, tuple(faults), again)


def _records(
    data: bytes, path: Path, expect: Set[str], encoding: str | None
) -> Iterable[Record | RowFault]:
    if data.startswith(_ZIP):
        # openpyxl takes longer to import than a roster takes to read.
        from dispatch_tui.tables.workbook import workbook_records

        return workbook_records(data, path, expect)
    if data.startswith(_SQLITE):
        raise UnusableInput(
            f"{path} is a database, and not a CSV or .xlsx file. If a position carried on alone "
            f"in it, bring it in with: dispatch-tui restore --merge {path} --db D"
        )
    if data.startswith(_OLD_OFFICE):
        raise UnusableInput(
            f"{path} is an old .xls workbook, or has a password. Save it as .xlsx or CSV."
        )
    return split_records(decode(data, path, encoding), path, expect)


def _sound(records: Iterable[Record | RowFault], faults: list[RowFault]) -> Iterator[Record]:
    for record in records:
        if isinstance(record, RowFault):
            faults.append(record)
        else:
            yield record


def _is_header(cells: list[str], header: list[str]) -> bool:
    return len(cells) == len(header) and all(
        column_name(cell) == name for cell, name in zip(cells, header, strict=True)
    )


def _rows(
    records: Iterable[Record],
    headings: list[str],
    columns: list[str],
    path: Path,
    faults: list[RowFault],
    most: int,
) -> tuple[tuple[NumberedRow, ...], tuple[int, ...]]:
    """The rows, and the lines that repeat the header."""
    width = len(columns)
    header = [column_name(heading) for heading in headings]
    # Normalizing every row would be slow, so a repeated header is first known by its start.
    start = header[0][:1] if header else ""
    places = {name: place for place, name in enumerate(columns)}
    rows: list[NumberedRow] = []
    again = []
    for line, cells in records:
        if len(rows) + len(faults) >= most:
            raise UnusableInput(f"{path} has more than {most:,} rows. Split it into parts.")
        if len(cells) > width:
            reason = (
                f"the row has {len(cells)} cells but there are {width} columns, so "
                f'"{cells[-1][:40]}" is left over. Put quotes round a cell that holds the separator'
            )
            faults.append(RowFault(line, reason))
            continue
        if cells[0][:1].lower() == start and _is_header(cells, header):
            again.append(line)
            continue
        if len(cells) < width:
            cells += [""] * (width - len(cells))
        rows.append(NumberedRow(line, RowCells(places, tuple(cells))))
    return tuple(rows), tuple(again)
