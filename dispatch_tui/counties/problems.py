"""What is wrong with a profile: where, and why."""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path
from typing import Self

from dispatch_tui.model.errors import UnusableInput
from dispatch_tui.tables.toml import BadToml


@dataclass(frozen=True, slots=True, order=True)
class ProfileProblem:
    """One fault in a county's files, with its file and line."""

    file: Path
    line: int
    """0 for the file as a whole."""
    key: str
    cause: str

    @classmethod
    def unreadable(cls, file: Path, error: UnusableInput) -> Self:
        """The reader's message, less the file's name and line, which have their own places."""
        if isinstance(error, BadToml):
            return cls(file, error.line, error.key, error.cause)
        found = re.match(rf"{re.escape(str(file))}(?:, line (\d+):|:)? (.+)", str(error), re.DOTALL)
        if not found:
            return cls(file, 0, "", str(error))
        cause = f"it {found[2]}" if found[2].startswith(("is ", "has ")) else found[2]
        return cls(file, int(found[1] or 0), "", cause[0].upper() + cause[1:])

    def __str__(self) -> str:
        place = f"{self.file}:{self.line}" if self.line else str(self.file)
        return ": ".join(part for part in (place, self.key, self.cause) if part)


class BrokenProfile(UnusableInput):
    def __init__(self, problems: Iterable[ProfileProblem]) -> None:
        self.problems = sorted(set(problems))
        super().__init__("\n".join(map(str, self.problems)))
