"""The screen's handle on the engine. Jobs run in order on one thread, off the screen's loop.

It imports nothing slow, so the screen paints and takes keys while the store is being opened.
"""

import threading
import time
from collections.abc import Callable
from functools import partial
from queue import Empty, SimpleQueue
from typing import TYPE_CHECKING, TypeVar

from dispatch_tui.model.errors import Refusal, UnusableInput
from dispatch_tui.system.faults import unexpected

if TYPE_CHECKING:
    from dispatch_tui.live.position import Position
    from dispatch_tui.live.view import BoardView

_T = TypeVar("_T")
Callback = Callable[[], object]
Opener = Callable[[Callback], "Position"]
"""Makes the position. It is given a function by which any thread can ask for a tick."""

FALLBACK_SECONDS: float | None = 0.1
"""The scheduler does the waking. This tick finds what other positions have stored, and covers a
laptop that slept or a clock that was set."""


class EngineThread:
    """The thread that runs every job on a position, in order, off the screen's loop.

    `post` must run a callback on the screen's loop. Every other callback goes through it.
    """

    def __init__(
        self, post: Callable[[Callback], object], show: Callable[["BoardView"], None]
    ) -> None:
        self._post, self._show = post, show
        self._jobs: SimpleQueue[Callable[[Position], Callback | None] | None] = SimpleQueue()
        self._thread: threading.Thread | None = None

    def open(self, opener: Opener, failed: Callable[[str], None]) -> None:
        """Jobs asked for before this, or while it is at work, wait their turn."""
        self._thread = threading.Thread(
            target=self._run, args=(opener, failed), name="station", daemon=True
        )
        self._thread.start()

    def ask(
        self,
        job: Callable[["Position"], _T],
        then: Callable[[_T], object] = lambda result: None,
        refused: Callable[[Refusal], object] = lambda refusal: None,
    ) -> None:
        """Whatever goes wrong in the job comes back as a refusal, and the station carries on."""

        def attempt(position: "Position") -> Callback:
            try:
                return partial(then, job(position))
            except Refusal as refusal:
                return partial(refused, refusal)
            except UnusableInput as error:
                return partial(refused, Refusal(str(error)))
            except Exception as error:
                return partial(refused, Refusal(unexpected(error)))

        self._jobs.put(attempt)

    def nudge(self) -> None:
        self._jobs.put(lambda position: position.tick())

    def close(self) -> None:
        """Returns once every job asked for so far is done, and the store is closed."""
        self._jobs.put(None)
        if self._thread:
            self._thread.join()

    def _run(self, opener: Opener, failed: Callable[[str], None]) -> None:
        try:
            position = opener(self.nudge)
        except Exception as error:
            is_foreseen = isinstance(error, UnusableInput | Refusal)
            self._post(partial(failed, str(error) if is_foreseen else unexpected(error)))
            return
        self._serve(position)

    def _serve(self, position: "Position") -> None:
        position.tick()
        ticked, answer = time.monotonic(), None
        try:
            while True:
                position = position.successor or position
                self._publish(position, answer)
                wait = FALLBACK_SECONDS and max(0, ticked + FALLBACK_SECONDS - time.monotonic())
                try:
                    if (job := self._jobs.get(timeout=wait)) is None:
                        return
                    answer = job(position)
                except Empty:
                    position.tick()
                    ticked, answer = time.monotonic(), None
        finally:
            position.close()

    def _publish(self, position: "Position", answer: Callback | None = None) -> None:
        """The view and the answer arrive together, so that they share a frame."""
        view = position.changed_view()

        def deliver() -> None:
            if view:
                self._show(view)
            if answer:
                answer()

        if view or answer:
            self._post(deliver)
