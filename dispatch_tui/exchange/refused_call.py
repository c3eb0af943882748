"""After a refused call, keeping the lines that were meant for it off the call that is selected."""

import re
from dataclasses import replace
from difflib import get_close_matches

from dispatch_tui.commands.command import CommandRequest
from dispatch_tui.commands.parse import verb_of
from dispatch_tui.desk import Desk
from dispatch_tui.model.events import Entry


class RefusedCallGuard:
    """Makes commands name their call, from a refused call until a call is made or named."""

    def __init__(self) -> None:
        self._left_selected: list[str | None] = []

    def holds(self, desk: Desk) -> bool:
        if desk.selected not in self._left_selected:
            self.lift()
        return bool(self._left_selected)

    def lift(self) -> None:
        self._left_selected = []

    def submit(self, desk: Desk, request: CommandRequest) -> list[Entry]:
        is_held = self.holds(desk) and not request.answers
        try:
            entries = desk.submit(replace(request, needs_number=True) if is_held else request)
        except Exception:
            self.note_refusal(desk, request.line)
            raise
        if is_held and re.search(r"(?:^|\s)#\d", request.line):
            self.lift()
        return entries

    def note_refusal(self, desk: Desk, line: str) -> None:
        """`cal MED …` counts too: the dispatcher may go on as if it had been entered."""
        verb = verb_of(line, desk.profile)
        word = line.lower().partition(" ")[0]
        if verb == "call" or (not verb and get_close_matches(word, ["call"], cutoff=0.7)):
            self._left_selected = [desk.selected]
