"""What goes on the air: tones and words, in order."""

from dataclasses import dataclass
from enum import StrEnum

from dispatch_tui.model.stored_names import stored_as


@dataclass(frozen=True, slots=True)
class Tone:
    """`page 12`, `siren 12`, `alert 3`, `long`, `warble 5`, `pulse`, `mayday`, `all-call` …"""

    tone: str


@stored_as("Words")
@dataclass(frozen=True, slots=True)
class SpokenWords:
    """Words as the screen shows them."""

    words: str


Part = Tone | SpokenWords


@dataclass(frozen=True, slots=True)
class Announcement:
    id: str
    script: str
    parts: tuple[Part, ...]
    urgent: bool = False

    @property
    def words(self) -> str:
        return " ".join(part.words for part in self.parts if isinstance(part, SpokenWords))


@stored_as("Airing")
class PlayOutcome(StrEnum):
    """What the speaker reports of an announcement."""

    STARTED = "started"
    FINISHED = "finished"
    CUT = "cut"
    FAILED = "failed"
    WITHDRAWN = "withdrawn"
    """It was undone, or its units were recalled, before it had played."""
