"""What is typed, and what a dispatcher would say for it."""

import re

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from dispatch_tui.counties.load import load_profile
from dispatch_tui.profile.profile import TimeManner
from dispatch_tui.speech import SpokenFormReader

SAY = SpokenFormReader.of(load_profile("generic"))


def table(text):
    return [tuple(line.strip().split(" = ")) for line in text.strip().splitlines()]


@pytest.mark.parametrize(
    ("typed", "said"),
    table("""
        4418 = forty-four eighteen
        101 = one oh one
        900 = nine hundred
        1200 = twelve hundred
        5001 = five thousand one
        20315 = two zero three one five
        1014-1024 = ten fourteen to ten twenty-four
        221B = two twenty-one Bravo
        St Marys St = Saint Marys Street
        Old St Marys Rd = Old Saint Marys Road
        Main St Frostburg = Main Street Frostburg
        Main St. Command = Main Street Command
        Dr Smith, Oak Dr = Doctor Smith, Oak Drive
        N. Mt Airy Pkwy = North Mount Airy Parkway
        E St NW = E Street Northwest
        E Main St = East Main Street
        Avenue N = Avenue N
        W 22ND AV = West twenty-second Avenue
        LARKIN ST/FULTON ST = Larkin Street and Fulton Street
        MCKEAN CT & ELM LN = McKean Court and Elm Lane
        I-68 WB mm 52.5 = Interstate sixty-eight westbound mile marker fifty-two point five
        I-68 WB 52 mm = Interstate sixty-eight westbound fifty-two mile marker
        a 9 mm = a nine millimeter
        RT422 EB = Route four twenty-two eastbound
        US 40 = U-S forty
        Co Rd 9 = County Road nine
        Apt. 4B = apartment four Bravo
        Ste 210 = suite two ten
        Engine 43-1 = Engine forty-three one
        Engine 20-1 = Engine twenty, one
        Rescue-Engine 4 = Rescue-Engine four
        Box 12-01. 14:05. = Box twelve oh one. fourteen oh five.
        03:05 = zero three oh five
        16:00 = sixteen hundred
        00:45 = zero zero four five
        until 4:30 pm = until four thirty P-M
        67 YOM w/ SOB = sixty-seven year old male with shortness of breath
        5 y/o F = five year old female
        pt fell 10 ft = patient fell ten feet
        1500 gallons = one thousand five hundred gallons
        BP 120/80 = B-P one twenty over eighty
        911 hang up = nine one one hang up
        EMS 1 = E-M-S one
        C-CHARLIE = C-Charlie
        S-M-I-T-H = Sierra, Mike, India, Tango, Hotel
        tag 4AB1 = tag four, Alpha, Bravo, one
        555-0142 = five five five, zero one four two
        """),
)
def test_it_is_said_as_a_dispatcher_would(typed, said):
    assert SAY(typed) == said


@pytest.mark.parametrize(
    ("typed", "said"),
    table("""
        20 3rd St = twenty, third Street
        911 Elm Ave = nine eleven, Elm Avenue
        4418 MILES RD = forty-four eighteen, Miles Road
        12 Ft Ashby Rd = twelve, Fort Ashby Road
        12½ Main St = twelve and a half Main Street
        Engine 12 is on Main St = Engine twelve is on Main Street
        """),
)
def test_a_house_number_stands_apart_from_its_street(typed, said):
    assert SAY(typed) == said


def test_a_county_has_its_own_manner_of_time():
    say = SpokenFormReader({}, time=TimeManner("zero", "twenty-four hundred", "hours"))
    assert say("12:01, 00:00") == "twelve zero one hours, twenty-four hundred hours"


def test_the_longest_entry_is_taken_whole_in_any_case_and_is_not_read_again():
    say = SpokenFormReader({"Bala": "Bal-uh", "Bala Cynwyd": "Bal-uh Kin-wood ST"})
    assert say("BALA CYNWYD, bala Ave, Balance") == "Bal-uh Kin-wood ST, Bal-uh Avenue, Balance"


def test_a_unit_id_is_said_as_its_name():
    assert SpokenFormReader({}, units={"E43-1": "Engine 43-1"})("e43-1") == "Engine forty-three one"


@settings(max_examples=150, deadline=None)
@given(st.text() | st.text("0123456789-/:., #&'stmaNIYO"))
def test_any_text_can_be_read_and_no_digit_is_left_to_the_engine(text):
    assert not re.search("[0-9]", SAY(text))


def test_a_very_long_number_is_read():
    assert SAY("7" * 5000).split() == ["seven"] * 5000


def test_a_turkish_i_is_read_as_an_i():
    assert SpokenFormReader({})("\u013068, Bu\u0131lding 4") == SpokenFormReader({})(
        "I68, Building 4"
    )
