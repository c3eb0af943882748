"""Taking a dispatcher's lines to the desk, with what must be remembered when one goes wrong."""

from datetime import datetime, timedelta

from dispatch_tui.commands.command import CommandRequest
from dispatch_tui.desk import Desk
from dispatch_tui.exchange.refused_call import RefusedCallGuard
from dispatch_tui.journal.journal import CommitUnconfirmed
from dispatch_tui.model.errors import Refusal, UnusableInput
from dispatch_tui.model.events import Entry
from dispatch_tui.rules.prompts import PromptKey

_LATE_SECONDS = 2
"""A mayday that has waited so long for the store is back-dated to its key."""


class LineSubmitter:
    """Takes a dispatcher's lines to the desk, and remembers what went wrong with them.

    It is given the desk each time, since it outlives one whose store is lost.
    """

    def __init__(self) -> None:
        self.owed_mayday: datetime | None = None
        """When a mayday was declared that the store could not take."""
        self._unconfirmed: CommandRequest | None = None
        self.guard = RefusedCallGuard()
        self._asked_of: str | None = None
        """The last duplicate whose dispatch was asked about."""

    def submit(
        self, desk: Desk, line: str, answers: PromptKey | None, waited: float
    ) -> list[Entry]:
        """`waited` is the seconds since its key was pressed."""
        request, doubtful, began = CommandRequest(line, answers), self._unconfirmed, desk.clock()
        if line == "mayday" and waited >= _LATE_SECONDS:
            self.owed_mayday = self.owed_mayday or began - timedelta(seconds=waited)
        if doubtful and doubtful.line == line:
            request = doubtful  # If it was stored after all, it counts once.
        try:
            owed = self.store_owed_mayday(desk)
            entries = owed if owed and line == "mayday" else self.guard.submit(desk, request)
        except UnusableInput as error:
            self._unconfirmed = request if isinstance(error, CommitUnconfirmed) else doubtful
            self.guard.note_refusal(desk, line)
            if line == "mayday":
                self.owed_mayday = self.owed_mayday or began
            raise
        self._unconfirmed = None
        return entries

    def store_owed_mayday(self, desk: Desk) -> list[Entry]:
        """If the first try was stored after all, a second `mayday` adds nothing to it."""
        if not self.owed_mayday:
            return []
        declared = self.owed_mayday.astimezone(desk.profile.zone)
        try:
            entries = desk.submit(CommandRequest(f"mayday @{declared:%H:%M:%S}"))
        except Refusal:  # It is too long ago to back-date.
            entries = desk.submit(CommandRequest("mayday"))
        self.owed_mayday = None
        return entries

    def ask_if_duplicate(self, desk: Desk, key: str) -> None:
        """Refuses the dispatch key once, on a call that stands flagged as another's duplicate."""
        for prompt in desk.agenda.standing(desk.board, desk.clock()):
            if prompt.name == "duplicate" and prompt.call == desk.selected != self._asked_of:
                self._asked_of = desk.selected
                said = prompt.worded(desk.profile, desk.board, desk.clock())
                raise Refusal(f"{said.text} {key} again sends units to this one too.")
