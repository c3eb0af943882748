"""The events of units and departments: who is sent, and what each reports."""

from dataclasses import dataclass

from dispatch_tui.model.events.entry import Event
from dispatch_tui.model.roster import Party
from dispatch_tui.model.status import PageReason, ReleaseReason, Status


@dataclass(frozen=True)
class Assigned(Event):
    party: Party
    occasion: PageReason | None


@dataclass(frozen=True)
class Answered(Event):
    """A department's answer to its page."""

    department: str
    answer: Status


@dataclass(frozen=True)
class StatusChanged(Event):
    unit: str
    status: Status
    name: str
    crew: int | None = None
    reason: str = ""
    delay: int = 0
    substitute: str = ""


@dataclass(frozen=True)
class Released(Event):
    party: str
    why: ReleaseReason


@dataclass(frozen=True)
class Transferred(Event):
    unit: str
    department: str
