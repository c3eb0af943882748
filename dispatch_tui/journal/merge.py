"""Bringing what a position did alone into the room's store. Doing it again adds nothing."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import groupby
from uuid import uuid4

from dispatch_tui.journal.journal import Journal
from dispatch_tui.journal.reader import JournalReader
from dispatch_tui.journal.reconcile import HistoryReconciler
from dispatch_tui.model import events as ev
from dispatch_tui.model.board import Board
from dispatch_tui.model.errors import UnusableInput
from dispatch_tui.model.fold import struck_commands

ALONE = " (alone)"
"""Ends the position's name on merged entries, so that no desk speaks or undoes them as its own."""


@dataclass(frozen=True)
class MergeReport:
    commands: int
    renumbered: Mapping[int, int]
    """From a call's number alone to its number in the room, where they differ."""
    conflicts: Sequence[str]
    """What a dispatcher should look at. Each is on the record too."""


def merge(alone: Journal, room: Journal) -> MergeReport:
    """Whole, or not at all. The room's desks take it in as they do any other position's work."""
    first, origin = alone.origin()
    if origin == Board():
        raise UnusableInput("Only the store of a position that carried on alone can be merged.")
    work = list(JournalReader(alone).entries(after=first))
    commands = [list(entries) for _, entries in groupby(work, lambda entry: entry.command)]
    with room.writing():
        archive = JournalReader(room)
        board, last, _ = archive.board()
        if board.moments.get("began") != origin.moments.get("began"):
            raise UnusableInput(
                "That position's board did not come from this store. To keep its work in a new "
                "store, restore it without --merge."
            )
        reconciler = HistoryReconciler(archive, JournalReader(alone))
        new = {own[0].command for own in commands if not room.of_command(own[0].command)}
        struck, added = struck_commands(work), list[ev.Entry]()

        def add(entries: list[ev.Entry]) -> None:
            numbered = [replace(e, seq=n) for n, e in enumerate(entries, last + len(added) + 1)]
            if numbered:
                room.append(numbered)
                added.extend(numbered)

        for own in commands:
            add([each for entry in own for each in _fitted(entry, reconciler, new, struck)])
        if added:
            closing = replace(added[-1], command=uuid4().hex, stored=room.now())
            add([replace(closing, event=e, at=at) for e, at in reconciler.later_statuses()])
            board, last, _ = archive.board()
            archive.index(added, board)
            room.save_snapshot(last, board)
    return MergeReport(len(new), reconciler.renumbered, reconciler.conflicts)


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
