"""`due`: the clocks of a whole board, and the prompts that they add up to."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from datetime import datetime

from dispatch_tui.model.board import Board
from dispatch_tui.model.call import Call
from dispatch_tui.profile.profile import Profile
from dispatch_tui.profile.prompting import Schedule, Timer, Urgency
from dispatch_tui.rules.clocks import Clock, calendar_clocks, center_clocks, clocks_of, timers_for
from dispatch_tui.rules.order import priority
from dispatch_tui.rules.prompts import Prompt
from dispatch_tui.rules.scene import Scene

_RANK = {urgency: rank for rank, urgency in enumerate(Urgency)}
_OF_NO_CALL = 9


@dataclass(frozen=True, slots=True)
class _Reading:
    clocks: list[Clock]
    earliest: datetime | None


class Agenda:
    """Its answers depend on its arguments alone. It only caches the unchanged calls."""

    def __init__(self, profile: Profile) -> None:
        self.profile = profile
        self._timers: dict[str, dict[str, Timer]] = {}
        self._calls: Mapping[str, Call] = {}
        self._earliest: datetime | None = None
        self._readings: dict[str, _Reading] = {}
        self._calendar: tuple[object, object, object, list[Clock]] = (None, None, None, [])

    def clocks(self, board: Board) -> Iterator[Clock]:
        for reading in self._read(board):
            yield from reading.clocks
        yield from self._calendar_clocks(board)

    def next_due(self, board: Board, now: datetime) -> datetime | None:
        """When a prompt is next to be raised, which may be already."""
        self._read(board)
        times = [self._earliest, *(clock.next for clock in self._calendar_ready(board, now))]
        return min((at for at in times if at), default=None)

    def due(self, board: Board, now: datetime) -> list[Prompt]:
        """What is to be raised now, earliest first."""
        if (first := self.next_due(board, now)) is None or first > now:
            return []
        late = (r for r in self._read(board) if r.earliest and r.earliest <= now)
        clocks = [
            *(c for reading in late for c in reading.clocks),
            *self._calendar_ready(board, now),
        ]
        ripe = sorted((c for c in clocks if c.next and c.next <= now), key=lambda c: c.next or now)
        return _grouped((now, clock) for clock in ripe)

    def standing(self, board: Board, now: datetime) -> list[Prompt]:
        """What was raised and is still wanted, snoozed or not. The most urgent is first."""
        clocks = ((c.watch.raised or now, c) for c in self.clocks(board) if c.standing)
        prompts = [p for p in _grouped(clocks) if p.is_needed(self.profile, board, now)]

        def urgency(prompt: Prompt) -> tuple[int, int, datetime]:
            call = board.calls.get(prompt.call or "")
            rank = priority(self.profile, call) if call else _OF_NO_CALL
            return _RANK[prompt.rule.urgency], rank, prompt.due

        return sorted(prompts, key=urgency)

    def coming(self, board: Board, now: datetime) -> list[Prompt]:
        """What will be raised if nothing changes, soonest first."""
        clocks = [(c.next, c) for c in self.clocks(board) if c.next and c.rule.text]
        return _grouped(sorted(clocks, key=lambda pair: pair[0]))

    def _read(self, board: Board) -> Iterable[_Reading]:
        calls, last = board.calls, self._calls
        if calls is not last:
            changed = [call for id, call in calls.items() if last.get(id) is not call]
            fresh = {call.id: self._reading(call) for call in changed}
            readings = self._readings | fresh
            if len(readings) != len(calls) or any(id not in last for id in fresh):
                readings = {id: readings[id] for id in calls}
            self._calls, self._readings = calls, readings
            self._earliest = min(
                [r.earliest for r in readings.values() if r.earliest], default=None
            )
        return self._readings.values()

    def _reading(self, call: Call) -> _Reading:
        if (timers := self._timers.get(call.details.type)) is None:
            timers = self._timers[call.details.type] = timers_for(self.profile, call)
        clocks = list(clocks_of(self.profile, call, timers))
        return _Reading(clocks, min((c.next for c in clocks if c.next), default=None))

    def _calendar_clocks(self, board: Board) -> list[Clock]:
        watches, moments, unplayed, clocks = self._calendar
        if not (
            watches is board.watches and moments is board.moments and unplayed is board.unplayed
        ):
            clocks = [*calendar_clocks(self.profile, board), *center_clocks(self.profile, board)]
            self._calendar = (board.watches, board.moments, board.unplayed, clocks)
        return clocks

    def _calendar_ready(self, board: Board, now: datetime) -> Iterator[Clock]:
        for clock in self._calendar_clocks(board):
            rule = clock.rule
            is_late = clock.next is not None and clock.next <= now
            waits = rule.waits_while if is_late and isinstance(rule, Schedule) else ()
            if not (waits and Scene(self.profile, board, now).holds(waits)):
                yield clock


def _grouped(clocks: Iterable[tuple[datetime, Clock]]) -> list[Prompt]:
    """The clocks of one rule on one call in one second share a prompt."""
    groups: dict[tuple[str, str, int], tuple[datetime, list[Clock]]] = {}
    for at, clock in clocks:
        key = (clock.id, clock.call or clock.subject, int(at.timestamp()))
        groups.setdefault(key, (at, []))[1].append(clock)
    return [Prompt(tuple(members), at) for at, members in groups.values()]
