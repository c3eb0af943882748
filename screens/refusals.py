"""The lines that were refused, which stay on the screen until they are dealt with."""

import time
from dataclasses import dataclass, field

from dispatch_tui.keys.keymap import key_for
from widgets.rows import Row, cell
from widgets.styles import TextStyle

_SEEN_SECONDS = 1.5


@dataclass(frozen=True, slots=True)
class RefusedLine:
    line: str
    reason: str
    instead: str | None = None
    """Given only for a `call`, which can be entered less its faulty field."""
    is_call: bool = False
    is_sound: bool = False
    """The fault was the store's, and not the line's."""
    at: float = field(default_factory=time.monotonic)


class RefusedLines:
    def __init__(self) -> None:
        self.all: list[RefusedLine] = []

    @property
    def first(self) -> RefusedLine | None:
        """The one that is shown, and that the keys act on: a call, or else the newest."""
        return max(self.all, key=lambda each: (each.is_call, each.at), default=None)

    def drop(self, refused: RefusedLine | None) -> None:
        self.all = [each for each in self.all if each is not refused]

    def retire(self, line: str, entered: float) -> None:
        """A command that succeeds stands for a like one, if there was time to see that refused.

        For a call, or a line that the store could not take, it must have all of the same words.
        """
        words = line.lower().split()
        for each in self.all:
            own = each.line.lower().split()
            is_like = own[:1] == words[:1] and entered - each.at > _SEEN_SECONDS
            if is_like and (set(own) <= set(words) or not (each.is_call or each.is_sound)):
                self.drop(each)

    def row(self, on_line: RefusedLine | None) -> Row:
        shown = on_line if on_line in self.all else self.first
        if shown is None:
            return ()
        more = f" +{len(self.all) - 1}" if len(self.all) > 1 else ""
        row = [(f" REFUSED{more} ", TextStyle.ALARM)]
        if shown is not on_line:
            row.append((f" {cell(shown.line, 30).rstrip()}:", TextStyle.BOLD))
        row.append((f" {shown.reason}", TextStyle.WORKING | TextStyle.BOLD))
        if shown.instead or shown is not on_line:
            offer = " enters it without that field" if shown.instead else " mends it"
            row += [(f" {key_for('mend')}", TextStyle.KEY), (offer, TextStyle.PLAIN)]
        return row
