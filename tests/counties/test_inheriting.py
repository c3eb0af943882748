"""What a county takes from the profile that it extends, and a change under a running shift."""

import pytest

from tests.shift import Shift

CALL = ('call VEHFIRE "1 Oak Street" box=12-01', "dispatch E1")


def test_a_rule_changes_only_in_the_keys_given(county):
    county.write("rules.toml", '[timers.response-check]\nafter = "90s"')
    shift = Shift(county.path).do(*CALL).at("6:00")
    assert shift.times("response-check") == ["1:30"]
    assert shift.prompt("response-check").text.startswith("Engine 1 has not responded.")


@pytest.mark.parametrize(
    "text", ["[timers.response-check]\noff = true", "timers.response-check = false"]
)
def test_an_inherited_rule_can_be_switched_off(county, text):
    assert Shift(county.write("rules.toml", text).path).do(*CALL).at("10:00").standing == []


def test_a_rule_that_the_parent_switched_off_can_be_switched_on(county):
    county.write("profile.toml", 'extends = "allegany"\n[timers.benchmark]\noff = false')
    assert "benchmark" in county.load().manual.timers


def test_a_countys_own_plan_is_tried_before_those_that_it_inherits(county):
    county.write("rules.toml", '[plans.cars]\nwhen = { type = "VEHFIRE" }\nunits = { tanker = 1 }')
    assert "needs 1 tanker" in Shift(county.path).do(CALL[0]).refusal("dispatch")


def test_a_condition_is_replaced_whole(county):
    county.write("rules.toml", '[timers.par]\nwhen = { type = "MED" }')
    assert county.load().manual.timers["par"].when == ({"type": {"med"}},)


@pytest.mark.parametrize("parent", ["allegany", "tioga", "dane"])
def test_a_bundled_manual_works_with_another_roster(county, parent):
    shift = Shift(county.write("profile.toml", f'extends = "{parent}"').path).do(*CALL)
    assert "1 Oak Street" in shift.words
    assert not shift.desk.profile.is_sample


def test_a_unit_dropped_from_the_roster_stays_on_its_call_and_in_history(county):
    shift = Shift(county.path).do(*CALL)
    county.write("units.csv", "id,name,type,department\nE2,Engine 2,engine,2")
    shift.desk.load(county.load())
    assert shift.do("onscene E1").readback == "Engine 1, on scene, 14:00."
    assert shift.do("clear E1").call().assignments[0].party.name == "Engine 1"
    assert "E1" in shift.do(CALL[0]).refusal("dispatch E1")


def test_replacing_the_scripts_keeps_only_those_that_an_inherited_prompt_offers(county):
    county.write("rules.toml", 'replaces = ["scripts"]')
    assert list(county.load().manual.scripts) == ["mayday", "all-clear", "correction", "stage-out"]


def test_a_countys_own_rule_keeps_a_name_that_generic_has_since_taken(county):
    rule = 'source = "4.2"\nstarts = "call.received"\nafter = "2m"\ntext = "Check the line."'
    county.write("rules.toml", f"[timers.correction]\n{rule}")
    shift = Shift(county.load()).do("call MED 1 A St").at("2:00")
    assert shift.prompt("correction").text == "Check the line."
