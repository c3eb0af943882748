"""The events of what is said: on the air, and to the dispatcher."""

from collections.abc import Mapping
from dataclasses import dataclass, field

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
    given: Mapping[str, bool | int | str | list[str]] = field(default_factory=dict)
    """The command's own variables, from which `repeat` words it afresh."""


@dataclass(frozen=True)
class Told(Event):
    """These parties now have these facts of their call, by the kind of news."""

    who: tuple[str, ...]
    fields: Mapping[str, str]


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
