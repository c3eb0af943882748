"""Turns the times written in each row into UTC."""

from collections.abc import Iterable, Iterator, Sequence
from datetime import UTC, datetime, time, timedelta
from functools import cache
from typing import Literal
from zoneinfo import ZoneInfo

from dispatch_tui.exchange.calllog.day_order import FirstSeenDate, is_day_first
from dispatch_tui.exchange.calllog.roles import TIME_PHRASES, ColumnRole
from dispatch_tui.exchange.calllog.stamps import (
    Stamp,
    WrittenDate,
    WrittenTime,
    is_blank,
    read_clock,
    read_stamp,
)
from dispatch_tui.exchange.calllog.survey import ColumnKind, SurveyedColumn
from dispatch_tui.exchange.calllog.text_columns import Layout
from dispatch_tui.tables import NumberedRow, Table

Times = dict[ColumnRole, datetime]
TimedRow = tuple[NumberedRow, Times, dict[ColumnRole, str]]
"""A row, its times, and the reason for each time that could not be read."""

_MIDNIGHT = WrittenTime(timedelta())
_NOTHING: Stamp = (None, None)
_DAY = timedelta(days=1)
# A bare time of day a little before its call was received is a slip, not tomorrow.
_EARLY = timedelta(hours=2)
_SLIP = timedelta(minutes=5)
_NAIVE_EPOCH = datetime(1970, 1, 1)  # noqa: DTZ001
_EPOCH = datetime(1970, 1, 1, tzinfo=UTC)


def read_times(
    table: Table, layout: Layout, zone: ZoneInfo, day_first: bool | None
) -> tuple[bool | None, Iterator[TimedRow]]:
    """Whether the day comes first, and each row with its times."""
    roles = [role for role in TIME_PHRASES if role in layout]
    stamps = [_stamps(table, layout[role]) for role in roles]
    for place, role in enumerate(roles[1:], 1):
        # A date that two times share is only one's, as midnight may come between them.
        date, clock = layout[role][0], layout[role][-1]
        if date is clock or date is not layout[ColumnRole.RECEIVED][0]:
            continue
        if date.is_headed_as(clock):
            stamps[0] = list(map(_before, stamps[0], stamps[place]))
        else:
            stamps[place] = list(map(_undated, stamps[place], stamps[0]))
    if day_first is None:
        day_first = is_day_first(table.path, *_evidence(table.rows, layout, roles, stamps))
    return day_first, _timed_rows(table, layout, zone, stamps, bool(day_first))


def _before(received: Stamp | None, later: Stamp | None) -> Stamp | None:
    day, clock = received or _NOTHING
    _, then = later or _NOTHING
    if day and clock and then and clock.since_midnight - then.since_midnight > _DAY - _EARLY:
        return WrittenDate(*(midnight and midnight - _DAY for midnight in day)), clock
    return received


def _undated(stamp: Stamp | None, received: Stamp | None) -> Stamp | None:
    return (None, stamp[1]) if stamp and stamp[1] and received and received[0] else stamp


def _timed_rows(
    table: Table,
    layout: Layout,
    zone: ZoneInfo,
    stamps: Sequence[list[Stamp | None]],
    day_first: bool,
) -> Iterator[TimedRow]:
    roles = [role for role in TIME_PHRASES if role in layout]
    zones = [ZoneInfo("UTC") if _is_headed_utc(layout, role) else zone for role in roles]
    plain = [_plain(*column, day_first) for column in zip(stamps, zones, strict=True)]
    for place, moments in enumerate(zip(*plain, strict=True)):
        row = table.rows[place]
        if False in moments:
            written = zip(roles, (column[place] for column in stamps), zones, strict=True)
            yield row, *_in_context(row, layout, written, day_first)
        else:
            yield row, {role: at for role, at in zip(roles, moments, strict=True) if at}, {}


def _is_headed_utc(layout: Layout, role: ColumnRole) -> bool:
    """A bare time of day has its call's date, and so its zone."""
    is_bare = layout[role][0].kind is ColumnKind.CLOCK
    columns = layout[role] + layout[ColumnRole.RECEIVED] if is_bare else layout[role]
    return any("utc" in column.words for column in columns)


def _plain(
    stamps: Sequence[Stamp | None], zone: ZoneInfo, day_first: bool
) -> list[datetime | Literal[False] | None]:
    """Most times are one addition from their day's midnight. False marks those that need more."""

    @cache
    def midnight(day: WrittenDate) -> datetime | None:
        local = day[day_first]
        if local and zone.utcoffset(local - _DAY) == zone.utcoffset(local + 2 * _DAY):
            return _in_utc(local, None, zone, None)
        return None

    moments: list[datetime | Literal[False] | None] = []
    for stamp in stamps:
        day, clock = stamp or _NOTHING
        if day and clock and clock.offset is None and (start := midnight(day)):
            moments.append(start + clock.since_midnight)
        else:
            moments.append(None if stamp is _NOTHING else False)
    return moments


