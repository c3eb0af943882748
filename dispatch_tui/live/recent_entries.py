"""What a position keeps at hand of the journal, so that drawing never reads the store."""

from collections import deque

from dispatch_tui.addresses.parts import street_of
from dispatch_tui.desk import Desk
from dispatch_tui.model import events as ev

_ENTRIES = 400
_STREETS = 5000
_END = 2**62


class RecentEntries:
    """The latest entries, kept in memory so that drawing never reads the store."""

    def __init__(self, desk: Desk) -> None:
        self._desk = desk
        self.entries = deque(reversed(desk.journal.before(_END, _ENTRIES)), maxlen=_ENTRIES)
        open_streets = (street_of(call.details.address) for call in desk.board.calls.values())
        self.streets = tuple(dict.fromkeys([*open_streets, *desk.journal.streets()]))
        self.numbers = {call.id: call.number for call in desk.board.calls.values()}
        """Those of the open calls, and of the calls that `entries` are about."""
        self.log: list[ev.Entry] = []
        """All the entries of the call that is being followed."""
        self._followed: str | None = None

    def follow(self, call: str | None) -> None:
        if call != self._followed:
            self._followed, self.log = None, []
            self.log = self._desk.journal.of_call(call) if call else []
            self._followed = call

    def take_in(self, entry: ev.Entry) -> None:
        event = entry.event
        self.entries.append(entry)
        is_known = self.log and self.log[-1].seq >= entry.seq
        if event.call and event.call == self._followed and not is_known:
            self.log.append(entry)
        if isinstance(event, ev.Opened | ev.Reopened):
            self._forget_old_numbers()
            self.numbers[event.call or ""] = event.number
        if isinstance(event, ev.Opened | ev.Updated):
            street = street_of(event.fields.get("address", ""))
            if street and street not in self.streets:
                self.streets = (street, *self.streets[:_STREETS])

    def _forget_old_numbers(self) -> None:
        calls = self._desk.board.calls
        if len(self.numbers) > len(calls) + 2 * _ENTRIES:
            wanted = {*calls, *(entry.event.call for entry in self.entries)}
            self.numbers = {id: number for id, number in self.numbers.items() if id in wanted}
