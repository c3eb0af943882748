"""What the engine needs of a journal, wherever it is kept."""

from collections.abc import Sequence
from contextlib import AbstractContextManager
from typing import Protocol

from dispatch_tui.model.board import Board
from dispatch_tui.model.call import Call
from dispatch_tui.model.events import Entry

SNAPSHOT_EVERY = 500
SNAPSHOTS_KEPT = 12


class Journal(Protocol):
    """A method that cannot reach the store raises `Unusable`, and has changed nothing."""

    def writing(self) -> AbstractContextManager[None]:
        """Hold the write lock. What is written inside is stored whole, or not at all."""

    def append(self, entries: Sequence[Entry]) -> None: ...

    def after(self, seq: int) -> list[Entry]: ...

    def before(self, seq: int, count: int) -> list[Entry]:
        """Newest first."""

    def of_call(self, call: str) -> list[Entry]: ...

    def of_command(self, command: str) -> list[Entry]: ...

    def snapshot(self) -> tuple[int, Board]:
        """The latest that can be read, with its sequence number; or else an empty board."""

    def save_snapshot(self, seq: int, board: Board) -> None: ...

    def drop_snapshots(self, since: int) -> None: ...

    def file_call(self, id: str, call: Call | None) -> None:
        """Put a closed call in the index; or, given None, take it out."""

    def filed(self, number: int) -> str | None:
        """A closed call's id."""

    def search(self, words: Sequence[str], limit: int) -> list[str]:
        """The ids of the closed calls whose `searchable` text has every word, newest first."""

    def streets(self) -> list[str]:
        """Those of recent closed calls, newest first."""

    def close(self) -> None: ...


def searchable(call: Call) -> str:
    """Everything that a call can be found by, case-folded."""
    parties = (each.party.id for each in call.assignments)
    fields = call.details.given().values()
    texts = (f"#{call.number}", call.record, *fields, *parties, *call.notes, call.disposition)
    return " ".join(texts).casefold() + " "
