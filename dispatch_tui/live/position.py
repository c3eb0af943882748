"""A live position: a desk, with its speaker and its clock. It lives on the engine thread."""

import time
from collections.abc import Callable, Iterable, Iterator
from contextlib import ExitStack, contextmanager, suppress
from dataclasses import replace

from dispatch_tui.commands.parse import verb_of
from dispatch_tui.counties.load import load_profile
from dispatch_tui.desk import Desk
from dispatch_tui.journal.merge import ALONE
from dispatch_tui.journal.unmerged import LoneWork
from dispatch_tui.live.announcements import AnnouncementQueue
from dispatch_tui.live.backups import RollingBackups
from dispatch_tui.live.line_submitter import LineSubmitter
from dispatch_tui.live.printing import SheetPrinter
from dispatch_tui.live.recent_entries import RecentEntries
from dispatch_tui.live.time_sources import TimeSource
from dispatch_tui.live.view import BoardView, on_side
from dispatch_tui.model import events as ev
from dispatch_tui.model.call import Call, CallState
from dispatch_tui.model.errors import Refusal, UnusableInput
from dispatch_tui.model.fold import call_from, fold
from dispatch_tui.model.text import counted
from dispatch_tui.profile.operations import ServiceSide
from dispatch_tui.profile.profile import Profile
from dispatch_tui.rules.prompts import Prompt, PromptKey
from dispatch_tui.rules.recommend import Recommendation, recommend
from dispatch_tui.sheets.outage import catch_up
from dispatch_tui.sheets.sheet import Sheet
from dispatch_tui.system.faults import unexpected


