"""Signing on, repeating, and announcements that did not play."""

import pytest

from dispatch_tui.journal.codec import decode_board, encode_board
from dispatch_tui.model import events as ev
from dispatch_tui.model.announcement import PlayOutcome
from tests.shift import Shift


@pytest.fixture
def shift():
    shift = Shift()
    shift.desk.has_speaker = True
    return shift.do('call MED "1 Oak Street" box=1-1', "dispatch")


def report(shift, outcome):
    for said in list(shift.board.airing.values()):
        shift.desk.record(ev.Aired(said.id, outcome, "No device.", call=said.call))
    return shift


def test_the_record_shows_who_did_what(shift):
    shift.do("signon KM", "note hello", "undo")
    commands = [e for e in shift.entries if isinstance(e.event, ev.Commanded)]
    assert [each.operator for each in commands] == ["TEST", "TEST", "KM", "KM", "KM"]
    assert "already" in shift.refusal("signon KM")


def test_a_preview_signs_nobody_on(shift):
    shift.desk.preview("signon KM")
    assert shift.desk.operator == "TEST"


def test_repeat_says_the_last_announcement_or_a_calls(shift):
    alert = shift.parts
    message = shift.do("info the bridge is shut").parts
    assert shift.at("2:00").do("repeat").parts == message
    assert shift.do("repeat #1").parts == alert
    assert "Nothing has been announced" in Shift().refusal("repeat")


@pytest.mark.parametrize("outcome", [PlayOutcome.CUT, PlayOutcome.FAILED])
def test_one_that_did_not_play_stands_until_that_very_one_is_repeated(shift, outcome):
    alert, words = shift.parts, shift.words
    report(shift, outcome).do("info something else")
    assert words in shift.at("3:00").prompt("not-played").text
    assert shift.press("not-played").parts == alert
    assert shift.times("not-played") == ["0:00"]
    assert (shift.board.unplayed, shift.board.watches) == ({}, {})


def test_each_has_its_own_prompt_and_done_means_it_was_read_aloud(shift):
    report(shift.do("info something else"), PlayOutcome.FAILED)
    assert shift.standing.count("not-played") == 2
    assert "something else" in shift.do("done not-played").prompt("not-played").text


@pytest.mark.parametrize("outcome", [PlayOutcome.FINISHED, PlayOutcome.WITHDRAWN])
def test_one_that_played_or_was_withdrawn_raises_nothing(shift, outcome):
    assert report(shift, outcome).standing == []
    assert shift.board.airing == {}


def test_only_a_spoken_announcement_is_waited_for_and_a_snapshot_keeps_it(shift):
    assert [(s.call, s.position) for s in shift.board.airing.values()] == [(shift.call().id, "1")]
    shift.do("mayday", "lunar l=roof", "triage red=1", "tow", "mode storm")
    assert decode_board(encode_board(shift.board)) == shift.board
    assert Shift().do("info hello").board.airing == {}


def test_a_closed_calls_alert_is_not_repeated_but_its_cancellation_is():
    shift = Shift("allegany").do('call VEHFIRE "7 Mill Road" box=12-01', "dispatch E12")
    assert "is closed, so its alert is not repeated" in shift.do("close").refusal("repeat")
    cancellation = shift.do("undo", "recall").parts
    assert not shift.board.calls
    assert shift.do("repeat").parts == cancellation
