"""The rules that raise prompts: timers, triggers and schedules."""

from datetime import timedelta
from enum import StrEnum
from functools import cached_property
from typing import Annotated, Literal, Self

from pydantic import BeforeValidator, Field, PlainValidator, PositiveInt, model_validator

from dispatch_tui.profile.calendar import Recurrence
from dispatch_tui.profile.values import (
    CallMatch,
    CallTemplate,
    Duration,
    Interval,
    Match,
    Moment,
    Moments,
    OneOrMore,
    Template,
    TomlTable,
    naming,
)

Variable = Annotated[str, naming("variable")]
Alarm = Annotated[str, BeforeValidator(str), naming("alarm")]
Kind = Annotated[str, naming("unit type")]
Needs = dict[Kind, Annotated[int, Field(ge=0, le=100)]]
"""How many units of each kind."""


class Urgency(StrEnum):
    """Most urgent first."""

    EMERGENCY = "emergency"
    URGENT = "urgent"
    NORMAL = "normal"
    ROUTINE = "routine"


class UnitOffer(TomlTable):
    """The units or departments that a prompt proposes to send. It becomes the variable `offer`."""

    replace: Literal["next-due", "other-station", "other-department"] | None = None
    units: Needs = {}
    alarm: Alarm | None = None
    """That alarm's plan, besides `units`; `next` is the one after the call's last."""
    departments: PositiveInt | None = None
    """That many departments not yet paged, each with a free unit of the kind `having`."""
    having: Kind = "engine"
    per_department: bool = False
    """So many departments for each one that the prompt is about."""
    shortfall: bool = False
    """The next due of whatever the call lacks."""


class PromptRule(TomlTable):
    """What every rule that raises a prompt has."""

    title: str = ""
    rule: str = ""
    """The id that its prompt goes by, where two rules share one."""
    text: Template = ""
    action: Template = ""
    source: str
    urgency: Urgency = Urgency.NORMAL
    needs: Annotated[tuple[Variable, ...], OneOrMore] = ()
    """There is no prompt while one of these variables is empty."""
    about: Variable | None = None
    """The variable that holds the ids that the prompt is about, if not the rule's subjects."""
    offer: UnitOffer = UnitOffer()
    answered_by: Moments = ()


class RuleCase(TomlTable):
    """What differs for some calls or units. The first case that matches is used."""

    when: CallMatch = ()
    unless: CallMatch = ()
    text: Template = ""
    action: Template = ""
    source: str = ""
    offer: UnitOffer = UnitOffer()
    stops: Moments = ()
    after: Annotated[tuple[Duration, ...], OneOrMore, Field(min_length=1)] = ()
    every: Interval | None = None
    cause: CallTemplate = ""


class EarlyStart(TomlTable):
    on: Moment
    since: Moment


class ClockRule(PromptRule):
    """A rule with one clock for each call, party on a call, mayday or unplayed announcement."""

    each: Literal["call", "unit", "mayday", "center", "announcement", "closed"] = "call"
    when: CallMatch = ()
    unless: CallMatch = ()
    stops: Moments = ()
    since: Moment | None = None
    records: Literal["delayed", "failed"] | None = None
    cases: dict[str, RuleCase] = {}
    cause: CallTemplate = ""
    """It is raised anew whenever this has a word that it did not have the last time."""
    again: bool = False
    """Once its conditions fail it is forgotten, and is raised anew if they hold again."""
    tells: Annotated[tuple[Annotated[str, naming("kind of news")], ...], OneOrMore] = ()
    """The news that the crews are taken to have, once it is answered with `done`."""

    @property
    def is_of_a_call(self) -> bool:
        return self.each not in ("center", "announcement", "closed")

    @model_validator(mode="after")
    def _records_a_unit(self) -> Self:
        if self.records and self.each not in ("call", "unit"):
            raise ValueError(f"A rule for each {self.each} has no response to record.")
        return self

    @cached_property
    def stops_by_case(self) -> bool:
        """Some case has `stops` of its own."""
        return any("stops" in case.model_fields_set for case in self.cases.values())

    @cached_property
    def variants(self) -> list[tuple[RuleCase, Self]]:
        """Each case, with this rule as that case changes it."""
        variants = []
        for case in self.cases.values():
            changed = (case.model_fields_set - {"when", "unless"}) & set(type(self).model_fields)
            variants.append((case, self.model_copy(update={k: getattr(case, k) for k in changed})))
        return variants


class Timer(ClockRule):
    starts: Annotated[Moments, Field(min_length=1)]
    after: Annotated[tuple[Duration, ...], OneOrMore, Field(min_length=1)]
    """Each counts from the start."""
    every: Interval | None = None
    taken: Moments = ()
    """Makes it a check, which counts again from when it was last taken."""
    sooner: EarlyStart | None = None

    @cached_property
    def follows_a_prompt(self) -> bool:
        """One of its moments is that of another rule's prompt."""
        early = (self.sooner.on, self.sooner.since) if self.sooner else ()
        stops = (name for case in self.cases.values() for name in case.stops)
        names = (*self.starts, *self.stops, *stops, *self.taken, *self.answered_by, *early)
        return any(name.startswith("prompt.") for name in (*names, self.since or ""))


class Trigger(ClockRule):
    on: Annotated[Moments, Field(min_length=1)]

    @cached_property
    def timer(self) -> Timer:
        """A trigger is a timer that is due at once."""
        shared = {name: getattr(self, name) for name in ClockRule.model_fields}
        return Timer.model_construct(starts=self.on, after=(timedelta(0),), **shared)


class Schedule(PromptRule):
    at: Annotated[
        tuple[Annotated[Recurrence, PlainValidator(Recurrence.read)], ...],
        OneOrMore,
        Field(min_length=1),
    ]
    except_holidays: Annotated[str, naming("country")] | None = None
    waits_while: Match = ()
    skipped_while: Match = ()
    urgency: Urgency = Urgency.ROUTINE
