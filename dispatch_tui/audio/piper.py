"""Piper, the better voice that is an extra, and the fall back to the system's when it fails."""

import threading
import time
from pathlib import Path

from dispatch_tui.audio.child import ChildProcess
from dispatch_tui.audio.messages import MessageKind, ProcessMessage
from dispatch_tui.audio.voice import NoVoice, SpeechEngine, answer, without_markup

_RETRY_SECONDS = 60


class PiperVoice:
    """One child process keeps the model loaded, and renders one phrase at a time."""

    def __init__(self, model: Path, rate: int = 100, *, seconds: float = 8) -> None:
        self._arguments = (str(model), str(rate))
        self._seconds = seconds
        self._in_use = threading.Lock()
        self._lock = threading.Lock()
        self._child: ChildProcess | None = None
        self._closed = False

    def speak(self, text: str) -> bytes:
        with self._in_use:
            try:
                child = self._loaded()
                child.send(ProcessMessage(MessageKind.SPEAK, without_markup(text).encode()))
                return answer(child, self._seconds * (1 + len(text) / 200), "Piper")
            except NoVoice:
                self._end_child()
                raise

    def close(self) -> None:
        with self._lock:
            self._closed = True
        self._end_child()

    def _loaded(self) -> ChildProcess:
        if (child := self._child) and child.alive:
            return child
        self._end_child()
        with self._lock:
            if self._closed:
                raise NoVoice("Piper was shut down.")
            try:
                child = self._child = ChildProcess(
                    "dispatch_tui.audio.piper_process", *self._arguments
                )
            except OSError as error:
                raise NoVoice(f"Piper failed: {error.strerror or error}.") from error
        answer(child, 2 * self._seconds, "Piper")
        return child

    def _end_child(self) -> None:
        with self._lock:
            child, self._child = self._child, None
        if child:
            child.end()


class VoiceWithFallback:
    """A chosen voice, and the default one to take over from it.

    Once the chosen one has failed it is tried again aside, so that no alert waits on it twice.
    """

    def __init__(
        self, chosen: SpeechEngine, default: SpeechEngine, *, retry: float = _RETRY_SECONDS
    ) -> None:
        self.trouble = ""
        """Why the default voice is speaking, while it is."""
        self._chosen, self._default, self._retry = chosen, default, retry
        self._tried = 0.0

    def speak(self, text: str) -> bytes:
        if not self.trouble:
            if recording := self._try(text):
                return recording
        elif time.monotonic() - self._tried >= self._retry:
            self._tried = time.monotonic()
            threading.Thread(target=self._try, args=("Radio check.",), daemon=True).start()
        return self._default.speak(text)

    def close(self) -> None:
        self._chosen.close()
        self._default.close()

    def _try(self, text: str) -> bytes:
        try:
            recording = self._chosen.speak(text)
        except NoVoice as fault:
            self.trouble, self._tried = str(fault), time.monotonic()
            return b""
        self.trouble = ""
        return recording
