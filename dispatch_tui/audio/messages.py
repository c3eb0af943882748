"""The messages between the console and a child process, and the child's end of the pipes."""

import os
import struct
import sys
import threading
from collections.abc import Callable
from enum import IntEnum
from typing import IO, NamedTuple, NoReturn

_HEADER = struct.Struct("!BII")


class MessageKind(IntEnum):
    READY = 1
    PLAY = 2
    CUT = 3
    SPEAK = 4
    DONE = 5
    FAULT = 6
    GAPS = 7


class ProcessMessage(NamedTuple):
    """One message between the console and a child process."""

    kind: MessageKind
    body: bytes = b""
    serial: int = 0
    """Pairs a DONE, or GAPS, with its PLAY."""


def write(pipe: IO[bytes], message: ProcessMessage) -> None:
    pipe.write(_HEADER.pack(message.kind, message.serial, len(message.body)))
    pipe.write(message.body)
    pipe.flush()


def read(pipe: IO[bytes]) -> ProcessMessage | None:
    """The next message, or None once the other end is gone."""
    header = pipe.read(_HEADER.size)
    if len(header) < _HEADER.size:
        return None
    kind, serial, size = _HEADER.unpack(header)
    kind = MessageKind(kind)
    body = pipe.read(size)
    return ProcessMessage(kind, body, serial) if len(body) == size else None


def give_way() -> None:
    """Rendering has seconds of tones to hide behind, and a keystroke has none."""
    if sys.platform != "win32":
        os.nice(5)


class ParentProcess:
    """The console, as its child sees it. The child ends when the console does, however it ends."""

    def __init__(
        self, received: Callable[[ProcessMessage], None], last_act: Callable[[], None] | None = None
    ) -> None:
        # The pipes move to descriptors of their own, out of reach of libraries that print.
        self._from = os.fdopen(os.dup(0), "rb")
        self._to = os.fdopen(os.dup(1), "wb")
        nowhere = os.open(os.devnull, os.O_RDWR)
        os.dup2(nowhere, 0)
        os.dup2(nowhere, 1)
        self._received = received
        self._last_act = last_act
        threading.Thread(target=self._listen, daemon=True).start()

    def send(self, message: ProcessMessage) -> None:
        try:
            write(self._to, message)
        except OSError:
            self._leave()

    def fail(self, reason: str) -> NoReturn:
        self.send(ProcessMessage(MessageKind.FAULT, reason.encode(errors="replace")))
        self._leave()

    def _listen(self) -> None:
        # Every system closes a dead process's pipes, so this needs no signal and no polling.
        try:
            while message := read(self._from):
                self._received(message)
        finally:
            self._leave()

    def _leave(self) -> NoReturn:
        try:
            if self._last_act:
                self._last_act()
        finally:
            # An orderly exit would wait for the very engine or device that may be hung.
            os._exit(0)
