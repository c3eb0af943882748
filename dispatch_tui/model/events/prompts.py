"""The events of prompts, timers and checklists."""

from collections.abc import Mapping
from dataclasses import dataclass
from datetime import datetime, timedelta

from dispatch_tui.model.events.entry import Event
from dispatch_tui.model.prompt_state import PromptState


@dataclass(frozen=True)
class ClockEvent(Event):
    rule: str
    subjects: tuple[str, ...]
    """The parties whose clocks these are; one empty string for the call's or the center's own."""


@dataclass(frozen=True)
class PromptRaised(ClockEvent):
    name: str
    """The rule's id, as the prompt gives it."""
    due: datetime
    about: tuple[str, ...]
    text: str
    action: str | None
    source: str
    causes: tuple[str, ...] = ()


@dataclass(frozen=True)
class PromptSkipped(ClockEvent):
    """It came due with nothing to say: an out-of-service list with nobody on it."""

    causes: tuple[str, ...] = ()


@dataclass(frozen=True)
class PromptLapsed(ClockEvent):
    """Its cause is gone, so it is raised anew if the cause comes back."""


@dataclass(frozen=True)
class PromptsCarried(Event):
    """What had been done about a duplicate's prompts, which holds for the call that is kept."""

    watches: Mapping[str, PromptState]
    moments: Mapping[str, datetime]


@dataclass(frozen=True)
class PromptAnswered(ClockEvent):
    pass


@dataclass(frozen=True)
class PromptSnoozed(ClockEvent):
    until: datetime


@dataclass(frozen=True)
class TimerStopped(ClockEvent):
    pass


@dataclass(frozen=True)
class TimerSet(ClockEvent):
    interval: timedelta


@dataclass(frozen=True)
class ChecklistOpened(Event):
    checklist: str
    title: str
    resumed: bool = False


@dataclass(frozen=True)
class StepTaken(Event):
    checklist: str
    number: int
    step: str
    answer: str = ""
