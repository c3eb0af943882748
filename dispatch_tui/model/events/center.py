"""The events of the center and of its record: commands, profiles, flags, notices and turns."""

from dataclasses import dataclass
from datetime import date, datetime

from dispatch_tui.model.events.entry import Event
from dispatch_tui.model.roster import Box, Party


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
class Flagged(Event):
    """A premise note from the desk, which runs out. With no text, it lifts the building's flags."""

    address: str
    town: str
    text: str
    until: datetime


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


@dataclass(frozen=True)
class TurnTaken(Event):
    rotation: str
    name: str


@dataclass(frozen=True)
class SignedOn(Event):
    operator: str
    relieved: str
