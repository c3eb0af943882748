"""A program on a real pseudo-terminal, for the benchmarks and some tests. POSIX only."""

import fcntl
import os
import select
import signal
import struct
import subprocess
import sys
import termios
import time
from collections.abc import Callable, Mapping, Sequence
from pathlib import Path
from typing import Self

import pyte

CONSOLE = (sys.executable, "-m", "dispatch_tui")
ENTER, ESCAPE, BACKSPACE, TAB = "\r", "\x1b", "\x7f", "\t"
F = {1: "\x1bOP", 2: "\x1bOQ", 3: "\x1bOR", 4: "\x1bOS"} | {
    number: f"\x1b[{code}~" for number, code in ((5, 15), (6, 17), (7, 18), (8, 19), (9, 20))
}


class Terminal:
    def __init__(
        self,
        command: Sequence[object],
        size: tuple[int, int] = (80, 24),
        environment: Mapping[str, str] | None = None,
    ) -> None:
        self._master, slave = os.openpty()
        self._screen = pyte.Screen(*size)
        self._stream = pyte.ByteStream(self._screen)
        self._undrawn = bytearray()
        self._set_size(size)
        inherited = {k: v for k, v in os.environ.items() if k not in ("COLUMNS", "LINES")}
        self.process = subprocess.Popen(
            [str(word) for word in command],
            stdin=slave,
            stdout=slave,
            stderr=slave,
            env={**inherited, "TERM": "xterm-256color", **(environment or {})},
            start_new_session=True,
        )
        os.close(slave)
        os.set_blocking(self._master, False)

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.kill()
        self.hang_up()

    def send(self, keys: str | bytes) -> None:
        """All at once, with no pause between keys."""
        data = memoryview(keys.encode() if isinstance(keys, str) else keys)
        while data:
            readable, writable, _ = select.select([self._master], [self._master], [], 30)
            if readable:
                self._read(0)
            if writable:
                data = data[os.write(self._master, data[:1024]) :]
            if not (readable or writable) or self.process.poll() is not None:
                return

    @property
    def text(self) -> str:
        """The screen as a person would see it now."""
        while self._read(0):
            pass
        self._stream.feed(bytes(self._undrawn))
        self._undrawn.clear()
        return "\n".join(self._screen.display)

    @property
    def megabytes(self) -> float:
        """Resident. Linux only."""
        pages = Path(f"/proc/{self.process.pid}/statm").read_text().split()[1]
        return int(pages) * os.sysconf("SC_PAGE_SIZE") / 1e6

    @property
    def processor_seconds(self) -> float:
        """Used so far by its threads. Linux only."""
        threads = Path(f"/proc/{self.process.pid}").glob("task/*/schedstat")
        return sum(int(thread.read_text().split()[0]) for thread in threads) / 1e9

    def wait_for(self, wanted: str | Callable[[], object], seconds: float = 30) -> None:
        deadline = time.monotonic() + seconds
        while not (wanted in self.text if isinstance(wanted, str) else wanted()):
            if time.monotonic() > deadline:
                raise TimeoutError(f"Waited for {wanted!r}, and the screen shows:\n{self.text}")
            self._read(0.05)

    def seconds_until(self, keys: str, painted: str, seconds: float = 60) -> float:
        """From sending the keys until those words are written. Nothing is parsed meanwhile."""
        self.rest(0)
        start, wanted = time.perf_counter(), painted.encode()
        self.send(keys)
        while wanted not in self._undrawn:
            if time.perf_counter() - start > seconds:
                raise TimeoutError(f"Waited for {painted!r}, and the screen shows:\n{self.text}")
            self._read(0.1)
        return time.perf_counter() - start

    def rest(self, seconds: float) -> None:
        """Let time pass, and forget what was written. `text` is out of date afterwards."""
        deadline = time.monotonic() + seconds
        while self._read(max(0, deadline - time.monotonic())) or time.monotonic() < deadline:
            pass
        self._undrawn.clear()

    def resize(self, size: tuple[int, int]) -> None:
        self._screen.resize(size[1], size[0])
        self._set_size(size)
        self.process.send_signal(signal.SIGWINCH)

    def exit_status(self) -> int:
        self.wait_for(lambda: self.process.poll() is not None)
        return self.process.returncode

    def kill(self) -> None:
        self.process.kill()
        self.process.wait()

    def hang_up(self) -> None:
        if self._master >= 0:
            os.close(self._master)
            self._master = -1

    def _set_size(self, size: tuple[int, int]) -> None:
        fcntl.ioctl(self._master, termios.TIOCSWINSZ, struct.pack("HHHH", size[1], size[0], 0, 0))

    def _read(self, seconds: float) -> bool:
        if self._master < 0 or not select.select([self._master], [], [], seconds)[0]:
            time.sleep(seconds * (self._master < 0))
            return False
        try:
            data = os.read(self._master, 65536)
        except OSError:  # The program has ended.
            time.sleep(seconds)
            return False
        self._undrawn += data
        return bool(data)
