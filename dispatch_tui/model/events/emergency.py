"""The events of maydays, large incidents and storms."""

from collections.abc import Mapping
from dataclasses import dataclass

from dispatch_tui.model.events.entry import Event
from dispatch_tui.model.mayday import MaydayEnding
from dispatch_tui.model.roster import Party
from dispatch_tui.model.worksheet import CountKind


@dataclass(frozen=True)
class MaydayDeclared(Event):
    number: int
    unit: Party | None
    channel: str
    guessed: bool = False


@dataclass(frozen=True)
class MaydayNamed(Event):
    """Who it is, or with no unit only that it is on the right call."""

    number: int
    unit: Party | None


@dataclass(frozen=True)
class LunarGiven(Event):
    number: int
    answers: Mapping[str, str]


@dataclass(frozen=True)
class MaydayEnded(Event):
    number: int
    ending: MaydayEnding
    reason: str = ""


@dataclass(frozen=True)
class Tasked(Event):
    unit: str
    role: str
    """A division, a group or a post such as RIC. Empty takes the unit out of its own."""


@dataclass(frozen=True)
class CanReported(Event):
    who: str
    text: str


@dataclass(frozen=True)
class Counted(Event):
    tally: CountKind
    counts: Mapping[str, int]
    hospital: str = ""
    unit: str = ""


@dataclass(frozen=True)
class ModeEntered(Event):
    """Also a change to the departments or the reason of a mode that holds."""

    name: str
    title: str
    departments: tuple[str, ...] = ()
    reason: str = ""
    marker: tuple[str, ...] = ()


@dataclass(frozen=True)
class ModeLifted(Event):
    name: str
    title: str


@dataclass(frozen=True)
class Manned(Event):
    department: str
    is_manned: bool = True


@dataclass(frozen=True)
class DamageLogged(Event):
    number: int
    nature: str
    where: str
    utility: str
    pole: str


@dataclass(frozen=True)
class DamageRelayed(Event):
    """Takes these calls off the damage report."""

    calls: tuple[str, ...]
    to: str
