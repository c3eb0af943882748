"""The two things that a command may ask of the past, which is not on the board."""

from dataclasses import dataclass
from typing import Protocol

from dispatch_tui.model.call import Call


@dataclass(frozen=True, slots=True)
class PastCommand:
    id: str
    line: str
    calls: tuple[str | None, ...]
    aired: bool
    built_on_by: str
    """Another position's later command that depends on it, in words; or empty."""


class History(Protocol):
    def closed_call(self, number: int) -> Call | None: ...

    def last_command(self, position: str) -> PastCommand | None:
        """The position's last that can be undone and has not been."""
