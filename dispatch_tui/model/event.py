"""What every event has. The events themselves are all named in `events`."""

from dataclasses import dataclass, field


@dataclass(frozen=True)
class Event:
    call: str | None = field(default=None, kw_only=True)
    """The id of the call that it belongs to, if any."""
