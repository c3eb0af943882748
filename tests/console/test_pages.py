"""Help, the palette, search, filters, cards, checklists, reloading and quitting."""

import pytest

from dispatch_tui.keys.actions import ACTIONS
from dispatch_tui.system.settings import Settings
from screens.actions import HANDLERS
from tests.console.seat import seated
from tests.shift import Shift


@pytest.fixture
def shift():
    shift = Shift("allegany").do("call MED 4 O'Brien Road", "note bee sting", "close")
    return shift.do('call VEHFIRE "7 Mill Road" box=12-01', "dispatch E12")


def test_every_action_has_a_handler_and_a_key_of_its_own():
    keys = [action.key for action in ACTIONS if action.key]
    assert [action.name for action in ACTIONS] == list(HANDLERS)
    assert len(keys) == len(set(keys))


@pytest.mark.parametrize("size", [(80, 24), (200, 50), (20, 5)])
async def test_every_key_acts_or_says_why_and_keeps_the_half_typed_line(shift, size, own_home):
    async with seated(shift, size) as seat:
        await seat.type("note half")
        for action in ACTIONS:
            seat.app.state.page, seat.app.state.form.has_keys = None, False
            await seat.type(f"<{action.key}>")
        assert seat.line == "note half"
    assert not list(own_home.rglob("faults.log"))


async def test_help_finds_a_command_and_begins_it(shift):
    async with seated(shift) as seat:
        assert "divert [#N] UNIT…" in await seat.type("?", "divert")
        await seat.type("\n")
        assert seat.line == "divert "


async def test_the_palette_and_a_slash_reach_what_a_key_does(shift):
    async with seated(shift) as seat:
        await seat.type("<ctrl+p>", "theme\n")
        assert Settings.load().theme == "light"
        assert "Large incidents" in await seat.type("/channels\n")
        assert "Did you mean cards?" in await seat.type("<escape>", "/crads\n")


async def test_search_finds_a_closed_call_by_its_note(shift):
    async with seated(shift) as seat:
        found = await seat.type("<ctrl+f>", "bee")
        assert "closed  #1 MED 4 O'Brien Road" in found
        assert "#2 VEHFIRE 7 Mill Road, Flintstone" not in found
        assert "╭ #1 MED 4 O'Brien Road" in await seat.type("\n")


async def test_the_unit_pane_can_be_filtered(shift):
    async with seated(shift) as seat:
        screen = await seat.type("<ctrl+t>", "free medic\n")
        assert "M511 quarters" in screen
        assert "E12 ALERTED" not in " ".join(screen.split())


async def test_cards_are_searched_by_their_text(shift):
    async with seated(shift) as seat:
        assert "▶ Phonetic alphabet" in await seat.type("<ctrl+r>", "foxtrot")


async def test_a_checklist_logs_each_step_and_is_resumed(shift):
    async with seated(shift) as seat:
        screen = await seat.type("<ctrl+k>", "landing\n", 'Chief "Red"\n', "<escape>")
        assert "^K Landing zone, 2 of" in screen
        await seat.type("<ctrl+k>", "\n")
        assert list(shift.call(2).steps.values()) == [{1: 'Chief "Red"', 2: ""}]


async def test_page_keys_select_the_call_that_commands_apply_to(shift):
    shift.do("call TREE 1 Ash Lane")
    async with seated(shift) as seat:
        await seat.type("<pagedown>", "note wires too\n")
        assert shift.call(2).notes == ("wires too",)


async def test_a_broken_profile_is_refused_and_the_old_one_stays(tmp_path):
    main = tmp_path / "profile.toml"
    main.write_text('name = "Before"\n')
    async with seated(Shift(tmp_path)) as seat:
        main.write_text('name = "After"\nsnoze = "1m"\n')
        screen = await seat.type("/reload\n")
        assert screen.startswith(" Before")
        assert "The old profile stays." in screen
        main.write_text('name = "After"\n')
        assert (await seat.type("/reload\n")).startswith(" After")


async def test_radio_traffic_does_not_wait_for_the_question_about_quitting(shift):
    async with seated(shift) as seat:
        assert "1 call is open" in await seat.type("<ctrl+q>")
        await seat.type("er e12\n")
        assert shift.board.unit("E12").status == "enroute"


async def test_an_outage_from_the_roll_call_to_the_catch_up(shift):
    async with seated(shift, (120, 35)) as seat:
        assert "OUTAGE 0:00" in await seat.type("/outage\n", "\n")
        assert "65 of 66 units to be heard from" in await seat.type("/rollcall\n")
        assert "63 of 66 units to be heard from" in await seat.type("<down>", "\n\n")
        await seat.type("<escape>", "/catchup\n")
        assert "1 of 1 call keyed" in await seat.type("not keyed\n", "26-17\n", "<ctrl+u>")
