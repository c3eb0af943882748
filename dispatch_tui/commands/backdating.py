"""Reading a time of day, such as 14:05, as a moment that has just gone by or is to come."""

import re
from datetime import UTC, datetime, time, timedelta
from zoneinfo import ZoneInfo

from dispatch_tui.model.errors import Refusal

_BACKDATING = timedelta(hours=12)


def time_of_day(text: str) -> time | None:
    found = re.fullmatch(r"([01]?\d|2[0-3]):?([0-5]\d)(?::([0-5]\d))?", text)
    return time(int(found[1]), int(found[2]), int(found[3] or 0)) if found else None


def backdated(when: str, now: datetime, zone: ZoneInfo) -> datetime:
    """The latest moment, in the last twelve hours, at which the local clock showed this."""
    if (clock := time_of_day(when)) is None:
        raise Refusal(f"@{when} is not a time. Write @14:05 or @14:05:30.")
    if (recent := lately(clock, now, zone)) is None:
        local = now.astimezone(zone)
        raise Refusal(f"@{when} is not in the last twelve hours. It is now {local:%H:%M:%S}.")
    return recent


def lately(clock: time, now: datetime, zone: ZoneInfo) -> datetime | None:
    shown = _when_shown(clock, now, zone)
    return max((at for at in shown if now - _BACKDATING <= at <= now), default=None)


def coming(clock: time, now: datetime, zone: ZoneInfo) -> datetime:
    return min(at for at in _when_shown(clock, now, zone) if at > now)


def _when_shown(clock: time, now: datetime, zone: ZoneInfo) -> list[datetime]:
    """A change of the clocks shows some times twice in a day, and others not at all."""
    today = now.astimezone(zone).date()
    moments = (
        datetime.combine(today + timedelta(days), clock.replace(fold=fold), zone).astimezone(UTC)
        for days in (-1, 0, 1, 2)
        for fold in (0, 1)
    )
    return [at for at in moments if at.astimezone(zone).time() == clock]
