"""The console's memory over a month that passes in minutes: python -m benchmarks.long_shift

It is the real screen on a pty, with a store on disk. Only the clock is virtual. Linux only.
"""

import sys
from asyncio import AbstractEventLoop
from collections.abc import Iterator
from datetime import UTC, datetime, timedelta
from pathlib import Path
from tempfile import TemporaryDirectory

from benchmarks.busy_county import write_county
from benchmarks.terminal import Terminal
from dispatch_tui.cli.console import show
from dispatch_tui.counties.load import load_profile
from dispatch_tui.desk import Desk
from dispatch_tui.exchange.playback import Playback, TimedAction, VirtualClock
from dispatch_tui.exchange.script import script_cues
from dispatch_tui.journal.store import Store
from dispatch_tui.live.engine_thread import Callback
from dispatch_tui.live.position import Position
from dispatch_tui.live.time_sources import TimeSource
from dispatch_tui.system.settings import Settings

DAYS, CALLS_A_DAY, UNITS = 30, 144, 500
_REPORTED = (1, 5, 10, 20, 30)
_START = datetime(2026, 3, 1, tzinfo=UTC)
_STEPS = ("dispatch U{unit}", "enroute U{unit}", "onscene U{unit}", "clear U{unit}")


def cues_of(day: int) -> Iterator[TimedAction]:
    """A call every ten minutes, each on a street of its own."""
    lines: list[str] = []
    for n in range(CALLS_A_DAY):
        number = day * CALLS_A_DAY + n
        steps = (f'call MED "{n} Street {number}" box=B{n % 100}', *_STEPS)
        lines += (
            f"{n * 10 + 2 * place}:00 {step.format(unit=number % UNITS)}"
            for place, step in enumerate(steps)
        )
    return script_cues("\n".join(lines), _START + timedelta(days=day))


class Month(TimeSource):
    """It makes one day's cues at a time, so that they are no part of what is measured."""

    is_real = False

    def __init__(self, desk: Desk, clock: VirtualClock) -> None:
        super().__init__(desk)
        self._playback, self._day = Playback(desk, clock, ()), 0

    def advance(self) -> bool:
        cues = self._playback.cues
        if not cues:
            self.label = f"{self._day} DAYS DONE"
            if self._day == DAYS:
                return True
            cues += cues_of(self._day)
            self._day += 1
        if refused := [each for each in self._playback.advance(cues[0].at) if each]:
            raise RuntimeError(refused[0].reason)
        return False


def work_the_month(folder: Path) -> None:
    def opener(settings: Settings, loop: AbstractEventLoop, nudge: Callback) -> Position:
        clock, county = VirtualClock(_START), load_profile(str(folder / "county"))
        desk = Desk(Store(folder / "month.db"), county, clock, "B", "1")
        return Position(desk, Month(desk, clock), nudge, muted=True)

    show(opener, Settings())


def main() -> None:
    with TemporaryDirectory() as name:
        write_county(Path(name, "county"), UNITS)
        with Terminal([sys.executable, "-m", __spec__.name, name], (200, 50)) as terminal:
            sizes = []
            for day in range(1, DAYS + 1):
                terminal.seconds_until("", f" {day} DAYS DONE")
                if day in _REPORTED:
                    sizes.append(f"day {day}, {terminal.megabytes:.0f} MB")
    print(f"Memory, at {CALLS_A_DAY} calls a day: {'; '.join(sizes)}.")


if __name__ == "__main__":
    work_the_month(Path(sys.argv[1])) if sys.argv[1:] else main()
