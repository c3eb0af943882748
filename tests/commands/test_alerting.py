import pytest


def test_dispatch_with_nobody_named_sends_the_recommendation(shift):
    shift.do("call HOUSE 101 Main Street box=1-1", "dispatch")
    assert shift.units() == ["E1", "E11", "E2", "T1", "A1"]
    assert shift.tones == ["page 1", "page 2"]
    assert (shift.call().state, shift.call().channels) == ("active", ("Tac 1",))


def test_each_department_is_paged_once_in_the_order_named(shift):
    assert shift.do("call HOUSE 1 A St", "dispatch E3 E1 T3").tones == ["page 3", "page 1"]


def test_caller_phone_and_notes_are_never_announced(shift):
    shift.do("call MED 1 A St apt=12 caller=Quimby phone=5550101 note=hoarder", "dispatch A1")
    assert "apartment 12" in shift.words
    assert not any(private in shift.words for private in ("Quimby", "5550101", "hoarder"))


def test_one_busy_unit_refuses_the_whole_dispatch(two):
    reason = two.refusal("dispatch A1 E1")
    assert reason == "E1 is on #1, 101 Main Street. To move it: divert #2 E1"
    assert two.units(2) == ["A2"]


@pytest.mark.parametrize("out", ["E3", "3"])
def test_a_unit_out_of_service_or_in_such_a_department_is_refused_with_the_reason(fire, out):
    assert "pump failure" in fire.do(f"oos {out} pump failure").refusal("dispatch E3")


def test_a_plan_that_cannot_be_met_goes_out_short_and_says_so(shift):
    shift.do("oos T1", "oos T3", "oos T7", "call HOUSE 1 A St box=1-1", "dispatch")
    assert "1 truck" in shift.prompt("short").text


def test_a_prealert_pages_the_home_department_and_leaves_the_call_pending(shift):
    assert "has no box" in shift.do("call HOUSE 1 A St").refusal("prealert")
    assert shift.do("update box=2-1", "prealert").tones == ["page 2"]
    assert shift.call().state == "pending"
    assert shift.do("dispatch E2").units() == ["E2"]


def test_an_alarm_adds_its_plan_and_says_where_to_stage(fire):
    fire.do("alarm 2 stage=the school lot")
    assert fire.units() == ["E1", "E2", "E11", "E3", "T1", "A1"]
    assert "to stage at the school lot" in fire.words


def test_a_special_call_adds_those_named(fire):
    assert fire.do("special K2 from=E1").tones == ["page 2"]
    assert fire.units() == ["E1", "E2", "K2"]


def test_fill_sends_the_next_due_to_the_units_own_call(two):
    assert two.do("fill E1").units(1) == ["E1", "E2", "E11"]


def test_several_fills_make_one_announcement(fire):
    assert fire.do("fill E1 E5 E2 E6").tones == ["page 5", "page 6"]
    assert fire.words.count("14:00") == 1


def test_repage_is_for_those_who_have_not_answered(fire):
    assert fire.do("ack E1", "repage").tones == ["page 2"]


def test_repage_of_a_unit_applies_to_that_units_call(two):
    assert "101 Main Street" in two.do("repage E1").words


def test_a_call_whose_last_unit_is_diverted_is_pending_again(two):
    two.do("onscene A2", "divert #1 A2")
    assert (two.call(2).state, two.units(1)) == ("pending", ["E1", "E2", "A2"])
    assert two.tones == ["page 2"]


def test_recall_of_nobody_releases_those_who_have_not_arrived(fire):
    assert fire.do("onscene E1", "recall by=Chief 1").units() == ["E1"]
    assert "by Chief 1" in fire.words
    assert "has arrived" in fire.refusal("recall")


def test_recall_of_everyone_closes_the_call(fire):
    assert fire.do("recall").call().disposition == "cancelled"


def test_a_call_that_was_reached_is_not_cancelled_by_recalling_the_rest(fire):
    assert fire.do("onscene E1", "clear E1", "recall").call().disposition == "completed"


def test_recall_may_name_units_on_different_calls(two):
    two.do("recall E1 A2")
    assert (two.units(1), two.call(2).state) == (["E2"], "pending")


def test_recall_of_a_department_takes_all_its_units(fire):
    assert fire.do("special T1", "recall 1").units() == ["E2"]


@pytest.mark.parametrize(
    ("line", "reason"),
    [
        ("dispatch E99", "No unit E99."),
        ("dispatch E111", "Did you mean E11?"),
        ('dispatch ""', "Name a unit"),
        ("dispatch A2", "A2 is already on #2"),
        ("dispatch", "#2 has all that its plan asks for"),
        ("prealert", "has been dispatched already"),
        ("alarm 9", "No alarm 9"),
        ("special", "special needs WHO"),
        ("special E3 from=X9", "No unit X9"),
        ("fill #1 E5", "E5 was not sent to #1"),
        ("fill E1 E2", "E2 is already on #1"),
        ("fill E1 E5 E2 E5", "E5 is named twice"),
        ("fill E5", "E5 has no call"),
        ("repage #1 E5", "E5 is not on #1"),
        ("divert #2 A2", "A2 is already on #2"),
        ("divert #2 1", "1 is a department"),
        ("recall", "Which call"),
        ("recall #1 E5", "E5 is not on #1"),
    ],
)
def test_refusals(two, line, reason):
    assert reason in two.refusal(line)


def test_a_countys_rule_refuses_with_its_section(county):
    shift = county('[refusals.once]\non = "repage"\ntext = "One page only."\nsource = "7.2"')
    assert shift.do("call MED 1 A St", "dispatch A1").refusal("repage") == "One page only. (7.2)"
