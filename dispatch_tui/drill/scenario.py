"""A scenario: every table and key that its TOML file may have. It names no unit."""

import re
from dataclasses import dataclass
from datetime import time, timedelta
from enum import StrEnum
from typing import Annotated, Self

from pydantic import AfterValidator, Field, PlainValidator

from dispatch_tui.model.text import one_line
from dispatch_tui.profile.values import Duration, OneOrMore, TomlTable

ORDINALS = ("first", "second", "third", "fourth", "fifth", "sixth")
ANY_KIND = "unit"
_MOST = 1000
"""Of each kind of table."""


@dataclass(frozen=True, slots=True)
class UnitRole:
    """`first engine`: the first that is alerted for the call, whichever that turns out to be."""

    kind: str
    place: int | None
    """From 0. None leaves it to the seed."""

    @classmethod
    def read(cls, written: object) -> Self:
        order, _, kind = " ".join(str(written).lower().split()).removeprefix("the ").partition(" ")
        if not kind or order not in (*ORDINALS, "any"):
            raise ValueError(
                f'`{written}` is not a role. Write one such as "first engine" or "any ambulance".'
            )
        return cls(kind, None if order == "any" else ORDINALS.index(order))


def _time_of_day(written: object) -> time:
    if isinstance(written, time):
        return written
    if not (found := re.fullmatch(r"([01]?\d|2[0-3]):([0-5]\d)", str(written).strip())):
        raise ValueError(f'`{written}` is not a time of day. Write it as "14:05".')
    return time(int(found[1]), int(found[2]))


def _tidied(text: str) -> str:
    return " ".join(one_line(text).split())


Text = Annotated[str, AfterValidator(_tidied)]
Choices = Annotated[tuple[Text, ...], OneOrMore]
Who = Annotated[UnitRole, PlainValidator(UnitRole.read)]


class CallStory(TomlTable):
    at: Duration
    type: Choices = ()
    """The first that the county has is the call's. Any of them scores in full."""
    says: Choices = ()
    """The seed picks one. With none, the caller says something usual for the type."""
    level: Text = ""
    unsafe: bool = False
    box: Text = ""
    near: Text = ""
    """Another call, whose box this one shares."""
    repeats: Text = ""
    """Another call, of which this is a second report."""
    namesake: Text = ""
    """Another call, whose address this one has in another town."""
    by: Who | None = None
    """A unit that calls it in from the scene: an officer's stop, or a call that the CAD had."""
    lasts: Duration = timedelta(minutes=8)
    size_up: Text = ""


class CrewTrouble(StrEnum):
    SILENT = "silent"
    LATE = "late"
    SHORT = "short-handed"
    NO_CREW = "no-crew"


class CrewStory(TomlTable):
    call: Text
    unit: Who
    trouble: CrewTrouble
    by: Duration = timedelta(minutes=8)
    """How long a late crew takes to respond."""


class ScenarioAction(StrEnum):
    MAYDAY = "mayday"
    ALARM = "alarm"
    EVACUATE = "evacuate"
    ASSIST = "assist"
    OUT_OF_SERVICE = "out-of-service"
    MODE = "mode"
    NORMAL = "normal"
    OUTAGE = "outage"
    RESTORED = "restored"

    @property
    def is_on_scene(self) -> bool:
        return self in (
            ScenarioAction.MAYDAY,
            ScenarioAction.ALARM,
            ScenarioAction.EVACUATE,
            ScenarioAction.ASSIST,
        )


class EventStory(TomlTable):
    does: ScenarioAction
    at: Duration
    """From the first arrival at its call; with no call, from the start."""
    call: Text = ""
    unit: Who = UnitRole(ANY_KIND, 0)
    name: Choices = ()
    """Of the alarm or the mode: the first that the county has."""
    lasts: Duration = timedelta(minutes=5)


class LessonStep(TomlTable):
    """One step of a lesson. The clock waits while it does."""

    say: Text
    on: Text = ""
    """What is heard first: `call`, `prompt`, or the command that a crew's words ask for."""
    until: Text = ""
    then: Text = ""


class ScoringLimits(TomlTable):
    """The limits that no manual sets."""

    pass_mark: int = Field(default=80, ge=1, le=100)
    radio: Duration = timedelta(seconds=60)
    prompt: Duration = timedelta(seconds=90)
    emergency: Duration = timedelta(seconds=30)


class Scenario(TomlTable):
    title: Text = Field(min_length=1)
    about: Text = ""
    profile: Text = "generic"
    difficulty: int = Field(default=1, ge=1, le=5)
    minutes: int = Field(ge=1, le=720)
    start: Annotated[time, PlainValidator(_time_of_day)] = time(14, 0)
    turnout: Duration = timedelta(seconds=75)
    travel: Duration = timedelta(minutes=4)
    standard: ScoringLimits = ScoringLimits()
    calls: dict[str, CallStory] = Field(min_length=1, max_length=_MOST)
    crews: dict[str, CrewStory] = Field(default_factory=dict, max_length=_MOST)
    events: dict[str, EventStory] = Field(default_factory=dict, max_length=_MOST)
    steps: dict[str, LessonStep] = Field(default_factory=dict, max_length=_MOST)

    @property
    def is_lesson(self) -> bool:
        return bool(self.steps)
