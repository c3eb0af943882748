"""Fitting what a position did alone onto the room's board, which has moved on meanwhile.

Where the two disagree about a unit, the later word stands. An event that cannot stand becomes a
note, with its own time, so it stays on the record.
"""

from collections.abc import Iterator
from dataclasses import replace
from datetime import datetime

from dispatch_tui.journal.reader import JournalReader
from dispatch_tui.model import events as ev
from dispatch_tui.model.call import Call
from dispatch_tui.model.fold import fold
from dispatch_tui.model.narration import narrate
from dispatch_tui.model.retelling import reopening
from dispatch_tui.model.status import PROGRESS, ReleaseReason, Status

Events = Iterator[ev.Event]


class HistoryReconciler:
    """Fits the entries that a position made alone onto the room's board."""

    def __init__(self, room: JournalReader, alone: JournalReader) -> None:
        self._room, self._alone = room, alone
        self.board = self._found = room.board()[0]
        self._origin = self._own = alone.journal.origin()[1]
        """The board as the position alone saw it, at the entry in hand."""
        self._number, self._records = self.board.last_number, dict(self.board.last_records)
        self._known = set(self.board.calls)
        self._notices: dict[int, int] = {}
        self.renumbered: dict[int, int] = {}
        self.conflicts: list[str] = []

    def follow(self, entry: ev.Entry) -> None:
        """Take in an entry of the position's that stands, whether it was merged now or before."""
        self._own = fold(self._own, entry.event, entry.at, entry.position)
        if isinstance(entry.event, ev.NoticeFiled):
            for merged in self._room.journal.of_command(entry.command):
                if isinstance(merged.event, ev.NoticeFiled):
                    self._notices[entry.event.number] = merged.event.number

    def fitted(self, entry: ev.Entry, position: str) -> list[ev.Event]:
        events = []
        for event in self._fitting(entry.event, entry.at):
            events.append(event)
            self.board = fold(self.board, event, entry.at, position)
        return events

    def undone(self, event: ev.Event) -> ev.Event:
        """It changes nothing, but a call that was undone has still used a number."""
        return self._numbered(event) if isinstance(event, ev.Opened) else event

    def later_statuses(self) -> Iterator[tuple[ev.Event, datetime]]:
        """Put back what the room had heard of a free unit since the position last heard of it."""
        for id, was in self._found.units.items():
            now = self.board.unit(id)
            is_later = was.since and now.since and was.since > now.since
            if was.call or was == self._origin.unit(id) or not (is_later and was.since):
                continue
            if now.call and was.status is Status.OOS:
                yield ev.Released(id, ReleaseReason.OUT_OF_SERVICE, call=now.call), was.since
                yield self._conflict(now.call, f"{id} has since gone out of service."), was.since
            if not now.call or was.status is Status.OOS:
                details = (was.reason, was.delay, was.substitute)
                yield ev.StatusChanged(id, was.status, was.name, None, *details), was.since

    def as_note(self, event: ev.Event, why: str, call: str | None = None) -> ev.Event:
        line = narrate(event)
        text = f"Entered alone, and not applied, since {why}: {line.text if line else 'a change'}"
        return self._conflict(event.call or call, text)

    def _fitting(self, event: ev.Event, at: datetime) -> Events:
        if isinstance(event, ev.Selected):
            return
        if isinstance(event, ev.Opened):
            yield from self._opening(event)
            return
        if isinstance(event, ev.Imported):
            yield from self._importing(event)
            return
        if event.call:
            yield from self._making_way(event, event.call, at)
        call = self.board.calls.get(event.call or "")
        match event:
            case ev.Reopened():
                return
            case ev.Assigned():
                yield from self._assigning(event, call, at)
            case ev.StatusChanged():
                yield self._status(event, at)
            case ev.Released(party=party):
                if not (call and call.has(party)):
                    yield self.as_note(event, "the room does not have it on this call")
                elif self._heard_since(party, at):
                    yield self.as_note(event, "the room has heard from it since")
                else:
                    yield event
            case ev.Closed() if call is None:
                yield self.as_note(event, "the room had closed the call")
            case ev.Closed() if call and (call.units or call.open_maydays):
                yield self.as_note(event, "the room is still working the call")
            case ev.Swapped() if self.board.unit(
                event.unit
            ).call != event.call or self.board.call_of(event.into.id):
                yield self.as_note(event, "the room has one of the two on another call")
            case ev.ProfileLoaded():
                yield ev.Cautioned(f"Alone, the position worked under the profile {event.name}.")
            case ev.Announced():
                yield replace(event, spoken=False)
            case ev.NoticeFiled():
                last = max((notice.number for notice in self.board.notices), default=0)
                self._notices[event.number] = max(event.number, last + 1)
                yield replace(event, number=self._notices[event.number])
            case ev.NoticeRemoved():
                yield replace(event, number=self._notices.get(event.number, event.number))
            case _:
                yield event

    def _opening(self, event: ev.Opened) -> Events:
        self._known.add(event.call or "")
        yield (opened := self._numbered(event))
        if opened.number != event.number:
            self.renumbered[event.number] = opened.number
        if opened != event:
            yield ev.Noted(f"Entered alone as #{event.number}, {event.record}.", call=event.call)

    def _importing(self, event: ev.Imported) -> Events:
        """A logged call has the same id wherever it is imported, and the room's copy stands."""
        id = event.call or ""
        if id not in self._known and not self._room.call(id):
            self._known.add(id)
            self._number = max(event.number, self._number + 1)
            if self._number != event.number:
                self.renumbered[event.number] = self._number
            yield replace(event, number=self._number)

    def _numbered(self, event: ev.Opened) -> ev.Opened:
        self._number = max(event.number, self._number + 1)
        self._records[event.year] = max(event.sequence, self._records.get(event.year, 0) + 1)
        return replace(event, number=self._number, sequence=self._records[event.year])

    def _making_way(self, event: ev.Event, id: str, at: datetime) -> Events:
        """Open a call that the room lacks, or reopen one that it had closed before this."""
        reopens = isinstance(event, ev.Assigned | ev.Reopened | ev.MaydayDeclared)
        if id in self.board.calls or (id in self._known and not reopens):
            return
        self._known.add(id)
        if past := self._room.call(id):
            if reopens and past.moments.get("closed", at) <= at:
                yield reopening(past)
        elif own := self._own.calls.get(id) or self._alone.call(id):
            fields = own.details.given()
            yield from self._opening(ev.Opened(own.number, own.received.year, 0, fields, call=id))
            yield self._conflict(id, "The room had undone or lost this call, so it is opened anew.")

    def _assigning(self, event: ev.Assigned, call: Call | None, at: datetime) -> Events:
        id = event.party.id
        other = self.board.call_of(id) if event.party.is_unit else None
        if call is None:
            yield self.as_note(event, "the room has since closed the call")
        elif other and other.id == call.id:
            yield self.as_note(event, "the room had sent it too")
        elif other and self._heard_since(id, at):
            yield self.as_note(event, f"the room has had it on #{other.number} since")
        else:
            if other:
                yield ev.Released(id, ReleaseReason.DIVERTED, call=other.id)
                yield self._conflict(
                    other.id, f"{id} was sent to #{call.number} by a position alone."
                )
            yield event

    def _status(self, event: ev.StatusChanged, at: datetime) -> ev.Event:
        call = self.board.call_of(event.unit)
        if call and event.status not in PROGRESS and self._heard_since(event.unit, at):
            return self.as_note(event, "the room has heard from it since", call.id)
        if (call and call.id) == self._own.unit(event.unit).call:
            return event
        if call:
            return self.as_note(event, f"the room has it on #{call.number}", call.id)
        if event.status in PROGRESS:
            return self.as_note(event, "the room does not have it on this call")
        return event

    def _heard_since(self, unit: str, at: datetime) -> bool:
        """By the room alone: a position's own back-dating is no disagreement."""
        state = self._found.unit(unit)
        is_news = state not in (self._origin.unit(unit), self._own.unit(unit))
        is_news = is_news and state.call == self.board.unit(unit).call
        return is_news and state.since is not None and state.since > at

    def _conflict(self, id: str | None, text: str) -> ev.Event:
        call = id and (self.board.calls.get(id) or self._room.call(id))
        self.conflicts.append(f"#{call.number}: {text}" if call else text)
        return ev.Noted(text, call=id) if id else ev.Cautioned(text)
