"""The events of what is said: on the air, and to the dispatcher."""

from dataclasses import dataclass

from dispatch_tui.model.announcement import Announcement, PlayOutcome
from dispatch_tui.model.events.entry import Event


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
    outcome: PlayOutcome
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
