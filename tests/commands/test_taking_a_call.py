"""From the caller's words to a call's fields, its questions, and what is known of the place."""

from contextlib import closing

import pytest

from dispatch_tui.journal.store import Store
from tests.shift import Shift
from tests.town import FILES, town_profile


@pytest.fixture
def shift(town):
    return Shift(town)


def where(call):
    return call.details.address, call.details.town, call.details.box, call.details.cross


def test_everyday_words_and_an_address_give_the_crew_and_the_alert(shift):
    shift.do("call chest pain 60 Main St", "dispatch")
    assert "Ambulance 1, chest pain, 60 Main St, Ashby, cross streets Mill Lane and" in shift.words
    assert shift.standing == []


def test_an_unknown_nature_is_a_call_with_no_recommendation_until_it_has_a_type(shift):
    shift.do("call goat on a roof 60 Main St")
    assert "#1 has no type" in shift.refusal("dispatch")
    shift.do("update type=SERVICE", "dispatch")
    assert ("goat on a roof" in shift.words, shift.standing) == (True, [])


@pytest.mark.parametrize("nature", ["HOSUE", "chest pain"])
def test_a_new_type_drops_the_words_of_a_slip_or_of_the_old_type(shift, nature):
    shift.do(f"call {nature} 60 Main St", "update type=cardiac arrest")
    assert (shift.call().details.type, shift.call().details.nature) == ("CPR", "")


def test_the_street_file_follows_the_address_and_what_was_typed_stands(shift):
    shift.do('call MED 60 Main St cross="Old Mill"', 'update address="5 Valley Rd"')
    assert where(shift.call()) == ("5 Valley Rd", "City of Brook", "03", "Old Mill")
    shift.do('update address="5 Oak St"')
    assert (where(shift.call()), shift.standing) == (("5 Oak St", "", "", "Old Mill"), ["location"])


def test_a_named_place_goes_with_its_address(shift):
    shift.do("call alarm Ashby High School", "update town=ashby")
    assert (shift.call().details.address, shift.call().details.place) == (
        "40 Main Street",
        "Ashby High School",
    )
    assert shift.do('update address="5 Valley Rd"').call().details.place == ""


@pytest.mark.parametrize(
    "address",
    [
        "60 Mian St apt 4",
        "20 Main St",
        "150 Main St",
        "150 main",
        "900 Dana St",
        "5 Dana",
        "Main & Second",
        "high school",
        "60 Main St unconscious male",
        "5 Valley Rd, Ashby",
        "5 Oak St, Ashbey",
        "5 Oak St, Ashby",
        "60 Main St box=03",
        "60 Mian St box=01",
        "5 Oak St",
    ],
)
def test_taking_any_choice_leads_to_a_box_and_no_question(town, address):
    choices = Shift(town).do(f"call MED {address}").call().questions["location"].choices
    assert choices
    for choice in choices:
        shift = Shift(town).do(f"call MED {address}", f"update {choice.typed}")
        if question := shift.call().questions.get("location"):  # A town, and then its box.
            shift.do(f"update {question.choices[0].typed}")
        assert (bool(shift.call().details.box), shift.standing) == (True, [])


def test_a_choice_keeps_the_apartment_and_notes_any_other_words(shift):
    assert shift.do("call MED 60 Mian St apt 4").press("location").call().details.address == (
        "60 Main Street apt 4"
    )
    call = shift.do("call MED 70 Main St unconscious male").press("location").call(2)
    assert (call.details.address, call.notes) == ("70 Main Street", ("unconscious male",))


@pytest.mark.parametrize("rest", ["5 Oak St box=01", "20 Main St box=03", "5 Oak St, Brook"])
def test_a_box_or_a_town_of_one_box_settles_it(shift, rest):
    assert shift.do(f"call MED {rest}").standing == []


