"""What is made of a typed nature. The expected types are model-labelled."""

from functools import cache

import pytest

from dispatch_tui.counties.folders import bundled_names
from dispatch_tui.counties.load import load_profile
from dispatch_tui.model.events import Learned
from dispatch_tui.profile.nature_index import NatureIndex
from dispatch_tui.rules.natures import (
    NatureReading,
    is_nature,
    nature_names,
    read_nature,
    takes_article,
)
from tests.shift import Shift

county = cache(load_profile)

KNOWN = {
    "MED": "65 yom chest pain since noon; CHEST-PAINS; heart attack; stabbing pain in chest; n/v; "
    "pt c/o abd pain; no breathing problems, just dizzy; chest pain since five; ALARM - MEDICAL; "
    "chest pain at the fire station; fall no injury; medical alert alarm",
    "BREATH": "sob; not breathing normally; can't breathe; chest pain and SOB",
    "CPR": "fall, not breathing; unconscious, isn't breathing; no pulse or breathing",
    "TRAUMA": "shooting; gsw; assault w/ injuries; fight, one bleeding; shots fired, one hit; "
    "stabbed, trouble breathing",
    "MVC": "2 car mvc with injuries; M.V.A.; mvc no entrapment; mvc, nobody trapped; accident; "
    "mvc w/o entrapment; mvc, no injuries or entrapment; mvc unknown entrapment; "
    "mvc entrapment: none; mvc with fuel leak",
    "PIN": "mvc w/ entrapment; mvc no injuries driver trapped; mvc no fire, one trapped",
    "HOUSE": "kitchen fire, everyone out; my house is on fire; car fire next to house; "
    "house fire, no one inside; house fire with entrapment",
    "COMMERCIAL": "restaurant kitchen fire; fire alarm, smoke in the building",
    "ALARM": "alarm; smoke alarm no fire; apartment fire alarm; fire alarm, no smoke or fire",
    "COALARM": "CO alarm",
    "GAS": "gas leak; GAS-ODOR/LEAK",
    "SERVICE": "water leak; cat stuck in a tree",
    "ELEVATOR": "RESCUE - ELEVATOR; trapped in elevator",
    "TREE": "tree down on car; tree fell",
    "WATER": "water; person fell through the ice",
    "LAW": "burglar alarm; assault, no injuries; shots fired",
}


def read(typed, name="generic"):
    return read_nature(county(name), typed)


@pytest.mark.parametrize(
    ("typed", "code"), [(each, code) for code, all in KNOWN.items() for each in all.split("; ")]
)
def test_everyday_words_give_the_type(typed, code):
    assert (read(typed).type, read(typed).choices) == (code, ())


@pytest.mark.parametrize(
    "typed", ["goat on a roof", "no fire", "not a heart attack", "bus stop", "", "-", "99D1"]
)
def test_unknown_words_are_kept_and_given_no_type(typed):
    assert read(typed) == NatureReading(words=typed)


@pytest.mark.parametrize(
    ("typed", "first"),
    [
        ("HOSUE", ["HOUSE"]),
        ("chset pain", ["MED"]),
        ("hosue fire", ["HOUSE"]),
        ("fall, not brething", ["CPR", "MED"]),
        ("mvc entrapmnet", ["PIN", "MVC"]),
        ("fire", ["HOUSE", "COMMERCIAL"]),
        ("fire alarm, chest pain", ["MED", "ALARM"]),
        ("house fire, man not breathing", ["CPR", "HOUSE"]),
        ("fire alarm, flames seen", ["ALARM", "HOUSE"]),
        ("school fire drill", ["COMMERCIAL", "SERVICE"]),
        ("tree fell on a man", ["PIN", "RESCUE"]),
    ],
)
def test_a_slip_or_a_doubt_is_offered(typed, first):
    reading = read(typed)
    assert (reading.type, reading.words, [*reading.choices[: len(first)]]) == ("", typed, first)


@pytest.mark.parametrize(
    ("typed", "words"),
    [("house", ""), ("House Fire", ""), ("diff breathing", ""), ("Kitchen  fire", "Kitchen fire")],
)
def test_only_words_that_say_more_than_the_type_are_kept(typed, words):
    assert read(typed).words == words


