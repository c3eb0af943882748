"""How time passes on a live board: by the wall clock, or through a script or log at some speed."""

import time
from collections.abc import Iterable
from datetime import datetime, timedelta

from dispatch_tui.desk import Desk
from dispatch_tui.exchange.playback import Cue, Playback, VirtualClock
from dispatch_tui.live.waking import Waker

_SLICE_SECONDS = 0.02
"""The longest that a playback keeps the dispatcher's own commands waiting."""


class Pace:
    label = ""
    """For the header. Empty on an ordinary shift."""
    is_real = True
    """Its clock is the wall's, and its calls are kept."""
    is_read_only = False

    def __init__(self, desk: Desk) -> None:
        self._desk = desk

    def advance(self) -> bool:
        """Raise or play what is due. False if it stopped short, to let commands through."""
        self._desk.catch_up()
        self._desk.tick()
        return True

    def watch(self) -> None:
        """The board has changed: see to it that what is next due is not missed."""

    def close(self) -> None:
        """Let go of whatever does the waking."""


class RealTime(Pace):
    def __init__(self, desk: Desk, waker: Waker, label: str = "") -> None:
        super().__init__(desk)
        self._waker, self.label = waker, label

    def watch(self) -> None:
        if due := self._desk.next_due():
            self._waker.wake_at(due, self._desk.clock())

    def close(self) -> None:
        self._waker.close()


class Watching(Pace):
    """It raises nothing. What is due while no position is open shows as overdue."""

    label, is_read_only = "WALL", True

    def advance(self) -> bool:
        self._desk.catch_up()
        return True


class Playing(Pace):
    """Cues before `start` are played at once. The board stays usable, and a cue that the
    dispatcher's own work has made impossible is passed over."""

    is_real = False
    _speed: float

    def __init__(
        self,
        name: str,
        desk: Desk,
        clock: VirtualClock,
        cues: Iterable[Cue],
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
        if not self._playback.cues:
            self._speed, self.label = 1, f"{self._name} ENDED"
        return True

    def _set_speed(self, speed: float) -> None:
        self._speed = speed
        self.label = self._name if speed == 1 else f"{self._name} ×{speed:g}"
