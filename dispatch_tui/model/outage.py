"""A spell for which the console stands in for the CAD."""

from dataclasses import dataclass
from datetime import datetime


@dataclass(frozen=True)
class Outage:
    name: str
    series: str
    """What the full number of each call made in it starts with."""
    began: datetime
    ended: datetime | None = None
    calls: tuple[str, ...] = ()
    """The ids of those that were open at any time in it."""
    heard: tuple[str, ...] = ()
    """The units whose status has been logged since it began. Dropped when it ends."""
