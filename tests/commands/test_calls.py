import pytest

from dispatch_tui.commands.command import CommandRequest
from dispatch_tui.model.errors import Refusal
from tests.shift import Shift


def test_a_type_and_an_address_are_enough(shift):
    call = shift.do("call med 12 Oak Lane").call()
    assert (call.state, call.record) == ("pending", "2026-000001")
    assert call.details.given() == {"type": "MED", "address": "12 Oak Lane"}


def test_a_box_gives_the_town_and_a_level_may_be_its_initial(shift):
    shift.do("call MED 12 Oak Lane box=2-1 level=D unsafe=Y caller=Jo Smith apt=3")
    details = shift.call().details
    assert (details.town, details.level, details.unsafe) == ("Millbrook", "delta", "yes")
    assert (details.caller, details.apt) == ("Jo Smith", "3")


def test_the_full_number_starts_again_each_year_and_the_short_one_goes_on():
    shift = Shift(start="2026-12-31T23:59").do("call MED 1 A St").at("2:00").do("call MED 2 B St")
    assert [shift.call(n).record for n in (1, 2)] == ["2026-000001", "2027-000001"]


@pytest.mark.parametrize(
    ("line", "reason", "left_out"),
    [
        ("call MED 1 Main St box=1-11", "No box 1-11. Did you mean 1-1?", "box=1-11"),
        ("call MED 1 Main St level=detla", "No level detla. Did you mean delta?", "level=detla"),
        ("call MED 1 Main St calller=Jo", "No field calller. Did you mean caller?", "calller=Jo"),
        ("call MED 1 Main St unsafe=maybe", "unsafe is yes or no", "unsafe=maybe"),
        ("call MED 1 Main St @25:00", "@25:00 is not a time", "@25:00"),
    ],
)
def test_a_call_with_a_faulty_field_is_refused_and_offered_without_it(
    shift, line, reason, left_out
):
    with pytest.raises(Refusal) as refused:
        shift.desk.submit(CommandRequest(line))
    assert reason in str(refused.value)
    assert not shift.board.calls
    call = shift.do(refused.value.instead).call()
    assert (call.details.address, call.notes) == ("1 Main St", (f"Left out: {left_out}",))


def test_update_changes_and_clears_fields(two):
    two.do("update #1 apt=4 box=3-1", "update apt=")
    assert (two.call().details.apt, two.call().details.town) == ("", "Oakdale")


def test_a_note_goes_to_the_selected_call_or_a_closed_one_and_is_not_announced(two):
    two.do("note dog in the yard", "close #1", 'note #1 "owner called back"')
    assert two.parts == []
    assert (two.call(1).notes, two.call(2).notes) == (("owner called back",), ("dog in the yard",))


def test_naming_a_call_by_number_selects_it_and_a_units_status_does_not(two):
    two.do("enroute E1", "note first", "select #1", "note second")
    assert (two.call(2).notes, two.call(1).notes) == (("first",), ("second",))


def test_close_releases_units_and_channels(fire):
    call = fire.do("close false alarm").call()
    assert (call.state, call.disposition, call.channels) == ("closed", "false alarm", ())
    assert fire.board.unit("E1").is_free


def test_a_reopened_call_is_pending_and_its_record_keeps_all_who_were_sent(fire):
    fire.do("note attic", "close", "reopen #1")
    assert (fire.call().state, fire.call().notes, fire.units()) == ("pending", ("attic",), [])
    fire.do("dispatch E3", "close")
    assert [each.party.id for each in fire.call().assignments] == ["E1", "E2", "E3"]


def test_a_second_call_at_one_address_is_made_and_can_be_merged(fire):
    fire.do("call ALARM 101 main st. town=Fairview caller=Jo", "note smoke", "dispatch E3")
    fire.at("1:00").do("enroute E3").press("duplicate")
    assert fire.call(2).disposition == "merged into #1"
    assert fire.units(1) == ["E1", "E2", "E3"]
    assert (fire.call().details.caller, fire.call().notes[-1]) == ("Jo", "smoke")
    assert fire.board.unit("E3").name == "enroute"


def test_the_same_address_in_another_town_is_no_duplicate(fire):
    assert "duplicate" not in fire.do("call ALARM 101 Main Street box=2-1").standing


def test_a_merged_unit_keeps_its_clock_and_what_was_marked_of_it(fire):
    fire.at("1:00").do("fill E1 E3", "call HOUSE 103 Main Street", "merge #1 #2").at("5:00")
    assert fire.times("response-check") == ["5:00"]
    assert "filled" in fire.call(2).assignment("E1").moments


@pytest.mark.parametrize(
    ("line", "reason"),
    [
        ("call MED", "call needs ADDRESS"),
        ('call MED "  "', "call needs ADDRESS"),
        ("update", "update needs a field"),
        ("update address=", "cannot be without its address"),
        ("update box=2-1", "#2 already says that"),
        ("note #9 x", "No call #9"),
        ("note", "note needs TEXT"),
        ("merge #1", "merge needs a call's number"),
        ("merge #1 #1", "cannot be merged into itself"),
        ("close", "Which call: #1 or #2?"),
        ("reopen #1", "#1 is open"),
        ("reopen #9", "No call #9"),
        ("select #9", "No call #9"),
    ],
)
def test_refusals(two, line, reason):
    assert reason in two.refusal(line)


def test_a_closed_call_cannot_be_worked_until_it_is_reopened(fire):
    assert "reopen #1" in fire.do("close").refusal("dispatch #1 E3")
    assert fire.refusal("dispatch E3") == "No call is open."


def test_the_record_of_a_reopened_call_keeps_its_mayday_and_its_first_times(fire):
    fire.do("onscene E1", "command E1", "mayday E1", "mayday clear", "close")
    fire.at("30:00").do("reopen #1", "onscene #1 E3").at("40:00").do("clear E3")
    call = fire.call()
    assert [mayday.who for mayday in call.maydays] == ["E1"]
    assert call.moments["arrived"] == call.moments["command"] == fire.start
    assert call.moments["closed"] == fire.clock.now


@pytest.mark.parametrize(
    ("fields", "is_doubtful"),
    [
        ("caller=John Smith 1 Main St", True),
        ("phone=301 555 0100 1 Main St", True),
        ('caller="John Smith" 1 Main St', False),
        ("box=1-1 1 Main St caller=John Smith", False),
    ],
)
def test_a_field_that_may_have_run_into_the_address_gets_a_caution(fields, is_doubtful):
    assert ("goes on the air" in str(Shift().do(f"call MED {fields}").cautions)) is is_doubtful
