import pytest

ANSWERS = ["ack", "accept", "waiting"]
ON_A_CALL = [*ANSWERS, "enroute", "staged", "onscene", "contact", "transport", "athospital"]


@pytest.mark.parametrize("verb", ON_A_CALL)
def test_a_status_applies_to_each_units_own_call(two, verb):
    two.do(f"{verb} E1 A2")
    assert [two.board.unit(id).name for id in ("E1", "A2", "E2")] == [verb, verb, "dispatched"]
    assert (two.board.call_of("E1").number, two.board.call_of("A2").number) == (1, 2)


@pytest.mark.parametrize("verb", ON_A_CALL)
def test_a_unit_has_responded_from_en_route_on(fire, verb):
    fire.do(f"{verb} E1").at("5:00")
    late = ("E1", "E2") if verb in ANSWERS else ("E2",)
    assert fire.prompt("response-check").about == late


def test_a_status_is_read_back(fire):
    assert fire.at("4:00").do("onscene E1").readback == "Engine 1, on scene, 14:04."


@pytest.mark.parametrize(
    ("verb", "status"),
    [("clear", "available"), ("available", "available"), ("quarters", "quarters")],
)
def test_a_call_closes_when_its_last_unit_leaves_after_an_arrival(fire, verb, status):
    assert fire.do("onscene E1", f"{verb} E1").call().state == "active"
    assert fire.do(f"{verb} E2").call().state == "closed"
    assert fire.board.unit("E2").name == status


def test_a_call_that_nobody_reached_is_pending_again(fire):
    assert fire.at("2:00").do("enroute E1", "clear E1 E2").call().state == "pending"
    assert fire.at("3:00").times("pending") == ["3:00"]


def test_a_call_whose_last_unit_goes_out_of_service_is_pending_again(fire):
    assert fire.do("onscene E1", "clear E2", "oos E1 flat tire").call().state == "pending"
    assert fire.board.unit("E1").reason == "flat tire"
    assert fire.do("available E1").board.unit("E1").is_free


def test_a_free_unit_joins_by_number_and_its_skipped_times_stay_empty(fire):
    own = fire.do("onscene #1 C1").call().assignment("C1")
    assert own.on_scene
    assert not {"alerted", "enroute"} & set(own.moments)


def test_a_late_acknowledgement_does_not_take_a_unit_backwards(fire):
    assert fire.do("enroute E1 crew=4", "ack E1").board.unit("E1").name == "enroute"
    assert fire.call().assignment("E1").crew == 4


def test_a_unit_may_report_in_from_a_call_that_has_closed(fire):
    assert fire.do("close", "quarters #1 E1").board.unit("E1").name == "quarters"


def test_a_delayed_unit_moves_down_the_recommendation(shift):
    assert shift.do("delayed A1 10", "call MED 1 A St box=1-1", "dispatch").units() == ["A2"]


def test_a_paged_departments_unit_finds_the_call_and_stands_for_it(shift):
    shift.do("call BRUSH 1 A St", "dispatch 2", "call MED 2 B St", "ack 2", "enroute B2")
    assert shift.units(1) == ["B2"]


def test_a_department_that_goes_out_of_service_leaves_every_call_it_was_paged_for(shift):
    shift.do("call BRUSH 1 A St", "dispatch 2", "call TREE 2 B St", "dispatch 2")
    assert "Which call" in shift.refusal("enroute E2")
    shift.do("oos 2 no crew")
    assert [call.state for call in shift.board.calls.values()] == ["pending", "pending"]


def test_a_substitute_is_sent_in_place_of_a_unit_that_is_out(shift):
    assert shift.do("oos A1 send=5", "call MED 1 A St box=1-1", "dispatch").units() == ["A5"]


def test_a_countys_own_status_works_like_the_one_it_names(county):
    shift = county('[statuses]\nrehab = { like = "onscene" }')
    shift.do("call HOUSE 1 A St", "dispatch E1", "e1 rehab")
    assert shift.board.unit("E1").name == "rehab"
    assert shift.do("clear E1").call().state == "closed"


@pytest.mark.parametrize(
    ("line", "reason"),
    [
        ("enroute", "enroute needs UNIT"),
        ("enroute E1 E5", "E5 has no call. Name one: enroute #2 E5"),
        ("enroute 1", "1 is a department. Name a unit: E1, E11"),
        ("enroute E1 crew=three", "crew is a whole number"),
        ("enroute E1 crw=3", "Did you mean crew?"),
        ("onscene #2 E1", "E1 is on #1"),
        ("ack #1 5", "Station 5 was not paged for #1"),
        ("clear #2 E1", "E1 is on #1"),
        ("clear #9 E5", "No call #9"),
        ("clear #1 5", "Station 5 has nobody on #1"),
        ("oos E5 E6", "oos takes one unit"),
        ("oos E5,E6", "oos cannot use E6"),
        ("oos 5 send=5", "its own place"),
        ("oos E5 send=E6", "E6 is a unit"),
        ("delayed E5 soon", "MINUTES is a whole number"),
    ],
)
def test_refusals(two, line, reason):
    assert reason in two.refusal(line)


def test_a_new_reason_does_not_restart_the_time_out_of_service(shift):
    shift.do("oos E1 flat").at("9:00").do("oos E1 brakes")
    assert (shift.board.unit("E1").reason, shift.board.unit("E1").since) == ("brakes", shift.start)


def test_a_department_still_stands_by_after_a_call(shift):
    shift.do("standby 1", "call ALARM 1 A St", "dispatch 1", "recall")
    assert shift.board.unit("1").status == "standby"


def test_a_delay_does_not_put_a_unit_back_in_service(shift):
    assert "If it is back: available A1" in shift.do("oos A1 no engine").refusal("delayed A1 5")


def test_a_status_dated_before_the_units_alert_may_be_meant_for_its_last_call(two):
    two.do("onscene E1").at("5:00").do("divert #2 E1")
    assert two.do("clear E1 @14:03").cautions == [
        "@14:03 is before E1 was alerted for #2, so it stays on that call."
    ]
