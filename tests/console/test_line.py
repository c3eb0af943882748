"""The command line: preview, completion, history, and what becomes of a refused line."""

import pytest

from tests.console.seat import seated
from tests.shift import Shift


@pytest.fixture
def shift():
    return Shift("allegany").do('call VEHFIRE "7 Mill Road" box=12-01', "dispatch E12")


async def test_the_preview_says_what_enter_will_do_and_does_nothing(shift):
    async with seated(shift) as seat:
        assert "⏎ E12 en route, crew of 3" in await seat.type("e12 er crew=3")
        assert shift.board.unit("E12").status == "dispatched"
        assert "Say: “Engine 12, enroute 14:00" in await seat.type("\n")
        assert shift.board.unit("E12").status == "enroute"


async def test_tab_completes_commands_units_boxes_and_streets(shift):
    async with seated(shift) as seat:
        await seat.type("onsc", "<tab>", "e", "<tab>")
        assert seat.line == "onscene E12"
        await seat.type("<ctrl+u>", "call brea", "<tab>", "9 mil", "<tab>", "box=43", "<tab>")
        assert seat.line == "call BREATH 9 Mill Road box=43-01 "


async def test_a_whole_id_is_not_shown_as_the_start_of_another(shift):
    async with seated(shift) as seat:
        assert "\n > er e1\n" in await seat.type("er e1")


async def test_history_keeps_the_half_typed_line(shift):
    async with seated(shift) as seat:
        await seat.type("er e12\nos e12\nnote sm", "<up>", "<up>")
        assert seat.line == "er e12"
        await seat.type("<down>", "<down>")
        assert seat.line == "note sm"


async def test_a_refused_line_stays_to_be_mended(shift):
    async with seated(shift) as seat:
        assert "No unit E122. Did you mean E12?" in await seat.type("er e122\n")
        assert "REFUSED" not in await seat.type("<backspace>", "\n")
        assert shift.board.unit("E12").status == "enroute"


@pytest.mark.parametrize("pause", [True, False])
async def test_the_next_command_never_runs_on_from_a_refused_one_or_hides_it(shift, pause):
    async with seated(shift) as seat:
        for keys in ("er e99\n", "os e12\n") if pause else ("er e99\nos e12\n",):
            await seat.type(keys)
        assert shift.board.unit("E12").status == "onscene"
        assert "No unit E99" in seat.text
        await seat.type("<f4>")
        assert seat.line == "er e99"
        assert "REFUSED" not in await seat.type("<escape>")


async def test_one_key_enters_a_call_without_its_faulty_field(shift):
    async with seated(shift) as seat:
        assert "F4 enters it without that" in await seat.type("call MED 5 Oak Lane box=99\n")
        await seat.type("<f4>")
        assert (seat.line, shift.call(2).details.address) == ("", "5 Oak Lane")
        assert shift.call(2).notes == ("Left out: box=99",)


async def test_a_fault_in_one_command_leaves_the_console_and_the_board(shift, monkeypatch):
    async with seated(shift) as seat:
        with monkeypatch.context() as patch:
            patch.setattr("dispatch_tui.desk.decide", lambda *_: 1 / 0)
            assert "A fault in dispatch-tui (ZeroDivisionError)" in await seat.type("er e12\n")
        assert (seat.line, shift.board.unit("E12").status) == ("er e12", "dispatched")
        assert "✓ E12 en route" in await seat.type("\n")


async def test_a_script_that_is_not_played_stays_whole_to_be_read(shift):
    async with seated(shift) as seat:
        detail = "smoke from every window and " * 6 + "the roof"
        await seat.type(f'call HOUSE 1 Main Street box=16-01 detail="{detail}"\n', "<f3>")
        screen = await seat.settle()
        assert "READ ALOUD  1 Main Street" in screen
        assert "(Repeat.)" in screen
        assert "READ ALOUD" not in await seat.type("<escape>")


async def test_why_a_key_could_not_act_is_not_covered_by_the_preview(shift):
    async with seated(shift) as seat:
        assert "Nothing is playing." in await seat.type("note half", "<ctrl+x>")


async def test_a_key_in_between_does_not_make_traffic_run_on_from_a_refused_line(shift):
    async with seated(shift) as seat:
        await seat.type("er e98\n")
        await seat.type("<ctrl+x>", "os e12")
        assert seat.line == "os e12"


async def test_a_refused_call_stays_among_the_pending_whatever_is_refused_after_it(shift):
    async with seated(shift) as seat:
        assert "REFUSED  F4 call MED 4 Elm" in await seat.type("call MED 4 Elm box=9\ner e99\n")
        await seat.type("os e12\n", "<f4>")
        assert shift.call(2).details.address == "4 Elm"


async def test_the_dispatch_key_in_the_form_sends_nobody_to_another_call(shift):
    shift.do("call MED 7 Old Road")
    async with seated(shift) as seat:
        assert "Enter makes this one first" in await seat.type("<f2>", "9 New Road", "<f3>")
        assert shift.call(2).state == "pending"


async def test_the_scripts_that_wait_are_named_by_their_calls():
    async with seated(Shift("generic"), (120, 35)) as seat:
        screen = await seat.type(
            "info all quiet\n", "n MED 1 Elm St box=1-1\nd\nn MED 2 A St box=1-1\nd\n"
        )
        assert "Then #1, info." in screen
