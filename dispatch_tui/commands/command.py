"""A command as it was understood, and a request as it reaches the engine."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import datetime
from uuid import uuid4

from dispatch_tui.model.text import quoted
from dispatch_tui.rules.prompts import PromptKey


@dataclass(frozen=True, slots=True)
class CommandRequest:
    """What every key, form, script and replay sends."""

    line: str
    answers: PromptKey | None = None
    """The prompt whose offer this is. If that no longer stands, the request is refused."""
    position: str = ""
    """Given for a replay's or a demo's commands, which are not the desk's own."""
    id: str = field(default_factory=lambda: uuid4().hex)
    needs_number: bool = False
    """A call was just refused, so the selected call is probably not the one that is meant."""
    entered: datetime | None = None
    """When its key was pressed, if it has had to wait for the store."""


@dataclass(frozen=True, slots=True)
class Command:
    """A typed line, taken apart by its verb's usage."""

    verb: str
    numbers: tuple[int, ...] = ()
    flags: frozenset[str] = frozenset()
    words: tuple[str, ...] = ()
    text: str = ""
    options: Mapping[str, str] = field(default_factory=dict)
    when: str = ""
    """What followed a trailing `@`."""
    ahead: str = field(default="", compare=False)
    """A field that came just before the text, with no quotes to show where it ends."""
    lead: str = field(default="", compare=False)
    """The text's first word, if that was not in quotes."""

    @property
    def line(self) -> str:
        """The long form, which reads back as this command."""
        parts = (
            self.verb,
            *(f"#{number}" for number in self.numbers),
            *sorted(self.flags),
            *(quoted(word) if re.search(r'[\s,="]', word) else word for word in self.words),
            quoted(self.text) if self.text else "",
            *(f"{key}={quoted(value)}" for key, value in self.options.items()),
            f"@{self.when}" if self.when else "",
        )
        return " ".join(part for part in parts if part)
