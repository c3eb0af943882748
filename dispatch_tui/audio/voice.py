"""What a speech engine must do, and the one that every system has: pyttsx3."""

import re
import threading
import unicodedata
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Protocol

from dispatch_tui.audio.child import ChildProcess
from dispatch_tui.audio.messages import MessageKind, ProcessMessage


class NoVoice(Exception):
    """Words could not be turned into speech. The message is one sentence that says why."""


class SpeechEngine(Protocol):
    """Something that turns words into sound."""

    def speak(self, text: str) -> bytes:
        """A 16-bit WAV or AIFF file of the text, or `NoVoice`, within a time limit.

        It may be called from several threads at once.
        """

    def close(self) -> None:
        """Gives up whatever is being rendered."""


def system_voices(seconds: float = 20) -> list[str]:
    child = ChildProcess("dispatch_tui.audio.voice_process")
    try:
        return answer(child, seconds, "The speech engine").decode().splitlines()
    finally:
        child.end()


def answer(child: ChildProcess, seconds: float, engine: str) -> bytes:
    reply = child.receive(seconds)
    if reply is None:
        raise NoVoice(f"{engine} did not answer in time.")
    if reply.kind is MessageKind.FAULT:
        raise NoVoice(f"{engine} failed: {reply.body.decode().rstrip('.!')}.")
    return reply.body


def without_markup(text: str) -> str:
    """The text, less what an engine would obey instead of reading.

    Windows takes `<tags>`, macOS `[[commands]]`, and eSpeak control characters.
    """
    text = "".join(" " if unicodedata.category(sign) in ("Cc", "Cs") else sign for sign in text)
    text = text.replace("<", " less than ").replace(">", " greater than ")
    return " ".join(re.sub(r"[\[\]{}]", " ", text).split())


class SystemVoice:
    """pyttsx3, in a new process for each phrase: on Windows it speaks only an engine's first."""

    def __init__(self, name: str = "", rate: int = 100, *, seconds: float = 10) -> None:
        """`rate` is a percentage of the usual speed."""
        self._choices = (name, str(rate))
        self._seconds = seconds
        self._lock = threading.Lock()
        self._children: set[ChildProcess] = set()
        self._closed = False

    def speak(self, text: str) -> bytes:
        try:
            with TemporaryDirectory(prefix="dispatch-tui-", ignore_cleanup_errors=True) as folder:
                return self._record(without_markup(text), Path(folder, "speech.wav"))
        except OSError as error:
            raise NoVoice(f"The speech engine failed: {error.strerror or error}.") from error

    def close(self) -> None:
        with self._lock:
            self._closed = True
            children = list(self._children)
        for child in children:
            child.end()

    def _record(self, text: str, path: Path) -> bytes:
        with self._lock:
            if self._closed:
                raise NoVoice("The speech engine was shut down.")
            child = ChildProcess("dispatch_tui.audio.voice_process", str(path), *self._choices)
            self._children.add(child)
        try:
            # By pipe, since a command line would show the address to every user of the machine.
            child.send(ProcessMessage(MessageKind.SPEAK, text.encode()))
            # A long bulletin is given longer.
            answer(child, self._seconds * (1 + len(text) / 1000), "The speech engine")
            # Before the child is ended, since it takes the file with it.
            return path.read_bytes()
        finally:
            child.end()
            with self._lock:
                self._children.discard(child)
