"""What every event has, and an event as the journal holds it."""

from dataclasses import dataclass, field
from datetime import datetime


@dataclass(frozen=True)
class Event:
    call: str | None = field(default=None, kw_only=True)
    """The id of the call that it belongs to, if any."""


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


def topic_of(event: Event) -> str:
    """The name of its module here, which is also that of its fold and of its narration."""
    return type(event).__module__.rpartition(".")[2]