def _in_context(
    row: NumberedRow,
    layout: Layout,
    written: Iterable[tuple[ColumnRole, Stamp | None, ZoneInfo]],
    day_first: bool,
) -> tuple[Times, dict[ColumnRole, str]]:
    """A row's times where some lean on the others, for their date or for their side of a change."""
    times: Times = {}
    unread: dict[ColumnRole, str] = {}
    start = latest = previous = start_offset = None
    for role, stamp, zone in written:
        if stamp is _NOTHING:
            continue
        day, clock = stamp or _NOTHING
        midnight = day[day_first] if day else None
        since, offset = clock or _MIDNIGHT
        if midnight and (clock or role is ColumnRole.RECEIVED):
            local = midnight + since
        elif clock and start and latest and not day:
            local = datetime.combine(start, time()) + since
            if local < start - _EARLY:
                local += _DAY
            elif local > start + _DAY - _EARLY and start.time() != time():
                local -= _DAY
            if not since and abs(local - latest) > _EARLY:
                unread[role] = f"{_quoted(row, layout[role])} seems to stand for no time"
                continue
            offset = start_offset if offset is None else offset
        else:
            unread[role] = _why_unread(row, layout[role], day, clock)
            continue
        if start is None:
            start, start_offset = local, offset
        latest = local
        times[role] = previous = _in_utc(local, offset, zone, previous)
    return times, unread


def _in_utc(
    local: datetime, offset: timedelta | None, zone: ZoneInfo, previous: datetime | None
) -> datetime:
    wall = _EPOCH + (local - _NAIVE_EPOCH)
    if offset is not None:
        return wall - offset
    moment = wall - (zone.utcoffset(local) or timedelta())
    if previous and moment < previous - _SLIP:
        # When summer time ends an hour comes twice, and a time that runs back is in the second.
        return max(moment, wall - (zone.utcoffset(local.replace(fold=1)) or timedelta()))
    return moment


def _stamps(table: Table, columns: Sequence[SurveyedColumn]) -> list[Stamp | None]:
    """A stamp for each row: `_NOTHING` where none is written, and None where it is unreadable."""
    last = columns[-1]
    clocks_only = last.kind is ColumnKind.CLOCK
    # Military times that have lost their zeros: 512 is 00:05:12 among times with seconds.
    seconds = clocks_only and any(len(cell) > 4 and cell.isdecimal() for cell in last.sample)
    cells = table.column(last.name)
    # The time received is repeated for each unit, and times of day recur.
    read: dict[str, Stamp | None] = dict.fromkeys(cells)
    for cell in read:
        if clocks_only and cell and (clock := read_clock(cell.zfill(6) if seconds else cell)):
            read[cell] = None, clock
        else:
            read[cell] = read_stamp(cell) or (_NOTHING if is_blank(cell) else None)
    stamps = [read[cell] for cell in cells]
    if len(columns) == 1:
        return stamps
    dates = table.column(columns[0].name)
    return [_with_date(stamp, date) for stamp, date in zip(stamps, dates, strict=True)]


def _with_date(stamp: Stamp | None, date: str) -> Stamp | None:
    if stamp is None or stamp is _NOTHING or stamp[0]:
        return stamp
    dated = read_stamp(date)
    if dated is None:
        return stamp if is_blank(date) else None
    return dated[0], stamp[1]


def _evidence(
    rows: Sequence[NumberedRow],
    layout: Layout,
    roles: Sequence[ColumnRole],
    stamps: Sequence[list[Stamp | None]],
) -> tuple[dict[WrittenDate, FirstSeenDate], set[tuple[WrittenDate, WrittenDate]]]:
    days: dict[WrittenDate, FirstSeenDate] = {}
    spans: set[tuple[WrittenDate, WrittenDate]] = set()
    dates = [[stamp[0] if stamp else None for stamp in column] for column in stamps]
    for role, column in zip(roles, dates, strict=True):
        # Backwards, so that the first row with each date is the one that stays.
        for day, row in dict(zip(reversed(column), reversed(rows), strict=True)).items():
            if day and (day not in days or row.line < days[day].line):
                days[day] = FirstSeenDate(row.line, row.cells[layout[role][0].name])
        pairs = set(zip(dates[0], column, strict=True))
        spans |= {(first, day) for first, day in pairs if first and day}
    days = dict(sorted(days.items(), key=lambda each: each[1]))
    return days, spans


def _quoted(row: NumberedRow, columns: Sequence[SurveyedColumn]) -> str:
    written = " ".join(row.cells[column.name] for column in columns).strip()[:80]
    return f'"{written}" under "{" + ".join(column.heading for column in columns)}"'


def _why_unread(
    row: NumberedRow,
    columns: Sequence[SurveyedColumn],
    day: WrittenDate | None,
    clock: WrittenTime | None,
) -> str:
    where = _quoted(row, columns)
    if day and not clock and all(day):
        return f"{where} has no time of day"
    if day:
        return f"{where} is a date only with the {'month' if day.month_first else 'day'} first"
    return f"{where} has no date" if clock else f"{where} is not a date and time"
