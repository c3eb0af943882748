"""What the engine needs of a journal, wherever it is kept."""

from collections.abc import Iterator, Sequence
from contextlib import AbstractContextManager
from datetime import datetime
from typing import Protocol

from dispatch_tui.model.board import Board
from dispatch_tui.model.call import Call
from dispatch_tui.model.errors import UnusableInput
from dispatch_tui.model.events import Entry, Imported

SNAPSHOT_EVERY = 500
SNAPSHOTS_KEPT = 12
MOST_AT_A_PLACE = 100
BATCH = 500
"""The rows that a long read takes at once. A commit may have to wait for that many."""


class StoreDamaged(UnusableInput):
    """The store is ours, and cannot be read."""


class StoreUnreachable(UnusableInput):
    """The room's server is lost. A later call tries it again."""


class CommitUnconfirmed(StoreUnreachable):
    """It was lost during a commit. The same command, with the same id, is safe to send again."""


class Journal(Protocol):
    """The append-only record of events, with its snapshots and its index of closed calls.

    A method that cannot reach the store raises `UnusableInput`, and has changed nothing.
    """

    trouble: str
    """What is amiss with it and does not stop the work, for a banner."""

    def writing(self) -> AbstractContextManager[None]:
        """Hold the write lock. What is written inside is stored whole, or not at all."""

    def now(self) -> datetime:
        """In UTC: the server's time in a room, else this machine's. Any thread may ask."""

    def probe(self) -> None:
        """Raise `UnusableInput` if a write would fail now. It stores nothing."""

    def append(self, entries: Sequence[Entry]) -> None: ...

    def after(self, seq: int) -> list[Entry]: ...

    def page(self, seq: int, count: int) -> list[Entry]:
        """The first so many after `seq`."""

    def before(self, seq: int, count: int) -> list[Entry]:
        """Newest first."""

    def of_call(self, call: str) -> list[Entry]: ...

    def of_calls(self, calls: Sequence[str]) -> list[Entry]:
        """Those of up to `BATCH` calls at once, in order."""

    def of_command(self, command: str) -> list[Entry]: ...

    def origin(self) -> tuple[int, Board]:
        """What the fold starts from: an empty board, unless the store was copied from a room's."""

    def snapshot(self) -> tuple[int, Board]:
        """The latest that can be read, with its sequence number; or else the origin."""

    def save_snapshot(self, seq: int, board: Board) -> None: ...

    def drop_snapshots(self, since: int) -> None: ...

    def file_call(self, id: str, call: Call | None) -> None:
        """Put a closed call in the index; or, given None, take it out."""

    def file_history(self, calls: Sequence[tuple[Imported, datetime]]) -> None:
        """Put up to `BATCH` imported calls in the index at once, each with its time received."""

    def filed(self, number: int) -> str | None:
        """A closed call's id."""

    def filed_between(self, start: datetime | None, end: datetime | None) -> Iterator[str]:
        """The ids of the closed calls received from `start` and before `end`, in that order."""

    def filed_at(self, address: str, since: datetime) -> list[str]:
        """The ids of the closed calls since then that may be at this building, newest first."""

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
    return " ".join((*texts, *filter(None, (call.keyed, call.mapped)))).casefold() + " "


def is_within(call: Call, start: datetime | None, end: datetime | None) -> bool:
    return (start is None or start <= call.received) and (end is None or call.received < end)
