"""`due`: the clocks of a whole board, and the prompts that they add up to."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from datetime import datetime
from functools import cached_property
from operator import attrgetter, is_, itemgetter

from dispatch_tui.model.board import Board
from dispatch_tui.model.call import Call
from dispatch_tui.profile.profile import Profile
from dispatch_tui.profile.prompting import Schedule, Timer, Urgency
from dispatch_tui.rules.clocks import (
    RunningClock,
    calendar_clocks,
    center_clocks,
    clocks_of,
    described_conditions,
    description_of,
    rules_whose_prompts_changed,
    timers_for,
    under_way,
)
from dispatch_tui.rules.context import RuleContext
from dispatch_tui.rules.facts import PartyFacts
from dispatch_tui.rules.matching import Condition
from dispatch_tui.rules.order import priority
from dispatch_tui.rules.prompts import Prompt

_RANK = {urgency: rank for rank, urgency in enumerate(Urgency)}
_OF_NO_CALL = 9
_STAGES_KEPT = 2000


Gravity = tuple[int, int]
"""A prompt's urgency, and then its call's priority. Lower is graver."""


@dataclass
class _Reading:
    """The clocks of one call, or of the center. What only a screen asks for is worked out late."""

    profile: Profile
    call: Call | None
    clocks: list[RunningClock]
    ruled_out: frozenset[str] = frozenset()

    def __post_init__(self) -> None:
        self.earliest = min([c.next for c in self.clocks if c.next], default=None)

    @cached_property
    def priority(self) -> int:
        return priority(self.profile, self.call) if self.call else _OF_NO_CALL

    @cached_property
    def standing(self) -> list[tuple[tuple[Gravity, datetime], Prompt]]:
        prompts = _grouped((c.watch.raised or c.started, c) for c in self.clocks if c.standing)
        return [(((_RANK[p.rule.urgency], self.priority), p.due), p) for p in prompts]

    @cached_property
    def coming(self) -> list[Prompt]:
        return _grouped((c.next, c) for c in self.clocks if c.next and c.rule.text)


class PromptSchedule:
    """Reads every clock off a board, and says which prompts are due, standing or coming.

    Its answers depend on its arguments alone. It only caches the unchanged calls.
    """

    def __init__(self, profile: Profile) -> None:
        self.profile = profile
        self._timers: dict[str, dict[str, Timer]] = {}
        self._conditions: dict[str, dict[str, Condition]] = {}
        self._stages: dict[tuple[str, frozenset[str], frozenset[str]], dict[str, Timer]] = {}
        """The timers worth reading, by a call's type, its description and its moments so far."""
        self._calls: Mapping[str, Call] = {}
        self._earliest: datetime | None = None
        self._readings: dict[str, _Reading] = {}
        self._calendar: tuple[tuple[object, ...], _Reading] = ((), _Reading(profile, None, []))

    def clocks(self, board: Board) -> Iterator[RunningClock]:
        for reading in self._read(board):
            yield from reading.clocks
        yield from self._center(board).clocks

    def is_running(self, board: Board, call: Call, rule: str, subject: str) -> bool:
        """Whether that rule has a clock for that subject on this call of the board."""
        self._read(board)
        return any((c.id, c.subject) == (rule, subject) for c in self._readings[call.id].clocks)

    def next_due(self, board: Board, now: datetime) -> datetime | None:
        """When a prompt is next to be raised, which may be already."""
        self._read(board)
        of_center = self._center(board).earliest
        if of_center and of_center <= now:
            ready = self._calendar_ready(board, now)
            of_center = min((clock.next for clock in ready if clock.next), default=None)
        of_calls = self._earliest
        return min(of_calls, of_center) if of_calls and of_center else of_calls or of_center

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
        return [prompt for _, prompt in self.ranked(board, now)]

    def ranked(self, board: Board, now: datetime) -> list[tuple[Gravity, Prompt]]:
        """The standing prompts, each with its gravity."""
        readings = (*self._read(board), self._center(board))
        found = sorted((each for r in readings for each in r.standing), key=itemgetter(0))
        return [(key[0], p) for key, p in found if p.is_needed(self.profile, board, now)]

    def coming(self, board: Board, now: datetime) -> list[Prompt]:
        """What will be raised if nothing changes, soonest first."""
        readings = (*self._read(board), self._center(board))
        return sorted((prompt for r in readings for prompt in r.coming), key=attrgetter("at"))

    def priorities(self, board: Board) -> dict[str, int]:
        """Each open call's, by id."""
        return {r.call.id: r.priority for r in self._read(board) if r.call}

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
        kind, ruled_out = call.details.type, self._ruled_out(call)
        stage = kind, ruled_out, frozenset(call.moments)
        if (timers := self._stages.get(stage)) is None:
            if len(self._stages) >= _STAGES_KEPT:
                self._stages.clear()
            left = {id: rule for id, rule in self._timers[kind].items() if id not in ruled_out}
            timers = self._stages[stage] = under_way(left, call.moments)
        last = self._readings.get(call.id)
        if last and last.call and (stale := rules_whose_prompts_changed(last.call, call, timers)):
            fresh = clocks_of(self.profile, call, {id: timers[id] for id in stale})
            place = {id: n for n, id in enumerate(timers)}
            kept = (clock for clock in last.clocks if clock.id not in stale)
            clocks = sorted((*kept, *fresh), key=lambda clock: place[clock.id])
        else:
            clocks = list(clocks_of(self.profile, call, timers))
        return _Reading(self.profile, call, clocks, ruled_out)

    def _ruled_out(self, call: Call) -> frozenset[str]:
        """The timers of its type that the rest of its description rules out."""
        last = self._readings.get(call.id)
        if last and last.call and description_of(last.call) == description_of(call):
            return last.ruled_out
        if (kind := call.details.type) not in self._timers:
            timers = self._timers[kind] = timers_for(self.profile, call)
            self._conditions[kind] = described_conditions(timers, self.profile.manual.fields)
        facts = PartyFacts(self.profile, call)
        return frozenset(
            id for id, asked in self._conditions[kind].items() if not facts.meets(asked)
        )

    def _center(self, board: Board) -> _Reading:
        last, reading = self._calendar
        parts = board.watches, board.moments, board.unplayed, board.doubts
        if not last or not all(map(is_, last, parts)):
            clocks = [*calendar_clocks(self.profile, board), *center_clocks(self.profile, board)]
            reading = _Reading(self.profile, None, clocks)
            self._calendar = (parts, reading)
        return reading

    def _calendar_ready(self, board: Board, now: datetime) -> Iterator[RunningClock]:
        for clock in self._center(board).clocks:
            rule = clock.rule
            is_late = clock.next is not None and clock.next <= now
            waits = rule.waits_while if is_late and isinstance(rule, Schedule) else ()
            if not (waits and RuleContext(self.profile, board, now).holds(waits)):
                yield clock


def _grouped(clocks: Iterable[tuple[datetime, RunningClock]]) -> list[Prompt]:
    """The clocks of one rule on one call in one second share a prompt."""
    groups: dict[tuple[str, str, int], tuple[datetime, list[RunningClock]]] = {}
    for at, clock in clocks:
        key = (clock.id, clock.call or clock.subject, int(at.timestamp()))
        groups.setdefault(key, (at, []))[1].append(clock)
    return [Prompt(tuple(members), at) for at, members in groups.values()]
