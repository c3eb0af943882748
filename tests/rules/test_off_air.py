"""Keeping a hurt member's name, or a concealed call's place, out of announcements and readbacks."""

import pytest

from dispatch_tui.rules.facts import PartyFacts
from tests.shift import Shift


@pytest.mark.parametrize(
    ("name", "word"), [("Wu", "Wu"), ("Al Ng", "ng"), ("Zulch,Zed", "Zed"), ("Zed/Zulch", "Zulch")]
)
def test_each_word_of_a_name_is_withheld(name, word):
    assert "(name withheld) is hurt" in Shift().do(f"off-air {name}", f"info {word} is hurt").words


def test_the_small_words_around_a_name_stay():
    shift = Shift().do("off-air J St Clair on Engine 11", "info Engine 11 is on Oak St at gate J")
    assert "Engine 11 is on Oak St at gate J" in shift.words


def test_an_address_that_begins_a_name_does_not_let_the_name_through():
    shift = Shift().do("off-air Parker", "call HOUSE Park", "evacuate Parker is out")
    assert "at Park. (name withheld) is out" in shift.words


def test_a_readback_is_held_to_it_too():
    shift = Shift().do("off-air Zulch", "call HOUSE 1 A St", "mark under-control Zulch is out")
    assert "(name withheld) is out" in shift.readback


def test_a_concealed_calls_command_post_is_no_variable():
    shift = Shift("allegany").do("call FORENSIC 7 Secret Lane", "command #1 E16 post=Secret porch")
    assert PartyFacts(shift.desk.profile, shift.call()).value("post") == ""
