"""The events of units and departments: who is sent, and what each reports."""

from dataclasses import dataclass
from datetime import datetime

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


@dataclass(frozen=True)
class Swapped(Event):
    """A crew has changed rigs."""

    unit: str
    into: Party


@dataclass(frozen=True)
class Retimed(Event):
    """One of a party's moments on a call was at this event's own time."""

    party: str
    moment: str
    was: datetime | None
    words: str = ""
    """The old time and the new, in the county's zone."""
