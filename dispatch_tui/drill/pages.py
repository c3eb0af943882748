"""The debrief and the class report as printable pages, in the style of the other reports."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import UTC, datetime, tzinfo
from functools import partial

from jinja2 import ChoiceLoader, Environment, PackageLoader, StrictUndefined

from dispatch_tui.drill.classes import by_trainee, most_missed
from dispatch_tui.drill.debrief import setting
from dispatch_tui.drill.room import SavedResult
from dispatch_tui.drill.scoring.check import ScoreArea, ScoreCheck
from dispatch_tui.drill.scoring.score import DrillScore
from dispatch_tui.model.text import counted, stopwatch
from dispatch_tui.reports.charts import axis_to


@dataclass(frozen=True, slots=True)
class _Mark:
    """A check on the timeline, in percent of its width."""

    check: ScoreCheck
    due: float
    by: float
    done: float | None

    @property
    def is_routine(self) -> bool:
        """Such marks share one row, which keeps a long drill to a sheet of paper."""
        return self.check.area is ScoreArea.RADIO and not self.check.lost


def debrief_page(score: DrillScore) -> str:
    played = score.played
    axis = axis_to((played.end - played.start).total_seconds(), most_steps=7)

    def place(at: datetime) -> float:
        return round(100 * max(0, axis.place((at - played.start).total_seconds())), 2)

    marks = [
        _Mark(
            check,
            place(check.at),
            place(check.by or check.at),
            place(check.done) if check.done else None,
        )
        for check in score.checks
        if check.by or check.lost
    ]
    ticks = [(100 * n / axis.steps, math.floor(n * axis.step / 60)) for n in range(axis.steps + 1)]
    return _render(
        "debrief.html",
        played.profile.zone,
        title=played.drill.title,
        county=f"Drill debrief · {played.profile.manual.name}",
        subject=setting(score),
        note="The drill's times are its own clock's.",
        score=score,
        areas=[(area.value, *score.points(area)) for area in ScoreArea if score.points(area)[1]],
        marks=[mark for mark in marks if not mark.is_routine],
        routine=[mark for mark in marks if mark.is_routine],
        ticks=[tick for n, tick in enumerate(ticks) if n * axis.step % 60 == 0],
    )


def class_page(results: Sequence[SavedResult]) -> str:
    trainees = by_trainee(results)
    return _render(
        "class.html",
        None,
        title="Class report",
        county="Training room",
        subject=f"{counted(len(trainees), 'trainee')}, {counted(len(results), 'drill')}",
        note="",
        trainees=trainees,
        missed=most_missed(results)[:15],
    )


def _render(template: str, zone: tzinfo | None, **values: object) -> str:
    """With no zone, times are this machine's."""
    environment = Environment(
        loader=ChoiceLoader([PackageLoader(f"dispatch_tui.{at}") for at in ("drill", "reports")]),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    forms = {"clock": "%H:%M:%S", "moment": "%d %b %Y, %H:%M", "zone": "%Z"}
    environment.filters.update({name: partial(_local, form, zone) for name, form in forms.items()})
    environment.filters["span"] = stopwatch
    return environment.get_template(template).render(values, made=datetime.now(UTC))


def _local(form: str, zone: tzinfo | None, at: datetime) -> str:
    return at.astimezone(zone).strftime(form)
