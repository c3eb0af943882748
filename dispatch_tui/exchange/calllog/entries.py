"""Reads each row into an entry: what that one row says about a call and its units."""

import re
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import lru_cache

from dispatch_tui.exchange.calllog.logged import LoggedUnit, Skipped
from dispatch_tui.exchange.calllog.roles import TEXT_PHRASES, Role
from dispatch_tui.exchange.calllog.survey import Column
from dispatch_tui.exchange.calllog.text_columns import Layout
from dispatch_tui.exchange.calllog.times import Times
from dispatch_tui.tables import Fault, Row

_NULLS = frozenset({"NULL", "null", "N/A", "n/a", "#N/A", "NaN", "nan", "\\N", "-", "--"})
_BETWEEN_UNITS = re.compile(r"[,;|/\n+&]| and ")
_ONE_WORD_UNIT = re.compile(r"\S*\d\S*")
_WHOLE = re.compile(r"\d+\.0")
_ROUNDED = re.compile(r"\d([.,]\d+)?E\+\d+")


@dataclass(frozen=True, slots=True)
class Entry:
    line: int
    text: Mapping[Role, str]
    """Only what is filled in."""
    times: Times
    units: tuple[LoggedUnit, ...]


def read_entries(
    rows: Iterable[tuple[Row, Times, dict[Role, str]]], layout: Layout
) -> tuple[list[Entry], list[Skipped], list[Fault]]:
    """The entries, the rows that gave none, and what was left out of the others."""
    readers = [(role, _reader(layout[role])) for role in TEXT_PHRASES if role in layout]
    entries, skipped, warnings = [], [], []
    seen: dict[tuple[str, ...], int] = {}
    for row, times, unread in rows:
        first = seen.setdefault(tuple(row.cells.values()), row.line)
        if first != row.line:
            skipped.append(Skipped(row.line, f"it repeats line {first}"))
            continue
        if not times and Role.RECEIVED in unread:
            skipped.append(Skipped(row.line, unread[Role.RECEIVED]))
            continue
        text = {role: cell for role, read in readers if (cell := read(row.cells))}
        if _ROUNDED.fullmatch(text.get(Role.NUMBER, "")):
            # Many calls round to one number, so grouping by it would merge them.
            reason = f'a spreadsheet has rounded the call number to "{text.pop(Role.NUMBER)}"'
            warnings.append(Fault(row.line, reason))
        if unread:
            warnings += (Fault(row.line, f"{why}, and was left out") for why in unread.values())
        entries.append(Entry(row.line, text, times, _units(text, times)))
    return entries, skipped, warnings


def _reader(columns: Sequence[Column]) -> Callable[[Mapping[str, str]], str]:
    if len(columns) == 1:
        name = columns[0].name
        return lambda cells: _tidy(cells[name])
    crosses = [column.name for column in columns[1:] if "cross" in column.words]
    names = [column.name for column in columns if column.name not in crosses]

    def joined(cells: Mapping[str, str]) -> str:
        parts = [_tidy(cells[name]) for name in names]
        whole = " ".join(filter(None, parts))
        if parts[0][:1].isdecimal():
            return whole
        # With no house number, the cross street is what says where.
        return " & ".join(filter(None, [whole, *(_tidy(cells[name]) for name in crosses)]))

    return joined


@lru_cache(maxsize=4096)
def _tidy(cell: str) -> str:
    if cell in _NULLS:
        return ""
    # A column of numbers with gaps in it comes out of a data frame as 12.0.
    return cell[:-2] if _WHOLE.fullmatch(cell) else cell


def _units(text: Mapping[Role, str], times: Times) -> tuple[LoggedUnit, ...]:
    ids = _unit_ids(text.get(Role.UNIT, ""))
    # Beside a list of units, one type or station cannot be every unit's.
    alone = len(ids) == 1
    return tuple(
        LoggedUnit(
            unit,
            text.get(Role.UNIT_TYPE, "") if alone else "",
            text.get(Role.STATION, "") if alone else "",
            times.get(Role.DISPATCHED),
            times.get(Role.ENROUTE),
            times.get(Role.ONSCENE),
            times.get(Role.TRANSPORT),
            times.get(Role.ATHOSPITAL),
            times.get(Role.CLEARED),
        )
        for unit in ids
    )


@lru_cache(maxsize=4096)
def _unit_ids(cell: str) -> tuple[str, ...]:
    """The units in a cell: "E1, M2" and "E1 M2" are two each, but "Engine 1" is one."""
    ids: list[str] = []
    for part in _BETWEEN_UNITS.split(cell):
        pieces = part.strip(" []'\"").split()
        if all(_ONE_WORD_UNIT.fullmatch(piece) for piece in pieces):
            ids += pieces
        else:
            ids.append(" ".join(pieces))
    return tuple(dict.fromkeys(ids))
