"""The geometry of each chart, in fractions of its width and height. The templates draw it."""

import math
from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from datetime import datetime

from dispatch_tui.exchange.export.response import Spread
from dispatch_tui.reports.page import span

_STEPS = (15, 30, 60, 120, 180, 300, 600, 900, 1800, 3600)
_BARS_A_STEP = 5


@dataclass(frozen=True, slots=True)
class Tick:
    at: float
    label: str


@dataclass(frozen=True, slots=True)
class Axis:
    """Lengths of time, from nought."""

    step: int
    steps: int

    def place(self, seconds: float) -> float:
        return min(1, seconds / (self.step * self.steps))

    @property
    def ticks(self) -> list[Tick]:
        return [Tick(n / self.steps, span(n * self.step)) for n in range(self.steps + 1)]


@dataclass(frozen=True, slots=True)
class Bars:
    counts: Sequence[int]
    ticks: Sequence[Tick]
    marks: Sequence[Tick] = ()


def axis_to(longest: float, most_steps: int = 6) -> Axis:
    by_hours = math.ceil(longest / most_steps / 3600) * 3600
    step = next((step for step in _STEPS if step * most_steps >= longest), by_hours)
    return Axis(step, max(2, math.ceil(longest / step)))


def histogram(spread: Spread) -> Bars:
    """It runs somewhat past the 90th percentile, and its last bar holds all that took longer."""
    axis = axis_to((spread.p90 or 0) * 1.35)
    bars, width = axis.steps * _BARS_A_STEP, axis.step // _BARS_A_STEP
    counts = Counter(min(bars - 1, seconds // width) for seconds in spread.seconds)
    *ticks, last = axis.ticks
    return Bars(
        [counts[bar] for bar in range(bars)],
        [*ticks, Tick(1, f"{last.label}+")],
        [Tick(axis.place(spread.median or 0), "median"), Tick(axis.place(spread.p90 or 0), "90th")],
    )


def by_hour(local_times: Iterable[datetime]) -> Bars:
    counts = Counter(at.hour for at in local_times)
    ticks = [Tick(hour / 24, f"{hour:02}") for hour in range(0, 25, 3)]
    return Bars([counts[hour] for hour in range(24)], ticks)
