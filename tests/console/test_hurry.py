"""A dispatcher who types without looking, and a store that is slow or lost."""

import threading
from contextlib import contextmanager
from dataclasses import replace
from datetime import timedelta
from types import SimpleNamespace

import pytest

from dispatch_tui.live import position
from dispatch_tui.model.errors import UnusableInput
from screens import prompts, refusals
from tests.console.seat import seated
from tests.shift import Shift


@pytest.fixture
def shift():
    return Shift("allegany").do("call TREE 1 Ash Lane box=12-01")


@pytest.fixture
def fire():
    return Shift("allegany").do("call HOUSE 1 Main Street box=16-01", "d E16 E15", "os E16 E15")


@pytest.fixture(autouse=True)
def refusals_are_seen(monkeypatch):
    monkeypatch.setattr(refusals, "_SEEN_SECONDS", 0)


@contextmanager
def store_lost(shift):
    def full(*_):
        raise UnusableInput("The disk is full.")

    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(shift.desk.journal, "append", full)
        yield


@contextmanager
def store_slow(seat):
    """Keys given to the console meanwhile get no answer."""
    free = threading.Event()
    seat.app.state.engine.ask(lambda position: free.wait(30))
    try:
        yield seat.app.state
    finally:
        free.set()


@pytest.mark.parametrize("then", ["<f3>", "d e12\n", "nt key under mat\n", "update apt=2\n"])
async def test_what_follows_a_refused_call_does_not_land_on_another(shift, then):
    async with seated(shift) as seat:
        before = shift.call()
        await seat.type("n med 4 Elm St box=99\n", then)
        assert shift.call() == before
        await seat.type("d #1 e12\n")
        assert shift.units() == ["E12"]


@pytest.mark.parametrize(("key", "number"), [("<f4>", 2), ("<escape>", 1), ("<pagedown>", 1)])
async def test_the_dispatch_key_works_again_once_that_is_dealt_with(shift, key, number):
    async with seated(shift) as seat:
        await seat.type("n med 4 Elm St box=12-01 level=9\n")
        await seat.type(key, "<f3>")
        assert shift.call(number).state == "active"


async def test_the_dispatch_key_before_enter_sends_nobody_to_another_call(shift):
    async with seated(shift) as seat:
        assert "Enter makes this one first" in await seat.type("n med 4 Elm St", "<f3>")
        assert shift.call().state == "pending"


async def test_a_line_that_was_not_stored_outlasts_the_next_of_its_kind(fire):
    async with seated(fire) as seat:
        with store_lost(fire):
            await seat.type("n med 4 Elm St\n", "cl e16\n")
        screen = await seat.type("n med 9 Oak St\n", "cl e15\n")
        assert "REFUSED  F4 n med 4 Elm St" in screen
        assert "REFUSED +1" in screen
        assert "REFUSED" not in await seat.type("cl e16\n", "n med 4 Elm St apt=2\n")


async def test_a_refused_call_that_is_erased_from_the_line_is_still_pending(fire):
    async with seated(fire) as seat:
        await seat.type("n med 4 Elm St box=99\n")
        assert "REFUSED  F4 n med 4 Elm" in await seat.type("<ctrl+u>", "cl e15\n")


async def test_traffic_that_begins_with_a_digit_does_not_run_on_from_a_refused_line(shift):
    async with seated(shift) as seat:
        await seat.type("d 12\n", "er e99\n")
        await seat.type("12 ack")
        assert seat.line == "12 ack"


@pytest.mark.parametrize("keys", [["evacuate\n"], ["<left>", "<left>", "evacuate \n"]])
async def test_an_evacuation_never_ends_up_in_a_half_typed_note(fire, keys):
    async with seated(fire) as seat:
        await seat.type("note smoke show", *keys[:-1], "<f9>", keys[-1])
        assert (fire.call().notes, seat.line) == ((), "note smoke show")
        assert "evacu" in fire.board.last_said["1"].announcement.script


async def test_a_line_that_is_interrupted_twice_loses_neither_half(fire):
    async with seated(fire) as seat:
        await seat.type("n med 4 El", "<f9>", "lunar air=ha")
        await seat.type("<ctrl+o>", "location\n", "the attic\n", "<escape>")
        await seat.type("lf\n")
        assert fire.call().open_maydays[0].lunar == {"location": "the attic", "air": "half"}
        assert seat.line == "n med 4 El"


@pytest.mark.parametrize("page", ["<ctrl+o>", "/handover\n"])
async def test_the_sheet_key_opens_the_mayday_whatever_sheet_it_interrupted(fire, page):
    async with seated(fire) as seat:
        await seat.type(page)
        await seat.type("<f9>", "<ctrl+o>")
        assert seat.app.state.page.name == "mayday"


async def test_the_broadcast_key_is_never_taken_by_a_page_that_was_put_aside(fire, monkeypatch):
    monkeypatch.setattr(prompts, "SETTLE_SECONDS", 0)
    async with seated(fire) as seat:
        await seat.type("<ctrl+r>", "<f5>", "\n", "<f9>")
        await seat.type("<f5>")
        assert fire.board.last_said["1"].announcement.script == "mayday"


async def test_the_broadcast_key_waits_for_a_mayday_that_is_still_being_stored(shift):
    async with seated(shift.at("2:00")) as seat:
        await seat.type("<f9>", "<f5>")
        assert shift.call().state == "pending"


