"""Taking a dispatcher's lines to the desk, with what must be remembered when one goes wrong."""

from dataclasses import dataclass, replace
from datetime import datetime, timedelta

from dispatch_tui.commands.command import CommandRequest
from dispatch_tui.commands.decide import starts_a_mayday
from dispatch_tui.commands.parse import verb_of
from dispatch_tui.desk import Desk
from dispatch_tui.exchange.refused_call import RefusedCallGuard
from dispatch_tui.journal.journal import CommitUnconfirmed
from dispatch_tui.model.errors import Refusal, UnusableInput
from dispatch_tui.model.events import Entry, MaydayEnded
from dispatch_tui.model.mayday import MaydayEnding
from dispatch_tui.model.text import quoted
from dispatch_tui.rules.prompts import PromptKey

_LATE_SECONDS = 2
"""An emergency that has waited so long for the store is back-dated to its key."""
_EMERGENCIES = ("mayday", "evacuate", "assist")


@dataclass(frozen=True, slots=True)
class _OwedLine:
    """An emergency that the store could not take."""

    request: CommandRequest
    verb: str
    selected: str | None


class LineSubmitter:
    """Takes a dispatcher's lines to the desk, and remembers what went wrong with them.

    It is given the desk each time, since it outlives one whose store is lost.
    """

    def __init__(self) -> None:
        self._owed: dict[str, _OwedLine] = {}
        self._unconfirmed: CommandRequest | None = None
        self.guard = RefusedCallGuard()
        self._asked_of: str | None = None
        """The last duplicate whose dispatch was asked about."""

    @property
    def owed_mayday(self) -> datetime | None:
        """When a mayday was declared that the store could not take."""
        owed = (each.request.entered for each in self._owed.values() if each.verb == "mayday")
        return next(owed, None)

    def owes(self, line: str) -> bool:
        return line in self._owed

    def submit(
        self, desk: Desk, line: str, answers: PromptKey | None, waited: float
    ) -> list[Entry]:
        """`waited` is the seconds since its key was pressed."""
        request, doubtful, began = CommandRequest(line, answers), self._unconfirmed, desk.clock()
        if doubtful and doubtful.line == line:
            request = doubtful  # If it was stored after all, it counts once.
        if waited >= _LATE_SECONDS:
            self._keep(desk, request, began - timedelta(seconds=waited))
        try:
            is_owed, owed = self.owes(line), self.store_owed_mayday(desk)
            entries = owed if is_owed else self.guard.submit(desk, request)
        except UnusableInput as error:
            self._unconfirmed = request if isinstance(error, CommitUnconfirmed) else doubtful
            self.guard.note_refusal(desk, line)
            self._keep(desk, request, began)
            raise
        self._unconfirmed = None
        return entries

    def _keep(self, desk: Desk, request: CommandRequest, entered: datetime) -> None:
        """If it raises an emergency. The end of one can be entered again."""
        line = request.line
        verb = "mayday" if starts_a_mayday(line) else verb_of(line, desk.profile)
        if verb in _EMERGENCIES and not self.owes(line) and not _ends_or_fails(desk, line):
            timed = replace(request, answers=None, entered=entered)
            self._owed[line] = _OwedLine(timed, verb, desk.selected)

    def store_owed_mayday(self, desk: Desk) -> list[Entry]:
        """Stores each emergency that is owed. One that was stored after all counts once."""
        entries: list[Entry] = []
        for line, owed in list(self._owed.items()):
            pointed_at, desk.pointed_at = desk.pointed_at, owed.selected
            try:
                entries += desk.submit(owed.request)
            except Refusal as refusal:
                text = quoted(f"Entered while the store was lost: {line}. {refusal}")
                entries += desk.submit(CommandRequest(f"log {text}", entered=owed.request.entered))
            finally:
                desk.pointed_at = pointed_at
            del self._owed[line]
        return entries

    def ask_if_duplicate(self, desk: Desk, key: str) -> None:
        """Refuses the dispatch key once, on a call that stands flagged as another's duplicate."""
        for prompt in desk.agenda.standing(desk.board, desk.clock()):
            if prompt.name == "duplicate" and prompt.call == desk.selected != self._asked_of:
                self._asked_of = desk.selected
                said = prompt.worded(desk.profile, desk.board, desk.clock())
                raise Refusal(f"{said.text} {key} again sends units to this one too.")


def _ends_or_fails(desk: Desk, line: str) -> bool:
    try:
        events = desk.preview(line)
    except Refusal:
        return True
    except UnusableInput:
        return False
    ended = (event.ending for event in events if isinstance(event, MaydayEnded))
    return any(ending is not MaydayEnding.MOVED for ending in ended)
