"""Turns the times written in each row into UTC."""

from collections.abc import Iterator, Sequence
from datetime import UTC, datetime, timedelta
from zoneinfo import ZoneInfo

from dispatch_tui.exchange.calllog.day_order import Sighting, is_day_first
from dispatch_tui.exchange.calllog.roles import TIME_PHRASES, Role
from dispatch_tui.exchange.calllog.stamps import Clock, Day, Stamp, is_blank, read_clock, read_stamp
from dispatch_tui.exchange.calllog.survey import Column, Kind
from dispatch_tui.exchange.calllog.text_columns import Layout
from dispatch_tui.tables import Row, Table

Times = dict[Role, datetime]

_MIDNIGHT = Clock(timedelta())
_NOTHING: Stamp = (None, None)
_DAY = timedelta(days=1)
# A bare time of day a little before its call was received is a slip, not tomorrow.
_EARLY = timedelta(hours=2)
_NAIVE_EPOCH = datetime(1970, 1, 1)  # noqa: DTZ001
_EPOCH = datetime(1970, 1, 1, tzinfo=UTC)


def read_times(
    table: Table, layout: Layout, zone: ZoneInfo, day_first: bool | None
) -> Iterator[tuple[Row, Times, dict[Role, str]]]:
    """Each row with its times, and the reason for each time that could not be read."""
    roles = [role for role in TIME_PHRASES if role in layout]
    stamps = [_stamps(table.rows, layout[role]) for role in roles]
    if day_first is None:
        day_first = is_day_first(table.path, *_evidence(table.rows, layout, roles, stamps))
    zones = [ZoneInfo("UTC") if "utc" in layout[role][-1].words else zone for role in roles]
    for row, *written in zip(table.rows, *stamps, strict=True):
        times: Times = {}
        unread: dict[Role, str] = {}
        start = previous = None
        for role, stamp, its_zone in zip(roles, written, zones, strict=True):
            if stamp is _NOTHING:
                continue
            day, clock = stamp or _NOTHING
            midnight = day[day_first] if day else None
            since, offset = clock or _MIDNIGHT
            if midnight:
                local = midnight + since
            elif clock and start and not day:
                local = start.replace(hour=0, minute=0, second=0) + since
                if local < start - _EARLY:
                    local += _DAY
                elif local > start + _DAY - _EARLY:
                    local -= _DAY
            else:
                unread[role] = _why_unread(row, layout[role], day, clock)
                continue
            start = start or local
            times[role] = previous = _in_utc(local, offset, its_zone, previous)
        yield row, times, unread


def _in_utc(
    local: datetime, offset: timedelta | None, zone: ZoneInfo, previous: datetime | None
) -> datetime:
    wall = _EPOCH + (local - _NAIVE_EPOCH)
    if offset is not None:
        return wall - offset
    moment = wall - (zone.utcoffset(local) or timedelta())
    if previous and moment < previous:
        # When summer time ends an hour comes twice: take the one nearer the time before it.
        again = wall - (zone.utcoffset(local.replace(fold=1)) or timedelta())
        return min(moment, again, key=lambda each: abs(each - previous))
    return moment


def _stamps(rows: Sequence[Row], columns: Sequence[Column]) -> list[Stamp | None]:
    """A stamp for each row: `_NOTHING` where none is written, and None where it is unreadable."""
    last = columns[-1]
    cells = [row.cells[last.name] for row in rows]
    clocks_only = last.kind is Kind.CLOCK
    # Military times that have lost their zeros: 512 is 00:05:12 among times with seconds.
    seconds = clocks_only and any(len(cell) > 4 and cell.isdecimal() for cell in last.sample)
    stamps: list[Stamp | None] = []
    for cell in cells:
        if not cell:
            stamps.append(_NOTHING)
        elif clocks_only and (clock := read_clock(cell.zfill(6) if seconds else cell)):
            stamps.append((None, clock))
        else:
            stamps.append(read_stamp(cell) or (_NOTHING if is_blank(cell) else None))
    if len(columns) == 1:
        return stamps
    dates = (row.cells[columns[0].name] for row in rows)
    return [_with_date(stamp, date) for stamp, date in zip(stamps, dates, strict=True)]


def _with_date(stamp: Stamp | None, date: str) -> Stamp | None:
    if stamp is None or stamp is _NOTHING or stamp[0]:
        return stamp
    dated = read_stamp(date)
    if dated is None:
        return stamp if is_blank(date) else None
    return dated[0], stamp[1]


def _evidence(
    rows: Sequence[Row], layout: Layout, roles: Sequence[Role], stamps: Sequence[list[Stamp | None]]
) -> tuple[dict[Day, Sighting], set[tuple[Day, Day]]]:
    days: dict[Day, Sighting] = {}
    spans = set()
    for role, column in zip(roles, stamps, strict=True):
        for row, first, stamp in zip(rows, stamps[0], column, strict=True):
            if stamp and (day := stamp[0]):
                if day not in days:
                    days[day] = Sighting(row.line, row.cells[layout[role][0].name])
                if first and first[0] and first[0] != day:
                    spans.add((first[0], day))
    return days, spans


def _why_unread(row: Row, columns: Sequence[Column], day: Day | None, clock: Clock | None) -> str:
    written = " ".join(row.cells[column.name] for column in columns).strip()[:80]
    where = f'"{written}" under "{" + ".join(column.heading for column in columns)}"'
    if day:
        return f"{where} is a date only with the {'month' if day.month_first else 'day'} first"
    return f"{where} has no date" if clock else f"{where} is not a date and time"
