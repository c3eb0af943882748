import pytest

from dispatch_tui.commands.command import CommandRequest
from dispatch_tui.model.errors import Refusal


def test_a_prompt_is_raised_once_and_stands_until_it_is_answered(fire):
    assert fire.at("30:00").times("response-check") == ["5:00"]
    assert fire.do("done response-check E1").prompt("response-check").about == ("E2",)
    assert fire.do("done response-check").standing == []


def test_a_snoozed_prompt_comes_back(fire):
    fire.at("5:10").do("snooze response-check").at("9:00")
    assert fire.times("response-check") == ["5:00", "6:10"]


def test_one_key_does_what_the_prompt_offers(fire):
    assert fire.at("5:00").press("response-check").units() == ["E1", "E2", "E11", "E3"]
    assert fire.standing == []


def test_the_key_does_nothing_once_its_prompt_has_changed(fire):
    [prompt] = fire.at("5:00").desk.agenda.standing(fire.board, fire.clock.now)
    action = fire.prompt("response-check").action
    fire.do("enroute E1")
    with pytest.raises(Refusal, match="changed or gone"):
        fire.desk.submit(CommandRequest(action, answers=prompt.key))


def test_a_timer_is_stopped_for_a_call_or_for_a_unit_on_its_own_call(two):
    two.do("stop-timer response-check", "stop-timer response-check E1").at("10:00")
    assert [prompt.about for prompt in two.raised("response-check")] == [("E2",)]


def test_wait_stores_nothing(shift):
    assert shift.do("wait").last == []


@pytest.mark.parametrize(
    ("line", "reason"),
    [
        ("done par", "No par prompt is standing."),
        ("snooze par #1", "No par prompt is standing on #1."),
        ("done respons-check", "Did you mean response-check?"),
        ("stop-timer par E1", "par is the whole call's timer"),
        ("stop-timer response-check E5", "E5 is not on #1"),
        ("undo #1", "undo cannot use #1"),
    ],
)
def test_refusals(fire, line, reason):
    assert reason in fire.refusal(line)


def test_an_answer_dated_before_its_prompt_does_not_end_the_checks(shift):
    shift.do("call BRUSH 1 A St", "dispatch E1").at("0:30").do("onscene E1")
    shift.at("21:00").do("done par @14:00")
    assert shift.at("45:00").times("par") == ["20:30", "40:30"]


def test_a_snooze_does_not_put_off_the_next_reminder(fire):
    fire.do("onscene E1").at("19:30").do("snooze benchmark")
    assert fire.at("21:00").times("benchmark") == ["10:00", "20:00"]


def test_of_two_like_prompts_the_graver_calls_is_first_though_it_is_later(shift):
    shift.do("call TREE 1 A St box=1-1").at("0:30").do("call CPR 2 B St box=1-1").at("2:00")
    standing = shift.desk.agenda.standing(shift.board, shift.clock.now)
    assert [shift.board.calls[prompt.call].number for prompt in standing] == [2, 1]
