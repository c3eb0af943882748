import pytest


def test_command_takes_the_streets_name_and_keeps_it_through_a_transfer(two):
    assert two.do("command E1").call().command == "Main Street"
    assert two.do("command E2 name=Depot Command", "command #1 C1").call().command == "Depot"
    assert two.board.unit("C1").name == "onscene"


def test_a_par_counts_again_from_when_it_was_taken_until_it_is_stopped(fire):
    fire.do("onscene E1 E2").at("25:00").do("par").at("50:00").do("par stop").at("2:00:00")
    assert fire.times("par") == ["20:00", "45:00"]


@pytest.mark.parametrize("verb", ["par", "check"])
def test_a_unit_is_checked_on_its_own_call(two, verb):
    assert verb in two.do(f"{verb} E1").call(1).assignment("E1").moments


def test_a_mark_is_read_back_and_stops_the_timers_that_name_it(fire):
    assert fire.do("onscene E1", "mark under-control").readback == "Under control at 14:00."
    assert fire.at("30:00").times("benchmark") == []


def test_a_report_and_a_request_to_withhold_are_on_the_record(fire):
    remarks = fire.do("report two storeys, nothing showing", "withhold").call().remarks
    assert remarks == {"report": "two storeys, nothing showing", "withheld": ""}


def test_a_channel_is_added_or_moved_and_is_free_for_the_next_call(fire):
    assert fire.do("channel add tac3").call().channels == ("Tac 1", "Tac 3")
    assert fire.do('channel "Tac 2"').call().channels == ("Tac 2",)
    assert fire.do("call MVC 2 B St", "dispatch E3").call(2).channels == ("Tac 1",)


def test_a_checklist_is_taken_step_by_step_and_can_be_resumed(county):
    shift = county('[checklists.lz]\ntitle = "LZ"\nsource = "1"\nsteps = ["Size", "Wires"]')
    shift.do("call MVC 1 A St", "checklist lz", "step lz next 100 feet", "checklist lz")
    assert shift.do("step lz 2").call().steps == {"lz": {1: "100 feet", 2: ""}}
    assert "Every step" in shift.refusal("step lz next")
    assert "No step 3" in shift.refusal("step lz 3")


@pytest.mark.parametrize(
    ("line", "reason"),
    [
        ("command C1", "C1 has no call"),
        ("command #2 E1", "E1 is on #1"),
        ("par #1 E5", "E5 is not on #1"),
        ("check", "check needs UNIT"),
        ("mark knockdwn", "Did you mean knockdown?"),
        ("channel Tac 9", "No channel Tac 9"),
        ("channel EMS", "#2 is on EMS already"),
        ("withhold E1", "withhold cannot use E1"),
        ("checklist nothing", "No checklist nothing"),
    ],
)
def test_refusals(two, line, reason):
    assert reason in two.refusal(line)
