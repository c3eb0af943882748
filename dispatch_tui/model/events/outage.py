"""The events of standing in for a CAD: calls from its log, the outage, and handing back."""

from collections.abc import Mapping
from dataclasses import dataclass
from datetime import datetime

from dispatch_tui.model.events.entry import Event
from dispatch_tui.model.roster import Party


@dataclass(frozen=True, slots=True)
class PastTrip:
    party: Party
    moments: Mapping[str, datetime]
    """`alerted`, `released`, and the statuses between them, as far as they were logged."""


@dataclass(frozen=True)
class Imported(Event):
    """A whole call, at the time that it was received. A later one for the call replaces it.

    It moves no unit, so old calls cannot disturb the board.
    """

    number: int
    fields: Mapping[str, str]
    trips: tuple[PastTrip, ...]
    closed: datetime | None
    disposition: str
    source: str
    """The file's name."""
    is_open: bool = False

    @property
    def record(self) -> str:
        return self.fields.get("cad") or f"LOG-{self.number:06}"


@dataclass(frozen=True)
class OutageBegan(Event):
    name: str
    series: str


@dataclass(frozen=True)
class OutageEnded(Event):
    name: str


@dataclass(frozen=True)
class Keyed(Event):
    """The call has been keyed into the CAD."""

    cad: str
    """The CAD's own number for it."""
