"""The few things that a command may ask of the past, which is not on the board."""

from dataclasses import dataclass
from datetime import datetime
from typing import Protocol

from dispatch_tui.model.call import Call
from dispatch_tui.model.events import Entry


@dataclass(frozen=True, slots=True)
class PastCommand:
    id: str
    line: str
    calls: tuple[str | None, ...]
    aired: bool
    built_on_by: str
    """Another position's later command that depends on it, in words; or empty."""
    is_mayday: bool = False


class CallHistory(Protocol):
    """What a command may ask about closed calls and past commands."""

    def call(self, id: str) -> Call | None: ...

    def closed_call(self, number: int) -> Call | None: ...

    def closed_at(self, address: str, since: datetime) -> list[Call]:
        """The closed calls that came in since then and may be at this building, among others."""

    def last_command(self, position: str) -> PastCommand | None:
        """The position's last that can be undone and has not been."""

    def last_line(self, position: str) -> str: ...

    def last_command_on(self, call: str) -> PastCommand | None:
        """The last that changed this call and has not been struck, from any position."""

    def first_airing(self, call: str, announcement: str) -> Entry | None:
        """The entry in which that announcement of the call's was worded."""

    def assigning(self, call: str, party: str) -> Entry | None:
        """The entry that last put this party on this call."""
