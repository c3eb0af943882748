"""The console on a real pty, while its terminal or its disk lets it down."""

import os
import sqlite3
import sys
import time
from contextlib import closing, contextmanager

import pytest

from dispatch_tui.journal.store import Store
from dispatch_tui.journal.verify import verify
from dispatch_tui.model import events as ev
from tests.soak.effort import effort

if sys.platform != "linux":
    pytest.skip("It needs a pty, and Linux's limits on a process.", allow_module_level=True)

import resource
import termios

from benchmarks.terminal import ENTER, Terminal

IMPATIENT = (
    "from dispatch_tui.journal import sqlite; sqlite.LOCK_WAIT_SECONDS = 0.2;"
    "from dispatch_tui.cli.main import main; main()"
)
PULSE = """
[timers.pulse]
source = "1"
starts = "call.received"
after = "1s"
every = "1s"
text = "Still there?"
"""
BLIND = "typed blind" + ", and on" * 10
SIZE = (160, 40)
FOREIGN = ["شارع النيل ١٢", "רחוב הרצל 5", "東京都千代田区" * 9, "e\u0301" * 20 + " 🚒"]


class Seat:
    def __init__(self, folder, terminal):
        self.db, self.terminal = folder / "shift.db", terminal

    def stored(self, kind):
        with closing(Store(self.db, reading=True)) as store:
            return [entry.event for entry in store.after(0) if isinstance(entry.event, kind)]

    def notes(self):
        return [event.text for event in self.stored(ev.Noted)]

    def note(self, text):
        self.terminal.send(f"note #1 {text}{ENTER}")
        self.terminal.wait_for(f"Note: {text}")

    def wait_for_prompts(self, more):
        wanted = len(self.stored(ev.PromptRaised)) + more
        for _ in range(600):
            if len(self.stored(ev.PromptRaised)) >= wanted:
                return
            time.sleep(0.05)
        pytest.fail("The timers have stopped.")


@pytest.fixture(scope="module")
def seat(tmp_path_factory):
    """A console with one call, whose timer prompts every second."""
    tmp_path = tmp_path_factory.mktemp("seat")
    (county := tmp_path / "county").mkdir()
    (county / "profile.toml").write_text(f'name = "Quick"\n{PULSE}')
    options = ["--profile", county, "--db", tmp_path / "shift.db", "--operator", "AB", "--mute"]
    home = {f"XDG_{kind}_HOME": str(tmp_path) for kind in ("CONFIG", "DATA", "STATE", "CACHE")}
    with Terminal([sys.executable, "-c", IMPATIENT, *options], SIZE, home) as terminal:
        terminal.wait_for("Pending calls")
        terminal.send(f"call MED 1 Elm Street{ENTER}")
        terminal.wait_for("✓ #1")
        yield (seat := Seat(tmp_path, terminal))
    with closing(Store(seat.db)) as store:
        assert verify(store).faults == []
    assert not list(tmp_path.rglob("faults.log"))


def stall(seat):
    """The terminal takes no more output, as when nobody reads it, and the echoes pile up."""
    terminal = seat.terminal
    its_end = os.open(f"/proc/{terminal.process.pid}/fd/1", os.O_WRONLY | os.O_NOCTTY)
    try:
        termios.tcflow(its_end, termios.TCOOFF)
        for key in f"note #1 {BLIND}{ENTER}":
            terminal.send(key)
            time.sleep(0.01)
        seat.wait_for_prompts(effort(1, 20))
        termios.tcflow(its_end, termios.TCOON)
    finally:
        os.close(its_end)
    terminal.wait_for("Note: typed blind")


def paste(seat):
    seat.terminal.send("\x1b[200~note " + "words\r" * 175_000 + "\x1b[201~" + ENTER)
    seat.terminal.wait_for("The most is 4,000")


def shrink(seat):
    seat.terminal.resize((20, 5))
    for text in FOREIGN:
        seat.terminal.send(f"call MED {text}{ENTER}")
    seat.terminal.wait_for(lambda: len(seat.stored(ev.Opened)) > len(FOREIGN))
    seat.terminal.resize(SIZE)


def test_a_stall_a_megabyte_pasted_and_foreign_text_at_20_by_5_cost_nothing(seat):
    for trial in (stall, paste, shrink):
        trial(seat)
    seat.note("all is well")
    assert seat.notes()[-2:] == [BLIND, "all is well"]
    assert [event.fields["address"] for event in seat.stored(ev.Opened)][1:] == FOREIGN


@contextmanager
def full(seat):
    pid, size = seat.terminal.process.pid, resource.RLIMIT_FSIZE
    before = resource.prlimit(pid, size)
    resource.prlimit(pid, size, (0, before[1]))
    yield "the disk is full"
    resource.prlimit(pid, size, before)


@contextmanager
def locked(seat):
    with closing(sqlite3.connect(seat.db, timeout=30)) as other:
        other.execute("BEGIN IMMEDIATE")
        yield "locked by another program"


def test_a_full_disk_or_a_lock_is_a_banner_confirms_nothing_and_passes(seat):
    terminal = seat.terminal
    for fault in (full, locked):
        with fault(seat) as cause:
            # Nothing has been typed, so it is the timer that finds the fault.
            terminal.wait_for(lambda cause=cause: cause in " ".join(terminal.text.split()))
            terminal.send(f"note #1 while {fault.__name__}{ENTER}")
            terminal.wait_for("REFUSED")
            assert f"Note: while {fault.__name__}" not in terminal.text
        terminal.send(ENTER)
        terminal.wait_for(f"Note: while {fault.__name__}")
        terminal.wait_for(lambda cause=cause: cause not in terminal.text)
    seat.wait_for_prompts(1)
    assert [note for note in seat.notes() if "while" in note] == ["while full", "while locked"]
