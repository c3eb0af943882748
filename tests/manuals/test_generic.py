"""The base that every county extends."""

import pytest

from tests.shift import Shift

HOUSE = 'call HOUSE "1 Oak Street" box=1-1'


@pytest.fixture
def shift():
    return Shift()


def test_alert(shift):
    words = ["Engine 1, house fire, 1 Oak Street, Fairview.", "Respond on Tac 1."]
    assert shift.do(HOUSE, "dispatch E1").parts == ["[page 1]", *words, *words, "14:00."]


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ("prealert", "Pre-alert for Station 1, house fire, 1 Oak Street, Fairview."),
        ("transfer E2 1", "Engine 2, transfer to Station 1."),
        ("standby 2", "Station 2, stand by at your station."),
        ('info "Route 9 is closed"', "Attention all units, Route 9 is closed."),
        ('announce weather text="flood warning"', "Attention all units, flood warning."),
    ],
)
def test_other_scripts(shift, line, words):
    assert shift.do(HOUSE, line).words.startswith(words)


def test_recall(shift):
    shift.do(HOUSE, "dispatch E1", 'recall by="Chief 1"')
    assert shift.words == "Engine 1, you are cancelled from 1 Oak Street by Chief 1. 14:00."


def test_a_call_that_has_waited_a_minute_is_one_key_from_dispatch(shift):
    shift.do('call MED "1 Oak Street" box=2-1').at("1:00")
    assert shift.times("pending") == ["1:00"]
    assert shift.press("pending").units() == ["A2"]


def test_response_check(shift):
    shift.do(HOUSE, "dispatch E1").at("5:00")
    assert shift.times("response-check") == ["5:00"]
    assert shift.prompt("response-check").action == "fill #1 E1 E11"


def test_a_check_stands_until_taken_and_a_reminder_keeps_its_grid(shift):
    shift.do(HOUSE, "dispatch E1", "onscene E1").at("1:00:00")
    assert shift.times("par") == ["20:00"]
    assert shift.times("benchmark") == ["10:00", "20:00", "30:00", "1:00:00"]


def test_a_second_call_at_one_address_is_offered_a_merge(shift):
    shift.do(HOUSE, 'call ALARM "1 OAK ST" box=1-1', 'call ALARM "1 Oak St" box=2-1').at("0:01")
    assert [prompt.action for prompt in shift.raised("duplicate")] == ["merge #2 #1"]


def test_units_already_sent_are_warned_of_an_unsafe_scene(shift):
    shift.do(HOUSE, "dispatch E1").at("1:00").do("update unsafe=yes").at("1:01")
    assert "Stage away from the scene" in shift.press("unsafe").words
