"""The geometry of each chart, in fractions of its width and height. The templates draw it."""

import math
from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from datetime import datetime

from dispatch_tui.exchange.export.response import TimeSpread
from dispatch_tui.reports.page import span

_STEPS = (15, 30, 60, 120, 180, 300, 600, 900, 1800, 3600)
_BARS_A_STEP = 5


@dataclass(frozen=True, slots=True)
class AxisTick:
    at: float
    label: str


@dataclass(frozen=True, slots=True)
class TimeAxis:
    """Lengths of time, from zero."""

    step: int
    steps: int

    def place(self, seconds: float) -> float:
        return min(1, seconds / (self.step * self.steps))

    @property
    def ticks(self) -> list[AxisTick]:
        return [AxisTick(n / self.steps, span(n * self.step)) for n in range(self.steps + 1)]


@dataclass(frozen=True, slots=True)
class BarChart:
    counts: Sequence[int]
    ticks: Sequence[AxisTick]
    marks: Sequence[AxisTick] = ()


def axis_to(longest: float, most_steps: int = 6) -> TimeAxis:
    by_hours = math.ceil(longest / most_steps / 3600) * 3600
    step = next((step for step in _STEPS if step * most_steps >= longest), by_hours)
    return TimeAxis(step, max(2, math.ceil(longest / step)))


def histogram(spread: TimeSpread) -> BarChart:
    """It runs somewhat past the 90th percentile, and its last bar holds all that took longer."""
    axis = axis_to((spread.p90 or 0) * 1.35)
    bars, width = axis.steps * _BARS_A_STEP, axis.step // _BARS_A_STEP
    counts = Counter(min(bars - 1, seconds // width) for seconds in spread.seconds)
    *ticks, last = axis.ticks
    return BarChart(
        [counts[bar] for bar in range(bars)],
        [*ticks, AxisTick(1, f"{last.label}+")],
        [
            AxisTick(axis.place(spread.median or 0), "median"),
            AxisTick(axis.place(spread.p90 or 0), "90th"),
        ],
    )


def by_hour(local_times: Iterable[datetime]) -> BarChart:
    counts = Counter(at.hour for at in local_times)
    ticks = [AxisTick(hour / 24, f"{hour:02}") for hour in range(0, 25, 3)]
    return BarChart([counts[hour] for hour in range(24)], ticks)