async def test_a_mayday_that_waits_for_the_store_keeps_the_time_of_its_key(fire, monkeypatch):
    async with seated(fire.at("5:00")) as seat:
        with store_slow(seat) as console:
            console.press("f9")
            later = position.time.monotonic() + 20
            monkeypatch.setattr(position, "time", SimpleNamespace(monotonic=lambda: later))
            fire.clock.now += timedelta(seconds=20)
        assert "MAYDAY #1 0:2" in await seat.settle()


async def test_a_mayday_that_is_owed_is_stored_before_what_is_said_of_it(fire):
    async with seated(fire) as seat:
        with store_lost(fire):
            await seat.type("<f9>")
            fire.clock.now += timedelta(seconds=30)
            free = threading.Event()
            seat.app.state.engine.ask(lambda position: free.wait(30))
            seat.app.state.line.send("mayday e15")
        free.set()
        seat.app.state.engine.nudge()
        await seat.settle()
        maydays = [(each.who, each.declared) for each in fire.call().open_maydays]
        assert maydays == [("E15", fire.start)]


async def test_a_key_for_a_prompt_that_has_gone_does_not_act_on_the_next(shift, monkeypatch):
    monkeypatch.setattr(prompts, "SETTLE_SECONDS", 1000)
    async with seated(shift.at("2:00")) as seat:
        await seat.do(lambda shift: shift.do("close"))
        await seat.do(lambda shift: shift.do("call TREE 2 Oak Lane box=12-01").at("4:00"))
        assert "only just moved" in await seat.type("<f5>")


async def test_words_after_an_actions_name_are_not_dropped(shift):
    async with seated(shift.at("2:00")) as seat:
        assert "takes no words" in await seat.type("/done #7\n")
        await seat.type("/dispatch E15\n", "/declare E15\n")
        assert (shift.units()[0], shift.call().open_maydays[0].who) == ("E15", "E15")


async def test_a_shift_key_that_is_still_down_costs_no_key(fire):
    async with seated(fire) as seat:
        await seat.type("cl", "<shift+space>", "E155", "<shift+backspace>", "<shift+enter>")
        await seat.type("<shift+f9>")
        assert (fire.units(), len(fire.call().open_maydays)) == (["E16"], 1)


@pytest.mark.parametrize("cover", ["<f1>", "<f2>"])
async def test_a_script_to_be_read_is_announced_while_its_pane_is_covered(shift, cover):
    async with seated(shift) as seat:
        assert "READ ALOUD" in await seat.type("<f3>", cover)


async def test_escape_does_not_put_away_a_script_that_was_not_yet_shown(shift):
    async with seated(shift) as seat:
        with store_slow(seat) as console:
            console.press("f3")
            console.press("escape")
        assert "READ ALOUD" in await seat.settle()


async def test_a_fault_over_one_entry_does_not_cost_the_script_after_it(shift, monkeypatch):
    take_in = position.RecentEntries.take_in

    def faulty(recent, entry):
        if type(entry.event).__name__ == "Commanded":
            raise UnusableInput("The store cannot be read.")
        take_in(recent, entry)

    async with seated(shift) as seat:
        monkeypatch.setattr(position.RecentEntries, "take_in", faulty)
        assert "READ ALOUD" in await seat.type("<f3>")


async def test_typing_goes_on_in_the_form_after_the_question_about_quitting(shift):
    async with seated(shift) as seat:
        await seat.type("<f2>", "4 ", "<ctrl+q>", "Elm")
        assert (seat.app.state.form.values, seat.line) == ({"address": "4 Elm"}, "")


async def test_a_line_that_is_fetched_to_be_mended_has_the_keyboard(fire):
    async with seated(fire) as seat:
        await seat.type("cl e155\n", "<f2>", "4 Elm")
        await seat.type("<f4>", "<backspace>", "\n")
        assert (fire.units(), seat.app.state.form.values) == (["E16"], {"address": "4 Elm"})


async def test_a_half_typed_call_is_asked_about_and_printed_when_the_console_ends():
    async with seated(Shift()) as seat:
        await seat.type("<f2>", "9 Oak", "<escape>", "n med 4 Elm")
    assert seat.app.finish() == ["n med 4 Elm", "9 Oak"]
    async with seated(Shift()) as seat:
        assert "would be lost" in await seat.type("n med 4 Elm", "<ctrl+q>")


async def test_a_checklist_shows_its_own_calls_steps_when_another_is_selected(fire):
    async with seated(fire) as seat:
        await seat.type("<ctrl+k>", "landing\n", "Chief Red\n")
        await seat.do(lambda shift: shift.do("call MED 4 Elm"))
        assert "Chief Red" in str(seat.app.state.page.found()[0].row)


async def test_shift_by_itself_does_not_make_traffic_run_on_from_a_refused_line(shift):
    async with seated(shift) as seat:
        await seat.type("er e99\n")
        await seat.type("<left_shift>", "E12 os")
        assert seat.line == "E12 os"


async def test_a_note_typed_at_the_quit_question_is_a_note():
    shift = Shift("generic").do("call MED 1 Elm St box=1-1", "dispatch")
    async with seated(shift) as seat:
        await seat.type("<ctrl+q>", "nt key under mat\n")
    assert shift.call().notes == ("key under mat",)


async def test_a_long_cause_leaves_room_in_the_banner_for_what_to_do():
    async with seated(Shift("generic")) as seat:
        seat.app.state.show(replace(seat.app.state.view, trouble="The server is gone. " * 30))
        assert "/alone" in await seat.settle()


async def test_the_key_after_a_mistyped_call_dispatches_no_other():
    shift = Shift("generic").do("call MED 1 Elm St")
    async with seated(shift) as seat:
        assert "The last call was not entered" in await seat.type("cal MED 2 Oak St\n", "<f3>")
    assert shift.call().state == "pending"
