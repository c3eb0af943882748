import pytest


def test_a_transferred_unit_is_due_from_where_it_covers_until_it_is_back(shift):
    assert "transfer to Station 6" in shift.do("transfer A8 6").words
    assert shift.do("call MED 1 A St box=6-1", "dispatch").units() == ["A8"]
    assert shift.do("quarters A8", "dispatch").units() == ["A3"]


def test_a_department_stands_by_until_it_is_available(shift):
    assert shift.do("standby 3 4").tones == ["page 3", "page 4"]
    shift.do("available 3")
    assert [shift.board.unit(id).name for id in "34"] == ["available", "standby"]


@pytest.mark.parametrize("to", ["to=1,2", "to=1 2", "to=1, 2", 'to="1 2"'])
def test_a_message_pages_all_whom_it_is_for(shift, to):
    assert shift.do(f'info "Road closed" {to}').tones == ["page 1", "page 2"]
    assert ", Road closed." in shift.words


def test_a_message_that_no_script_would_say_is_refused(county):
    assert "no script" in county("[scripts.info]\noff = true").refusal("info Road closed")


def test_any_script_can_be_announced(fire):
    assert fire.do("announce weather text=tornado warning").tones == ["long"]
    assert "responding to 101 Main Street" in fire.do("announce stage-out").words


def test_a_word_is_spelled_for_the_dispatcher_to_read(shift):
    assert "Oscar; Bravo; Echo" in shift.do("spell O'Be").readback


def test_a_name_kept_off_the_air_is_withheld(shift):
    assert "Quimby" not in shift.do("off-air Pat Quimby", "info Quimby is at the hospital").words


def test_a_lent_channel_is_passed_over_until_it_is_taken_back(shift):
    shift.do("lend Tac 1 to=the parade", "call MVC 1 A St", "dispatch E1")
    shift.do("reclaim Tac 1", "call MVC 2 B St", "dispatch E2")
    assert [shift.call(n).channels for n in (1, 2)] == [("Tac 2",), ("Tac 1",)]


def test_a_notice_is_filed_and_dropped(county):
    shift = county('[notices.drill]\nsource = "1"\ndays_before = 2')
    assert "needs its day" in shift.refusal("notice drill Ladders")
    assert "not a date" in shift.refusal("notice drill Ladders date=soon")
    assert shift.do("notice drill Ladders date=2026-03-14").board.notices[0].text == "Ladders"
    assert shift.do("drop-notice 1").board.notices == ()


@pytest.mark.parametrize(
    ("line", "reason"),
    [
        ("transfer E1 3", "E1 is on #1"),
        ("transfer E3 3", "own station"),
        ("transfer E3 E4", "E4 is a unit"),
        ("standby 99", "No department 99"),
        ("info", "info needs TEXT"),
        ("announce wether", "Did you mean weather?"),
        ("announce weather", 'Add text="…"'),
        ("lend Tac 1", "Tac 1 is in use on #1"),
        ("reclaim Tac 2", "No lent channel Tac 2"),
        ("drop-notice 1", "No notice 1"),
    ],
)
def test_refusals(fire, line, reason):
    assert reason in fire.refusal(line)
