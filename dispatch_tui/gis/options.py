"""What the person importing has said, and how an import asks them more and shows its progress."""

from collections.abc import Callable, Mapping, Sequence
from contextlib import AbstractContextManager, nullcontext
from dataclasses import dataclass, field

from dispatch_tui.gis.fields import FieldKey

ProgressBar = Callable[[str], AbstractContextManager[Callable[[int, int], None] | None]]
"""Given a label, it may give a function to tell how much is done, and out of how much."""


@dataclass(frozen=True, slots=True)
class ImportOptions:
    box_field: str | None = None
    town: str = ""
    fields: Mapping[FieldKey, str] = field(default_factory=dict)
    crs: str | None = None
    encoding: str | None = None
    replace: bool = False
    ask: Callable[[str, Sequence[str]], str] | None = None
    """Given a question and its choices, if any, it gives the answer. None with no terminal."""
    progress: ProgressBar = lambda label: nullcontext()
