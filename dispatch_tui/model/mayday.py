"""One member's or one crew's call for help."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import datetime
from enum import StrEnum

from dispatch_tui.model.roster import Party
from dispatch_tui.model.stored_names import stored_as


@stored_as("Ending")
class MaydayEnding(StrEnum):
    CLEARED = "cleared"
    WITHDRAWN = "withdrawn"
    MOVED = "moved"
    """It turned out to belong to another call, where it goes on with its own time."""


@dataclass(frozen=True)
class Mayday:
    number: int
    """Its place among its call's maydays, from 1."""
    declared: datetime
    unit: Party | None = None
    channel: str = ""
    """The channel that it holds."""
    guessed: bool = False
    """Nobody has said which call it is on: the console chose."""
    lunar: Mapping[str, str] = field(default_factory=dict)
    cleared: datetime | None = None
    """When it ended, in whichever way."""
    ending: MaydayEnding | None = None

    @property
    def subject(self) -> str:
        """What its clocks go by, which stays the same when its unit is named."""
        return f"mayday-{self.number}"

    @property
    def who(self) -> str:
        return self.unit.id if self.unit else "unit not known"

    @property
    def handle(self) -> str:
        """What names it in a command."""
        return self.unit.id if self.unit else self.subject
