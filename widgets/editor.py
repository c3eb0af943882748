"""A line of text being typed. Each key takes effect at once, in order, with no message between."""

import re
from dataclasses import dataclass

from rich.cells import cell_len

from dispatch_tui.model.text import one_line
from widgets.rows import Row
from widgets.styles import TextStyle

LONGEST = 10_000
"""More than any command may be, so that a line cut here is still refused as too long."""


@dataclass(slots=True)
class LineEditor:
    text: str = ""
    cursor: int = 0

    def set(self, text: str) -> None:
        self.text, self.cursor = text, len(text)

    def insert(self, text: str) -> None:
        """Pasted lines become one line of text."""
        text = one_line(text[: 2 * LONGEST])[: LONGEST - len(self.text)]
        self._replace(self.cursor, self.cursor, text)

    def edit(self, key: str) -> bool:
        """False if the key is not one that edits."""
        at, end = self.cursor, len(self.text)
        match key:
            case "backspace" | "ctrl+h":
                self._replace(max(0, at - 1), at)
            case "delete" | "ctrl+d":
                self._replace(at, at + 1)
            case "ctrl+w" | "ctrl+backspace":
                self._replace(self._word_start(), at)
            case "ctrl+u":
                self._replace(0, end)
            case "left":
                self.cursor = max(0, at - 1)
            case "right":
                self.cursor = min(end, at + 1)
            case "ctrl+left":
                self.cursor = self._word_start()
            case "ctrl+right":
                self.cursor = end - len(re.sub(r"^ *\S*", "", self.text[at:]))
            case "home" | "ctrl+a":
                self.cursor = 0
            case "end" | "ctrl+e":
                self.cursor = end
            case _:
                return False
        return True

    def drawn(self, width: int, ghost: str = "", ink: TextStyle = TextStyle.PLAIN) -> Row:
        """Scrolled to the cursor. `ghost` is what completion would add."""
        if ink is TextStyle.DIM:  # It does not have the keyboard.
            return [(self.text[:width], ink)]
        before = self.text[max(0, self.cursor - width) : self.cursor]
        while before and cell_len(before) > width - 3:
            before = before[1:]
        cut = [("…", TextStyle.DIM)] if len(before) < self.cursor else []
        if after := self.text[self.cursor : self.cursor + width]:
            return [*cut, (before, ink), (after[0], TextStyle.CURSOR), (after[1:], ink)]
        under = (ghost[0], TextStyle.DIM | TextStyle.CURSOR) if ghost else (" ", TextStyle.CURSOR)
        return [*cut, (before, ink), under, (ghost[1:], TextStyle.DIM)]

    def _replace(self, start: int, stop: int, text: str = "") -> None:
        self.text = self.text[:start] + text + self.text[stop:]
        self.cursor = start + len(text)

    def _word_start(self) -> int:
        return self.text[: self.cursor].rstrip().rfind(" ") + 1
