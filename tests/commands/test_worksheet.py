"""The large incident: Command's transfers, posts, a PAR unit by unit, patients, the helicopter."""

import pytest

from dispatch_tui.model.worksheet import CountKind
from tests.shift import Shift


@pytest.fixture
def scene():
    shift = Shift("allegany").do(
        'call HOUSE "101 Main Street" box=16-01', "dispatch E16 E6 T16 C16"
    )
    return shift.at("5:00").do("onscene E16 E6 T16 C16", "command E16 tactical")


def test_the_command_post_is_broadcast(scene):
    assert "The command post is at side Alpha." in scene.do("command C16 post=side Alpha").words


def test_only_a_second_transfer_by_radio_is_warned_of(scene):
    assert scene.do("command E6").cautions == []
    assert scene.do("command T16 face").cautions == []
    assert scene.do("command T16 stationary").cautions == []
    assert "face to face. (IC, Establishing Command)" in scene.do("command C16").cautions[0]


def test_posts_and_divisions(scene):
    assert "Chief 16 is the safety officer" in scene.do("safety C16").readback
    assert "cannot be counted in the 2-out" in scene.do("two-out E16").cautions[0]
    scene.do("assign E6 to=Division 2", "assign T16 to=division 2", "assign E16 to=")
    assert [a.role for a in scene.call().units] == [
        "",
        "Division 2",
        "Division 2",
        "Safety officer",
    ]
    assert scene.do("can E6 needs=a second line").call().reports[0].who == "Division 2 (E6)"


def test_level_two_staging_has_a_place(scene):
    assert "has a place" in scene.refusal("staging 2")
    assert scene.do("staging 2 the school").call().remarks["staging"] == "Level II, the school"


def test_a_par_is_taken_when_the_last_unit_answers(scene):
    scene.at("25:00").do("par start", "par E16 E6")
    assert [each.party.id for each in scene.call().unanswered] == ["T16", "C16"]
    assert "par" in scene.standing
    assert "T16 or C16 stays silent" in scene.do("par start").cautions[0]
    assert scene.at("26:00").do("par T16 C16").call().roll is None
    assert scene.at("50:00").times("par") == ["25:00", "46:00"]


def test_triage_replaces_and_transports_add_up(scene):
    scene.do("triage red=1 green=4", "triage red=3", "beds Regional red=1")
    assert scene.do("patients regional red=1").cautions == []
    assert scene.do("patients Regional red=1").cautions == [
        "Regional can take 1 red, and has been sent 2."
    ]
    assert scene.call().tally(CountKind.TRIAGED) == {"red": 3, "green": 4}
    assert "whole number" in scene.refusal("triage red=many")


def test_a_helicopter_is_asked_for_once_and_prompts_the_landing_zone(scene):
    assert "never for a stand-by" in scene.do("helicopter Trooper 5 on standby").cautions[0]
    scene.press("landing-zone").at("6:00").do("helicopter zone=the ball field eta=9")
    assert scene.times("landing-zone") == ["5:00"]
    assert not scene.do("helicopter cancel").call().awaits_helicopter
