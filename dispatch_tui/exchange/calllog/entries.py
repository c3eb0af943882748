"""Reads each row into an entry: what that one row says about a call and its units."""

import re
from collections.abc import Iterable, Mapping, Sequence
from functools import lru_cache
from typing import NamedTuple

from dispatch_tui.exchange.calllog.logged import LoggedUnit, SkippedRow
from dispatch_tui.exchange.calllog.roles import TEXT_PHRASES, ColumnRole
from dispatch_tui.exchange.calllog.survey import SurveyedColumn
from dispatch_tui.exchange.calllog.text_columns import Layout
from dispatch_tui.exchange.calllog.times import TimedRow, Times
from dispatch_tui.tables import RowFault, Table

_NULL = re.compile(r"NULL|null|#?N/A|n/a|NaN|nan|\\N|-+|#[A-Z/0]+[!?]")
_UNPRINTABLE = re.compile(r"\x1b\[[\d;]*m|[\x00-\x08\x0b-\x1f\x7f-\x9f]")
_NARROW = {code + 0xFEE0: code for code in range(0x21, 0x7F)}
"""Full-width letters and digits, as an East Asian keyboard types them."""
_BETWEEN_UNITS = re.compile(r"[,;|/\n+&]| and ")
_ONE_WORD_UNIT = re.compile(r"\S*\d\S*")
_LETTERED_UNIT = re.compile(r"[^\W\d]+-?\d\S*")
_TWO_WORD_UNIT = re.compile(r"[^\W\d]+ \d\S*")
_HOUSE_NUMBER = re.compile(r"\d+(?!\d|(st|nd|rd|th)\b)", re.IGNORECASE)
_DEFUSED = re.compile(r"'[-=+@]")
"""As exports, ours among them, keep a spreadsheet from running a text."""
_WHOLE = re.compile(r"\d+\.0")
_ROUNDED = re.compile(r"\d([.,]\d+)?[Ee]\+\d+")
_THOUSANDS = re.compile(r"\d{1,3}([ ,.])\d{3}(?:(?:\1\d{3})+|(?<=,\d{3}))")
"""With one point or space, as in 26.001, it may be the center's own way of numbering."""
_UNIT_DETAILS = (ColumnRole.UNIT_TYPE, ColumnRole.STATION)
_STATUSES = (
    ColumnRole.DISPATCHED,
    ColumnRole.ENROUTE,
    ColumnRole.ONSCENE,
    ColumnRole.TRANSPORT,
    ColumnRole.ATHOSPITAL,
    ColumnRole.CLEARED,
)
UNITS_OWN = frozenset(_STATUSES) - {ColumnRole.CLEARED}
"""The times that only a unit can hold."""
UNNAMED = "Unnamed"
_NAMING = (ColumnRole.NUMBER, ColumnRole.TYPE, ColumnRole.ADDRESS, ColumnRole.TOWN)


class LogRow(NamedTuple):
    """What one row of a call log says about a call and its units."""

    line: int
    text: Mapping[ColumnRole, str]
    """Only what is filled in."""
    times: Times
    units: tuple[LoggedUnit, ...]
    unnamed: LoggedUnit | None = None


