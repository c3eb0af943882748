"""Finding work that a position did alone on this machine, and that its room still lacks."""

from contextlib import closing, suppress
from dataclasses import dataclass
from pathlib import Path

from dispatch_tui.journal.journal import Journal
from dispatch_tui.journal.store import Store
from dispatch_tui.model import events as ev
from dispatch_tui.model.board import Board
from dispatch_tui.model.errors import UnusableInput

_PAGE = 50


@dataclass(frozen=True, slots=True)
class LoneWork:
    """The store of a position that carried on alone, and the id of its last command."""

    path: Path
    command: str

    def is_in(self, room: Journal) -> bool:
        return bool(room.of_command(self.command))

    def __str__(self) -> str:
        return (
            "Work that was done alone is not on this board. "
            f'To add it: dispatch-tui restore --merge "{self.path}", with this store\'s --db.'
        )


def unmerged(folder: Path, room: Journal, board: Board) -> list[LoneWork]:
    """Oldest first. A file that cannot be read is passed over: it must not keep a console shut."""
    found = []
    for path in sorted(folder.glob("alone-*.db")):
        with suppress(UnusableInput), closing(Store(path, reading=True)) as alone:
            if alone.origin()[1].moments.get("began") == board.moments.get("began") and (
                command := _last_typed(alone)
            ):
                found.append(LoneWork(path, command))
    return [work for work in found if not work.is_in(room)]


def _last_typed(alone: Store) -> str:
    """Read from the end, since the console waits for this at every start."""
    seq = alone.end()[0] + 1
    while page := alone.before(seq, _PAGE):
        if typed := [entry for entry in page if isinstance(entry.event, ev.Commanded)]:
            return max(typed, key=lambda entry: entry.seq).command
        seq = min(entry.seq for entry in page)
    return ""
