"""Settles whether 04/07 is in April or July from the log's own evidence, or else asks."""

from collections.abc import Sequence
from datetime import datetime
from itertools import pairwise
from pathlib import Path
from typing import NamedTuple

from dispatch_tui.exchange.calllog.stamps import WrittenDate
from dispatch_tui.model.errors import UnusableInput

_FLAGS = "Say which with --day-first or --month-first."
_NEAR_DAYS = 3
_FAR_DAYS = 26


class FirstSeenDate(NamedTuple):
    """Where a date is first written."""

    line: int
    text: str


class AmbiguousDates(UnusableInput):
    """Only a person can say whether the day or the month comes first."""

    def __init__(self, doubt: str) -> None:
        super().__init__(f"{doubt} {_FLAGS}")
        self.doubt = doubt


def is_day_first(
    path: Path, days: dict[WrittenDate, FirstSeenDate], spans: set[tuple[WrittenDate, WrittenDate]]
) -> bool | None:
    """None where it makes no difference.

    `spans` pairs the day on which a call was received with other days in the same row.
    """
    only_day_first = [seen for day, seen in days.items() if day.month_first is None]
    only_month_first = [seen for day, seen in days.items() if day.day_first is None]
    if only_day_first and only_month_first:
        one, other = only_day_first[0], only_month_first[0]
        raise UnusableInput(
            f'{path}: line {one.line} has the day first ("{one.text}"), but line {other.line} has '
            f'the month first ("{other.text}"). Mend the dates, or skip the rows that differ '
            "with --day-first or --month-first."
        )
    if only_day_first or only_month_first:
        return bool(only_day_first)
    doubtful = [day for day in days if day.month_first != day.day_first]
    if not doubtful:
        return None
    longest = [max((_apart(a[way], b[way]) for a, b in spans), default=0) for way in (0, 1)]
    gaps = [_widest_gap([day[way] for day in days]) for way in (0, 1)]
    for month_first, day_first in (longest, gaps):
        if min(month_first, day_first) <= _NEAR_DAYS and max(month_first, day_first) >= _FAR_DAYS:
            return day_first < month_first
    day = doubtful[0]
    raise AmbiguousDates(
        f'{path}, line {days[day].line}: "{days[day].text}" could be {day.month_first:%d %B} or '
        f"{day.day_first:%d %B}, and nothing else in the log tells."
    )


def _apart(one: datetime | None, other: datetime | None) -> int:
    return abs(one - other).days if one and other else 0


def _widest_gap(days: Sequence[datetime | None]) -> int:
    ordered = sorted(day for day in days if day)
    return max((_apart(*pair) for pair in pairwise(ordered)), default=0)
