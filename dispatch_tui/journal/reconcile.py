"""Fitting what a position did alone onto the room's board, which has moved on meanwhile.

Each kind of event follows its policy in `merge_policy`. An event that cannot stand becomes a note,
with its own time, so it stays on the record.
"""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from datetime import datetime

from dispatch_tui.journal.later_words import OF_THE_PLACE, LaterWords, in_words, not_applied
from dispatch_tui.journal.mayday_identity import of_the_same_unit, same_mayday
from dispatch_tui.journal.merge_policy import BOOKKEEPING, POLICIES, MergePolicy
from dispatch_tui.journal.reader import JournalReader
from dispatch_tui.journal.room_news import VERDICTS, has_news, response_time
from dispatch_tui.model import events as ev
from dispatch_tui.model.board import Board
from dispatch_tui.model.call import MERGED_INTO, Call
from dispatch_tui.model.fold import fold
from dispatch_tui.model.mayday import Mayday
from dispatch_tui.model.retelling import TimedEvent, reopening
from dispatch_tui.model.status import PROGRESS, ReleaseReason, Status

Events = Iterator[ev.Event]
_STAYS_BEHIND = (ev.Closed, ev.Reopened, ev.ChannelsSet, ev.DispositionSet, ev.Held, *BOOKKEEPING)
"""What is said of a duplicate, and does not hold for the call that it was merged into."""


