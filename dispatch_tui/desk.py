"""One position's engine: take the write lock, catch up, decide, append, and only then show.

It is the one way in, for the console, scripts and replays alike. One thread at a time may use it.
"""

from collections.abc import Callable, Sequence
from contextlib import suppress
from datetime import datetime
from uuid import uuid4

from dispatch_tui.commands.command import CommandRequest
from dispatch_tui.commands.context import CommandContext
from dispatch_tui.commands.decide import decide
from dispatch_tui.commands.raising import raise_due
from dispatch_tui.commands.understanding import ask_where_boxes_went
from dispatch_tui.journal.journal import SNAPSHOT_EVERY, Journal, searchable
from dispatch_tui.journal.reader import JournalReader
from dispatch_tui.model import events as ev
from dispatch_tui.model.board import Board
from dispatch_tui.model.call import Call
from dispatch_tui.model.errors import UnusableInput
from dispatch_tui.model.fold import fold_all, struck_commands
from dispatch_tui.profile.profile import Profile
from dispatch_tui.rules.schedule import PromptSchedule

Clock = Callable[[], datetime]
"""The time now, in UTC. It may be a script's, or run fast."""


class Desk:
    """One position's engine: it takes the write lock, catches up, decides and appends."""

    def __init__(
        self, journal: Journal, profile: Profile, clock: Clock, operator: str, position: str
    ) -> None:
        self.journal, self.archive = journal, JournalReader(journal)
        self.clock, self.operator, self.position = clock, operator, position
        self.board, self._seq, self._snapshot_seq = self.archive.board()
        self.has_speaker = False
        """Its announcements are played by a speaker, which reports on each."""
        self.pointed_at: str | None = None
        """A call picked on the screen, which stays selected until a command selects another."""
        self._inherited: tuple[str, frozenset[str]] = ("", frozenset())
        """Another county's profile, and the calls that were open when this one took its place."""
        self._outage_calls: dict[str, Call | None] = {}
        self._news: list[ev.Entry] = []
        self._due: tuple[object, object, object, datetime | None] = (None, None, None, None)
        self._county, self.agenda = profile, PromptSchedule(profile)
        self.load(profile)

    @property
    def profile(self) -> Profile:
        return self.agenda.profile

    @property
    def selected(self) -> str | None:
        return self.pointed_at or self.board.selected.get(self.position)

    @property
    def trouble(self) -> str:
        profile, calls = self._inherited
        if calls.isdisjoint(self.board.calls):
            return ""
        return f"Calls are open that were made under another county. To go back: /county {profile}"

    def news(self) -> list[ev.Entry]:
        """The entries stored since this was last asked, other positions' among them."""
        news, self._news = self._news, []
        return news

    def load(self, profile: Profile) -> None:
        """Work under this profile from now on. The journal notes it, if it is not the last."""
        last = self.board.profile, self.board.fingerprint
        if is_new := (profile.source, profile.fingerprint) != last:
            loaded = ev.ProfileLoaded(profile.source, profile.manual.name, profile.fingerprint)
            before = self.board.profile
            self._transact(uuid4().hex, lambda act: act.record(loaded))
            if before != profile.source:
                is_back = profile.source == self._inherited[0]
                self._inherited = (before, frozenset(() if is_back else self.board.calls))
        self._county, self.agenda = profile, PromptSchedule(profile.knowing(self.board.learned))
        if is_new and self.board.calls:
            self._transact(uuid4().hex, ask_where_boxes_went)

    def submit(self, request: CommandRequest) -> list[ev.Entry]:
        """Carry out a command, or raise `Refusal`. One that was stored before counts once."""
        self.tick()

        def carry_out(act: CommandContext) -> None:
            if not self.journal.of_command(request.id):
                decide(act, request)
                if not any(isinstance(event, ev.Struck) for event, _ in act.events):
                    raise_due(act)

        entries = self._transact(request.id, carry_out, position=request.position)
        if struck_commands(entries):
            with suppress(UnusableInput):  # The undo is stored, and the next tick will try again.
                self.tick()
        return entries

    def preview(self, line: str, needs_number: bool = False) -> list[ev.Event]:
        """What `submit` would record, or the `Refusal` that it would raise."""
        act = self._act("preview")
        decide(act, CommandRequest(line, needs_number=needs_number))
        return [event for event, _ in act.events]

    def record(self, event: ev.Event) -> None:
        """Store what no person commanded: the speaker's report, or what a log has taught."""

        def carry_out(act: CommandContext) -> None:
            act.record(event)
            if isinstance(event, ev.Aired):
                raise_due(act)

        self._transact(uuid4().hex, carry_out)

    def tick(self) -> None:
        """Raise what is due. It takes the write lock only if something is."""
        due = self.next_due()
        if due and due <= self.clock():
            self._transact(uuid4().hex, raise_due)

    def next_due(self) -> datetime | None:
        """Working it out walks every open call, so the same question gets the last answer."""
        now = self.clock()
        board, agenda, asked, due = self._due
        if not (board is self.board and agenda is self.agenda and now == asked):
            due = self.agenda.next_due(self.board, now)
            self._due = (self.board, self.agenda, now, due)
        return due

    def catch_up(self) -> None:
        """Take in what other positions have stored."""
        if entries := self.journal.after(self._seq):
            if struck_commands(entries):
                board, seq, self._snapshot_seq = self.archive.board()
                entries = [entry for entry in self.journal.after(self._seq) if entry.seq <= seq]
            else:
                board = fold_all(self.board, entries)
            self._show(board, entries)

    def call(self, id: str) -> Call | None:
        """A call, open or closed."""
        return self.board.calls.get(id) or self.archive.call(id)

    def outage_calls(self) -> list[Call]:
        """Those of the last outage, open or closed. Only what has changed is read again."""
        ids = self.board.outages[-1].calls if self.board.outages else ()
        self._outage_calls = {id: self._outage_calls.get(id) or self._whole(id) for id in ids}
        return list(filter(None, self._outage_calls.values()))

    def _whole(self, id: str) -> Call | None:
        """With those who were sent before it was reopened, whom the board has forgotten."""
        return self.archive.call(id) or self.board.calls.get(id)

    def search(self, text: str, limit: int) -> list[Call]:
        """The calls that have every word: the open ones, and then the closed, newest first."""
        words = [f"{word} " if word[0] == "#" else word for word in text.casefold().split()]
        calls = [c for c in self.board.calls.values() if all(w in searchable(c) for w in words)]
        closed = map(self.archive.call, self.journal.search(words, limit))
        return [*reversed(calls), *filter(None, closed)][:limit]

    def _act(self, id: str, position: str = "") -> CommandContext:
        now = self.clock()
        selected = self.board.selected.get(position) if position else self.selected
        position = position or self.position
        act = CommandContext(
            id, self.agenda, self.board, self.archive, now, now, position, selected
        )
        act.operator, act.spoken = self.operator, self.has_speaker and position == self.position
        return act

    def _transact(
        self, id: str, carry_out: Callable[[CommandContext], None], position: str = ""
    ) -> list[ev.Entry]:
        with self.journal.writing():
            self.catch_up()
            act = self._act(id, position)
            carry_out(act)
            entries = [
                ev.Entry(seq, at, act.now, id, position or act.operator, act.position, event)
                for seq, (event, at) in enumerate(act.events, self._seq + 1)
            ]
            board, snapshot_seq = self._store(entries, act.board)
        self._snapshot_seq = snapshot_seq
        if not position:
            self.operator = act.operator
        if not position and act.selected != self.selected:
            self.pointed_at = None
        self._show(board, entries)
        return entries

    def _store(self, entries: Sequence[ev.Entry], board: Board) -> tuple[Board, int]:
        snapshot_seq = self._snapshot_seq
        if not entries:
            return self.board, snapshot_seq
        self.journal.append(entries)
        for command in struck_commands(entries):
            self.journal.drop_snapshots(since=self.journal.of_command(command)[0].seq)
            board, _, snapshot_seq = self.archive.board()
        self.archive.index(entries, board)
        if entries[-1].seq - snapshot_seq >= SNAPSHOT_EVERY:
            self.journal.save_snapshot(snapshot_seq := entries[-1].seq, board)
        return board, snapshot_seq

    def _show(self, board: Board, entries: Sequence[ev.Entry]) -> None:
        if board.learned is not self.board.learned and board.learned != self.board.learned:
            self.agenda = PromptSchedule(self._county.knowing(board.learned))
        self.board = board
        self._seq += len(entries)
        self._news += entries
        for entry in entries if self._outage_calls else ():
            self._outage_calls.pop(entry.event.call or "", None)
