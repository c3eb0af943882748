"""What the snapshots and the index of closed calls should hold, worked out from the journal."""

from collections.abc import Collection
from dataclasses import dataclass, field

from dispatch_tui.journal.backend import Row
from dispatch_tui.journal.journal import BATCH, SNAPSHOT_EVERY, SNAPSHOTS_KEPT
from dispatch_tui.journal.reader import JournalReader
from dispatch_tui.journal.rows import closed_row
from dispatch_tui.journal.store import Store
from dispatch_tui.model.board import Board
from dispatch_tui.model.call import CallState
from dispatch_tui.model.events import Entry, Opened, Struck
from dispatch_tui.model.fold import call_from, fold_all

_SCAN = BATCH * 10


@dataclass
class RebuiltTables:
    boards: dict[int, Board] = field(default_factory=dict)
    """The board after each entry asked for."""
    closed: dict[str, Row] = field(default_factory=dict)
    """The index's rows, by call id."""


def derive(store: Store, last: int, boards_at: Collection[int]) -> RebuiltTables:
    """From the entries up to `last`, a batch at a time."""
    strikes, derived = _strikes(store, last), RebuiltTables()
    seq, board = store.origin()
    for stop in sorted({*boards_at, last}):
        for rows in store.batches("event", "seq", seq, stop):
            entries = store.entries(rows)
            # The fold passes over a command only if it is shown the undo, which may come later.
            undos = [strikes[id] for id in {e.command for e in entries} if id in strikes]
            board = fold_all(board, [*entries, *undos])
            for id, own in _by_call(entries).items():
                derived.closed.pop(id, None)
                if id in board.calls:
                    continue
                call = call_from(own if isinstance(own[0].event, Opened) else store.of_call(id))
                if call and call.state is CallState.CLOSED:
                    derived.closed[id] = closed_row(call)
        seq, derived.boards[stop] = max(seq, stop), board
    return derived


def rebuild(store: Store) -> None:
    """The long read takes no lock. What was stored meanwhile is caught up under it."""
    last, _ = store.end()
    first = store.origin()[0]
    stops = range(last, first, -SNAPSHOT_EVERY)[:SNAPSHOTS_KEPT]
    derived = derive(store, last, stops)
    undone = _undone_spans(store, last)
    with store.writing():
        store.link.run("DELETE FROM closed_call")
        if derived.closed:
            store.link.insert(
                "closed_call", sorted({r[0]: r for r in derived.closed.values()}.values())
            )
        store.drop_snapshots(since=-1)
        for seq in reversed(stops):
            # Between a command and its undo, the board was not yet as the fold now gives it.
            if not any(seq in span for span in undone):
                store.save_snapshot(seq, derived.boards[seq])
        catch_up(store, last)


def catch_up(store: Store, since: int) -> None:
    """Bring both tables, which were right at entry `since`, into line with the later entries."""
    later = [
        entry for rows in store.batches("event", "seq", since) for entry in store.entries(rows)
    ]
    for entry in later:
        if isinstance(entry.event, Struck) and (undone := store.of_command(entry.event.command)):
            store.link.run(
                "DELETE FROM snapshot WHERE seq >= ? AND seq < ?", undone[0].seq, entry.seq
            )
    if later:
        archive = JournalReader(store)
        archive.index(later, archive.board()[0])


def _by_call(entries: list[Entry]) -> dict[str, list[Entry]]:
    found: dict[str, list[Entry]] = {}
    for entry in entries:
        if entry.event.call:
            found.setdefault(entry.event.call, []).append(entry)
    return found


def _strikes(store: Store, last: int) -> dict[str, Entry]:
    query = "SELECT * FROM event WHERE seq > ? AND seq <= ? AND kind = 'Struck'"
    strikes = {}
    for seq in range(0, last, _SCAN):
        for entry in store.entries(store.link.run(query, seq, min(seq + _SCAN, last))):
            if isinstance(entry.event, Struck):
                strikes[entry.event.command] = entry
    return strikes


def _undone_spans(store: Store, last: int) -> list[range]:
    return [
        range(undone[0].seq, undo.seq)
        for command, undo in _strikes(store, last).items()
        if (undone := store.of_command(command))
    ]
