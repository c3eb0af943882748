"""Counties made from files alone: the walk-through's, and one unlike any that is bundled."""

import re
from pathlib import Path

import pytest

from dispatch_tui.counties.describe import describe, doubts
from dispatch_tui.counties.pagers import pagers_of
from tests.shift import Shift

WALK_THROUGH = (Path(__file__).parents[2] / "docs/your-county.md").read_text(encoding="utf-8")

DEPARTMENTS = """\
id;name;tone_a;tone_b;a_seconds;siren;shore
HBR;Harbour Brigade;1820,5;612;2;*71;yes
HIL;Hill Brigade;2210;905,5;;*72;
CLF;Cliff Brigade;1975;;;;yes
"""
UNITS = """\
id,name,type,department
P1,Pump One,pump,HBR
L1,Lifeboat One,lifeboat,HBR
P2,Pump Two,pump,HIL
L3,Lifeboat Three,lifeboat,CLF
"""
BOXES = "box,town,due,waters\nQUAY,Saltmarsh,HBR HIL CLF,tidal\nTOR,Highmoor,HIL HBR,\n"
PROFILE = """\
name = "Skerry Isles"
timezone = "Atlantic/Reykjavik"
replaces = ["channels", "channel_rules", "plans", "scripts", "readbacks", "timers"]
alarms = ["major"]
command_name = "{{ town }}"

[classes]
marine = { priority = 0 }

[types]
ADRIFT = { spoken = "vessel adrift", class = "marine" }

[fields]
aboard = { about = "How many are aboard" }

[statuses]
launched = { like = "enroute" }

[marks]
in-tow = { words = "In tow" }

[plans]
sea = { when = { class = "marine" }, units = { lifeboat = 1 } }
land = { units = { pump = 1 } }
major = { alarm = "major", units = { lifeboat = 1, pump = 1 } }

[channels]
M67 = { use = "Sea", frequency = "156.375", spoken = "marine six seven" }
Land = { use = "Ashore" }

[channel_rules]
sea = { source = "C1", when = { box_waters = "tidal" }, pool = "M67" }
land = { source = "C2", pool = "Land", shared = true }

[scripts.turn-out]
source = "S1"
on = ["dispatch", "fill", "alarm"]
say = [
    { tone = "warble 2" },
    { tone = "siren" },
    { tone = "page" },
    "Turn out, turn out. {{ nature|capitalize }} off {{ address }}. {{ units|listed }} to go.",
    { words = "Persons aboard: {{ aboard }}.", when = { aboard = true } },
]
again = [{ tone = "pulse" }, "I say again, {{ address }}, working {{ channel }}."]
end = "Skerry Control, out."

[scripts.tide]
source = "S2"
say = [{ tone = "page", to = { when = { department_shore = true } } }, "Check your moorings."]

[readbacks.launched]
source = "S3"
on = "launched"
text = "{{ units }} afloat, timed at {{ time }}."

[refusals.no-repage]
source = "S4"
on = "repage"
text = "Send another boat."

[timers.launch]
source = "T1"
each = "unit"
starts = "unit.alerted"
stops = "unit.responded"
after = "150s"
text = "{{ units }} has not launched."
offer = { replace = "other-department" }
action = "fill #{{ n }} {{ fills }}"

[timers.position]
source = "T2"
when = { class = "marine" }
starts = "call.responded"
stops = "call.in-tow"
after = ["3m", "8m"]
every = "12m"
text = "Get a position from {{ hail }}."

[triggers.coastguard]
source = "T3"
on = "call.dispatched"
when = { aboard = { min = 5 } }
text = "Ring the coastguard."
action = "checklist #{{ n }} coastguard"

[checklists.coastguard]
title = "Coastguard"
source = "T3"
steps = ["Position given", "Helicopter asked for"]

[schedules.moorings]
source = "T4"
at = "last fri 06:45"
text = "Call for the mooring check."
action = "announce tide"
"""


@pytest.fixture
def isles(county):
    county.write("departments.csv", DEPARTMENTS).write("units.csv", UNITS)
    return county.write("boxes.csv", BOXES).write("profile.toml", PROFILE)


@pytest.fixture
def shift(isles):
    return Shift(isles.path).do('call ADRIFT "Gull Point" box=QUAY aboard=6', "dispatch")


def test_it_has_its_own_words_tones_and_channel(shift):
    assert shift.parts == [
        *("[warble 2]", "[siren HBR]", "[page HBR]"),
        "Turn out, turn out. Vessel adrift off Gull Point. Lifeboat One to go.",
        "Persons aboard: 6.",
        "[pulse]",
        "I say again, Gull Point, working marine six seven.",
        "Skerry Control, out.",
    ]
    pager = pagers_of(shift.desk.profile.roster)["HBR"]
    assert (pager.tone_a, pager.a_seconds, pager.siren) == (1820.5, 2, "*71")


def test_it_has_its_own_clocks_and_statuses(shift):
    assert shift.at("2:30").press("launch").units() == ["L1", "L3"]
    assert shift.at("3:00").do("launched L3").readback == "Lifeboat Three afloat, timed at 14:03."
    shift.at("36:00").do("mark in-tow").at("2:00:00")
    assert shift.times("position") == ["6:00", "11:00", "23:00", "35:00"]


def test_it_has_its_own_alarm_refusal_and_checklist(shift):
    assert shift.do("alarm major").units() == ["L1", "L3", "P1"]
    assert shift.refusal("repage") == "Send another boat. (S4)"
    assert shift.at("0:01").press("coastguard").call().steps == {"coastguard": {}}


def test_it_has_its_own_calendar(isles):
    shift = Shift(isles.path).until("2026-03-27T07:00")
    assert shift.dates("moorings") == ["Fri 03-27 06:45"]
    assert shift.press("moorings").tones == ["page HBR", "page CLF"]


def test_it_can_be_described(isles):
    profile = isles.load()
    assert list(doubts(profile)) == []
    assert any("Turn out, turn out." in line for line in describe(profile))


def test_the_walk_through_works_as_it_is_printed(county):
    def blocks(kind):
        return re.findall(rf"(?s)```{kind}\n(.*?)```", WALK_THROUGH)

    settings, *rules = blocks("toml")
    county.write("profile.toml", settings).write("rules.toml", "\n".join(rules))
    tables = ("departments", "units", "boxes", "premises", "streets", "runcards")
    for name, text in zip(tables, blocks("csv"), strict=True):
        county.write(f"{name}.csv", text)
    shift = Shift(county.path)
    for line in blocks("text")[-1].splitlines():
        elapsed, command = line.split(" ", 1)
        shift.at(elapsed).do(command)
    assert shift.times("premise") == ["0:00"]
    assert shift.times("response-check") == ["4:20"]
    assert shift.times("air-check") == ["15:00", "20:00"]
