"""A county's own natures, and what becomes of those that it inherits."""

from dataclasses import replace

import pytest

from dispatch_tui.counties.describe import describe
from dispatch_tui.counties.folders import bundled_names
from dispatch_tui.counties.load import load_profile
from dispatch_tui.model.call import CallDetails
from dispatch_tui.rules.call_facts import NO_CALL
from dispatch_tui.rules.natures import read_nature
from dispatch_tui.rules.recommend import plan_for


def types_of(profile, *typed):
    return [read_nature(profile, each).type for each in typed]


def test_names_are_added_to_an_inherited_group(county):
    own = '[natures.crash]\nnames = "smashup"\nbecomes.PIN = ["wedged"]\n'
    profile = county.write("ours.toml", own).load()
    typed = ("smashup", "rollover", "smashup, trapped", "rollover, wedged")
    assert types_of(profile, *typed) == ["MVC", "MVC", "PIN", "PIN"]
    assert any(line.startswith("  MVC: smashup") for line in describe(profile))


@pytest.mark.parametrize("group", ['[natures.ours]\ntype = "SERVICE"', "[natures.service]"])
def test_a_countys_name_wins(county, group):
    profile = county.write("ours.toml", f'{group}\nnames = ["fall", "alarm bells"]\n').load()
    assert types_of(profile, "fall", "alarm bells", "fall victim") == ["SERVICE", "SERVICE", "MED"]


def test_its_own_abbreviations_and_protocols(county):
    own = '[abbreviations]\nCP = "car fire"\n[protocols]\n69D5 = "HOUSE"\n90 = "tree down"\n'
    profile = county.write("ours.toml", own).load()
    assert types_of(profile, "cp", "69D5", "90A1") == ["VEHFIRE", "HOUSE", "TREE"]


@pytest.mark.parametrize(
    ("own", "problem"),
    [
        ('[natures.a]\ntype = "HOSUE"', "No call type `HOSUE`. Did you mean HOUSE?"),
        ('[natures.crash]\nbecomes.PINN = "wedged"', "No call type `PINN`"),
        ('[natures.a]\ntype = "MED"\nnames = ["{a,b fall"]', "put whole words in braces"),
        (f'[natures.a]\ntype = "MED"\nnames = ["{"{b,c} " * 20}"]', "more than 5,000 names"),
        ("[natures.crash]\nnames = [3]", "It must be text"),
        ('[protocols]\n90 = "goat"', "No nature `goat`"),
        ('[protocols]\nten = "fall"', "`ten` is not a protocol"),
        ('[abbreviations]\n"a b c" = "fall"', "must be one word"),
    ],
)
def test_a_fault_in_its_own_is_named(county, own, problem):
    [found] = county.write("ours.toml", f"{own}\n").problems()
    assert found.startswith("ours.toml")
    assert problem in found


def test_the_names_of_a_type_that_is_off_fall_back_or_are_unknown(county):
    profile = county.write("ours.toml", "[types]\nTREE = false\nGAS = false\n").load()
    assert types_of(profile, "tree fell", "smell of gas") == ["", "HAZMAT"]


def test_a_county_may_replace_all_the_types(county):
    own = 'replaces = ["types", "plans"]\n[types]\nSICK = { spoken = "sick call", class = "ems" }\n'
    profile = county.write("ours.toml", own).load()
    assert types_of(profile, "sick call", "house fire", "10D4") == ["SICK", "", ""]


def test_an_optional_type_goes_with_its_class(county):
    own = "[classes]\nservice = false\n[types]\nTREE = false\nWIRES = false\nSERVICE = false\n"
    assert "LIFT" not in county.write("ours.toml", own).load().manual.types


def test_an_optional_type_gives_way_to_the_countys_own(county):
    own = """[types]
    LEAK = { spoken = "Gas leak", class = "fire" }
    Smoke = { spoken = "smoke check", class = "service" }
    LIFT = { spoken = "ski lift rescue", class = "rescue" }
    """
    profile = county.write("ours.toml", own).load()
    assert types_of(profile, "gas leak", "smoke") == ["LEAK", "Smoke"]
    assert {"GAS", "SMOKE"}.isdisjoint(profile.manual.types)
    assert profile.manual.priority("LIFT", "") == 1


@pytest.mark.parametrize("name", bundled_names())
@pytest.mark.parametrize("code", ["MED", "BREATH"])
def test_a_medic_goes_too_at_echo_level(name, code):
    calls = [
        replace(NO_CALL, details=CallDetails(code, level=level)) for level in ("delta", "echo")
    ]
    plans = [plan_for(load_profile(name), call) for call in calls]
    assert plans == [{"ambulance": 1}, {"ambulance": 1, "medic": 1}]
