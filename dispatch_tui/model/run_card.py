"""A run card: the named units that a box sends to one kind of call."""

from dataclasses import dataclass
from datetime import datetime, time, timedelta


@dataclass(frozen=True, slots=True)
class RunCard:
    box: str
    what: str
    """A call type's code, or a class."""
    alarm: str | None
    """None for the first dispatch."""
    units: tuple[str, ...]
    days: frozenset[int] = frozenset()
    """Monday is 0. With none, it holds every day."""
    hours: tuple[time, time] | None = None
    line: int = 0
    """Its line in the county's file."""

    def holds_at(self, local: datetime) -> bool:
        """Hours that run past midnight belong to the day on which they began."""
        if self.hours:
            start, end = self.hours
            now = local.time()
            if not (start <= now < end if start < end else now >= start or now < end):
                return False
            local -= timedelta(days=now < start)
        return not self.days or local.weekday() in self.days
