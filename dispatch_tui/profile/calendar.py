"""Times by the calendar, as a profile writes them: `08:00`, `mon-thu 18:00`, `2nd mon 19:15`."""

import re
from collections.abc import Container
from dataclasses import dataclass
from datetime import UTC, date, datetime, time, timedelta
from typing import Self
from zoneinfo import ZoneInfo

DAYS = ("mon", "tue", "wed", "thu", "fri", "sat", "sun")
_WEEKS = {"1st": 1, "2nd": 2, "3rd": 3, "4th": 4, "last": -1}
_DAY = rf"(?:{'|'.join(DAYS)})[a-z]*"
_FORM = re.compile(
    rf"(?:({'|'.join(_WEEKS)}) )?(?:({_DAY}(?:[-,] ?{_DAY})*) )?([01]?\d|2[0-3]):([0-5]\d)"
)


@dataclass(frozen=True, slots=True)
class Recurrence:
    written: str
    at: time
    days: frozenset[int]
    week: int | None

    @classmethod
    def read(cls, value: object) -> Self:
        found = _FORM.fullmatch(written := " ".join(str(value).lower().split()))
        if not found or (found[1] and not found[2]):
            raise ValueError(
                f'`{value}` is not a time. Write "08:00", "mon-thu 18:00" or "2nd mon 19:15".'
            )
        days: set[int] = set()
        for span in (found[2] or "mon-sun").split(","):
            ends = [DAYS.index(day.strip()[:3]) for day in span.split("-")]
            days |= {(ends[0] + n) % 7 for n in range((ends[-1] - ends[0]) % 7 + 1)}
        at = time(int(found[3]), int(found[4]))
        return cls(written, at, frozenset(days), _WEEKS.get(found[1]))

    def next_after(self, moment: datetime, zone: ZoneInfo, holidays: Container[date]) -> datetime:
        """A time that a change of the clocks skips or doubles comes once."""
        day = moment.astimezone(zone).date()
        while True:
            then = datetime.combine(day, self.at, zone).astimezone(UTC)
            if then > moment and self._falls_on(day) and day not in holidays:
                return then
            day += timedelta(days=1)

    def _falls_on(self, day: date) -> bool:
        is_last = (day + timedelta(days=7)).month != day.month
        weeks = (None, (day.day + 6) // 7, -1 if is_last else None)
        return day.weekday() in self.days and self.week in weeks
