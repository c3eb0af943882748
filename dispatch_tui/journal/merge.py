"""Bringing what a position did alone into the room's store. Doing it again adds nothing."""

from collections.abc import Container, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import groupby
from uuid import uuid4

from dispatch_tui.journal.alone import OUTLINE
from dispatch_tui.journal.journal import Journal
from dispatch_tui.journal.merge_check import clashes, endings
from dispatch_tui.journal.reader import JournalReader
from dispatch_tui.journal.reconcile import HistoryReconciler
from dispatch_tui.journal.room_news import ALONE, disproved, unseen_entries
from dispatch_tui.model import events as ev
from dispatch_tui.model.board import Board
from dispatch_tui.model.errors import UnusableInput
from dispatch_tui.model.fold import struck_commands
from dispatch_tui.model.retelling import TimedEvent

__all__ = ["ALONE", "MergeReport", "merge"]


@dataclass(frozen=True)
class MergeReport:
    commands: int
    renumbered: Mapping[int, int]
    """From a call's number alone to its number in the room, where they differ."""
    conflicts: Sequence[str]
    """What a dispatcher should look at. Each is on the record too."""
    ended: Sequence[str] = ()
    """The calls and maydays that one side had open, and the other had ended."""


def merge(alone: Journal, room: Journal, shared: Container[str] | None = None) -> MergeReport:
    """Whole, or not at all. The room's desks take it in as they do any other position's work.

    Given the channels that calls are meant to share, it also finds two calls on any other.
    """
    first, origin = alone.origin()
    if origin == Board():
        raise UnusableInput("Only the store of a position that carried on alone can be merged.")
    position, archive = JournalReader(alone), JournalReader(room)
    entries = list(position.entries())
    inherited, work = [e for e in entries if e.seq <= first], [e for e in entries if e.seq > first]
    struck, own_board = struck_commands(entries), position.board()[0]
    with room.writing():
        found, last, _ = archive.board()
        if found.moments.get("began") != origin.moments.get("began"):
            raise UnusableInput(
                "That position's board did not come from this store. To keep its work in a new "
                "store, restore it without --merge."
            )
        lost = [entry for entry in inherited if _is_lost(entry, room, struck)]
        new = {id for id in {entry.command for entry in work} if not room.of_command(id)}
        if not (new or lost):
            return MergeReport(0, {}, [])
        new |= {entry.command for entry in lost}
        parted = max((entry.stored for entry in inherited), default=entries[0].stored)
        unseen = unseen_entries(room, last, parted, {entry.command for entry in entries})
        added = list[ev.Entry]()

        def add(entries: list[ev.Entry]) -> None:
            numbered = [replace(e, seq=n) for n, e in enumerate(entries, last + len(added) + 1)]
            if numbered:
                room.append(numbered)
                added.extend(numbered)

        def add_own(events: list[TimedEvent]) -> None:
            now, by = room.now(), entries[-1]
            own = replace(by, command=uuid4().hex, stored=now, position=by.position + ALONE)
            add([replace(own, event=event, at=at) for event, at in events])

        taken_back = list(disproved(unseen, (e for e in work if e.command not in struck)))
        for each in taken_back:
            room.drop_snapshots(since=room.of_command(each.command)[0].seq)
        add_own([(each, room.now()) for each in taken_back])

        reconciler = HistoryReconciler(archive, position, unseen)
        for entry in lost:
            events = reconciler.restored(entry, entry.position + ALONE)
            add([replace(entry, position=entry.position + ALONE, event=each) for each in events])
        for _, own in groupby(work, lambda entry: entry.command):
            add([each for entry in own for each in _fitted(entry, reconciler, new, struck)])
        add_own(list(reconciler.later_statuses()))
        add_own(reconciler.lost_maydays())
        board, end, _ = archive.board()
        clashing = clashes(board, (found, own_board), shared) if shared is not None else ()
        notes = [reconciler.conflict(call.id, text) for call, text in clashing]
        if told := [*notes, *reconciler.prompting(board)]:
            add_own([(event, room.now()) for event in told])
            board, end, _ = archive.board()
        archive.index(added, board)
        room.save_snapshot(end, board)
        gone = (*endings(board, found, "the position"), *endings(board, own_board, "the room"))
        ended = [f"#{call.number}: {text}" for id, text in gone if (call := archive.call(id))]
    undone = dict.fromkeys(f"Taken back, since it had responded: {e.line}." for e in taken_back)
    return MergeReport(len(new), reconciler.renumbered, [*undone, *reconciler.conflicts], ended)


def _is_lost(entry: ev.Entry, room: Journal, struck: Container[str]) -> bool:
    """The position had it from the room, which has since been put back to an earlier backup."""
    if entry.command in struck or isinstance(entry.event, ev.Struck | ev.Selected):
        return False
    if entry.command.startswith(OUTLINE):
        return not room.of_call(entry.event.call or "")
    return not room.of_command(entry.command)


def _fitted(
    entry: ev.Entry, reconciler: HistoryReconciler, new: set[str], struck: set[str]
) -> list[ev.Entry]:
    event, position = entry.event, entry.position + ALONE
    if entry.command not in new:
        events = []
    elif entry.command in struck:
        events = [reconciler.undone(event)]
    elif not isinstance(event, ev.Struck):
        events = reconciler.fitted(entry, position)
    elif event.command in new:
        events = [event]
    else:
        # The room may have built on it since, and an undo could put a unit on two calls.
        events = [reconciler.as_note(event, "the room already had that command")]
    if entry.command not in struck:
        reconciler.follow(entry)
    return [replace(entry, position=position, event=each) for each in events]
