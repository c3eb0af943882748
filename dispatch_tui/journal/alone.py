"""Carrying on alone: a local store that begins from the room's board as a position last saw it."""

from collections.abc import Iterable
from contextlib import closing
from dataclasses import replace
from pathlib import Path

from dispatch_tui.journal.copies import new_file
from dispatch_tui.journal.rows import board_row
from dispatch_tui.journal.store import Store
from dispatch_tui.model import events as ev
from dispatch_tui.model.board import Board
from dispatch_tui.model.call import Call
from dispatch_tui.model.retelling import retold_call

OUTLINE = "outline-"
"""Starts the command id of the entries that stand in for a call's own."""


def carry_on(path: Path, board: Board, known: Iterable[ev.Entry] = ()) -> Store:
    """Make a new store at `path`, and open it. A desk on it starts with this very board.

    `known` is whatever is at hand of the open calls' entries, in any order, repeats and all. It
    gives them their logs. The board is taken as it is, and not folded from them.
    """
    logs: dict[str | None, list[ev.Entry]] = {}
    for _, entry in sorted({entry.seq: entry for entry in known}.items()):
        logs.setdefault(entry.event.call, []).append(entry)
    entries: list[ev.Entry] = []
    for call in board.calls.values():
        log = logs.get(call.id, [])
        entries += log if log and isinstance(log[0].event, ev.Opened) else _outline(call)
    entries = [replace(entry, seq=seq) for seq, entry in enumerate(entries, 1)]
    with new_file(path) as draft, closing(Store(draft)) as store, store.writing():
        if entries:
            store.append(entries)
        store.link.insert("origin", [board_row(len(entries), board)])
    return Store(path)


def _outline(call: Call) -> list[ev.Entry]:
    """Enough of a call to find, close and reopen it, when its own entries are not at hand."""
    return [
        ev.Entry(0, at, at, OUTLINE + call.id, "", "", event) for event, at in retold_call(call)
    ]
