import pytest

from dispatch_tui.commands.command import CommandRequest
from dispatch_tui.model.narration import narrate
from tests.shift import Shift


@pytest.mark.parametrize(
    "line",
    [
        "dispatch E3",
        "update #1 box=3-1",
        "onscene E1 A2",
        "divert #2 E1",
        "recall #1",
        "merge #2 #1",
        "close #1",
        "oos E1 mechanical",
        "transfer E3 1",
        "command E1",
    ],
)
def test_undo_leaves_the_board_as_it_was(two, line):
    before = two.board
    assert two.do(line).board != before
    assert two.do("undo").board == before


def test_each_undo_goes_one_further_back_and_a_number_is_not_used_again(fire):
    assert not fire.do("undo", "undo").board.calls
    assert "nothing to undo" in fire.refusal("undo")
    assert "No call #1" in fire.refusal("reopen #1")
    assert fire.do("call MED 1 A St").call(2).record == "2026-000002"


def test_what_went_on_the_air_cannot_be_unsaid(fire):
    assert "cannot be unsaid" in narrate(fire.do("undo").last[1].event).text


def test_an_undone_response_brings_its_check_back(fire):
    fire.do("enroute E1 E2").at("6:00").do("undo")
    assert fire.times("response-check") == ["6:00"]


def test_undo_passes_over_a_selection_and_a_refused_line(two):
    two.do("select #1").refusal("dispatch E99")
    assert two.do("undo").call(2).state == "pending"


def test_undo_is_refused_once_a_timer_has_closed_the_call():
    shift = Shift("allegany").do("call MED 1 A St", "dispatch A338", "fill A338 A333")
    shift.do("onscene A333", "clear A333").at("31:00")
    assert shift.call().state == "closed"
    assert "by a timer" in shift.refusal("undo")


def test_undo_is_refused_once_another_position_has_transferred_the_unit(shift):
    shift.do("oos E3", "available E3").desk.submit(CommandRequest("transfer E3 1", position="2"))
    assert "“transfer E3 1” by 2 at 2 depends on it" in shift.refusal("undo")
