"""Runs a module in a child process that is cut off from the console's terminal.

Sound libraries print on the terminal, hang and crash. In a child, none of that reaches the console.
"""

import subprocess
import sys
import threading
from contextlib import suppress
from queue import Empty, SimpleQueue
from typing import IO

from dispatch_tui.audio import messages
from dispatch_tui.audio.messages import MessageKind, ProcessMessage

if sys.platform == "win32":
    _NO_TERMINAL = subprocess.CREATE_NO_WINDOW
else:
    _NO_TERMINAL = 0


class ChildProcess:
    """A module that runs in a process of its own, and the pipe to it."""

    def __init__(self, module: str, *arguments: str) -> None:
        self._process = subprocess.Popen(
            # -P: a file in the user's working folder must not stand in for a module.
            [sys.executable, "-P", "-m", module, *arguments],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.DEVNULL,
            start_new_session=True,
            creationflags=_NO_TERMINAL,
        )
        self._outgoing: SimpleQueue[ProcessMessage | None] = SimpleQueue()
        self._incoming: SimpleQueue[ProcessMessage] = SimpleQueue()
        # A thread for each pipe, because Windows cannot put a time limit on one.
        threading.Thread(target=self._write, args=(self._process.stdin,), daemon=True).start()
        threading.Thread(target=self._read, args=(self._process.stdout,), daemon=True).start()

    @property
    def alive(self) -> bool:
        return self._process.poll() is None

    def send(self, message: ProcessMessage) -> None:
        self._outgoing.put(message)

    def receive(self, seconds: float) -> ProcessMessage | None:
        """The next message, or None if none came in time. The child's death comes as a FAULT."""
        try:
            return self._incoming.get(timeout=seconds)
        except Empty:
            return None

    def end(self) -> None:
        self._outgoing.put(None)
        self._process.kill()
        # A process stuck in a device driver does not die at once.
        with suppress(subprocess.TimeoutExpired):
            self._process.wait(1)

    def _write(self, pipe: IO[bytes]) -> None:
        with suppress(OSError), pipe:
            while message := self._outgoing.get():
                messages.write(pipe, message)

    def _read(self, pipe: IO[bytes]) -> None:
        with suppress(OSError, ValueError), pipe:
            while message := messages.read(pipe):
                self._incoming.put(message)
        self._incoming.put(ProcessMessage(MessageKind.FAULT, b"its process ended"))
