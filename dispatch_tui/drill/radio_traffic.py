"""The telephone and the radio: who speaks next, what was heard, and what it asks for."""

import heapq
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from datetime import datetime, timedelta
from itertools import count
from random import Random
from typing import Literal

from dispatch_tui.desk import Clock
from dispatch_tui.drill.incidents import speaking_time
from dispatch_tui.drill.words import stock

Medium = Literal["phone", "radio", "coach"]
Part = Iterator[float]
"""Someone's part in a drill. It acts, and yields the seconds until it acts again."""

_BREATH = timedelta(seconds=3)


@dataclass(frozen=True, slots=True)
class HeardTraffic:
    """One thing that a caller or a crew says.

    All that a dispatcher gets of it.
    """

    at: datetime
    kind: Medium
    who: str
    words: str


@dataclass(frozen=True, slots=True)
class ExpectedEntry:
    """What some traffic asks the dispatcher to log. Only the scoring and the coach may read it."""

    heard: HeardTraffic
    verb: str
    value: str = ""
    incident: str = ""


@dataclass(order=True, frozen=True, slots=True)
class _Turn:
    at: datetime
    order: int
    part: Part = field(compare=False)
    is_wanted: Callable[[], bool] = field(compare=False)
    cuts_in: bool = field(compare=False)


class RadioTraffic:
    """A drill's telephone and radio: who speaks next, and what has been heard."""

    def __init__(self, clock: Clock) -> None:
        self.clock = clock
        self.traffic: list[HeardTraffic] = []
        self.owed: list[ExpectedEntry] = []
        self._turns: list[_Turn] = []
        self._order = count()
        self._free = clock()

    @property
    def next_at(self) -> datetime | None:
        return self._turns[0].at if self._turns else None

    def begin(
        self, part: Part, is_wanted: Callable[[], bool] = lambda: True, *, cuts_in: bool = False
    ) -> None:
        """It waits for the radio to be free, unless it cuts in; and ends once it is not wanted."""
        self._go_on(_Turn(self.clock(), next(self._order), part, is_wanted, cuts_in))

    def play_next(self) -> None:
        turn = heapq.heappop(self._turns)
        if not turn.is_wanted():
            return
        if self.clock() < self._free and not turn.cuts_in:
            self._queue(turn, self._free)
        else:
            self._go_on(turn)

    def say(self, kind: Medium, who: str, words: str) -> HeardTraffic:
        self.traffic.append(heard := HeardTraffic(self.clock(), kind, who, words))
        if kind == "radio":
            self._free = heard.at + speaking_time(words) + _BREATH
        return heard

    def owe(self, heard: HeardTraffic, verb: str, value: str = "", incident: str = "") -> None:
        self.owed.append(ExpectedEntry(heard, verb, value, incident))

    def _go_on(self, turn: _Turn) -> None:
        if (seconds := next(turn.part, None)) is not None:
            self._queue(turn, self.clock() + timedelta(seconds=max(0, round(seconds))))

    def _queue(self, turn: _Turn, at: datetime) -> None:
        heapq.heappush(self._turns, _Turn(at, turn.order, turn.part, turn.is_wanted, turn.cuts_in))


def saying(key: str, rng: Random, **blanks: object) -> str:
    return rng.choice(stock("crews", "radio")[key]).format(**blanks)
