"""Taking a dispatcher's lines to the desk, with what must be remembered when one goes wrong."""

from datetime import datetime, timedelta
from difflib import get_close_matches

from dispatch_tui.commands.command import Request
from dispatch_tui.commands.parse import parse, verb_of
from dispatch_tui.desk import Desk
from dispatch_tui.journal.journal import Unconfirmed
from dispatch_tui.model.errors import Refusal, Unusable
from dispatch_tui.model.events import Entry
from dispatch_tui.rules.prompts import PromptKey

_LATE_SECONDS = 2
"""A mayday that has waited so long for the store is back-dated to its key."""
_FOLLOW_A_CALL = (
    *("dispatch", "prealert", "alarm", "special", "stack", "hold"),
    *("note", "update", "channel", "withhold", "close"),
)


class Entering:
    """It is given the desk each time, since it outlives one whose store is lost."""

    def __init__(self) -> None:
        self.owed_mayday: datetime | None = None
        """When a mayday was declared that the store could not take."""
        self._unconfirmed: Request | None = None
        self._left_selected: list[str | None] = []
        """What was selected when a call was refused. What follows was not meant for it."""
        self._asked_of: str | None = None
        """The last duplicate whose dispatch was asked about."""

    def submit(
        self, desk: Desk, line: str, answers: PromptKey | None, waited: float
    ) -> list[Entry]:
        """`waited` is the seconds since its key was pressed."""
        if not answers:
            self.require_its_call(desk, line)
        request, doubtful, began = Request(line, answers), self._unconfirmed, desk.clock()
        if line == "mayday" and waited >= _LATE_SECONDS:
            self.owed_mayday = self.owed_mayday or began - timedelta(seconds=waited)
        if is_call := _is_meant_for_a_call(desk, line):
            self._left_selected = [desk.selected]
        if doubtful and doubtful.line == line:
            request = doubtful  # If it was stored after all, it counts once.
        try:
            owed = self.store_owed_mayday(desk)
            entries = owed if owed and line == "mayday" else desk.submit(request)
        except Unusable as error:
            self._unconfirmed = request if isinstance(error, Unconfirmed) else doubtful
            if line == "mayday":
                self.owed_mayday = self.owed_mayday or began
            raise
        self._unconfirmed = None
        if is_call:
            self.forget_refused_call()
        return entries

    def store_owed_mayday(self, desk: Desk) -> list[Entry]:
        """If the first try was stored after all, a second `mayday` adds nothing to it."""
        if not self.owed_mayday:
            return []
        declared = self.owed_mayday.astimezone(desk.profile.zone)
        try:
            entries = desk.submit(Request(f"mayday @{declared:%H:%M:%S}"))
        except Refusal:  # It is too long ago to back-date.
            entries = desk.submit(Request("mayday"))
        self.owed_mayday = None
        return entries

    def require_its_call(self, desk: Desk, line: str) -> None:
        if desk.selected not in self._left_selected:
            self.forget_refused_call()
        elif verb_of(line, desk.profile) in _FOLLOW_A_CALL:
            command = parse(line, desk.profile)[1]
            if not (command.numbers or "all" in command.flags):
                raise Refusal("The last call was not entered. Mend it, or name another call: #N")

    def ask_if_duplicate(self, desk: Desk, key: str) -> None:
        """Refuses the dispatch key once, on a call that stands flagged as another's duplicate."""
        for prompt in desk.agenda.standing(desk.board, desk.clock()):
            if prompt.name == "duplicate" and prompt.call == desk.selected != self._asked_of:
                self._asked_of = desk.selected
                said = prompt.worded(desk.profile, desk.board, desk.clock())
                raise Refusal(f"{said.text} {key} again sends units to this one too.")

    def forget_refused_call(self) -> None:
        self._left_selected = []


def _is_meant_for_a_call(desk: Desk, line: str) -> bool:
    """`cal MED …` is refused, and the dispatcher may still go on as if it had been entered."""
    if verb := verb_of(line, desk.profile):
        return verb == "call"
    return bool(get_close_matches(line.lower().partition(" ")[0], ["call"], cutoff=0.7))
