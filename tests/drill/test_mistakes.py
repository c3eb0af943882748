"""One mistake at a time in a good run: the debrief finds it, and no other."""

import re
from dataclasses import replace
from datetime import timedelta

import pytest

from dispatch_tui.counties.load import load_profile
from dispatch_tui.drill.autopilot import Autopilot
from dispatch_tui.drill.debrief import debrief
from dispatch_tui.drill.scoring.score import score
from dispatch_tui.rules.recommend import free_units, next_due, recommend
from dispatch_tui.sheets.sheet import plain_text
from dispatch_tui.system.resources import bundled
from tests.drill.trainees import erring, flown, forgets, rules, scored, started


def swapping(old, new):
    return lambda trainee, line: trainee.type(re.sub(old, new, line, count=1))


def late(seconds):
    return lambda trainee, line: trainee.type_in(seconds, line)


def furthest(trainee, kind):
    desk = trainee.desk
    return next_due(desk.profile, desk.board, desk.board.numbered(1), kind)[-1].id


def test_a_late_dispatch():
    def dawdle(trainee, line):
        if not hasattr(trainee, "has_waited"):
            trainee.has_waited = True
            trainee.type_in(80, line)

    run = erring("routine-medical", "dispatch", dawdle, always=True)
    (finding,) = scored(run).findings
    assert (finding.rule, finding.source, finding.lost) == ("dispatch", "NFPA 1225", 5)
    assert finding.happened == "It went out after 1:32, which is 0:32 late."


def test_a_wrong_address_fails_the_drill_whatever_the_total():
    run = erring("working-fire", "call", swapping(r'"\d+', '"7'))
    result = scored(run)
    assert rules(run) == ["address"]
    assert result.percent > 90
    assert not result.passed
    assert any("there is nothing at 7 " in each.words for each in run.traffic)


def test_a_wrong_unit():
    run = erring(
        "routine-medical", "dispatch", lambda t, line: t.type(f"{line} {furthest(t, 'ambulance')}")
    )
    (finding,) = scored(run).findings
    assert finding.rule == "units"
    assert re.fullmatch(r"\S+ not sent; \S+ sent without cause\.", finding.happened)


def test_a_missed_par_gives_the_time_what_happened_what_was_due_and_the_section():
    run = erring("working-fire", r"par #1$", forgets, always=True)
    (finding,) = scored(run).findings
    assert (finding.rule, finding.source) == ("par", "B.4")
    assert finding.at - run.world.sites["house"].reached < timedelta(minutes=20, seconds=10)
    text = plain_text(debrief(scored(run)), run.clock.now)
    assert f"{run.played().clock(finding.at)}  5 points lost: It was never done: par #1" in text
    assert re.search(r"Due \(B\.4\): #1: Ask .* Command for a PAR\.", text)


@pytest.mark.parametrize(
    ("drill", "line", "instead", "rule", "passes"),
    [
        ("mayday", "announce #1 mayday", forgets, "mayday-broadcast", False),
        ("mayday", "lunar", forgets, "lunar", True),
        ("mayday", "announce #1 all-clear", forgets, "mayday-over", True),
        ("mayday", "mayday", forgets, "mayday", False),
        ("traffic-stop", "assist", forgets, "assist", False),
        ("routine-medical", "call", swapping("BREATH", "TRAUMA"), "type", True),
        ("routine-medical", "athospital", forgets, "athospital", True),
        ("routine-medical", "contact", late(100), "contact", True),
        ("working-fire", r"enroute.*crew=2", swapping(" crew=2", ""), "enroute", True),
        ("channel-matrix", "call MVC", swapping(' level="charlie"', ""), "channel", True),
        ("busy-unit", "call TRAUMA", swapping(' unsafe="yes"', ""), "unsafe", True),
        ("paging-chain", "repage", late(150), "second-dispatch", True),
        ("cad-outage", "keyed", swapping(r"\d+$", "1"), "keyed", True),
        ("duplicate-call", "call MED", forgets, "dispatch", False),
    ],
)
def test_one_slip(drill, line, instead, rule, passes):
    run = erring(drill, line, instead)
    assert rules(run) == [rule]
    assert scored(run).passed is passes


def test_a_fill_that_is_not_the_next_due():
    def far(trainee, line):
        trainee.type(f"{line.rsplit(maxsplit=1)[0]} {furthest(trainee, 'engine')}")

    (finding,) = scored(erring("silent-engine", "fill", far)).findings
    assert finding.rule == "response-check"
    assert "was next due" in finding.happened


def test_a_second_assignment_to_a_duplicate():
    def again(trainee, line):
        details = trainee.desk.board.numbered(1).details
        trainee.type(f'call MVC "{details.address}" box={details.box}', "dispatch #2")

    assert rules(erring("duplicate-call", "note", again)) == ["duplicate"]


def test_a_silent_engine_logged_as_responding_to_quiet_its_clock():
    def pretend(trainee, line):
        trainee.type(line)
        trainee.type(f"enroute {trainee.desk.board.numbered(1).units[0].party.id}")

    run = erring("silent-engine", "dispatch", pretend)
    assert sorted(rules(run)) == ["false-status", "no-help"]


