"""Drawing a channel from a pool."""

import pytest

from tests.shift import Shift


@pytest.fixture
def shift():
    """Four fires hold the four tactical channels."""
    shift = Shift()
    for number in range(1, 5):
        shift.do(f'call HOUSE "{number}00 Oak Street" box=1-1', f"dispatch E{number}")
    return shift


def test_each_call_gets_the_first_free_channel(shift):
    assert [shift.call(n).channels for n in range(1, 5)] == [(f"Tac {n}",) for n in range(1, 5)]
    assert shift.at("0:01").standing == []


def test_when_the_pool_runs_out_the_call_goes_on_a_shared_channel_and_says_so(shift):
    assert "Respond on Tac 1." in shift.do('call MVC "Route 9" box=5-1', "dispatch E5").words
    assert "shares Tac 1" in shift.at("0:01").prompt("channel-shared").text
    assert shift.do('call MVC "Route 8" box=6-1', "dispatch E6").call(6).channels == ("Tac 2",)


def test_a_closed_call_frees_its_channel(shift):
    shift.do("close #3", 'call MVC "Route 9" box=5-1', "dispatch E5")
    assert shift.call(5).channels == ("Tac 3",)


def test_a_channel_meant_for_sharing_raises_no_prompt(shift):
    shift.do(
        'call MED "1 Elm Street" box=1-1', "dispatch", 'call MED "2 Elm Street" box=1-1', "dispatch"
    )
    assert shift.call(5).channels == shift.call(6).channels == ("EMS",)
    assert shift.at("0:01").standing == []


@pytest.mark.parametrize(("line", "channel"), [("wait", "Alpha 6-1"), ("mayday E16", "Alpha 1")])
def test_an_upgraded_call_moves_unless_a_mayday_holds_its_channel(line, channel):
    shift = Shift("allegany").do("call ALARM 1 A St box=16-01", "dispatch E16", line)
    assert shift.do("update type=HOUSE", "special E6").call().channels == (channel,)
