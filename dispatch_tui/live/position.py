"""A live position: a desk, with its speaker and its clock. It lives on the station's thread."""

from collections import deque
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager, suppress

from dispatch_tui.commands.command import Request
from dispatch_tui.counties.load import load_profile
from dispatch_tui.desk import Desk
from dispatch_tui.faults import unexpected
from dispatch_tui.journal.journal import Unconfirmed
from dispatch_tui.live.air import Air
from dispatch_tui.live.backups import Backups
from dispatch_tui.live.pace import Pace
from dispatch_tui.live.printing import Printer
from dispatch_tui.live.view import View, on_side
from dispatch_tui.model import events as ev
from dispatch_tui.model.address import street_of
from dispatch_tui.model.call import Call
from dispatch_tui.model.errors import Refusal, Unusable
from dispatch_tui.model.fold_call import call_from
from dispatch_tui.profile.operations import Side
from dispatch_tui.profile.profile import Profile
from dispatch_tui.rules.prompts import PromptKey
from dispatch_tui.rules.recommend import Recommendation

_RECENT = 400
_STREETS = 5000
_END = 2**62


class Position:
    def __init__(self, desk: Desk, pace: Pace, nudge: Callable[[], object], muted: bool) -> None:
        self.desk, self._pace, self._nudge = desk, pace, nudge
        self.held = ExitStack()
        """What it has open, to be closed after it."""
        self.store, self.side = "", Side.ALL
        self.backups: Backups | None = None
        self.printer: Printer | None = None
        self.go_alone: Callable[[Position], Position] | None = None
        self.successor: Position | None = None
        """Set when it has been closed, and another has taken its place."""
        self._unconfirmed: Request | None = None
        self.air = Air(desk, nudge, muted)
        desk.news()
        self._recent = deque(reversed(desk.journal.before(_END, _RECENT)), maxlen=_RECENT)
        open_streets = (street_of(call.details.address) for call in desk.board.calls.values())
        self._streets = tuple(dict.fromkeys([*open_streets, *desk.journal.streets()]))
        self._log: tuple[str | None, list[ev.Entry]] = (None, [])
        self._numbers = {call.id: call.number for call in desk.board.calls.values()}
        self._free: tuple[object, dict[str, tuple[Call, Recommendation]]] = (None, {})
        self._trouble = ""
        self._shown: tuple[object, ...] = ()

    @property
    def at_hand(self) -> list[ev.Entry]:
        """The entries that can be had without the store."""
        return [*self._recent, *self._log[1]]

    def submit(self, line: str, answers: PromptKey | None = None) -> list[ev.Entry]:
        self._require_writing()
        request, doubtful = Request(line, answers), self._unconfirmed
        if doubtful and doubtful.line == line:
            request = doubtful  # If it was stored after all, it counts once.
        try:
            entries = self.desk.submit(request)
        except Unusable as error:
            self._trouble = str(error)
            self._unconfirmed = request if isinstance(error, Unconfirmed) else doubtful
            raise
        self._trouble, self._unconfirmed = "", None
        return entries

    def carry_on_alone(self) -> str:
        """Returns the new store's name."""
        if not (self._trouble and self.go_alone):
            raise Refusal("The store is working, so there is no need to carry on alone.")
        self.successor = self.go_alone(self)
        self.air.close()
        self._pace.close()
        self.held.close()
        return self.successor.store

    def use_printer(self, command: str) -> None:
        if self.printer:
            self.printer.use(command)

    def show_side(self, name: str) -> None:
        self.side = next((side for side in Side if side == name), Side.ALL)

    def point_at(self, call: str) -> None:
        self.desk.pointed_at = call

    def point_along(self, step: int) -> None:
        """Select the call so many rows on, through the pending and then the active."""
        view = self._view()
        if not (ids := [call.id for call in (*view.pending, *view.active)]):
            raise Refusal("No call is open.")
        at = self.desk.selected
        index = ids.index(at) + step if at in ids else min(0, step)
        self.point_at(ids[index % len(ids)])

    def load(self, name: str = "") -> Profile:
        """That profile, or this one afresh. If it is broken, the old one stays."""
        self._require_writing()
        self.desk.load(load_profile(name or self.desk.profile.source))
        return self.desk.profile

    def tick(self) -> None:
        with self._minding():
            if self._trouble and not self._pace.is_read_only:
                self.desk.journal.probe()
            self.air.record_reports()
            if not self._pace.advance():
                self._nudge()
            self._trouble = ""

    def changed_view(self) -> View | None:
        """None if the screen already shows all that there is."""
        with self._minding():
            for entry in (news := self.desk.news()):
                self._take_in(entry)
            desk, scripts = self.desk, self.air.scripts
            label = self._pace.label
            # A fast clock is redrawn as it moves. The screen keeps a real one running by itself.
            second = self._pace.is_real or int(desk.clock().timestamp())
            troubles = (self._trouble, self._warning())
            shown = (desk.selected, self.air.state, scripts, troubles, label, second, self.side)
            if news or shown != self._shown:
                self._shown = shown
                self._pace.watch()
                return self._view()
        return None

    def close(self) -> None:
        self._pace.close()
        self.air.close()
        with suppress(Unusable):
            self.air.record_reports()
        self.held.close()

    def _require_writing(self) -> None:
        if self._pace.is_read_only:
            raise Refusal("This is a wall board. It only shows.")

    def _warning(self) -> str:
        return " ".join(each.trouble for each in (self.printer, self.backups) if each).strip()

    @contextmanager
    def _minding(self) -> Iterator[None]:
        """No command is waiting for an answer here, so what goes wrong becomes a banner."""
        try:
            yield
        except Unusable as error:
            self._trouble = str(error)
        except Exception as error:
            self._trouble = unexpected(error)

    def _take_in(self, entry: ev.Entry) -> None:
        self._recent.append(entry)
        self.air.hear(entry)
        is_own = entry.position == self.desk.position
        if isinstance(entry.event, ev.RipAndRun) and is_own and self.printer:
            self.printer.print(f"{entry.event.record}-{entry.seq}", entry.event.text)
        call, log = self._log
        if call and entry.event.call == call and not (log and log[-1].seq >= entry.seq):
            log.append(entry)
        if isinstance(entry.event, ev.Opened | ev.Reopened):
            if len(self._numbers) > len(self.desk.board.calls) + 2 * _RECENT:
                wanted = {*self.desk.board.calls, *(each.event.call for each in self._recent)}
                self._numbers = {id: n for id, n in self._numbers.items() if id in wanted}
            self._numbers[entry.event.call or ""] = entry.event.number
        if isinstance(entry.event, ev.Opened | ev.Updated):
            street = street_of(entry.event.fields.get("address", ""))
            if street and street not in self._streets:
                self._streets = (street, *self._streets[:_STREETS])

    def _selected(self) -> tuple[Call | None, tuple[ev.Entry, ...]]:
        id = self.desk.selected
        if id != self._log[0]:
            self._log = (None, [])
            with self._minding():
                self._log = (id, self.desk.journal.of_call(id) if id else [])
        log = tuple(self._log[1])
        return self.desk.board.calls.get(id or "") or call_from(log), log

    def _recommendations(self) -> dict[str, tuple[Call, Recommendation]]:
        states = self.desk.board.units.items()
        free = [id(self.desk.profile), *(unit if state.call else state for unit, state in states)]
        if free != self._free[0]:
            self._free = (free, {})
        return self._free[1]

    def _view(self) -> View:
        desk, now = self.desk, self.desk.clock()
        selected, log = self._selected()
        return View(
            profile=desk.profile,
            board=desk.board,
            clock=desk.clock,
            operator=desk.operator,
            position=desk.position,
            label=self._pace.label,
            selected=selected,
            log=log,
            recent=tuple(self._recent),
            numbers=self._numbers,
            side=self.side,
            standing=on_side(
                self.side, desk.profile, desk.board, desk.agenda.standing(desk.board, now)
            ),
            coming=on_side(
                self.side, desk.profile, desk.board, desk.agenda.coming(desk.board, now)
            ),
            streets=self._streets,
            speaker=self.air.state,
            scripts=self.air.scripts,
            is_real=self._pace.is_real,
            is_read_only=self._pace.is_read_only,
            trouble=self._trouble,
            warning=self._warning(),
            recommendations=self._recommendations(),
        )
