"""What a sound output must do, and the one that plays on one of the system's devices."""

import threading
import time
from typing import Protocol

from dispatch_tui.audio.child import ChildProcess
from dispatch_tui.audio.messages import MessageKind, ProcessMessage
from dispatch_tui.audio.pcm import RATE, SAMPLE_BYTES

_CUT_CHECK_SECONDS = 0.01


class NoDevice(Exception):
    """Sound could not be played. The message is one sentence that says why."""


class BrokenUp(Exception):
    """A sound was played to its end, but with gaps, which can keep a pager shut."""


class SoundOutput(Protocol):
    """Something that sound can be played on."""

    def open(self) -> None:
        """Gets ready to play, if it is not, or raises `NoDevice`, within a time limit."""

    def play(self, pcm: bytes, cut: threading.Event) -> bool:
        """True once all of it has been played, or False as soon as `cut` is set.

        It raises `NoDevice` or `BrokenUp`.
        """

    def close(self) -> None:
        """Falls silent for good. It may be called while another thread plays."""


def device_names(seconds: float = 8) -> list[str]:
    child = ChildProcess("dispatch_tui.audio.devices_process")
    try:
        reply = child.receive(seconds)
    finally:
        child.end()
    return reply.body.decode().splitlines() if reply and reply.kind is MessageKind.DONE else []


class DeviceOutput:
    """The device is held open in a child process, so that a page starts at once."""

    def __init__(self, device: str = "", *, seconds: float = 8) -> None:
        """No other device ever stands in for one that is named: it may be the radio's."""
        self._device = device
        self._seconds = seconds
        self._lock = threading.Lock()
        self._child: ChildProcess | None = None
        self._closed = False
        self._serial = 0

    def open(self) -> None:
        self._opened()

    def play(self, pcm: bytes, cut: threading.Event) -> bool:
        child = self._opened()
        self._serial += 1
        child.send(ProcessMessage(MessageKind.PLAY, pcm, self._serial))
        deadline = time.monotonic() + len(pcm) / SAMPLE_BYTES / RATE + self._seconds
        while not cut.is_set():
            reply = child.receive(_CUT_CHECK_SECONDS)
            if reply is None:
                if time.monotonic() > deadline:
                    raise self._lost("it did not answer in time")
            elif reply.kind is MessageKind.FAULT:
                raise self._lost(reply.body.decode())
            elif reply.serial == self._serial:
                if reply.kind is MessageKind.GAPS:
                    raise BrokenUp("The sound broke up: this machine is too busy.")
                return True
        child.send(ProcessMessage(MessageKind.CUT))
        return False

    def close(self) -> None:
        with self._lock:
            self._closed = True
        self._end_child()

    def _opened(self) -> ChildProcess:
        if (child := self._child) and child.alive:
            return child
        self._end_child()
        with self._lock:
            if self._closed:
                raise NoDevice("The sound device was shut down.")
            try:
                child = self._child = ChildProcess(
                    "dispatch_tui.audio.output_process", self._device
                )
            except OSError as error:
                raise NoDevice(f"The sound device failed: {error.strerror or error}.") from error
        reply = child.receive(self._seconds)
        if reply is None:
            raise self._lost("it did not answer in time")
        if reply.kind is not MessageKind.READY:
            raise self._lost(reply.body.decode())
        return child

    def _lost(self, cause: str) -> NoDevice:
        self._end_child()
        return NoDevice(f"The sound device failed: {cause.rstrip('.')}.")

    def _end_child(self) -> None:
        with self._lock:
            child, self._child = self._child, None
        if child:
            child.end()
