"""One thing that was due, and what became of it."""

from dataclasses import dataclass, replace
from datetime import datetime
from enum import StrEnum
from typing import Self

from dispatch_tui.model.text import stopwatch


class ScoreArea(StrEnum):
    DISPATCH = "Time to dispatch"
    CALL = "Address and type"
    UNITS = "Units and channel"
    RADIO = "Statuses and reports"
    PROMPTS = "Clocks and prompts"
    EMERGENCY = "Mayday and emergencies"


@dataclass(frozen=True, slots=True)
class ScoreCheck:
    area: ScoreArea
    rule: str
    """A prompt's rule, a command, or one of the scoring's own: `address`, `units` …"""
    source: str
    points: int
    at: datetime
    """When it came due."""
    due: str
    by: datetime | None = None
    """The last moment that is in time, where it is a matter of time."""
    done: datetime | None = None
    lost: int = 0
    happened: str = ""
    is_critical: bool = False

    def failed(self, happened: str, *, critical: bool = False, lost: int | None = None) -> Self:
        lost = self.points if lost is None else lost
        return replace(self, lost=lost, happened=happened, is_critical=critical)

    def timed(self, done: datetime, what: str) -> Self:
        """Late costs half; and all, when it took more than three times as long as it may."""
        check = replace(self, done=done)
        if self.by is None or done <= self.by:
            return check
        is_far = done - self.at > 3 * (self.by - self.at)
        lost = self.points if is_far else (self.points + 1) // 2
        took, late = stopwatch(done - self.at), stopwatch(done - self.by)
        return check.failed(f"{what} after {took}, which is {late} late.", lost=lost)
