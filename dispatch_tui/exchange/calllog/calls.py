"""Gathers entries into calls, with the same result whatever the order of the rows."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from datetime import datetime, timedelta
from hashlib import blake2b
from itertools import repeat

from dispatch_tui.exchange.calllog.entries import LogRow
from dispatch_tui.exchange.calllog.logged import LoggedCall, LoggedUnit, SkippedRow
from dispatch_tui.exchange.calllog.roles import ColumnRole
from dispatch_tui.tables import RowFault

_SAME_PLACE = timedelta(hours=1)
_SAME_CALL = timedelta(hours=12)
_LONGEST_CALL = timedelta(days=30)
_IDENTITY = (ColumnRole.TYPE, ColumnRole.ADDRESS, ColumnRole.TOWN)
_SAID = (*_IDENTITY, ColumnRole.BOX, ColumnRole.PRIORITY, ColumnRole.DISPOSITION, ColumnRole.NUMBER)
_NO_TIME = "it has no time, and no other row gives one for its call"


def gather_calls(
    entries: Iterable[LogRow],
) -> tuple[list[LoggedCall], list[SkippedRow], list[RowFault]]:
    """The calls by time received, the entries that belong to none, and the times not kept."""
    groups: defaultdict[str, list[LogRow]] = defaultdict(list)
    unnumbered = []
    skipped = []
    for entry in entries:
        if number := entry.text.get(ColumnRole.NUMBER):
            groups[number].append(entry)
        elif entry.times:
            unnumbered.append(entry)
        else:
            skipped.append(SkippedRow(entry.line, _NO_TIME))
    _place_unnumbered(unnumbered, groups)
    calls: list[LoggedCall] = []
    warnings: list[RowFault] = []
    for key, group in groups.items():
        if not any(entry.times for entry in group):
            skipped += (SkippedRow(entry.line, _NO_TIME) for entry in group)
            continue
        for copy, part in enumerate(_distinct_calls(group), start=1):
            calls.append(_call(key if copy == 1 else f"{key}/{copy}", part))
            if len(part) > 1:
                warnings += _passed_over(part, calls[-1].received)
    calls.sort(key=lambda call: (call.received, call.key))
    return calls, skipped, warnings


def _passed_over(entries: Iterable[LogRow], received: datetime) -> Iterator[RowFault]:
    """In a log with a row for each change of status, a row's one time is not the call's."""
    for entry in entries:
        if (
            entry.times.keys() == {ColumnRole.RECEIVED}
            and entry.times[ColumnRole.RECEIVED] != received
        ):
            yield RowFault(entry.line, "another row has its call earlier, so its time was left out")


def _start(entry: LogRow) -> datetime:
    return entry.times.get(ColumnRole.RECEIVED) or min(entry.times.values())


def _made_key(entry: LogRow) -> str:
    """The same in every export of this call, however its columns are named or ordered."""
    what = "\n".join(entry.text.get(role, "") for role in _IDENTITY).casefold()
    return f"{_start(entry):%Y%m%dT%H%M%S}-{blake2b(what.encode(), digest_size=5).hexdigest()}"


def _place_unnumbered(entries: Sequence[LogRow], groups: defaultdict[str, list[LogRow]]) -> None:
    """A unit's row that lacks its number joins the call with the same time, type and place."""
    numbers: defaultdict[str, set[str]] = defaultdict(set)
    if any(entry.units for entry in entries):
        for number, group in groups.items():
            for entry in group:
                if entry.times:
                    numbers[_made_key(entry)].add(number)
    for entry in entries:
        key = _made_key(entry)
        alike = numbers.get(key, set())
        groups[min(alike) if entry.units and len(alike) == 1 else key].append(entry)


