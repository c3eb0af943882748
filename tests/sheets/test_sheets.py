"""What each sheet shows, and that each of its keys sends a line that is taken."""

import pytest

from dispatch_tui.counties.folders import bundled_names
from dispatch_tui.sheets.sheet import ItemEmphasis, plain_text
from dispatch_tui.sheets.table import SHEETS
from tests.shift import Shift


def sheet(shift, name):
    desk = shift.desk
    entries = desk.journal.of_call(desk.selected) if desk.selected else ()
    call = shift.board.calls.get(desk.selected)
    return SHEETS[name].build(desk.profile, shift.board, call, shift.clock.now, entries)


def items(shift, name):
    return [item for section in sheet(shift, name).sections for item in section.items]


def text(shift, name):
    return plain_text(sheet(shift, name), shift.clock.now)


@pytest.fixture
def fire():
    shift = Shift("allegany").do('call HOUSE "101 Main Street" box=16-01', "dispatch E16 E6 T16")
    return shift.at("5:00").do("onscene E16 E6 crew=4", "command E16").at("10:00")


@pytest.mark.parametrize("county", bundled_names())
def test_every_sheet_has_something_to_say_and_every_key_is_taken(county):
    shift = Shift(county)
    assert all(items(shift, name) for name in SHEETS)
    unit, mode = shift.desk.profile.roster.units[0].id, list(shift.desk.profile.manual.modes)[-1]
    shift.do(f"mode {mode}", "call TREE a", "hold", "call WIRES b", "call HOUSE c")
    shift.do(f"command #3 {unit}", "mayday", "par start", "helicopter", "tow").at("21:00")
    lines = {item.command for name in SHEETS for item in items(shift, name)}
    whole = [line for line in lines if line and line[-1] not in " ="]
    assert len(whole) > 15
    for line in whole:
        shift.desk.preview(line)


def test_the_mayday_has_its_clock_broadcast_resources_and_lunar_first(fire):
    declared = fire.do("mayday E6", "lunar air=half").clock.now
    clock, broadcast, send, *lunar = items(fire.at("11:30"), "mayday")[:8]
    assert (clock.text, clock.since, clock.tone) == ("MAYDAY E6", declared, ItemEmphasis.ALARM)
    assert (broadcast.tone, broadcast.command) == (ItemEmphasis.SCRIPT, "announce #1 mayday")
    assert send.command.endswith("M511 M512 M513")
    assert [item.text for item in lunar] == ["Location", "Unit", "Nature", "Air", "Resources"]
    assert "Air: half" in text(fire, "mayday")
    assert "On scene: 2, with 8 people" in text(fire, "mayday")
    after = text(fire.do(broadcast.command, send.command), "mayday")
    assert "Broadcast at 14:11" in after
    assert "Send" not in after


def test_the_mayday_shows_whichever_call_is_selected_and_points_to_a_second(fire):
    fire.do("mayday E6", "call TREE x")
    assert sheet(fire, "mayday").title == "MAYDAY #1 101 Main Street"
    assert items(fire.do("mayday A338"), "mayday")[1].command == "select #1"


def test_a_blank_of_lunar_is_completed_by_typing(fire):
    blank = next(item for item in items(fire.do("mayday"), "mayday") if item.text == "Unit")
    assert items(fire.do(blank.command + "e6"), "mayday")[0].text == "MAYDAY E6"


def test_the_worksheet_leads_with_who_has_not_answered(fire):
    ric = next(item for item in items(fire, "worksheet") if item.text == "RIC")
    fire.do(ric.command + "E6", "command E6 face", "par start", "par E16", "mark knockdown")
    assert items(fire, "worksheet")[0].value == "E6"
    page = text(fire, "worksheet")
    assert all(line in page for line in ("RIC: E6", "E16 to E6: face to face", "✓ Knockdown"))


def test_casualties_by_color_and_hospital(fire):
    fire.do("triage red=3", "beds Regional red=2", "patients Regional red=1 by=E6")
    page = text(fire, "casualties")
    assert "Red: 3 triaged, 1 transported, 2 on scene" in page
    assert "Regional: 1 of 2 red" in page


def test_the_timeline_keeps_true_order_who_did_it_and_what_was_undone(fire):
    fire.do("signon KM", "onscene T16 @14:04", "note wrong", "undo", "close")
    page = text(fire, "timeline")
    assert "First on scene: 14:04:00 +4:00" in page
    assert page.index("T16 on scene (KM, logged 14:10)") < page.index(
        "E16 on scene, crew of 4 (TEST)"
    )
    assert "[undone] Note: wrong" in page


def test_the_roll_and_the_damage_report():
    shift = Shift("lycoming").do("mode man-stations 1 2", "manned 1")
    shift.do('call POLE "3 Elm Street" box=1-1 utility=Valley pole=44', "dispatch")
    assert "Roll: 1 of 2 manned\n  Station 2: not reported" in text(shift, "modes")
    assert "Valley\n  14:00 #1 3 Elm Street, Williamsport: broken utility pole, pole 44" in (
        text(shift, "damage")
    )


def test_the_tow_list_starts_at_the_next_turn(fire):
    assert "List: west\n  Georges Creek Wrecker: next" in text(fire.do("tow"), "tows")


def test_the_handover_has_it_all_and_counts_a_crowd_of_prompts(fire):
    fire.do("oos T8 mechanical", "mode ecm", "lend Alpha 5 to=the fair")
    page = text(fire.do(*(f"call WIRES {n}" for n in range(8))).at("12:00"), "handover")
    wanted = ("ECM: since 14:10", "T8: out of service, mechanical", "lent to the fair", "#1 HOUSE")
    assert [line for line in (*wanted, "Call waiting: 3 more") if line not in page] == []
