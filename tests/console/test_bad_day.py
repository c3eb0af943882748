"""The mayday key, the sheets, a storm's board, and one service at a position."""

import os
import re
from datetime import timedelta
from pathlib import Path

import pytest

from dispatch_tui.model.errors import UnusableInput
from screens import prompts
from tests.console.seat import seated
from tests.shift import Shift

SCREENS = Path(__file__).with_name("screens")
SIZES = [(80, 24), (120, 35), (200, 50)]


@pytest.fixture
def fire():
    shift = Shift("allegany").do('call HOUSE "101 Main Street" box=16-01', "d E16 E15 T16 A346")
    shift.at("2:00").do("er E16 E15 crew=4", "er T16 A346 crew=3", "done notify-police")
    return shift.at("6:00").do("os E16 E15 T16 A346", "command E16", "report working fire")


@pytest.fixture
def storm():
    shift = Shift("allegany").do("mode ecm reason=wind")
    kinds = {n: "TREE" if n % 9 else "WIRES" for n in range(1, 201)}
    shift.do(*(f"call {kind} {n} Ridge Road box=01-01" for n, kind in kinds.items()))
    return shift.at("5:00").do("call CPR 9 Church Street box=20-01").at("6:05")


def assert_looks_as_kept(name, size, screen):
    """After a change that is meant, run with UPDATE_SCREENS=1 and read the difference."""
    path = SCREENS / f"{name}-{size[0]}x{size[1]}.txt"
    if os.environ.get("UPDATE_SCREENS"):
        path.write_text(screen, "utf-8")
    assert screen == path.read_text("utf-8")


@pytest.mark.parametrize("size", SIZES)
async def test_the_mayday_panel(fire, size):
    async with seated(fire, size) as seat:
        await seat.type("<f9>", "mayday e15\nlunar location=second floor air=half\n")
        assert_looks_as_kept("mayday", size, await seat.do(lambda shift: shift.at("6:42")))


@pytest.mark.parametrize("size", SIZES)
async def test_the_worksheet(fire, size):
    fire.do('assign E15 T16 to="Division 2"', "par start", "par E16", "mark knockdown")
    async with seated(fire, size) as seat:
        assert_looks_as_kept("worksheet", size, await seat.type("<ctrl+o>"))


@pytest.mark.parametrize("size", SIZES)
async def test_a_storm_does_not_bury_a_cardiac_arrest(storm, size):
    async with seated(storm, size) as seat:
        assert re.search(r"Pending calls 201.*\n│▶#201 .*CPR!", seat.text)
        assert_looks_as_kept("storm", size, seat.text)
        await seat.type("<f5>")
        assert storm.call(201).state == "active"


async def test_one_key_declares_it_from_anywhere_and_all_that_was_typed_is_kept(fire):
    async with seated(fire) as seat:
        screen = await seat.type("note half", "<f2>", "7 Oak", "<f1>", "diver", "<f9>")
        assert len(fire.call().open_maydays) == 1
        assert not fire.board.last_said["1"].announcement.urgent, "Nothing went on the air."
        assert "PARKED  F2 7 Oak" in screen
        assert seat.line == "note half"
        assert "find: diver" in await seat.type("<f1>")


async def test_the_broadcast_and_the_resources_are_a_key_each(fire, monkeypatch):
    monkeypatch.setattr(prompts, "SETTLE_SECONDS", 0)
    async with seated(fire) as seat:
        await seat.type("<f8>", "<f9>")
        await seat.type("<f5>")
        assert fire.board.last_said["1"].announcement.script == "mayday"
        await seat.type("<f5>")
        assert "M511" in fire.units()


async def test_with_no_call_it_opens_one():
    async with seated(Shift()) as seat:
        assert "MAYDAY #1 0:00" in await seat.type("<f9>")


async def test_a_sheets_line_is_completed_on_the_command_line_and_the_sheet_comes_back(fire):
    async with seated(fire) as seat:
        await seat.type("<f9>")
        screen = await seat.type("<ctrl+o>", "location\n", "the attic\n")
        assert fire.call().open_maydays[0].lunar == {"location": "the attic"}
        assert "Location  the attic" in screen
        assert "find:" in screen


async def test_enter_does_nothing_on_a_sheets_line_that_has_gone(fire):
    async with seated(fire) as seat:
        assert "Enter sends par #1 E15" in await seat.type("<ctrl+o>", "crew 4", "<down>")
        await seat.do(lambda shift: shift.do("clear E15"))
        assert "nothing to do" in await seat.type("\n")


async def test_a_police_position_shows_no_fire_until_there_is_a_mayday(fire):
    fire.do('stop P41 "5 Center Street"')
    async with seated(fire, (120, 35)) as seat:
        screen = await seat.type("/side police\n")
        assert ("5 Center Street" in screen, "101 Main Street" in screen) == (True, False)
        assert "MAYDAY #1 101 Main Street" in await seat.do(lambda shift: shift.do("mayday E15"))


async def test_the_handover_and_the_next_operator(fire):
    async with seated(fire, (120, 35)) as seat:
        assert "101 Main Street" in (await seat.type("/handover\n")).split("╭ Handover")[1]
        assert " KT " in (await seat.type("<escape>", "signon KT\n")).split("\n")[0]


async def test_a_maydays_command_goes_ahead_of_the_half_typed_line(fire):
    async with seated(fire) as seat:
        await seat.type("note smoke show", "<f9>", "mayday e15\n", "lunar air=half\n", "ing\n")
        assert fire.call().open_maydays[0].who == "E15"
        assert fire.call().notes[-1] == "smoke showing"


async def test_anothers_mayday_takes_the_keys_from_a_prompt_that_was_picked(fire):
    async with seated(fire.at("17:00")) as seat:
        await seat.type("<f8>")
        assert "F5 announce #1 mayday" in await seat.do(lambda shift: shift.do("mayday E15"))


async def test_a_mayday_that_the_store_cannot_take_is_stored_later_with_its_time(fire, monkeypatch):
    def full(*_):
        raise UnusableInput("The disk is full.")

    async with seated(fire) as seat:
        with monkeypatch.context() as patch:
            patch.setattr(fire.desk.journal, "append", full)
            assert "MAYDAY 0:00 NOT STORED" in await seat.type("<f9>")
            fire.clock.now += timedelta(seconds=30)
        seat.app.state.engine.nudge()
        assert "MAYDAY #1 0:30" in await seat.settle()