@pytest.mark.parametrize(
    ("typed", "reading"),
    [
        ("10D4", ("MED", "chest pain", "delta")),
        ("10-D-4", ("MED", "chest pain", "delta")),
        ("9E1", ("CPR", "", "echo")),
        ("17-A-2G", ("MED", "fall", "alpha")),
        ("29d02p", ("MVC", "", "delta")),
        ("26Ω2", ("MED", "sick person", "omega")),
        ("69-D-6", ("HOUSE", "structure fire", "delta")),
        ("69D03", ("COMMERCIAL", "building fire", "delta")),
        ("10D4 chest pain, sweating", ("MED", "chest pain, sweating", "delta")),
        ("29D2 driver trapped", ("PIN", "vehicle accident, driver trapped", "delta")),
    ],
)
def test_a_determinant_gives_the_nature_and_the_level(typed, reading):
    assert read(typed) == NatureReading(*reading)


def test_every_protocol_has_a_type_but_those_that_could_be_anything():
    protocols = county("generic").manual.protocols
    assert {*map(str, (*range(1, 38), *range(51, 84), *range(101, 137)))} <= protocols.keys()
    assert [key for key, words in protocols.items() if not read(words).type] == ["65", "136"]


def test_only_a_whole_name_is_a_nature():
    whole = ["house", "Chest Pains", "10D4", "cva/stroke", "2 vehicle accident", "fire", "stop"]
    more = ["chest", "chest pain 37", "fall A", "fall The", "10 E 4", "water Main", "fire lane", ""]
    assert [each for each in (*whole, *more) if is_nature(county("generic"), each)] == whole


@pytest.mark.parametrize("name", bundled_names())
def test_each_name_to_complete_and_each_types_words_have_their_type(name):
    profile = county(name)
    assert [each for each in nature_names(profile) if not read(each, name).type] == []
    for code, kind in profile.manual.types.items():
        assert read(kind.spoken, name) == NatureReading("LAW" if kind.concealed else code)


def test_the_usual_names_are_completed_first():
    names = nature_names(county("generic"))
    assert names.index("chest pain") < names.index("chemical spill") < names.index("choking")


def test_no_name_is_listed_for_two_types():
    manual, types = county("generic").manual, {}
    spoken = {code: code for code in manual.types}
    for id, group in manual.natures.items():
        for name, meaning in NatureIndex({id: group}, manual.abbreviations, spoken).names.items():
            if not meaning.is_own:
                types.setdefault(name, set()).add(meaning.types)
    assert {name: each for name, each in types.items() if len(each) > 1} == {}


@pytest.mark.parametrize(
    ("name", "typed", "code"),
    [
        ("allegany", "fell, hip pain", "FALL"),
        ("allegany", "welfare check", "WELLNESS"),
        ("allegany", "co exposure", "CO"),
        ("allegany", "co alarm", "COALARM"),
        ("tioga", "gas leak", "GAS"),
        ("tioga", "fire police", "TRAFFIC"),
        ("lycoming", "water in the basement", "BASEMENT"),
    ],
)
def test_everyday_names_reach_a_countys_own_types(name, typed, code):
    assert read(typed, name).type == code


def test_a_type_that_a_log_taught_is_known_by_its_code_alone():
    learned = Learned(types=(("GOAT-CALL", "loose goat", "SERVICE"),))
    profile = load_profile("generic").knowing(learned)
    assert read_nature(profile, "goat-call") == NatureReading("GOAT-CALL")
    assert not is_nature(profile, "loose goat")


@pytest.mark.parametrize(
    ("code", "words", "takes_one"),
    [
        ("MED", "fall", True),
        ("MED", "chest pain", False),
        ("MED", "seizures", False),
        ("MED", "he had a stroke", False),
        ("MVC", "accident with injuries", True),
        ("HOUSE", "", True),
        ("HOUSE", "reported structure fire in a commercial structure", True),
        ("BREATH", "", False),
        ("BREATH", "asthma attack", True),
        ("", "goat on a roof", False),
        ("OTHER", "goat on a roof", False),
        ("SERVICE", "goat on a roof", True),
    ],
)
def test_the_article(code, words, takes_one):
    assert takes_article(county("generic"), code, words) is takes_one


def test_a_typed_nature_is_announced_with_its_own_article():
    shift = Shift("allegany").do('call MED "1 Oak Street" box=01-01 nature="chest pain"')
    assert "for chest pain" in shift.do("dispatch").words
