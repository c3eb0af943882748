"""Records the live console from a PulseAudio null sink. Linux only. See docs/figures.md."""

import argparse
import os
import statistics
import subprocess
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager
from itertools import groupby
from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np

from benchmarks.terminal import BACKSPACE, CONSOLE, ENTER, Terminal
from dispatch_tui.audio.settings import PIPER, SoundSettings

RATE = 22_050
_FRAME = RATE // 10
_AUDIBLE = 100
_TONES = {"1": (600, 900), "2": (750, 1200)}
_COUNTY = {
    "profile.toml": """
        name = "Recorded"
        [scripts.info]
        say = [{ tone = "page" }, "Attention {{ units }}, {{ text }}."]
    """,
    "departments.csv": "id,name,tone_a,tone_b\n"
    + "".join(f"{id},Station {id},{a},{b}\n" for id, (a, b) in _TONES.items()),
    "units.csv": "id,name,type,department\nE1,Engine 1,engine,1\n",
}


class Recording:
    """What the sink has played, and when each piece of it arrived here."""

    def __init__(self) -> None:
        self._pieces: list[tuple[float, bytes]] = []
        form = ["--format=s16le", "--channels=1", f"--rate={RATE}", "--latency-msec=5"]
        self.process = subprocess.Popen(
            ["parec", "-d", "air.monitor", *form], stdout=subprocess.PIPE
        )
        threading.Thread(target=self._read, daemon=True).start()

    def _read(self) -> None:
        assert self.process.stdout
        while piece := os.read(self.process.stdout.fileno(), 65536):
            self._pieces.append((time.perf_counter(), piece))

    def since(self, start: float) -> bytes:
        return b"".join(piece for at, piece in self._pieces if at >= start)

    def first_sound(self, start: float) -> float:
        loud = (at for at, piece in self._pieces if at >= start and _is_loud(piece))
        return next(loud) - start


def _is_loud(pcm: bytes) -> bool:
    return bool(np.abs(np.frombuffer(pcm, np.int16).astype(int)).max() > _AUDIBLE)


@contextmanager
def null_sink(folder: Path) -> Iterator[Recording]:
    socket = folder / "pulse.socket"
    os.environ |= {"PULSE_SERVER": f"unix:{socket}", "PULSE_RUNTIME_PATH": str(folder / "pulse")}
    server = subprocess.Popen(
        [
            *("pulseaudio", "-n", "--exit-idle-time=-1", "--use-pid-file=no"),
            *("-L", f"module-native-protocol-unix auth-anonymous=1 socket={socket}"),
            *("-L", "module-null-sink sink_name=air"),
        ],
        stderr=subprocess.DEVNULL,
    )
    try:
        while not socket.exists():
            if server.poll() is not None:
                raise SystemExit("PulseAudio did not start.")
            time.sleep(0.05)
        recording = Recording()
        try:
            yield recording
        finally:
            recording.process.terminate()
    finally:
        server.terminate()
        server.wait()


def heard(pcm: bytes) -> list[tuple[str, float]]:
    """Each stretch of sound and its seconds. A tone with anything over it would pass for speech."""
    samples = np.frombuffer(pcm, np.int16)
    frames = samples[: len(samples) // _FRAME * _FRAME].reshape(-1, _FRAME)
    power = np.abs(np.fft.rfft(frames * np.hanning(_FRAME))) ** 2
    labels = []
    for frame, bins in zip(frames, power, strict=True):
        peak = int(bins.argmax())
        is_pure = bins[max(0, peak - 3) : peak + 4].sum() > 0.999 * bins.sum()
        if np.abs(frame).max() > _AUDIBLE:
            labels.append(f"{peak * 10} Hz" if is_pure else "speech")
    # A frame that holds a tone's edge is not pure.
    long = [(label, n) for label, run in groupby(labels) if (n := len(list(run))) > 2]
    return [(label, sum(n for _, n in runs) / 10) for label, runs in groupby(long, lambda r: r[0])]


def typing(terminal: Terminal, words: int) -> list[float]:
    seconds = []
    for number in range(words):
        # Each differs from the last, since a line that looks the same is not painted again.
        terminal.send(word := f"zq{number:02}")
        terminal.rest(0.04)
        seconds.append(terminal.seconds_until("j", f"{word}j"))
        terminal.send(BACKSPACE * 5)
        terminal.rest(0.04)
    return seconds


def page(terminal: Terminal, department: str) -> float:
    terminal.send(f'info "4418 St Marys St is closed" to={department}')
    terminal.rest(0.3)
    start = time.perf_counter()
    terminal.send(ENTER)
    return start


def await_silence(terminal: Terminal, recording: Recording) -> None:
    while True:
        start = time.perf_counter()
        terminal.rest(1.6)
        if not _is_loud(recording.since(start)):
            return


def figures(seconds: list[float]) -> str:
    median, tail = statistics.median(seconds), np.percentile(seconds, 95)
    return (
        f"median {median * 1000:.1f} ms, 95th {tail * 1000:.1f} ms, "
        f"worst {max(seconds) * 1000:.1f} ms, of {len(seconds)}"
    )


def measure(terminal: Terminal, recording: Recording, pages: int) -> None:
    first, quiet, busy = [], [], []
    for _ in range(pages):
        quiet += typing(terminal, 20)
        start = page(terminal, "1")
        busy += typing(terminal, 20)
        await_silence(terminal, recording)
        first.append(recording.first_sound(start))
    print(f"Enter to the first tone: {figures(first)}")
    print(f"Key to echo, in silence: {figures(quiet)}")
    print(f"Key to echo, while tones play and speech renders: {figures(busy)}")
    start = page(terminal, "1")
    page(terminal, "2")
    await_silence(terminal, recording)
    stretches = heard(recording.since(start))
    wanted = [label for a, b in _TONES.values() for label in (f"{a} Hz", f"{b} Hz", "speech")]
    print("Two pages, entered 0.3 s apart:", ", ".join(f"{x} {s:.1f} s" for x, s in stretches))
    print(f"In order, and none over another: {[label for label, _ in stretches] == wanted}")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--pages", type=int, default=12)
    parser.add_argument("--piper", type=Path, help="a Piper model; without it, the default voice")
    given = parser.parse_args()
    with TemporaryDirectory() as name:
        folder = Path(name)
        os.environ["XDG_CONFIG_HOME"] = str(folder / "config")
        SoundSettings(voice=f"{PIPER}{given.piper.resolve()}" if given.piper else "").save()
        for file, text in _COUNTY.items():
            (folder / file).write_text(text, encoding="utf-8")
        console = [*CONSOLE, "--profile", folder, "--db", folder / "shift.db", "--operator", "B"]
        with null_sink(folder) as recording, Terminal(console, (120, 40)) as terminal:
            terminal.wait_for("voice ready", 60)
            terminal.rest(2)
            measure(terminal, recording, given.pages)


if __name__ == "__main__":
    main()