class Position:
    """A dispatcher's position: its desk, speaker and time source. Engine thread only."""

    def __init__(
        self, desk: Desk, pace: TimeSource, nudge: Callable[[], object], muted: bool
    ) -> None:
        self.desk, self._time, self._nudge = desk, pace, nudge
        self.held = ExitStack()
        """What it has open, to be closed after it."""
        self.store, self.side = "", ServiceSide.ALL
        self._is_catching_up = False
        self.backups: RollingBackups | None = None
        self.printer: SheetPrinter | None = None
        self.go_alone: Callable[[Position], Position] | None = None
        self.successor: Position | None = None
        """Set when it has been closed, and another has taken its place."""
        self.lone_work: list[LoneWork] = []
        """What was done alone on this machine, until it is merged."""
        self.submitter = LineSubmitter()
        self.announcements = AnnouncementQueue(desk, nudge, muted)
        desk.news()
        self._recent = RecentEntries(desk)
        self._last: BoardView | None = None
        self._free: tuple[object, dict[str, tuple[Call, Recommendation]]] = (None, {})
        self._trouble = ""
        self._shown: tuple[object, ...] = ()

    @property
    def at_hand(self) -> list[ev.Entry]:
        """The entries that can be had without the store."""
        return [*self._recent.entries, *self._recent.log]

    def submit(
        self, line: str, answers: PromptKey | None = None, entered: float | None = None
    ) -> list[ev.Entry]:
        """`entered` is when its key was pressed, by the monotonic clock."""
        if self._time.submit(line):
            return []
        self._require_writing()
        waited = time.monotonic() - entered if entered and self._time.is_real else 0
        try:
            entries = self.submitter.submit(self.desk, line, answers, waited)
        except UnusableInput as error:
            self._trouble = str(error)
            if self.submitter.owes(line):
                raise Refusal(_kept_words(verb_of(line, self.desk.profile))) from None
            raise
        self._trouble = ""
        return entries

    def preview(self, line: str) -> list[ev.Event] | None:
        needs_number = self.submitter.guard.holds(self.desk)
        return None if self._time.own_commands else self.desk.preview(line, needs_number)

    def call_foreseen(self, events: Iterable[ev.Event]) -> tuple[Call, Recommendation] | None:
        """The call that these events would make or move, and who would be offered for it."""
        board, id = self.desk.board, None
        for event in events:
            board = fold(board, event, self.desk.clock(), self.desk.position)
            id = event.call if isinstance(event, ev.Opened | ev.Updated) else id
        call = board.calls.get(id or "")
        if call is None or call.state is not CallState.PENDING:
            return None
        return call, recommend(self.desk.profile, board, call)

    def carry_on_alone(self) -> str:
        """Returns the new store's name."""
        if not (self._trouble and self.go_alone):
            raise Refusal("The store is working, so there is no need to carry on alone.")
        self.successor = alone = self.go_alone(self)
        alone.submitter, alone.side = self.submitter, self.side
        alone.desk.pointed_at = self.desk.pointed_at
        alone.announcements.take_over(self.announcements)
        alone.use_printer(self.printer.command if self.printer else "")
        self.announcements.close()
        self._time.close()
        self.held.close()
        return alone.store

    def control(self, word: str) -> str:
        said = self._time.control(word)
        self.tick()
        return said

    def dismiss_script(self, id: str) -> None:
        """The dispatcher has read that script aloud, which answers its prompt too."""
        self.announcements.dismiss(id)
        board = self.desk.board
        labels = {label for label, said in board.unplayed.items() if said.id == id}
        for prompt in self.desk.agenda.standing(board, self.desk.clock()):
            if prompt.subjects[0] in labels:
                self.submit(f"done {prompt.name} {prompt.subjects[0]}")

    def begin_catch_up(self) -> None:
        """Its sheet reads the store, so it is not made until it is asked for."""
        self._is_catching_up, self._shown = True, ()

    def use_printer(self, command: str) -> None:
        if self.printer:
            self.printer.use(command)

    def show_side(self, name: str) -> None:
        self.side = next((side for side in ServiceSide if side == name), ServiceSide.ALL)

    def point_at(self, call: str) -> None:
        self.desk.pointed_at = call
        self.submitter.guard.lift()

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
            if self._trouble and not self._time.is_read_only:
                self.desk.journal.probe()
            self.submitter.store_owed_mayday(self.desk)
            self.announcements.record_reports()
            if not self._time.advance():
                self._nudge()
            self._trouble = ""

    def changed_view(self) -> BoardView | None:
        """None if the screen already shows all that there is."""
        last, pace = self._last, self._time
        with self._minding():
            if pace.replaced_desk and pace.replaced_desk is not self.desk:
                self._sit_at(pace.replaced_desk)
            for entry in (news := self.desk.news()):
                with self._minding():  # News comes once, and the next may be an alert.
                    self._take_in(entry)
            if any(entry.position.endswith(ALONE) for entry in news):
                self.lone_work = [w for w in self.lone_work if not w.is_in(self.desk.journal)]
            if (shown := self._besides_the_journal()) != self._shown or news:
                self._shown = ()
                pace.watch()
                self._last, self._shown = self._view(), shown
        if self._last is last and last and self._trouble and self._trouble != last.trouble:
            self._last = replace(last, trouble=self._trouble)  # No view could be made. Say so.
        return None if self._last is last else self._last

    def close(self) -> None:
        self._time.close()
        self.announcements.close()
        with suppress(UnusableInput):
            self.announcements.record_reports()
        self.held.close()

    def _require_writing(self) -> None:
        if self._time.is_read_only:
            raise Refusal("This is a wall board. It only shows.")

    def _warning(self) -> str:
        parts = (self._time, self.desk, self.desk.journal, self.printer, self.backups)
        troubles = [each.trouble for each in parts if each and each.trouble]
        troubles += map(str, self.lone_work[:1])
        if slips := self.desk.profile.slips:
            troubles.append(
                f"The county's files have {counted(len(slips), 'slip')}: run profile check."
            )
        return " ".join(troubles)

    @contextmanager
    def _minding(self) -> Iterator[None]:
        """No command is waiting for an answer here, so what goes wrong becomes a banner."""
        try:
            yield
        except UnusableInput as error:
            self._trouble = str(error)
        except Exception as error:
            self._trouble = unexpected(error)

    def _besides_the_journal(self) -> tuple[object, ...]:
        """All that a view shows and that can change with no entry stored."""
        pace, air = self._time, self.announcements
        return (
            *(self.desk.selected, self.side),
            *(pace.label, len(pace.traffic or ()), dict(pace.sheets)),
            *(air.state, air.scripts),
            *(self._trouble, self._warning(), self.submitter.owed_mayday),
        )

    def _sit_at(self, desk: Desk) -> None:
        self.announcements.close()
        desk.news()
        self.desk, self.announcements, self._recent = (
            desk,
            AnnouncementQueue(desk, self._nudge, muted=True),
            RecentEntries(desk),
        )
        self._shown = ()

    def _take_in(self, entry: ev.Entry) -> None:
        self._recent.take_in(entry)
        self._time.hear(entry)
        match event := entry.event:
            case ev.Announced():
                voiced = replace(event, announcement=self._time.voiced(event.announcement))
                self.announcements.hear(replace(entry, event=voiced))
            case ev.PromptRaised() if self._time.hides_prompts or entry.position.endswith(ALONE):
                pass
            case ev.RipAndRun() if self.printer and entry.position == self.desk.position:
                self.printer.print(f"{event.record}-{entry.seq}", event.text)
            case _:
                self.announcements.hear(entry)

    def _shown_of(self, entries: Iterable[ev.Entry]) -> tuple[ev.Entry, ...]:
        if self._time.hides_prompts:
            return tuple(each for each in entries if not isinstance(each.event, ev.PromptRaised))
        return tuple(entries)

    def _prompts(self, prompts: list[Prompt]) -> list[Prompt]:
        if self._time.hides_prompts:
            return []
        return on_side(self.side, self.desk.profile, self.desk.board, prompts)

    def _catch_up(self) -> dict[str, Sheet]:
        desk = self.desk
        if self._is_catching_up:
            with self._minding():
                outage = desk.board.outages[-1] if desk.board.outages else None
                return {"catchup": catch_up(outage, desk.outage_calls(), desk.profile.zone)}
        return {}

    def _recommendations(self) -> dict[str, tuple[Call, Recommendation]]:
        states = self.desk.board.units.items()
        free = [id(self.desk.profile), *(unit if state.call else state for unit, state in states)]
        if free != self._free[0]:
            self._free = (free, {})
        return self._free[1]

    def _view(self) -> BoardView:
        desk, now = self.desk, self.desk.clock()
        with self._minding():
            self._recent.follow(desk.selected)
        selected = desk.board.calls.get(desk.selected or "") or call_from(self._recent.log)
        ranked = desk.agenda.ranked(desk.board, now)
        return BoardView(
            profile=desk.profile,
            board=desk.board,
            clock=desk.clock,
            operator=desk.operator,
            position=desk.position,
            label=self._time.label,
            own_commands=self._time.own_commands,
            selected=selected,
            log=self._shown_of(self._recent.log),
            recent=self._shown_of(self._recent.entries),
            numbers=self._recent.numbers,
            side=self.side,
            standing=self._prompts([prompt for _, prompt in ranked]),
            gravities={prompt.key: gravity for gravity, prompt in ranked},
            priorities=desk.agenda.priorities(desk.board),
            coming=self._prompts(desk.agenda.coming(desk.board, now)),
            streets=self._recent.streets,
            traffic=None if self._time.traffic is None else tuple(self._time.traffic),
            own_sheets={**self._time.sheets, **self._catch_up()},
            hides_prompts=self._time.hides_prompts,
            speaker=self.announcements.state,
            scripts=self.announcements.scripts,
            is_real=self._time.is_real,
            is_read_only=self._time.is_read_only,
            owes_mayday=self.submitter.owed_mayday,
            trouble=self._trouble,
            warning=self._warning(),
            recommendations=self._recommendations(),
        )


def _kept_words(verb: str) -> str:
    if verb in ("evacuate", "assist"):
        return "It has NOT gone on the air: say it now. It is stored as soon as it can be."
    return "The mayday's time is kept, and is stored as soon as it can be."
