"""Each time here is in minutes from the start of the shift."""

from datetime import timedelta
from zoneinfo import ZoneInfo

from dispatch_tui.exchange.calllog import CallLog, LoggedCall, LoggedUnit, read_call_log
from dispatch_tui.exchange.playback import Playback
from dispatch_tui.exchange.replay import LogReplay
from dispatch_tui.model import events as ev
from dispatch_tui.rules.order import in_order
from tests.shift import Shift

START = Shift().start


def at(minutes):
    return START + timedelta(minutes=minutes)


def unit(id, type="", **times):
    return LoggedUnit(id, type, **{name: at(minutes) for name, minutes in times.items()})


def call(key, received, *units, type="MED", **more):
    return LoggedCall(key, at(received), type, **{"address": f"{key} St", **more}, units=units)


def played(*calls, is_watched=False):
    shift = Shift()
    replay = LogReplay(CallLog(calls, len(calls), (), {}), shift.desk.profile, is_watched)
    playback = Playback(shift.desk, shift.clock, replay.cues)
    assert list(filter(None, playback.advance(playback.end))) == []
    return shift


def verbs(shift):
    commands = (entry.event for entry in shift.entries if isinstance(entry.event, ev.Commanded))
    return [command.line.split()[0] for command in commands]


def test_within_one_second_a_call_comes_before_its_dispatch_and_that_before_its_statuses():
    shift = played(call("A", 0, unit("A1", dispatched=0, enroute=0, onscene=0, cleared=0)))
    assert verbs(shift) == ["call", "dispatch", "enroute", "onscene", "clear"]


def test_calls_are_numbered_in_the_order_they_came_in():
    shift = played(call("Late", 9), call("Early", 1))
    assert shift.call(1).details.address == "Early St"


def test_a_call_closes_with_its_last_logged_time_though_nobody_arrived():
    shift = played(call("A", 0, unit("A1", dispatched=1, cleared=2), unit("A2", dispatched=3)))
    assert shift.call().moments["closed"] == at(3)
    assert shift.board.unit("A2").is_free


def test_a_call_with_no_time_but_its_coming_in_is_left_only_to_one_who_is_watching():
    assert played(call("A", 0)).call().state == "closed"
    assert played(call("A", 0), is_watched=True).call().state == "pending"


def test_a_response_check_is_for_units_whose_first_sign_came_at_the_limit_or_later():
    units = (
        unit("A1", dispatched=0, enroute=4.99),
        unit("A2", dispatched=0, enroute=5),
        unit("A3", dispatched=0, onscene=4, enroute=6),
        unit("A4", dispatched=0, cleared=4),
        unit("A5", dispatched=0, cleared=9),
    )
    [prompt] = played(call("A", 0, *units)).raised("response-check")
    assert prompt.about == ("A2", "A5")


def test_units_boxes_and_types_are_learned_from_the_log():
    sent = unit("Quint 9", "ENGINE", dispatched=0), unit("2", dispatched=0)
    shift = played(call("A", 0, *sent, type="Structure Fire", box="77", town="Elsewhere"))
    profile, details = shift.desk.profile, shift.call().details
    assert (details.type, details.box) == ("STRUCTURE-FIRE", "77")
    assert profile.manual.types[details.type].class_ == "structure"
    assert profile.roster.party("QUINT-9").kinds == ("engine",)
    assert profile.roster.party("UNIT-2").is_unit


def test_a_unit_sent_elsewhere_is_diverted_and_a_later_time_does_not_bring_it_back():
    first = call("A", 0, unit("A1", dispatched=0, onscene=3, cleared=9))
    shift = played(first, call("B", 2, unit("A1", dispatched=2, onscene=4, cleared=6)))
    assert shift.call(1).assignment("A1").released == "diverted"
    assert "arrived" not in shift.call(1).moments


def test_a_call_is_reopened_when_the_log_sends_another_unit_to_it():
    units = unit("A1", dispatched=0, onscene=1, cleared=2), unit("A2", dispatched=4, cleared=5)
    closed = played(call("A", 0, *units)).call()
    assert [each.party.id for each in closed.assignments] == ["A1", "A2"]
    assert closed.moments["closed"] == at(5)


def test_full_width_letters_and_digits_are_read_as_plain_ones(tmp_path):
    wide = {code: code + 0xFEE0 for code in range(0x21, 0x7F)}
    rows = ["Call,Time,Unit", "41,2026-03-03 14:00,E1", "{},2026-03-03 14:00,{}"]
    text = "\n".join(rows).format("41".translate(wide), "A2".translate(wide))
    (path := tmp_path / "log.csv").write_text(text, "utf-8")
    [logged] = read_call_log(path, ZoneInfo("UTC")).calls
    assert {each.id for each in logged.units} == {"E1", "A2"}


def test_a_logs_text_stays_text():
    address = 'The "Mill" box=9 \\ @14:00'
    assert played(call("A", 0, address=address)).call().details.address == address


def test_a_call_is_made_whatever_its_fields_hold():
    shift = played(call("A" * 5000, 0, address="\u200b", box=" 7\n7 ", type="?" + "x" * 5000))
    assert shift.call().details.address == "No address logged"


def test_a_learned_type_that_threatens_life_goes_ahead_of_the_crashes():
    kinds = ("Traffic: VEHICLE ACCIDENT -", "EMS: FALL VICTIM", "EMS: CARDIAC EMERGENCY")
    shift = played(*(call(str(n), n, type=kind) for n, kind in enumerate(kinds)), is_watched=True)
    first, *_ = in_order(shift.desk.profile, shift.board.calls.values())
    assert first.details.type == "EMS-CARDIAC-EMERGENCY"


def test_the_service_that_a_log_puts_before_a_type_is_not_spoken():
    shift = played(call("A", 0, unit("A1", dispatched=0), type="EMS: FALL VICTIM"))
    said = next(e.event for e in shift.entries if isinstance(e.event, ev.Announced))
    assert "Ambulance 1, fall victim, A St" in said.announcement.words
