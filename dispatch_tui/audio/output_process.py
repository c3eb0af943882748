"""The child process that holds the sound device open and feeds it what the console sends."""

import sys
import threading
import time
from array import array
from collections.abc import Callable, Generator
from itertools import count
from queue import Empty, SimpleQueue
from typing import Any

from dispatch_tui.audio.messages import MessageKind, ParentProcess, ProcessMessage
from dispatch_tui.audio.pcm import RATE, SAMPLE_BYTES

_PERIOD_MILLISECONDS = 20
_FADE_SAMPLES = round(0.005 * RATE)
# An unplugged device seldom says so. It just stops asking for sound.
_STALL_SECONDS = 3
_GAPS_SECONDS = 0.25
"""More than a device takes at once. A sound that runs this much over its length had gaps in it."""


class SoundBuffer:
    """The sound that the device has yet to take."""

    def __init__(self, clock: Callable[[], float] = time.monotonic) -> None:
        self.played: SimpleQueue[ProcessMessage] = SimpleQueue()
        self.last_taken, self._clock = clock(), clock
        self._end: float | None = None
        """When the sound that is playing ought to end."""
        self._lock = threading.Lock()
        self._sound = bytearray()
        self._serial: int | None = None

    def obey(self, message: ProcessMessage) -> None:
        with self._lock:
            if message.kind is MessageKind.PLAY:
                self._sound += message.body
                self._serial = message.serial
            else:
                # Faded, since a sound that stops at once clicks.
                tail = array("h", self._sound[: _FADE_SAMPLES * SAMPLE_BYTES])
                faded = (sample * (len(tail) - at) // len(tail) for at, sample in enumerate(tail))
                self._sound = bytearray(array("h", faded))
                self._serial = self._end = None

    def take(self, samples: int) -> bytes:
        size = samples * SAMPLE_BYTES
        with self._lock:
            now = self.last_taken = self._clock()
            if self._end is None and self._serial is not None:
                self._end = now + len(self._sound) / SAMPLE_BYTES / RATE
            taken = bytes(self._sound[:size])
            del self._sound[:size]
            if not self._sound and self._serial is not None:
                had_gaps = now - (self._end or now) > _GAPS_SECONDS
                self.played.put(
                    ProcessMessage(
                        MessageKind.GAPS if had_gaps else MessageKind.DONE, serial=self._serial
                    )
                )
                self._serial = self._end = None
        return taken.ljust(size, b"\0")


def _backends() -> list[Any]:
    import miniaudio

    # The null backend would pass for a device, and an alert that nobody heard for sent.
    return [backend for backend in miniaudio.Backend if backend.name != "NULL"]


def playback_devices() -> dict[str, Any]:
    """Each one's id, by name. Two of one model are told apart by a number."""
    import miniaudio

    ids: dict[str, Any] = {}
    for device in miniaudio.Devices(_backends()).get_playbacks():
        names = (device["name"] + (f" ({n})" if n > 1 else "") for n in count(1))
        ids[next(name for name in names if name not in ids)] = device["id"]
    return ids


def main(name: str) -> None:
    feed = SoundBuffer()
    parent = ParentProcess(feed.obey)
    try:
        _play(feed, parent, name)
    except Exception as error:
        parent.fail(str(error) or type(error).__name__)


def _play(feed: SoundBuffer, parent: ParentProcess, name: str) -> None:
    import miniaudio

    def stream() -> Generator[bytes, int, None]:
        samples = yield b""
        while True:
            samples = yield feed.take(samples)

    source = stream()
    next(source)
    try:
        ids = playback_devices() if name else {}
        if name and name not in ids:
            parent.fail(f"{name} is not plugged in")
        device = miniaudio.PlaybackDevice(
            device_id=ids.get(name),
            nchannels=1,
            sample_rate=RATE,
            buffersize_msec=_PERIOD_MILLISECONDS,
            backends=_backends(),
            app_name="dispatch-tui",
        )
        device.start(source)
    except miniaudio.MiniaudioError:
        parent.fail("none could be opened")
    feed.last_taken = time.monotonic()
    parent.send(ProcessMessage(MessageKind.READY))
    while True:
        try:
            parent.send(feed.played.get(timeout=0.25))
        except Empty:
            if not device.running or time.monotonic() - feed.last_taken > _STALL_SECONDS:
                parent.fail("it stopped playing")


if __name__ == "__main__":
    main(sys.argv[1])
