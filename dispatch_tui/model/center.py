"""What the center keeps apart from any open call: modes, damage, turns and what is on the air."""

from dataclasses import dataclass
from datetime import datetime
from zlib import crc32

from dispatch_tui.model.announcement import Announcement
from dispatch_tui.model.stored_names import stored_as

SAID_PREFIX = "air-"


@dataclass(frozen=True, slots=True)
class ModeState:
    title: str
    since: datetime
    departments: tuple[str, ...] = ()
    """Empty for the whole county."""
    reason: str = ""
    marker: tuple[str, ...] = ()

    def covers(self, department: str) -> bool:
        return not self.departments or department in self.departments


@stored_as("Damage")
@dataclass(frozen=True, slots=True)
class DamageLine:
    number: int
    nature: str
    where: str
    utility: str
    pole: str
    at: datetime


@stored_as("Turn")
@dataclass(frozen=True, slots=True)
class RotationTurn:
    """Who had a rotation's last turn, or who signed on last at a position."""

    name: str
    at: datetime


@stored_as("Said")
@dataclass(frozen=True)
class AnnouncementRecord:
    """An announcement, with its call, its position and its time."""

    announcement: Announcement
    call: str | None
    position: str
    at: datetime
    """When it was announced; once it has failed, when that was reported."""
    reason: str = ""

    @property
    def id(self) -> str:
        return self.announcement.id

    @property
    def label(self) -> str:
        """Short enough to type."""
        return f"{SAID_PREFIX}{crc32(self.id.encode()) % 16**6:06x}"


DOUBT_PREFIX = "closed-"


@dataclass(frozen=True, slots=True)
class ClosingDoubt:
    """A closed call that no crew reached, and why it may have been closed in error."""

    call: str
    number: int
    text: str
    at: datetime