def _distinct_calls(group: list[LogRow]) -> Iterator[list[LogRow]]:
    if len(group) == 1:
        yield group
        return
    timed = [entry for entry in group if entry.times]
    timed.sort(key=lambda entry: (_start(entry), tuple(entry.text.values())))
    if ColumnRole.NUMBER not in group[0].text and not any(entry.units for entry in group):
        # Rows with no number and no unit are one call each: two callers can report one crash.
        yield from ([entry] for entry in timed)
        return
    part = [timed[0], *(entry for entry in group if not entry.times)]
    for entry in timed[1:]:
        if _is_another(entry, part[0]):
            yield part
            part = []
        part.append(entry)
    yield part


def _is_another(later: LogRow, first: LogRow) -> bool:
    """Some centers start their numbers again each day or year."""

    def differs(role: ColumnRole) -> bool:
        return role in later.text and role in first.text and later.text[role] != first.text[role]

    gap = _start(later) - _start(first)
    if gap > _SAME_CALL:
        here, there = later.text.get(ColumnRole.ADDRESS), first.text.get(ColumnRole.ADDRESS)
        return gap > _LONGEST_CALL or not (here and here == there) or differs(ColumnRole.TYPE)
    return gap > _SAME_PLACE and ColumnRole.RECEIVED in later.times and differs(ColumnRole.ADDRESS)


def _call(key: str, entries: Sequence[LogRow]) -> LoggedCall:
    _, text, times, units, unnamed = entries[0] if len(entries) == 1 else _together(entries)
    type, address, town, box, priority, disposition, number = map(text.get, _SAID, repeat(""))
    # With no unit to hold it, the time cleared is the call's own.
    closed = times.get(ColumnRole.CLOSED) or (None if units else times.get(ColumnRole.CLEARED))
    received = times.get(ColumnRole.RECEIVED) or min(times.values())
    return LoggedCall(
        key,
        received,
        type,
        address,
        town,
        box,
        priority,
        disposition,
        closed,
        _merged(units),
        number,
        unnamed,
    )


def _together(entries: Sequence[LogRow]) -> LogRow:
    """Several rows as one: what most of them say, the first time received and the last ending."""
    text = {}
    for role in _SAID:
        if values := [value for entry in entries if (value := entry.text.get(role))]:
            text[role] = Counter(values).most_common(1)[0][0] if len(set(values)) > 1 else values[0]

    def logged(role: ColumnRole) -> list[datetime]:
        return [entry.times[role] for entry in entries if role in entry.times]

    times = {
        role: max(ends)
        for role in (ColumnRole.CLOSED, ColumnRole.CLEARED)
        if (ends := logged(role))
    }
    times[ColumnRole.RECEIVED] = min(
        logged(ColumnRole.RECEIVED) or [_start(e) for e in entries if e.times]
    )
    units = tuple(unit for entry in entries for unit in entry.units)
    unnamed = min(filter(None, (e.unnamed for e in entries)), key=_dispatch_order, default=None)
    return LogRow(entries[0].line, text, times, units, unnamed)


def _merged(units: Sequence[LoggedUnit]) -> tuple[LoggedUnit, ...]:
    """Rows that tell parts of one unit's trip become one. A second trip stays apart."""
    if len(units) < 2:
        return tuple(units)
    merged: list[LoggedUnit] = []
    latest: dict[str, int] = {}
    for unit in sorted(units, key=_dispatch_order):
        place = latest.get(unit.id)
        if place is not None and (whole := _joined(merged[place], unit)):
            merged[place] = whole
        else:
            latest[unit.id] = len(merged)
            merged.append(unit)
    return tuple(merged)


def _dispatch_order(unit: LoggedUnit) -> tuple[float, str, float]:
    first = unit.dispatched or unit.enroute or unit.onscene or unit.cleared
    return (
        first.timestamp() if first else float("inf"),
        unit.id,
        unit.cleared.timestamp() if unit.cleared else float("inf"),
    )


def _joined(one: LoggedUnit, other: LoggedUnit) -> LoggedUnit | None:
    mine, theirs = ([getattr(unit, name) for name in LoggedUnit.__slots__] for unit in (one, other))
    pairs = list(zip(mine, theirs, strict=True))
    if any(isinstance(a, datetime) and b and a != b for a, b in pairs):
        return None
    return LoggedUnit(*(a or b for a, b in pairs))
