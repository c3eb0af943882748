"""The console on a real pty, where keys come with no pause and a process can be killed."""

import random
import sqlite3
import sys
import time
from contextlib import closing

import pytest

from dispatch_tui.journal.store import Store
from dispatch_tui.model import events as ev
from screens.prompts import SETTLE_SECONDS

if sys.platform == "win32":
    pytest.skip("It needs a pty.", allow_module_level=True)

from benchmarks.terminal import BACKSPACE, CONSOLE, ENTER, ESCAPE, TAB, F, Terminal

WITHOUT_FALLBACK = (
    sys.executable,
    "-c",
    "from dispatch_tui.live import station; station.FALLBACK_SECONDS = None;"
    "from dispatch_tui.cli.main import main; main()",
)


@pytest.fixture
def db(tmp_path):
    return tmp_path / "shift.db"


def console(db, profile="allegany", program=CONSOLE, ready="Pending calls"):
    terminal = Terminal([*program, "--profile", profile, "--db", db, "--operator", "JRB", "--mute"])
    terminal.wait_for(ready)
    return terminal


def stored(db, kind):
    with closing(Store(db)) as store:
        return [entry.event for entry in store.after(0) if isinstance(entry.event, kind)]


def lines(db):
    return [event.line for event in stored(db, ev.Commanded)]


def quick_county(folder, after):
    folder.mkdir()
    toml = f'extends = "allegany"\n[timers.response-check]\nafter = "{after}"\n'
    (folder / "profile.toml").write_text(toml)
    return folder


def fumbled(line, chance):
    """The line as a hurried hand types it."""
    slips = (f"{key}9x{BACKSPACE * 2}" if chance.random() < 0.15 else key for key in line)
    return "".join(slips) + ENTER


def test_200_commands_typed_with_no_pause_are_stored_unchanged_and_in_order(db):
    chance, typed = random.Random(7), []
    for n in range(1, 41):
        typed += [f'call MED "{n} O\'Brien Road"', "d A338", "a338 er", f"nt [é{n}]", "os a338"]
        typed[-1] = "cl a338" if n % 2 else f"close #{n}"
    # Typing begins with the first frame, before the store is open.
    with console(db, ready="Due now") as terminal:
        terminal.send("".join(fumbled(line, chance) for line in typed))
        terminal.wait_for("#40 MED 40 O'Brien Road")
        terminal.wait_for("· Closed")
    assert lines(db) == typed


def test_what_was_confirmed_is_back_after_kill_9_with_its_timers(db):
    with console(db) as terminal:
        terminal.send(f'call VEHFIRE "7 Mill Road" box=12-01{ENTER}d E12 E43-1{ENTER}er e12{ENTER}')
        terminal.wait_for("✓ E12 en route")
        terminal.kill()
    with console(db) as terminal:
        terminal.wait_for("7 Mill Road")
        assert "E12   en route" in terminal.text
        assert "E43-1 ALERTED" in terminal.text
        assert "Response check  #1 VEHFIRE 7 Mill Road  E43-1" in terminal.text


def test_a_timer_fires_through_the_scheduler_alone(db, tmp_path):
    with console(db, quick_county(tmp_path / "quick", "1s"), WITHOUT_FALLBACK) as terminal:
        terminal.send(f'call MED "3 Elm Street" box=12-01{ENTER}{F[3]}')
        terminal.wait_for("Ambulance 338 has not responded")
    assert [event.name for event in stored(db, ev.PromptRaised)][-1] == "response-check"


def test_a_form_is_parked_for_a_status_and_resumed_and_a_prompt_is_answered(db, tmp_path):
    with console(db, quick_county(tmp_path / "quick", "1s")) as terminal:
        terminal.send(f'call ALARM "3 Elm Street" box=12-01{ENTER}d E12 E43-1{ENTER}')
        terminal.send(f"{F[2]}20 Bedford{ESCAPE}er e12{ENTER}")
        terminal.wait_for("PARKED  F2 20 Bedford")
        terminal.send(f"{F[2]} Street{TAB}brea{TAB}01-01{ENTER}")
        terminal.wait_for("F5 fill #1 E43-1")
        time.sleep(SETTLE_SECONDS)  # As long as it takes to read the prompt.
        terminal.send(F[5])
        terminal.wait_for("✓ E43-1 filled")
    assert lines(db)[2:5] == [
        "er e12",
        'call BREATH "20 Bedford Street" box="01-01"',
        "fill #1 E43-1 RE4",
    ]


def test_bad_bytes_a_huge_paste_and_a_tiny_window_cost_nothing(db):
    with console(db) as terminal:
        terminal.send(b"call MED 5 Caf\xff Road\r")
        terminal.send("\x1b[200~note " + "x" * 100_000 + "\x1b[201~" + ENTER)
        terminal.wait_for("The most is 4,000")
        terminal.resize((20, 5))
        terminal.send("note \x1b[200~first [/b]\rsecond\u202e 火\r\x1b[201~" + ENTER)
        terminal.resize((120, 35))
        terminal.wait_for("Note: first [/b] second")
    assert lines(db) == ["call MED 5 Caf\ufffd Road", "note first [/b] second 火"]


def test_the_first_start_asks_and_the_second_remembers():
    with Terminal([*CONSOLE, "--mute"]) as terminal:
        terminal.wait_for("Which county's manual?")
        terminal.send(f"tio{ENTER}kt{ENTER}call TREE 4 Ash Lane{ENTER}")
        terminal.wait_for("✓ #1 TREE")
        terminal.send("\x11")
        terminal.wait_for("1 call is open")
        terminal.send("y")
        assert terminal.exit_status() == 0
    with Terminal([*CONSOLE, "--mute"]) as terminal:
        terminal.wait_for("4 Ash Lane")
        assert "Tioga · sample · Pos 1 · KT" in terminal.text


def test_a_mayday_at_the_first_start_is_stored_with_the_time_of_its_key(db):
    with Terminal([*CONSOLE, "--mute", "--db", db]) as terminal:
        terminal.wait_for("Which county's manual?")
        terminal.send(F[9])
        terminal.wait_for("NOT YET STORED  mayday", 10)
        time.sleep(2)  # As long as it takes to choose.
        terminal.send(f"tio{ENTER}kt{ENTER}")
        terminal.wait_for("MAYDAY #1")
    assert [line[:8] for line in lines(db)] == ["mayday @"]


def test_the_first_start_can_come_back_from_the_list_of_drills():
    with Terminal([*CONSOLE, "--mute"]) as terminal:
        terminal.wait_for("Which county's manual?")
        terminal.send(f"drills{ENTER}")
        terminal.wait_for("The lesson and the drills")
        terminal.send(ESCAPE)
        terminal.wait_for("Which county's manual?", 10)


def test_a_store_that_is_not_ours_is_named_and_left_alone(db):
    with closing(sqlite3.connect(db)) as other:
        other.execute("create table recipes (name)")
    before = db.read_bytes()
    with Terminal([*CONSOLE, "--db", db, "--operator", "JRB"], size=(400, 24)) as terminal:
        assert terminal.exit_status() == 2
        assert f"{db} is another program's database" in terminal.text
    assert db.read_bytes() == before


def test_a_terminal_that_is_closed_ends_the_console_and_loses_nothing(db):
    with console(db) as terminal:
        terminal.send(f"call MED 1 Elm Street{ENTER}")
        terminal.wait_for("✓ #1")
        terminal.hang_up()
        terminal.exit_status()
    assert lines(db) == ["call MED 1 Elm Street"]
