"""A clock that does not go back under an open call, where it would make every timer late."""

import time
from collections.abc import Callable
from datetime import datetime, timedelta

from dispatch_tui.desk import Clock
from dispatch_tui.model.text import stopwatch

_DRIFT = timedelta(seconds=2)


class SteadyClock:
    """It follows the wall clock forward at once. Any thread may read it."""

    def __init__(self, wall: Clock, elapsed: Callable[[], float] = time.monotonic) -> None:
        self._wall, self._elapsed = wall, elapsed
        self._last = (wall(), elapsed())

    def __call__(self) -> datetime:
        (then, at), wall, now = self._last, self._wall(), self._elapsed()
        own = then + timedelta(seconds=now - at)
        self._last = (own if own - wall > _DRIFT else wall, now)
        return self._last[0]

    def catch_up(self) -> None:
        """Take the wall's time, now that no timer depends on the old one."""
        self._last = (self._wall(), self._elapsed())

    @property
    def trouble(self) -> str:
        if (ahead := self() - self._wall()) <= _DRIFT:
            return ""
        back = stopwatch(ahead + timedelta(seconds=0.5))
        return f"The clock was set back by {back}. The old time is kept until no call is open."
