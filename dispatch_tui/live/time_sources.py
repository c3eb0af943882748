"""How time passes on a live board: by the wall clock, or through a script or log at some speed."""

import time
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from datetime import datetime, timedelta
from types import MappingProxyType
from typing import Literal

from dispatch_tui.desk import Desk
from dispatch_tui.exchange.playback import Playback, TimedAction, VirtualClock
from dispatch_tui.live.steady_clock import SteadyClock
from dispatch_tui.live.wake_scheduler import WakeScheduler
from dispatch_tui.model.announcement import Announcement
from dispatch_tui.model.errors import Refusal
from dispatch_tui.model.events import Entry
from dispatch_tui.sheets.sheet import Sheet

_FASTEST = 100_000
_SLICE_SECONDS = 0.02
"""The longest that a playback keeps the dispatcher's own commands waiting."""


@dataclass(frozen=True, slots=True)
class SpokenLine:
    """What a drill's caller, crew or coach has said."""

    at: datetime
    kind: Literal["phone", "radio", "coach"]
    who: str
    words: str


class TimeSource:
    """What moves a position's time on, and what kind of shift that makes it.

    As it stands, the plainest of shifts. Each other kind changes what it needs to.
    """

    label = ""
    """For the header. Empty on an ordinary shift."""
    is_real = True
    """Its clock is the wall's, and its calls are kept."""
    is_read_only = False
    own_commands = ""
    """What can be typed, where the line takes none of the desk's commands."""
    hides_prompts = False
    traffic: Sequence[SpokenLine] | None = None
    """None where there is no radio pane."""
    sheets: Mapping[str, Sheet] = MappingProxyType({})
    """Its own, besides those of every board."""
    replaced_desk: Desk | None = None
    """Another desk for the position to show, from the next view on."""

    def __init__(self, desk: Desk) -> None:
        self._desk = desk

    @property
    def trouble(self) -> str:
        """What is amiss with its clock, for a banner."""
        return ""

    def advance(self) -> bool:
        """Raise or play what is due. False if it stopped short, to let commands through."""
        self._desk.catch_up()
        self._desk.tick()
        return True

    def watch(self) -> None:
        """The board has changed: see to it that what is next due is not missed."""

    def hear(self, entry: Entry) -> None:
        """Called with each entry that is stored."""

    def submit(self, line: str) -> bool:
        """True if the line was its own business, and is not for the desk."""
        return False

    def control(self, word: str) -> str:
        """Does `pause`, `faster`, `slower`, `skip`, `back` or `end`, and says what it did."""
        raise Refusal("This is a real shift, and its clock cannot be moved.")

    def voiced(self, announcement: Announcement) -> Announcement:
        """What the speaker is to play for it."""
        return announcement

    def close(self) -> None:
        """Let go of whatever does the waking."""


class RealTime(TimeSource):
    def __init__(self, desk: Desk, waker: WakeScheduler, label: str = "") -> None:
        super().__init__(desk)
        self._waker, self.label = waker, label

    @property
    def trouble(self) -> str:
        clock = self._desk.clock
        return clock.trouble if isinstance(clock, SteadyClock) else ""

    def advance(self) -> bool:
        if isinstance(self._desk.clock, SteadyClock) and not self._desk.board.calls:
            self._desk.clock.catch_up()
        return super().advance()

    def watch(self) -> None:
        if due := self._desk.next_due():
            self._waker.wake_at(due, self._desk.clock())

    def close(self) -> None:
        self._waker.close()


class WallBoardTime(TimeSource):
    """The time source of a wall board, which only follows the store.

    It raises nothing. What is due while no position is open shows as overdue.
    """

    label, is_read_only = "WALL", True

    def advance(self) -> bool:
        self._desk.catch_up()
        return True


class PlaybackTime(TimeSource):
    """The time source of a demo or a replay.

    Cues before `start` are played at once. The board stays usable, and a cue that the dispatcher's
    own work has made impossible is passed over.
    """

    is_real = False
    _speed = _usual = 1.0
    _has_ended = False

    def __init__(
        self,
        name: str,
        desk: Desk,
        clock: VirtualClock,
        cues: Iterable[TimedAction],
        speed: float,
        start: datetime,
    ) -> None:
        super().__init__(desk)
        self._name, self._playback = name, Playback(desk, clock, cues)
        for _ in self._playback.advance(start):
            pass
        self._target, self._moved = start, time.monotonic()
        self._set_speed(speed)

    def advance(self) -> bool:
        now = time.monotonic()
        self._target += timedelta(seconds=now - self._moved) * self._speed
        self._moved = now
        for _ in self._playback.advance(self._target):
            if time.monotonic() - now > _SLICE_SECONDS:
                return False
        if not self._playback.cues and not self._has_ended:
            self._has_ended = True
            self._set_speed(1)
        return True

    def control(self, word: str) -> str:
        match word:
            case "pause":
                self._set_speed(0 if self._speed else self._usual)
            case "faster" | "slower":
                self._set_speed(min(_FASTEST, self._usual * (2 if word == "faster" else 0.5)))
            case "skip" if self._playback.cues:
                self._target = max(self._target, self._playback.cues[0].at)
            case _:
                raise Refusal(f"There is nothing for {word} to do here.")
        return f"Playing at ×{self._speed:g}." if self._speed else "Paused."

    def _set_speed(self, speed: float) -> None:
        self._speed, self._usual = speed, speed or self._usual
        state = "PAUSED" if not speed else "ENDED" if self._has_ended else f"×{speed:g}"
        self.label = f"{self._name} {state}".removesuffix(" ×1")