def read_entries(
    table: Table, layout: Layout, timed: Iterable[TimedRow]
) -> tuple[list[LogRow], list[SkippedRow], list[RowFault]]:
    """The entries, the rows that gave none, and what was left out of the others."""
    roles = [role for role in TEXT_PHRASES if role in layout]
    texts = zip(*(_texts(table, layout[role]) for role in roles), strict=True)
    entries, skipped, warnings = [], [], []
    seen: dict[tuple[str, ...], int] = {}
    for (row, times, unread), cells in zip(timed, texts, strict=True):
        first = seen.setdefault(row.cells.in_order, row.line)
        if first != row.line:
            skipped.append(SkippedRow(row.line, f"it repeats line {first}"))
            continue
        if not times and ColumnRole.RECEIVED in unread:
            skipped.append(SkippedRow(row.line, unread[ColumnRole.RECEIVED]))
            continue
        text = {role: cell for role, cell in zip(roles, cells, strict=True) if cell}
        if times and ColumnRole.RECEIVED not in times and not any(map(text.get, _NAMING)):
            skipped.append(SkippedRow(row.line, "nothing in it says which call it belongs to"))
            continue
        number = text.get(ColumnRole.NUMBER, "")
        if grouped := _THOUSANDS.fullmatch(number):
            text[ColumnRole.NUMBER] = number.replace(grouped[1], "")
        elif _ROUNDED.fullmatch(number):
            # Many calls round to one number, so grouping by it would merge them.
            reason = f'a spreadsheet has rounded the call number to "{text.pop(ColumnRole.NUMBER)}"'
            warnings.append(RowFault(row.line, reason))
        if unread:
            warnings += (RowFault(row.line, f"{why}, and was left out") for why in unread.values())
        units = _units(text, times)
        loose, unnamed = [] if units else [role for role in times if role in UNITS_OWN], None
        if loose and ColumnRole.UNIT in layout:
            reason = f"it names no unit, so these times were left out: {', '.join(loose)}"
            warnings.append(RowFault(row.line, reason))
        elif any(layout[role] != layout[ColumnRole.RECEIVED] for role in loose):
            (unnamed,) = _units({ColumnRole.UNIT: UNNAMED}, times)
        entries.append(LogRow(row.line, text, times, units, unnamed))
    return entries, skipped, warnings


def _texts(table: Table, columns: Sequence[SurveyedColumn]) -> list[str]:
    """Each row's text for one role."""
    tidied = []
    for column in columns:
        cells = table.column(column.name)
        tidy = {cell: _tidy(cell) for cell in set(cells)}
        tidied.append([tidy[cell] for cell in cells])
    if len(columns) == 1:
        return tidied[0]
    ends_in_cross = "cross" in columns[-1].words
    return [_joined(parts, ends_in_cross) for parts in zip(*tidied, strict=True)]


def _joined(parts: Sequence[str], ends_in_cross: bool) -> str:
    whole = " ".join(filter(None, parts[:-1] if ends_in_cross else parts))
    if ends_in_cross and not _HOUSE_NUMBER.match(whole):
        # With no house number, the cross street is what says where.
        return " & ".join(filter(None, (whole, parts[-1])))
    return whole


def _tidy(cell: str) -> str:
    if not cell.isascii():
        cell = cell.translate(_NARROW)
    if _NULL.fullmatch(cell):
        return ""
    if not cell.isprintable():
        cell = _UNPRINTABLE.sub("", cell)
    if _DEFUSED.match(cell):
        return cell[1:]
    # A column of numbers with gaps in it comes out of a data frame as 12.0.
    return cell[:-2] if _WHOLE.fullmatch(cell) else cell


def _units(text: Mapping[ColumnRole, str], times: Times) -> tuple[LoggedUnit, ...]:
    ids = _unit_ids(text.get(ColumnRole.UNIT, ""))
    # Beside a list of units, one type or station cannot be every unit's.
    kind, station = map(text.get, _UNIT_DETAILS) if len(ids) == 1 else ("", "")
    statuses = tuple(map(times.get, _STATUSES))
    return tuple([LoggedUnit(unit, kind or "", station or "", *statuses) for unit in ids])


@lru_cache(maxsize=4096)
def _unit_ids(cell: str) -> tuple[str, ...]:
    """The units in a cell: "E1, M2" and "E1 M2" are two each, but "Engine 1" is one."""
    ids: list[str] = []
    for part in _BETWEEN_UNITS.split(cell):
        pieces = part.strip(" []'\"").split()
        whole = " ".join(pieces)
        pairs = _TWO_WORD_UNIT.findall(whole)
        if " ".join(pairs) == whole:
            ids += pairs
        elif all(map(_ONE_WORD_UNIT.fullmatch, pieces)) or _has_several_lettered(pieces):
            ids += pieces
        elif whole.lower() != "none":
            ids.append(whole)
    return tuple(dict.fromkeys(ids))


def _has_several_lettered(pieces: Sequence[str]) -> bool:
    """As "E1 E2 CHIEF" has. A bare number belongs to the word before it, so that is left whole."""
    lettered = sum(_LETTERED_UNIT.fullmatch(piece) is not None for piece in pieces)
    return lettered > 1 and not any(map(str.isdecimal, pieces))
