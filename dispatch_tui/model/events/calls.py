"""The events of a call itself: its fields, notes, marks, channels and end."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import datetime

from dispatch_tui.model.call import PlannedResponse
from dispatch_tui.model.events.entry import Event
from dispatch_tui.model.question import CallQuestion
from dispatch_tui.model.roster import Party
from dispatch_tui.model.worksheet import TowOutcome


@dataclass(frozen=True)
class Opened(Event):
    number: int
    year: int
    sequence: int
    fields: Mapping[str, str]
    series: str = ""
    """An outage's, for a call that was made in one."""

    @property
    def record(self) -> str:
        if self.series:
            return f"{self.series}-{self.number:04}"
        return f"{self.year}-{self.sequence:06}"


@dataclass(frozen=True)
class Reopened(Event):
    number: int
    record: str
    received: datetime
    fields: Mapping[str, str]
    notes: tuple[str, ...]


@dataclass(frozen=True)
class Updated(Event):
    fields: Mapping[str, str]
    was: Mapping[str, str] = field(default_factory=dict)
    """What those fields had held, where they had held anything."""


@dataclass(frozen=True)
class DispositionSet(Event):
    disposition: str
    was: str = ""


@dataclass(frozen=True)
class Scheduled(Event):
    """The call waits for a time. With none, it waits no longer."""

    time: datetime | None
    words: str = ""
    """That time, in the county's zone."""


@dataclass(frozen=True)
class Queued(Event):
    unit: str


@dataclass(frozen=True)
class Planned(Event):
    response: PlannedResponse


@dataclass(frozen=True)
class ClosingDoubted(Event):
    number: int
    text: str


@dataclass(frozen=True)
class Derived(Event):
    """Which of a call's fields the console filled in, and where the street file has the call."""

    names: tuple[str, ...]
    mapped: str = ""


@dataclass(frozen=True)
class Asked(Event):
    topic: str
    question: CallQuestion | None
    """None when it is settled."""


@dataclass(frozen=True)
class Noted(Event):
    text: str


@dataclass(frozen=True)
class Marked(Event):
    """A named moment of a call, or of one party on it: a PAR, a knockdown, a delayed response."""

    name: str
    text: str = ""
    who: str = ""


@dataclass(frozen=True)
class CommandTaken(Event):
    unit: Party
    name: str
    face_to_face: bool = False


@dataclass(frozen=True)
class ChannelsSet(Event):
    channels: tuple[str, ...]
    rule: str = ""


@dataclass(frozen=True)
class Held(Event):
    department: str = ""


@dataclass(frozen=True)
class HoldLifted(Event):
    pass


@dataclass(frozen=True)
class TowLogged(Event):
    company: str
    outcome: TowOutcome
    reason: str = ""


@dataclass(frozen=True)
class RipAndRun(Event):
    """A call that goes to a station on paper. `text` is the whole sheet."""

    department: str
    number: int
    record: str
    text: str


@dataclass(frozen=True)
class Closed(Event):
    disposition: str


@dataclass(frozen=True)
class Selected(Event):
    pass
