from datetime import timedelta

import pytest

from dispatch_tui.commands.command import Command
from dispatch_tui.commands.parse import MAX_LINE, parse
from tests.shift import Shift, bundled_profile


def read(line):
    return parse(line, bundled_profile("generic"))[1]


@pytest.mark.parametrize(
    ("typed", "meant"),
    [
        ("os e1", "onscene e1"),
        ("e1 os", "onscene e1"),
        ("E1 OnScene", "onscene E1"),
        ("e1 e2 er crew=3", 'enroute e1 e2 crew="3"'),
        ("e1,e2 er", "enroute e1 e2"),
        ("er e1, e2", "enroute e1 e2"),
        ("#2 e1 os @14:05", "onscene #2 e1 @14:05"),
        ("uc #2", "mark #2 under-control"),
        ("n alarm 1 Main St", 'call alarm "1 Main St"'),
        ('note "dog in yard" #2', 'note #2 "dog in yard"'),
        ("note try apartment #2", 'note "try apartment #2"'),
        ("close false alarm #2", 'close #2 "false alarm"'),
        ('channel "Tac 2" add', 'channel add "Tac 2"'),
        ("note “curly quotes”", 'note "curly quotes"'),
        ('note "never closed', 'note "never closed"'),
        ("note crew=3 at the door", 'note "crew=3 at the door"'),
    ],
)
def test_what_a_line_means(typed, meant):
    assert read(typed).line == meant


def test_a_county_may_change_a_short_form_and_name_a_unit_like_one(county):
    units = "id,name,type,department\nE,Engine E,engine,1\n101,Car 101,chief,1\n"
    shift = county('[short_forms]\nthere = "onscene"', units=units)
    shift.do("n alarm 1 A St", "d e 101", "e e", "101 there")
    assert [shift.board.unit(id).name for id in ("E", "101")] == ["enroute", "onscene"]


@pytest.mark.parametrize(
    ("line", "reason"),
    [
        ("", "Type a command"),
        ("dispach E1", "No command dispach. Did you mean dispatch?"),
        ("e111 os", "No command or unit e111. Did you mean E11?"),
        ("e2 e111 os", "No command or unit e111. Did you mean E11?"),
        ("e1", "What about E1?"),
        ("note " + "x" * MAX_LINE, "The most is 4,000"),
    ],
    ids=lambda value: value[:20],
)
def test_a_line_that_is_no_command_is_refused_with_the_nearest_spelling(shift, line, reason):
    assert reason in shift.refusal(line)


TEXTS = [
    "12 O'Brien Road",
    "[b]1 Main[/b] {{ 7*7 }} {% if x %}",
    "5 Cañón Ave, Zürich 消防",
    'the "old" mill',
    "a ”closing” quote",
    "C:\\maps\\",
    "1 Main St box=9 #2 @14:00",
    "Robert'); DROP TABLE event;--",
]


@pytest.mark.parametrize("text", TEXTS)
def test_a_users_text_stays_text(shift, text):
    shift.do(Command("call", words=("MED",), text=text, options={"caller": text}).line)
    assert (shift.call().details.address, shift.call().details.caller) == (text, text)
    assert text in shift.do("dispatch A1").words


def test_a_paste_is_one_line_with_no_control_characters(fire):
    assert fire.do("note one\r\nclose\x1b[2J\u202e").call().notes == ("one close",)


def test_a_back_dated_status_is_recorded_at_its_time(fire):
    fire.at("10:00").do("onscene E1 @14:03:30")
    assert fire.call().moments["arrived"] == fire.start + timedelta(minutes=3, seconds=30)
    assert fire.at("14:00").times("benchmark") == ["13:30"]


def test_a_back_dated_earlier_step_leaves_the_unit_where_it_is(fire):
    fire.at("4:00").do("onscene E1", "enroute E1 @1401")
    assert fire.board.unit("E1").name == "onscene"
    assert fire.call().moments["responded"] == fire.start + timedelta(minutes=1)


def test_a_back_dated_dispatch_is_not_announced_and_its_clock_counts_from_then(shift):
    shift.do("call MED 1 A St box=1-1 @13:50", "dispatch A1 @13:51")
    assert (shift.parts, shift.standing) == ([], ["response-check"])


def test_a_time_before_the_call_came_in_is_taken_with_a_caution(fire):
    assert "before #1 came in, at 14:00" in fire.do("enroute E1 @13:00").cautions[0]


@pytest.mark.parametrize(
    ("now", "when", "ago"),
    [
        ("2026-03-04T00:10", "23:50", 20),
        ("2026-03-03T14:00", "2:00", 720),
        ("2026-03-08T03:10", "01:50", 20),  # The clocks went forward at 02:00.
        ("2026-11-01T02:10", "01:50", 20),  # 01:50 came twice, and the later is meant.
    ],
)
def test_back_dating_crosses_midnight_and_clock_changes(now, when, ago):
    shift = Shift(start=now).do(f"call MED 1 A St @{when}")
    assert shift.start - shift.call().received == timedelta(minutes=ago)


@pytest.mark.parametrize("when", ["14:01", "01:59"])
def test_a_time_to_come_or_long_past_is_refused(fire, when):
    assert "not in the last twelve hours" in fire.refusal(f"enroute E1 @{when}")


@pytest.mark.parametrize(
    "slip",
    [
        "caller= Ann Lee",
        "caller = Ann Lee",
        "Caller =Ann Lee",
        'caller= "Ann Lee"',
        'caller="Ann" Lee',
    ],
)
@pytest.mark.parametrize(
    "start", ["call MED 1 Main St", 'call MED "1 Main St"', "stop P21 1 Main St"]
)
def test_a_slip_in_a_field_does_not_put_the_caller_in_the_address(start, slip):
    command = read(f"{start} {slip} apt=2")
    assert (command.text, command.options) == ("1 Main St", {"caller": "Ann Lee", "apt": "2"})


@pytest.mark.parametrize("line", ["lunar name= Zulch", "lunar name = Zulch"])
def test_nor_a_hurt_members_name_in_the_maydays_place(line):
    shift = Shift().do("mayday E5", line, "announce mayday")
    assert shift.board.off_air == ("Zulch",)
    assert "Zulch" not in shift.words


def test_an_empty_field_still_clears_before_a_calls_number():
    command = read("update apt= #2")
    assert (command.numbers, command.options) == ((2,), {"apt": ""})
