"""The console's chimes on a device of their own, where they need not wait for the air."""

import threading
from collections.abc import Callable
from contextlib import suppress

from dispatch_tui.audio.output import BrokenUp, SoundOutput

_CHECK_SECONDS = 10


class ChimePlayer:
    """Plays the console's chimes on their own device.

    `tried` is told, on the bell's thread, whether the device worked at each use.
    """

    def __init__(
        self, output: SoundOutput, sound: Callable[[], bytes], tried: Callable[[bool], None]
    ) -> None:
        self._output, self._sound, self._tried = output, sound, tried
        self._wanted, self._closed = threading.Event(), threading.Event()

    def start(self) -> None:
        threading.Thread(target=self._run, name="chimes", daemon=True).start()

    def ring(self) -> None:
        self._wanted.set()

    def close(self) -> None:
        self._closed.set()
        self._wanted.set()
        self._output.close()

    def _run(self) -> None:
        while not self._closed.is_set():
            is_wanted = self._wanted.is_set()
            try:
                self._output.open()
                if is_wanted:
                    with suppress(BrokenUp):
                        self._output.play(self._sound(), self._closed)
            except Exception:
                self._tried(False)
            else:
                self._tried(True)
            if is_wanted:
                # Cleared last, so that prompts that come together share a chime.
                self._wanted.clear()
            self._wanted.wait(_CHECK_SECONDS)