def test_a_call_whose_box_is_removed_is_asked_about_and_nobody_is_recommended(shift, tmp_path):
    shift.do("call MED 5 Quarry Road")
    fewer = FILES["boxes.csv"].replace("04,Quarry Road,3 1 2,\n", "")
    shift.desk.load(town_profile(tmp_path, boxes_csv=fewer))
    assert "Box 04 is no longer in the county" in shift.refusal("dispatch")
    assert shift.at("0:01").standing == ["location"]
    assert shift.do("dispatch A2").call().state == "active"


def test_a_default_box_gives_a_script_its_recommendation(tmp_path):
    shift = Shift(town_profile(tmp_path, profile_toml='name = "T"\ndefault_box = "03"\n'))
    shift.do("call MED 5 Oak St", "dispatch")
    assert ([a.party.id for a in shift.call().units], shift.standing) == (["A3"], [])


def test_a_mayday_on_a_call_with_no_box_is_still_offered_help(shift):
    shift.do("call HOUSE 5 Oak St", "dispatch E1", "os E1", "mayday E1", "alarm 2")
    assert len(shift.call().units) > 1


def test_a_reopened_call_keeps_its_question(shift):
    assert shift.do("call MED 20 Main St", "close", "reopen #1").standing == ["location"]


def test_a_premise_note_is_found_under_any_name_of_the_street_and_any_apartment(shift):
    shift.do("call MED 12 Commonwealth Avenue apt 2", "dispatch")
    assert shift.prompt("premise").text == "Oxygen in the home"
    assert "xygen" not in shift.words


def test_a_flag_reaches_an_open_call_and_can_be_lifted(shift):
    shift.do("call MED 60 Main St", 'flag "60 main" "Dog in the yard"')
    assert shift.prompt("premise").text == "Dog in the yard"
    assert shift.do("close", "unflag 60 Main Street", "call MED 60 Main St").standing == ["history"]
    assert "has no flag" in shift.refusal("unflag 60 Main Street")
    assert "in quotes" in shift.refusal("flag 60 Main Street dog")
    assert "days is a number" in shift.refusal('flag "60 Main St" "Dog" days=0')


def test_a_county_that_had_a_short_form_named_flag_keeps_it(tmp_path):
    county = town_profile(tmp_path, profile_toml='name = "T"\n[short_forms]\nflag = "note"\n')
    assert Shift(county).do("call MED 60 Main St", "flag dog").call().notes == ("dog",)


def test_history_is_read_from_a_store_however_the_address_was_typed(town, tmp_path):
    with closing(Store(tmp_path / "s.db")) as store:
        shift = Shift(town, journal=store)
        shift.do("call TRAUMA 14 comm ave unsafe=yes", "close referred")
        shift.do("call MED 140 Comm Ave", "close").at("240:00:00")
        shift.do("call MED 14 Commonwealth Av apt 1")
        text = "#1 TRAUMA, an unsafe scene, closed here on 03 Mar at 14:00: referred."
        assert shift.prompt("history").text == text


@pytest.mark.parametrize(
    ("first", "second", "is_twin"),
    [
        ("MED 14 comm ave", "MED 14 Commonwealth Avenue", True),
        ("MED 40 Main St, Ashby", "ALARM Ashby High School", True),
        ("MED 1 A St box=01 place=Mall", "MED 9 B St box=01 place=the mall", True),
        ("MED 60 Main St apt 1", "MED 60 Main St", True),
        ("MED 60 Main St apt 1", "MED 60 Main St apt=2", False),
        ("HOUSE 60 Main St apt 1", "MED 60 Main St apt=2", True),
        ("HOUSE 60 Main St", "HOUSE 70 Main St", True),
        ("HOUSE 60 Main St", "HOUSE 71 Main St", False),
        ("MED 60 Main St", "HOUSE 62 Main St", False),
        ("MED 20 Main St, Ashby", "MED 20 Main St, Brook", False),
    ],
)
def test_what_is_a_duplicate(shift, first, second, is_twin):
    assert ("duplicate" in shift.do(f"call {first}", f"call {second}").standing) is is_twin