class HistoryReconciler:
    """Fits the entries that a position made alone onto the room's board."""

    def __init__(
        self, room: JournalReader, alone: JournalReader, unseen: Iterable[ev.Entry] = ()
    ) -> None:
        """`unseen` is what the room stored after the two parted."""
        self._room, self._alone, self._words = room, alone, LaterWords(unseen)
        self._final = alone.board()[0]
        self._live: dict[str, list[str]] = {}
        """The disagreements about each call."""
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
        for weighed in self._weighed(entry):
            for event in self._fitting(weighed, entry.at, entry.event):
                events.append(event)
                self.board = fold(self.board, event, entry.at, position)
        return events

    def restored(self, entry: ev.Entry, position: str) -> list[ev.Event]:
        """An entry from before the two parted, which the room has lost."""
        self._own = self.board
        events, self._own = self.fitted(entry, position), self._origin
        return events

    def lost_maydays(self) -> list[TimedEvent]:
        """Declares each that is open at the position, if the room has still not heard of it."""
        events: list[TimedEvent] = []
        for own, mayday in self._final.maydays:
            id = self._kept(own.id)
            call = self.board.calls.get(id) or self._room.call(id)
            if not (call and same_mayday(mayday, call)):
                declared = ev.MaydayDeclared(0, mayday.unit, mayday.channel, False, call=own.id)
                entry = ev.Entry(0, mayday.declared, mayday.declared, "", "", "", declared)
                events += ((event, mayday.declared) for event in self.fitted(entry, ""))
        return events

    def prompting(self, board: Board) -> Events:
        """A disagreement about a call that is still open is put before the dispatchers."""
        for id, texts in self._live.items():
            if id in board.calls:
                yield ev.Marked("disagreement", " ".join(dict.fromkeys(texts)), "", call=id)

    def _weighed(self, entry: ev.Entry) -> Events:
        """The event, on the call that it now belongs to, less what the room has overtaken."""
        event = entry.event
        follows = event.call and not isinstance(event, ev.ClockEvent)
        if follows and (kept := self._kept(event.call or "")) != event.call:
            if isinstance(event, ev.Updated) and not OF_THE_PLACE.isdisjoint(event.fields):
                yield self.as_note(replace(event, call=kept), "it is of a call that was merged")
                rest = {k: v for k, v in event.fields.items() if k not in OF_THE_PLACE}
                event = replace(event, fields=rest)
            elif isinstance(event, _STAYS_BEHIND):
                return
            event = replace(event, call=kept)
        if isinstance(event, ev.ChannelsSet) and self._leaves_a_mayday(event):
            yield self.as_note(event, "a mayday holds its channel")
        elif POLICIES[type(event)] is MergePolicy.LATER:
            weighed = self._words.weigh(event, entry.stored)
            yield from filter(None, [weighed.stands])
            yield from (self.conflict(event.call, text) for text in weighed.disagreements)
        else:
            yield event

    def _kept(self, id: str) -> str:
        """The call itself, or the one that the room merged it into."""
        for _ in range(self.board.last_number):
            past = None if id in self.board.calls else self._room.call(id)
            if not (past and past.was_merged):
                break
            number = past.disposition.removeprefix(MERGED_INTO)
            into = number.isdecimal() and (
                self.board.numbered(int(number)) or self._room.closed_call(int(number))
            )
            if not into:
                break
            id = into.id
        return id

    def _leaves_a_mayday(self, event: ev.ChannelsSet) -> bool:
        call = self.board.calls.get(event.call or "")
        held = {each.channel for each in call.open_maydays if each.channel} if call else set()
        return not held <= set(event.channels)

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
                yield self.conflict(now.call, f"{id} has since gone out of service."), was.since
            if not now.call or was.status is Status.OOS:
                details = (was.reason, was.delay, was.substitute)
                yield ev.StatusChanged(id, was.status, was.name, None, *details), was.since

    def as_note(self, event: ev.Event, why: str, call: str | None = None) -> ev.Event:
        return self.conflict(event.call or call, not_applied(event, why))

    def _fitting(self, event: ev.Event, at: datetime, source: ev.Event) -> Events:
        """`source` is the event as the position stored it."""
        own_id = source.call
        if isinstance(event, ev.Selected):
            return
        if isinstance(event, ev.Opened):
            yield from self._opening(event)
            return
        if isinstance(event, ev.Imported):
            yield from self._importing(event)
            return
        if event.call:
            yield from self._making_way(event, event.call, at, source)
        call = self.board.calls.get(event.call or "")
        match event:
            case ev.Reopened():
                return
            case ev.MaydayDeclared() if call:
                yield self._declaring(event, call, at)
            case ev.MaydayNamed() | ev.LunarGiven() | ev.MaydayEnded():
                same = self._mayday(own_id, event.number, call, at)
                if same and not same.cleared:
                    yield replace(event, number=same.number)
                else:
                    yield ev.Noted(f"Entered alone: {in_words(event)}", call=event.call)
            case ev.ClockEvent() if any(each.startswith("mayday-") for each in event.subjects):
                found = (
                    self._mayday(own_id, int(s.partition("-")[2]), call, at) for s in event.subjects
                )
                yield replace(event, subjects=tuple(each.subject for each in found if each))
            case ev.Marked() if event.name in VERDICTS and self._had_responded(
                event.who, event, at
            ):
                yield self.as_note(event, "the room had heard it respond")
            case ev.Released(why=ReleaseReason.FAILED) if self._had_responded(
                event.party, event, at
            ):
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
            case ev.Closed() if call and self._has_news(call.id):
                yield self.as_note(event, "the room has had news of the call")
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

    def _declaring(self, event: ev.MaydayDeclared, call: Call, at: datetime) -> ev.Event:
        if of_the_same_unit(Mayday(0, at, event.unit), call):
            return ev.Noted(f"Entered alone: {in_words(event)}", call=call.id)
        return replace(event, number=len(call.maydays) + 1)

    def _mayday(
        self, own_id: str | None, number: int, call: Call | None, at: datetime
    ) -> Mayday | None:
        """The room's, for the position's of that number. A clearing does not end a later one."""
        known = self._own.calls.get(own_id or "")
        own = next((m for m in known.maydays if m.number == number), None) if known else None
        if not (own and call):
            return None
        same = same_mayday(own, call)
        return same if same and same.declared <= at else None

    def _had_responded(self, unit: str, event: ev.Event, at: datetime) -> bool:
        """By the room's word, earlier than the position knew."""
        id = event.call or ""
        found = self._found.calls.get(id) or self._room.call(id)
        return response_time(found, unit, at) < response_time(self._own.calls.get(id), unit, at)

    def _has_news(self, id: str) -> bool:
        found, was, own = (b.calls.get(id) for b in (self._found, self._origin, self._own))
        return bool(found and was and own and has_news(found, was, own))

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

    def _making_way(self, event: ev.Event, id: str, at: datetime, source: ev.Event) -> Events:
        """Open a call that the room lacks, or reopen one that it had closed before this."""
        is_sent = isinstance(event, ev.Assigned | ev.Reopened | ev.MaydayDeclared)
        own = self._final.calls.get(source.call or "")
        is_news = bool(own) and type(event) is type(source) in (ev.Updated, ev.Noted)
        outlives = is_news or bool(
            own and own.open_maydays and isinstance(event, ev.MaydayDeclared)
        )
        if id in self.board.calls or (id in self._known and not (is_sent or outlives)):
            return
        self._known.add(id)
        if past := self._room.call(id):
            if outlives or (is_sent and past.moments.get("closed", at) <= at):
                yield reopening(past)
                if outlives:
                    yield self.conflict(
                        id, "The room had closed it, not knowing what was entered alone."
                    )
        elif own := self._own.calls.get(id) or self._alone.call(id):
            fields = own.details.given()
            yield from self._opening(ev.Opened(own.number, own.received.year, 0, fields, call=id))
            yield self.conflict(id, "The room had undone or lost this call, so it is opened anew.")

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
                yield self.conflict(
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

    def conflict(self, id: str | None, text: str) -> ev.Event:
        call = id and (self.board.calls.get(id) or self._room.call(id))
        if call:
            self._live.setdefault(call.id, []).append(text)
        self.conflicts.append(f"#{call.number}: {text}" if call else text)
        return ev.Noted(text, call=id) if id else ev.Cautioned(text)
