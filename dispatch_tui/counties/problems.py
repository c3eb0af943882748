"""What is wrong with a profile: where, and why."""

from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path

from dispatch_tui.model.errors import Unusable


@dataclass(frozen=True, slots=True, order=True)
class Problem:
    file: Path
    line: int
    """0 for the file as a whole."""
    key: str
    cause: str

    def __str__(self) -> str:
        place = f"{self.file}:{self.line}" if self.line else str(self.file)
        return ": ".join(part for part in (place, self.key, self.cause) if part)


class BrokenProfile(Unusable):
    def __init__(self, problems: Iterable[Problem]) -> None:
        self.problems = sorted(set(problems))
        super().__init__("\n".join(map(str, self.problems)))
