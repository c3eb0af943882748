"""How soon a prompt, or another desk's change, is painted: python -m benchmarks.promptness"""

import statistics
import time
from contextlib import closing
from pathlib import Path
from tempfile import TemporaryDirectory

from benchmarks.busy_county import console_on, open_calls, write_county
from benchmarks.terminal import ENTER, Terminal
from dispatch_tui.counties.load import load_profile
from dispatch_tui.journal.reader import JournalReader
from dispatch_tui.journal.store import Store
from dispatch_tui.model.events import PromptRaised
from dispatch_tui.rules.schedule import PromptSchedule

SIZE = (200, 50)
TIMES = 50

_PROBE = """
[timers.probe]
source = "Benchmark"
starts = "call.report"
after = "1s"
urgency = "emergency"
text = "Due:{{ remark }}"
"""
_WAITING = "".join(
    f'[timers.long-{n}]\nsource = "Benchmark"\nstarts = "call.received"\nafter = "{n}h"\n'
    'text = "Hours have passed."\n'
    for n in range(1, 11)
)


def running_timers(db: Path, county: Path) -> int:
    with closing(Store(db, reading=True)) as store:
        clocks = PromptSchedule(load_profile(str(county))).clocks(JournalReader(store).board()[0])
        return sum(clock.next is not None for clock in clocks)


def lateness(terminal: Terminal, db: Path) -> list[float]:
    """From the due time in the journal to the words on the terminal, by the wall clock."""
    painted = []
    for n in range(TIMES):
        terminal.seconds_until(f"report #2 word{n:02}{ENTER}", f"Due:word{n:02}")
        painted.append(time.time())
        terminal.seconds_until(f"done probe #2{ENTER}", "✓")
        terminal.rest(0.1)
    with closing(Store(db, reading=True)) as store:
        events = (entry.event for entry in JournalReader(store).entries())
        due = [e.due for e in events if isinstance(e, PromptRaised) and e.name == "probe"]
    return [at - wanted.timestamp() for at, wanted in zip(painted, due, strict=True)]


def between_desks(here: Terminal, there: Terminal) -> list[float]:
    """From Enter at one desk to the note in the other's log. The pauses differ, as a poll's do."""
    seconds = []
    for n in range(TIMES):
        here.send(f"note #2 note{n:02}")
        here.rest(0.2 + n * 0.007)
        there.rest(0)
        start = time.perf_counter()
        here.send(ENTER)
        there.seconds_until("", f"note{n:02}")
        seconds.append(time.perf_counter() - start)
    return seconds


def figures(seconds: list[float]) -> str:
    median, worst = statistics.median(seconds) * 1000, max(seconds) * 1000
    return f"median {median:.0f} ms, worst of {len(seconds)} {worst:.0f} ms"


def main() -> None:
    with TemporaryDirectory() as name:
        county = write_county(Path(name, "county"), 500, _PROBE + _WAITING)
        open_calls(db := Path(name, "shift.db"), county, 100)
        timers = running_timers(db, county)
        with Terminal(console_on(county, db), SIZE) as here:
            here.wait_for("Active calls")
            print(f"A prompt's lateness, with {timers:,} timers: {figures(lateness(here, db))}.")
            with Terminal(console_on(county, db), SIZE) as there:
                there.wait_for("Active calls")
                print(f"A change at another desk: {figures(between_desks(here, there))}.")


if __name__ == "__main__":
    main()
