"""How time passes on a live board: by the wall clock, or through a script or log at some speed."""

import time
from collections.abc import Iterable
from datetime import datetime, timedelta
from typing import Protocol

from dispatch_tui.desk import Desk
from dispatch_tui.exchange.playback import Cue, Playback, VirtualClock
from dispatch_tui.live.waking import Waker

_SLICE_SECONDS = 0.02
"""The longest that a playback keeps the dispatcher's own commands waiting."""


class Pace(Protocol):
    @property
    def label(self) -> str:
        """For the header. Empty on a real shift."""

    def advance(self) -> bool:
        """Raise or play what is due. False if it stopped short, to let commands through."""

    def watch(self) -> None:
        """The board has changed: see to it that what is next due is not missed."""

    def close(self) -> None: ...


class RealTime:
    label = ""

    def __init__(self, desk: Desk, waker: Waker) -> None:
        self._desk, self._waker = desk, waker

    def advance(self) -> bool:
        self._desk.catch_up()
        self._desk.tick()
        return True

    def watch(self) -> None:
        self._waker.wake_at(self._desk.next_due())

    def close(self) -> None:
        self._waker.close()


class Playing:
    """Cues before `start` are played at once. The board stays usable, and a cue that the
    dispatcher's own work has made impossible is passed over."""

    def __init__(
        self,
        name: str,
        desk: Desk,
        clock: VirtualClock,
        cues: Iterable[Cue],
        speed: float,
        start: datetime,
    ) -> None:
        self._name, self._speed, self._start = name, speed, start
        self._playback = Playback(desk, clock, cues)
        for _ in self._playback.advance(start):
            pass
        self._began = time.monotonic()
        self._ended: timedelta | None = None

    @property
    def label(self) -> str:
        if self._ended is not None:
            return f"{self._name} ENDED"
        return self._name if self._speed == 1 else f"{self._name} ×{self._speed:g}"

    def advance(self) -> bool:
        now = time.monotonic()
        elapsed = timedelta(seconds=now - self._began)
        # After the last cue, time passes at its own rate.
        fast = elapsed if self._ended is None else self._ended
        target = self._start + fast * self._speed + (elapsed - fast)
        for _ in self._playback.advance(target):
            if time.monotonic() - now > _SLICE_SECONDS:
                return False
        if self._ended is None and not self._playback.cues:
            self._ended = elapsed
        return True

    def watch(self) -> None:
        """The station's own tick moves a virtual clock."""

    def close(self) -> None:
        """It holds nothing open."""
