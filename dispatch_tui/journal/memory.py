"""A journal that keeps nothing: for a script or a replay with no store."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from datetime import UTC, datetime
from functools import partial
from itertools import islice

from dispatch_tui.addresses.keys import building_key
from dispatch_tui.addresses.parts import street_of
from dispatch_tui.journal.journal import MOST_AT_A_PLACE, SNAPSHOTS_KEPT, is_within, searchable
from dispatch_tui.model.board import Board
from dispatch_tui.model.call import Call
from dispatch_tui.model.events import Entry, Imported
from dispatch_tui.model.fold.outage import imported_call


class MemoryJournal:
    trouble = ""

    def __init__(self) -> None:
        self._entries: list[Entry] = []
        self._by_call: dict[str | None, list[Entry]] = {}
        self._by_command: dict[str, list[Entry]] = {}
        self._snapshots: list[tuple[int, Board]] = []
        self._closed: dict[str, Call] = {}
        self._numbers: dict[int, str] = {}
        self._buildings: dict[str, dict[str, None]] = {}
        """The ids of the calls that were ever filed, by `building_key`."""
        self._unfiling: list[Callable[[], None]] = []
        """What would put the index of closed calls back as it was before this write."""

    @contextmanager
    def writing(self) -> Iterator[None]:
        length, snapshots, self._unfiling = len(self._entries), self._snapshots, []
        try:
            yield
        except BaseException:
            while len(self._entries) > length:
                entry = self._entries.pop()
                self._by_call[entry.event.call].pop()
                self._by_command[entry.command].pop()
            for unfile in reversed(self._unfiling):
                unfile()
            self._snapshots = snapshots
            raise

    def now(self) -> datetime:
        return datetime.now(UTC)

    def probe(self) -> None:
        """Memory can always be written."""

    def append(self, entries: Sequence[Entry]) -> None:
        self._entries += entries
        for entry in entries:
            self._by_call.setdefault(entry.event.call, []).append(entry)
            self._by_command.setdefault(entry.command, []).append(entry)

    def after(self, seq: int) -> list[Entry]:
        return self._entries[seq:]

    def page(self, seq: int, count: int) -> list[Entry]:
        return self._entries[seq : seq + count]

    def before(self, seq: int, count: int) -> list[Entry]:
        end = min(seq - 1, len(self._entries))
        return self._entries[max(0, end - count) : end][::-1]

    def of_call(self, call: str) -> list[Entry]:
        return list(self._by_call.get(call, ()))

    def of_calls(self, calls: Sequence[str]) -> list[Entry]:
        return sorted((e for call in calls for e in self.of_call(call)), key=lambda e: e.seq)

    def of_command(self, command: str) -> list[Entry]:
        return list(self._by_command.get(command, ()))

    def origin(self) -> tuple[int, Board]:
        return 0, Board()

    def snapshot(self) -> tuple[int, Board]:
        return self._snapshots[-1] if self._snapshots else self.origin()

    def save_snapshot(self, seq: int, board: Board) -> None:
        self._snapshots = [*self._snapshots, (seq, board)][-SNAPSHOTS_KEPT:]

    def drop_snapshots(self, since: int) -> None:
        self._snapshots = [snapshot for snapshot in self._snapshots if snapshot[0] < since]

    def file_call(self, id: str, call: Call | None) -> None:
        self._unfiling.append(partial(self._file, id, self._closed.get(id)))
        self._file(id, call)

    def file_history(self, calls: Sequence[tuple[Imported, datetime]]) -> None:
        for event, received in calls:
            call = imported_call(event.call or "", event, received)
            self.file_call(call.id, call)

    def _file(self, id: str, call: Call | None) -> None:
        if old := self._closed.pop(id, None):
            del self._numbers[old.number]
        if call:
            self._closed[id], self._numbers[call.number] = call, id
            self._buildings.setdefault(building_key(call.plain_address), {})[id] = None

    def filed(self, number: int) -> str | None:
        return self._numbers.get(number)

    def filed_between(self, start: datetime | None, end: datetime | None) -> Iterator[str]:
        calls = (call for call in self._closed.values() if is_within(call, start, end))
        return (call.id for call in sorted(calls, key=lambda call: (call.received, call.number)))

    def filed_at(self, address: str, since: datetime) -> list[str]:
        ids = islice(reversed(self._buildings.get(building_key(address), {})), MOST_AT_A_PLACE)
        return [id for id in ids if id in self._closed and self._closed[id].received >= since]

    def search(self, words: Sequence[str], limit: int) -> list[str]:
        found = (c for c in self._newest() if all(word in searchable(c) for word in words))
        return [call.id for call in found][:limit]

    def streets(self) -> list[str]:
        return list(dict.fromkeys(street_of(call.details.address) for call in self._newest()))

    def close(self) -> None:
        """There is nothing to let go of."""

    def _newest(self) -> list[Call]:
        return sorted(self._closed.values(), key=lambda call: -call.number)
