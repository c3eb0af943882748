import pytest

from dispatch_tui.sheets.reasons import reasons_sheet
from dispatch_tui.sheets.sheet import plain_text
from tests.shift import Shift
from tests.town import town_profile

CARDS = """box,for,alarm,units,days,hours
01,structure,1,E2 T3 A2,,
01,structure,2,E9 T2,,
01,COMMERCIAL,,E3,,
01,ALARM,1,E2,,
01,ALARM,1,E3,Fri-Sat,18:00-06:00
"""


@pytest.fixture(scope="module")
def carded(tmp_path_factory):
    return town_profile(tmp_path_factory.mktemp("carded"), runcards_csv=CARDS)


def sent(shift, number=1):
    return " ".join(each.party.id for each in shift.call(number).units)


def test_a_card_names_the_units_alarm_by_alarm_and_may_name_a_reserve(carded):
    assert sent(Shift(carded).do("call HOUSE 60 Main St", "d", "alarm 2")) == "E2 T3 A2 E9 T2"


def test_a_card_for_the_type_beats_one_for_its_class(carded):
    assert sent(Shift(carded).do("call COMMERCIAL 60 Main St", "d")) == "E3"


@pytest.mark.parametrize(
    ("start", "unit"),
    [("06T05:00", "E2"), ("06T18:00", "E3"), ("08T05:59", "E3"), ("08T06:00", "E2")],
)
def test_a_night_belongs_to_the_day_on_which_it_begins(carded, start, unit):
    assert sent(Shift(carded, f"2026-03-{start}").do("call ALARM 60 Main St", "d")) == unit


def test_what_was_sent_by_name_takes_a_place_on_the_card(carded):
    assert sent(Shift(carded).do("call HOUSE 60 Main St", "d T2 E2", "d")) == "T2 E2 A2"


def test_ambulances_have_their_own_order_and_go_before_a_medic(town):
    shift = Shift(town).do("call MED 250 Main St", "d", "call MED 60 Main St", "d")
    assert (sent(shift, 1), sent(shift, 2)) == ("A3", "A1")


def test_a_reserve_stays_and_one_crew_takes_one_unit(town):
    assert sent(Shift(town).do("call MVC 60 Main St", "d")) == "E1 M1"


def test_the_dispatcher_can_see_why(carded):
    shift = Shift(carded).do("call MED 5 Valley Rd", "d A1", "oos E2 pump", "call HOUSE 60 Main St")
    sheet = reasons_sheet(carded, shift.board, shift.call(2), shift.clock.now)
    assert plain_text(sheet, shift.clock.now).splitlines()[3:] == [
        "  Run card for structure, line 2: E2 T3 A2",
        "  Not E2: out of service: pump",
        "  Not E9: a reserve, which goes only when named",
        "  Not E1: its crew is out on A1",
        "  E3 goes: nearest free engine in place of E2: Station 3 is 3rd due",
        "  T3 goes: on the run card",
        "  A2 goes: on the run card",
    ]
