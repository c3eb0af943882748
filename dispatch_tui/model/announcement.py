"""What goes on the air: tones and words, in order."""

from dataclasses import dataclass
from enum import StrEnum


@dataclass(frozen=True, slots=True)
class Tone:
    """`page 12`, `siren 12`, `alert 3`, `long`, `warble 5`, `pulse`, `mayday`, `all-call` …"""

    tone: str


@dataclass(frozen=True, slots=True)
class Words:
    """Words as the screen shows them."""

    words: str


Part = Tone | Words


@dataclass(frozen=True, slots=True)
class Announcement:
    id: str
    script: str
    parts: tuple[Part, ...]
    urgent: bool = False

    @property
    def words(self) -> str:
        return " ".join(part.words for part in self.parts if isinstance(part, Words))


class Airing(StrEnum):
    """What the speaker reports of an announcement."""

    STARTED = "started"
    FINISHED = "finished"
    CUT = "cut"
    FAILED = "failed"
    WITHDRAWN = "withdrawn"
    """It was undone, or its units were recalled, before it had played."""