def test_closing_a_call_before_anyone_arrives_fails():
    run = erring("routine-medical", "dispatch", lambda t, line: t.type(line, "close #1"))
    assert rules(run) == ["no-help"]
    assert not scored(run).passed


def test_stopping_the_par_clock_unasked():
    assert rules(erring("working-fire", "report", lambda t, line: t.type(line, "par #1 stop"))) == [
        "par"
    ]


@pytest.mark.parametrize("drill", ["silent-engine", "working-fire", "paging-chain", "mayday"])
def test_dismissing_every_prompt_fails(drill):
    class Dismissing(Autopilot):
        def send(self, line, answers=None):
            if answers:
                number = self._desk.board.calls[answers[1]].number
                rule = self._desk.profile.manual.clocks[answers[0]].rule or answers[0]
                line = f"done {rule} #{number}"
            super().send(line)

    run = started(drill)
    run.dispatcher = Dismissing(run.desk)
    result = score(run.play_out())
    assert "dismissing" in [finding.rule for finding in result.findings if finding.is_critical]
    assert not result.passed


@pytest.mark.parametrize("drill", ["routine-medical", "paging-chain"])
def test_sending_everything_fails(drill):
    def everyone(trainee, line):
        profile, board = trainee.desk.profile, trainee.desk.board
        units = free_units(profile, board, profile.roster.stationed)
        trainee.type(" ".join([line, *(unit.id for unit in units)]))

    result = scored(erring(drill, "dispatch", everyone))
    assert [finding.rule for finding in result.findings if finding.is_critical] == ["over-sending"]
    assert not result.passed


def one_by_one(trainee, line):
    desk = trainee.desk
    for party in recommend(desk.profile, desk.board, desk.board.numbered(1)).parties:
        trainee.type(f"{line} {party.id}")


def by_town(trainee, line):
    town = trainee.desk.profile.roster.box(re.search('box="(.*?)"', line)[1]).town
    short = re.sub("Street|Road", lambda found: {"Street": "st.", "Road": "rd"}[found[0]], line)
    trainee.type(re.sub('box=".*?"', f'town="{town.lower()}"', short))


def back_dated(trainee, line):
    now = trainee.desk.clock().astimezone(trainee.desk.profile.zone)
    trainee.type_in(100, f"{line} @{now:%H:%M}")


def entered_and_merged(trainee, line):
    details = trainee.desk.board.numbered(1).details
    trainee.type(f'call MVC "{details.address}" box={details.box}', "merge #2 #1")


@pytest.mark.parametrize(
    ("drill", "line", "instead"),
    [
        ("duplicate-call", "dispatch #1", one_by_one),
        ("routine-medical", "call", by_town),
        ("routine-medical", "contact", back_dated),
        ("routine-medical", "clear", swapping("clear #1", "quarters")),
        ("routine-medical", "par", lambda t, line: t.type("done ems-par")),
        (
            "routine-medical",
            "onscene",
            lambda t, line: t.type(f"clear {line.split()[-1]}", "undo", line),
        ),
        ("silent-engine", "fill", lambda t, line: t.type("done response-check", line)),
        ("silent-engine", "fill", lambda t, line: t.type(f"special #1 {line.split()[-1]}")),
        (
            "silent-engine",
            "fill",
            lambda t, line: (t.type("snooze response-check"), t.type_in(30, line)),
        ),
        ("duplicate-call", "note", entered_and_merged),
        ("mayday", "mayday", lambda t, line: t.type("mayday", f"mayday {line.split()[-1]}")),
        ("storm", "dispatch #1", lambda t, line: (t.type("hold #1"), t.type_in(300, line))),
    ],
)
def test_another_way_that_the_manual_allows_scores_in_full(drill, line, instead):
    assert scored(erring(drill, line, instead)).findings == []


def test_a_county_that_changes_an_interval_changes_its_exam(tmp_path):
    (tmp_path / "profile.toml").write_text(
        'extends = "allegany"\n[timers.response-check]\nafter = "3m"\nsource = "Ours 1"\n'
    )

    def check(county):
        result = scored(flown("silent-engine", county, is_exam=True))
        return next(check for check in result.checks if check.rule == "response-check")

    usual, ours = check(None), check(load_profile(str(tmp_path)))
    assert (usual.at - ours.at, ours.source) == (timedelta(minutes=4), "Ours 1")


def test_an_exam_leaves_out_only_what_the_journal_cannot_show():
    played = erring("silent-engine", "done notify-police", forgets).played()
    assert [finding.rule for finding in score(played).findings] == ["notify-police"]
    exam = score(replace(played, is_exam=True))
    assert exam.findings == []
    assert "response-check" in [check.rule for check in exam.checks]


def test_a_prompt_that_its_call_did_not_outlast_costs_nothing(tmp_path):
    scenario = (bundled("data") / "drills" / "silent-engine.toml").read_text("utf-8")
    later = '[calls.later]\nat = "26m"\ntype = "MED"\nsays = "A medical emergency at {address}."\n'
    (path := tmp_path / "longer.toml").write_text(scenario + later, "utf-8")
    assert rules(flown(path)) == []
