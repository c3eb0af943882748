"""Reading a time of day, such as @14:05, as a moment that has just gone by."""

import re
from datetime import UTC, datetime, time, timedelta
from zoneinfo import ZoneInfo

from dispatch_tui.model.errors import Refusal

_BACKDATING = timedelta(hours=12)


def backdated(when: str, now: datetime, zone: ZoneInfo) -> datetime:
    """The latest moment, in the last twelve hours, at which the local clock showed this."""
    found = re.fullmatch(r"([01]?\d|2[0-3]):?([0-5]\d)(?::([0-5]\d))?", when)
    if not found:
        raise Refusal(f"@{when} is not a time. Write @14:05 or @14:05:30.")
    clock = time(int(found[1]), int(found[2]), int(found[3] or 0))
    today = now.astimezone(zone).date()
    moments = (
        datetime.combine(day, clock.replace(fold=fold), zone).astimezone(UTC)
        for day in (today, today - timedelta(days=1))
        for fold in (0, 1)
    )
    recent = [
        at
        for at in moments
        if now - _BACKDATING <= at <= now and at.astimezone(zone).time() == clock
    ]
    if not recent:
        local = now.astimezone(zone)
        raise Refusal(f"@{when} is not in the last twelve hours. It is now {local:%H:%M:%S}.")
    return max(recent)
