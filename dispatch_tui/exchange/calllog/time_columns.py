"""Works out which columns hold which times, and pairs dates with times of day."""

from collections.abc import Sequence
from functools import cmp_to_key
from itertools import pairwise
from statistics import median

from dispatch_tui.exchange.calllog.headings import CLOCK_WORDS, LEAST_FIT, fit
from dispatch_tui.exchange.calllog.roles import FOREIGN, TIME_PHRASES, ColumnRole
from dispatch_tui.exchange.calllog.stamps import read_clock, read_stamp
from dispatch_tui.exchange.calllog.survey import ColumnKind, SurveyedColumn
from dispatch_tui.exchange.calllog.text_columns import Layout
from dispatch_tui.tables import NumberedRow

_SPARE = CLOCK_WORDS | {"unit"}
_DAY = 86_400
_USUAL_ORDER = (ColumnRole.DISPATCHED, ColumnRole.ENROUTE, ColumnRole.ONSCENE, ColumnRole.CLEARED)
_MEDICAL_ORDER = (
    *_USUAL_ORDER[:3],
    ColumnRole.TRANSPORT,
    ColumnRole.ATHOSPITAL,
    ColumnRole.CLEARED,
)
_LONGEST_INTAKE = 600


def time_columns(
    columns: Sequence[SurveyedColumn], rows: Sequence[NumberedRow], given: Layout
) -> Layout:
    """A column for each time that the log has, after its column of dates where it needs one."""
    taken = {column.name for chosen in given.values() for column in chosen}
    sample = rows[:: max(1, len(rows) // 200)]
    free = [
        c
        for c in columns
        if c.kind in (ColumnKind.MOMENT, ColumnKind.CLOCK) and c.name not in taken
    ]
    free.sort(key=lambda column: column.name)
    days = sorted((c for c in columns if c.kind is ColumnKind.DAY), key=lambda column: column.name)
    chosen = {role: parts[-1] for role, parts in given.items() if role in TIME_PHRASES}
    fits = [
        (score, role, column)
        for role in TIME_PHRASES
        for column in free
        if (score := _score(role, column)) > LEAST_FIT
    ]
    for _, role, column in sorted(fits, key=lambda each: -each[0]):
        if role not in chosen and column in free:
            chosen[role] = column
            free.remove(column)
    spare = [column for column in free if not column.words & FOREIGN]
    if ColumnRole.RECEIVED not in chosen:
        _choose_received(chosen, spare, days, given, sample)
    if ColumnRole.RECEIVED not in chosen:
        return {}
    if ColumnRole.RECEIVED not in given:
        _prefer_earlier(chosen, spare, sample)
    start = chosen[ColumnRole.RECEIVED]
    for role, column in list(chosen.items()):
        # "Response Time" with 00:05:30 in it is a length of time, and not a time of day.
        if (
            column.kind is ColumnKind.CLOCK
            and role not in given
            and _is_length(column, start, sample)
        ):
            del chosen[role]
    # "Entry" beside "Received" is understood, and merely not needed.
    _place_by_order(chosen, [column for column in spare if not is_understood(column)], sample)
    return {
        role: given[role] if len(given.get(role, ())) > 1 else _dated(role, column, days)
        for role, column in chosen.items()
    }


def is_understood(column: SurveyedColumn) -> bool:
    """Whether a column of times that was not used is known to be of no use."""
    known = any(_score(role, column) > LEAST_FIT for role in TIME_PHRASES)
    return known or bool(column.words & FOREIGN)


def _score(role: ColumnRole, column: SurveyedColumn) -> int:
    heading = column.words
    if role is ColumnRole.RECEIVED and heading and heading <= CLOCK_WORDS | {"local", "utc", "and"}:
        return 80
    # "Call" names the time received only by itself: "Call Cleared" is another time.
    if role is ColumnRole.RECEIVED and any(
        fit(heading - {"alarm"}, phrases, _SPARE) > 70
        for other, phrases in TIME_PHRASES.items()
        if other is not role
    ):
        return 0
    score = fit(heading, TIME_PHRASES[role], _SPARE)
    # "Unit Arrival Time" is the row's own, and "Arrival Time" beside it is the first unit's.
    is_own = role in _MEDICAL_ORDER and "unit" in heading and not heading & {"first", "primary"}
    return score + 4 if score and is_own else score


def _choose_received(
    chosen: dict[ColumnRole, SurveyedColumn],
    spare: list[SurveyedColumn],
    days: Sequence[SurveyedColumn],
    given: Layout,
    sample: Sequence[NumberedRow],
) -> None:
    """With no heading to go by, a call is received at the earliest time that it has."""
    candidates = [*chosen.values(), *spare]
    candidates = [
        c for c in candidates if c.kind is ColumnKind.MOMENT or _twins(c, days)
    ] or candidates
    if not candidates:
        if dated := [day for day in days if _score(ColumnRole.RECEIVED, day)]:
            chosen[ColumnRole.RECEIVED] = max(
                dated, key=lambda day: _score(ColumnRole.RECEIVED, day)
            )
        return
    first = min(candidates, key=lambda column: _lag(column, candidates[0], sample))
    if first in spare:
        spare.remove(first)
    elif chosen.get(ColumnRole.ENROUTE) is first and ColumnRole.ENROUTE not in given:
        # Some CADs call the whole call a response, and its start the "Response Date".
        del chosen[ColumnRole.ENROUTE]
    chosen[ColumnRole.RECEIVED] = first


def _prefer_earlier(
    chosen: dict[ColumnRole, SurveyedColumn],
    spare: list[SurveyedColumn],
    sample: Sequence[NumberedRow],
) -> None:
    """A call is "entered" or "created" a minute or so after it is received, whatever heads that."""
    start = chosen[ColumnRole.RECEIVED]
    if not start.words & {"entry", "entered", "created", "queued", "logged"}:
        return
    lags = {c: _lag(c, start, sample) for c in spare if c.kind is start.kind}
    if earlier := [column for column, lag in lags.items() if -_LONGEST_INTAKE <= lag < 0]:
        chosen[ColumnRole.RECEIVED] = min(earlier, key=lags.__getitem__)
        spare.remove(chosen[ColumnRole.RECEIVED])


def _place_by_order(
    chosen: dict[ColumnRole, SurveyedColumn],
    unknown: list[SurveyedColumn],
    sample: Sequence[NumberedRow],
) -> None:
    """Gives unknown columns the missing statuses, only where their order leaves one way to."""

    def after(late: SurveyedColumn, early: SurveyedColumn) -> int:
        # Row by row: the units that go to a hospital are not a fair sample of those that clear.
        return round(_lag(late, early, sample))

    for order in (_USUAL_ORDER, _MEDICAL_ORDER):
        missing = [role for role in order if role not in chosen]
        if len(missing) == len(unknown):
            placed = dict(zip(missing, sorted(unknown, key=cmp_to_key(after)), strict=True))
            columns = [(chosen | placed)[role] for role in order]
            rises = all(after(late, early) > 0 for early, late in pairwise(columns))
            if rises and after(columns[0], chosen[ColumnRole.RECEIVED]) >= 0:
                chosen.update(placed)
            return


def _dated(
    role: ColumnRole, column: SurveyedColumn, days: Sequence[SurveyedColumn]
) -> tuple[SurveyedColumn, ...]:
    if column.kind is not ColumnKind.CLOCK:
        return (column,)
    partners = _twins(column, days) or [day for day in days if _score(role, day) > LEAST_FIT]
    if not partners and role is ColumnRole.RECEIVED:
        partners = [day for day in days if not day.words & FOREIGN]
    if not partners:
        return (column,)
    return max(partners, key=lambda day: _score(role, day)), column


def _twins(column: SurveyedColumn, days: Sequence[SurveyedColumn]) -> list[SurveyedColumn]:
    """The dates that are headed as this time of day is."""
    return [day for day in days if day.is_headed_as(column)]


def _is_length(
    column: SurveyedColumn, start: SurveyedColumn, sample: Sequence[NumberedRow]
) -> bool:
    if column is start or start.kind is ColumnKind.DAY:
        return False
    lags = _lags(column, start, sample)
    return sum(not -3600 <= lag <= 6 * 3600 for lag in lags) * 2 > len(lags)


def _lag(column: SurveyedColumn, start: SurveyedColumn, sample: Sequence[NumberedRow]) -> float:
    return median(_lags(column, start, sample) or [0])


def _lags(
    column: SurveyedColumn, start: SurveyedColumn, sample: Sequence[NumberedRow]
) -> list[float]:
    """Seconds from one column to another by the clock alone, as day and month are not settled."""
    pairs = ((_seconds(row, column), _seconds(row, start)) for row in sample)
    return [
        (late - early + _DAY / 2) % _DAY - _DAY / 2
        for late, early in pairs
        if late is not None and early is not None
    ]


def _seconds(row: NumberedRow, column: SurveyedColumn) -> float | None:
    cell = row.cells[column.name]
    clock = (
        read_clock(cell)
        if column.kind is ColumnKind.CLOCK
        else (read_stamp(cell) or (None, None))[1]
    )
    return clock.since_midnight.total_seconds() if clock else None
