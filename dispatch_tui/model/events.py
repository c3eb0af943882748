"""Everything that can happen. An event holds its outcome, so history needs no profile to read.

These shapes are the store's format. A new field needs a default; none may be renamed or removed.
"""

from collections.abc import Mapping
from dataclasses import dataclass
from datetime import date, datetime, timedelta

from dispatch_tui.model.announcement import Airing, Announcement
from dispatch_tui.model.backup_events import Imported as Imported
from dispatch_tui.model.backup_events import Keyed as Keyed
from dispatch_tui.model.backup_events import OutageBegan as OutageBegan
from dispatch_tui.model.backup_events import OutageEnded as OutageEnded
from dispatch_tui.model.backup_events import PastTrip as PastTrip
from dispatch_tui.model.emergency_events import CanReported as CanReported
from dispatch_tui.model.emergency_events import Counted as Counted
from dispatch_tui.model.emergency_events import DamageLogged as DamageLogged
from dispatch_tui.model.emergency_events import DamageRelayed as DamageRelayed
from dispatch_tui.model.emergency_events import Held as Held
from dispatch_tui.model.emergency_events import HoldLifted as HoldLifted
from dispatch_tui.model.emergency_events import LunarGiven as LunarGiven
from dispatch_tui.model.emergency_events import Manned as Manned
from dispatch_tui.model.emergency_events import MaydayDeclared as MaydayDeclared
from dispatch_tui.model.emergency_events import MaydayEnded as MaydayEnded
from dispatch_tui.model.emergency_events import MaydayNamed as MaydayNamed
from dispatch_tui.model.emergency_events import ModeEntered as ModeEntered
from dispatch_tui.model.emergency_events import ModeLifted as ModeLifted
from dispatch_tui.model.emergency_events import RipAndRun as RipAndRun
from dispatch_tui.model.emergency_events import SignedOn as SignedOn
from dispatch_tui.model.emergency_events import Tasked as Tasked
from dispatch_tui.model.emergency_events import TowLogged as TowLogged
from dispatch_tui.model.emergency_events import TurnTaken as TurnTaken
from dispatch_tui.model.event import Event as Event
from dispatch_tui.model.question import Question
from dispatch_tui.model.roster import Box, Party
from dispatch_tui.model.status import Occasion, Release, Status


@dataclass(frozen=True, slots=True)
class Entry:
    """An event as the journal holds it."""

    seq: int
    at: datetime
    """When it happened, which a dispatcher may have back-dated."""
    stored: datetime
    command: str
    operator: str
    position: str
    event: Event


# The record itself


@dataclass(frozen=True)
class Commanded(Event):
    """Opens the events of each command that a person gave."""

    line: str
    undoable: bool = True


@dataclass(frozen=True)
class Struck(Event):
    """An undo. There is one for each call that the struck command touched."""

    command: str
    line: str
    aired: bool = False


@dataclass(frozen=True)
class ProfileLoaded(Event):
    profile: str
    name: str
    fingerprint: str


@dataclass(frozen=True)
class Learned(Event):
    """What a call log named that the profile does not have."""

    units: tuple[Party, ...] = ()
    boxes: tuple[Box, ...] = ()
    types: tuple[tuple[str, str, str], ...] = ()
    """Each a code, its spoken words, and the code of a known type that it is like."""
    grave: tuple[str, ...] = ()
    """The codes of those whose words tell of a threat to life."""


@dataclass(frozen=True)
class Selected(Event):
    pass


# Calls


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


@dataclass(frozen=True)
class Derived(Event):
    """Which of a call's fields the console filled in, and where the street file has the call."""

    names: tuple[str, ...]
    mapped: str = ""


@dataclass(frozen=True)
class Asked(Event):
    topic: str
    question: Question | None
    """None when it is settled."""


@dataclass(frozen=True)
class Flagged(Event):
    """A premise note from the desk, which runs out. With no text, it lifts the building's flags."""

    address: str
    town: str
    text: str
    until: datetime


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
class Closed(Event):
    disposition: str


# Units


@dataclass(frozen=True)
class Assigned(Event):
    party: Party
    occasion: Occasion | None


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
    why: Release


@dataclass(frozen=True)
class Transferred(Event):
    unit: str
    department: str


# The air


@dataclass(frozen=True)
class Announced(Event):
    announcement: Announcement
    who: tuple[str, ...] = ()
    spoken: bool = False
    """Its position has a speaker, which owes a report on it."""
    repeats: str = ""
    """The id of the announcement that it says again."""


@dataclass(frozen=True)
class Aired(Event):
    announcement: str
    outcome: Airing
    reason: str = ""


@dataclass(frozen=True)
class ReadBack(Event):
    """Words for the dispatcher to say in their own voice."""

    words: str


@dataclass(frozen=True)
class Cautioned(Event):
    """The command was carried out, and there is something that the dispatcher should know."""

    text: str


@dataclass(frozen=True)
class KeptOffAir(Event):
    """A hurt member's name, which no announcement may carry from now on."""

    name: str


@dataclass(frozen=True)
class ChannelLent(Event):
    channel: str
    to: str
    """Empty when the channel is taken back."""


@dataclass(frozen=True)
class NoticeFiled(Event):
    number: int
    kind: str
    text: str
    day: date | None


@dataclass(frozen=True)
class NoticeRemoved(Event):
    number: int


# Prompts and checklists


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


@dataclass(frozen=True)
class PromptSkipped(ClockEvent):
    """It came due with nothing to say: an out-of-service list with nobody on it."""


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
