"""APScheduler's one job: to wake the engine when the next prompt is due."""

from asyncio import AbstractEventLoop
from collections.abc import Callable
from contextlib import suppress
from datetime import UTC, datetime, timedelta

from apscheduler.schedulers.asyncio import AsyncIOScheduler

_MARGIN = timedelta(milliseconds=1)


class WakeScheduler:
    """Wakes the engine when the next prompt is due.

    Any one thread may use it. A wake that turns out not to be needed does no harm.
    """

    def __init__(self, loop: AbstractEventLoop, wake: Callable[[], object]) -> None:
        self._wake = wake
        self._set_for: datetime | None = None
        self._scheduler = AsyncIOScheduler(event_loop=loop, timezone=UTC)
        self._scheduler.start()

    def wake_at(self, when: datetime, now: datetime) -> None:
        """Both are by the desk's clock, which in a room is not this machine's."""
        if when != self._set_for:
            self._set_for = when
            # With a grace time, a job that is late would be dropped.
            self._scheduler.add_job(
                self._ring,
                "date",
                run_date=datetime.now(UTC) + (when - now) + _MARGIN,
                id="next due",
                replace_existing=True,
                misfire_grace_time=None,
                max_instances=100,
            )

    async def _ring(self) -> None:
        self._wake()

    def close(self) -> None:
        with suppress(RuntimeError):  # The loop has ended, and the scheduler with it.
            self._scheduler.shutdown(wait=False)
