"""A broken profile is told what is wrong, where, and all at once."""

import pytest

from dispatch_tui.counties.describe import doubts

RULES = """\
[timers.response-check]
aftr = "5m"

[channel_rules.working]
pool = ["Tac 1", "Tac 9"]

[scripts.alert]
say = [
    { tone = "page" },
    "{{ adress }}",
]
"""


def test_every_problem_is_reported_at_once_by_file_line_and_cause(county):
    county.write("rules.toml", RULES)
    county.write("departments.csv", "id,name,tone_a\n1,One,34900\n2,Two,\n")
    county.write(
        "units.csv", "id,name,type,department\nE1,A,engine,1\ne1,B,engine,1\nE9,C,engine,9"
    )
    expected = [
        "departments.csv:2: tone_a: 34900 Hz is out of range",
        "rules.toml:2: timers.response-check.aftr: No such key. Did you mean after?",
        "rules.toml:5: channel_rules.working.pool: No channel `Tac 9`.",
        "rules.toml:10: scripts.alert.say.words: No variable `adress`. Did you mean address?",
        "units.csv:3: id: `E1` is listed twice. It is also on line 2",
        "units.csv:4: department: No department `9`.",
    ]
    found = county.problems()
    assert [line[: len(start)] for line, start in zip(found, expected, strict=True)] == expected


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("[timers.par]\nafter = 5m", "Text goes in quotes"),
        ("[timers.par]\nafter = “5m”", "plain quotes"),
        ('[timers.par]\nafter =\N{NO-BREAK SPACE}"5m"', "no-break space"),
        ("[timers.par]\nafter = 5", "not a length of time"),
        ('[timers.par]\nevery = "0s"', "a second or more"),
        ('[timers.par]\nstarts = "call.arived"', "Did you mean call.arrived?"),
        ('[timers.par]\nwhen = { class = "structur" }', "Did you mean structure?"),
        ("[timers.par]\nwhen = { active_calls = 1 }", "depends on more than this call"),
        ('[timers.par]\naction = "dispach #{{ n }}"', "No command `dispach`"),
        ('[timers.par]\naction = "announce nothing"', "No script `nothing`"),
        ('[timers.par]\noff = "yes"', "true or false"),
        ("[timers]\nbenchmarks = false", "to switch off. Did you mean benchmark?"),
        ('[scripts.alert]\nsay = [{ tone = "wobble" }]', "No tone `wobble`"),
        ('[scripts.alert]\nsay = [{ tone = "alert 900" }]', "cannot be played"),
        ('[scripts.alert]\nsay = [{ tone = "page 77" }]', "No department `77`"),
        ('[scripts.alert]\nsay = [{ tone = "page", to = { wen = {} } }]', "Did you mean when?"),
        ('[phrases]\nwhere = "{{ where }}"', "has itself in it"),
        ('\ncall_sign = "{{ units }}"', "made of call signs"),
        ('\ntimezone = "Eastern"', "No time zone"),
        ('\nname = "Again"', "also set on line 1 of profile.toml"),
        ('[schedules.x]\nat = "noon"\nsource = "1"', "is not a time"),
    ],
)
def test_a_mistake_is_explained_on_its_line(county, text, cause):
    (problem,) = county.write("rules.toml", text).problems()
    assert problem.startswith("rules.toml:2: ")
    assert cause in problem


def test_extends_in_a_circle(county):
    other = county.path.with_name("other")
    other.mkdir()
    (other / "profile.toml").write_text('name = "Other"\nextends = "../county"')
    (problem,) = county.write("profile.toml", 'extends = "../other"').problems()
    assert problem == "profile.toml:2: extends: It goes in a circle: county → other → county."


def test_a_file_that_an_editor_saved_as_txt_is_not_quietly_ignored(county):
    problems = county.write("rules.toml.txt", "").problems()
    assert problems == ["rules.toml.txt: It is not read. Rename it rules.toml."]


def test_a_files_ending_may_be_in_capitals(county):
    assert county.write("RULES.TOML", 'pages = "departments"').load().manual.pages == "departments"


def test_what_is_allowed_but_likely_a_slip_is_remarked_on(county):
    county.write("units.csv", "id,name,type,department\nE1,Engine 1,engin,1")
    county.write("departments.csv", "id,name,tone_a,tone_b\n1,One,,433.7\n2,Two,,")
    kind, tone = doubts(county.load())
    assert "Did you mean engine?" in kind
    assert "no tone_a" in tone


@pytest.mark.parametrize("parent", ["alegany", "~no-such-user/county", "x" * 300])
def test_extending_what_cannot_be_opened(county, parent):
    (problem,) = county.write("profile.toml", f'extends = "{parent}"').problems()
    assert problem.startswith("profile.toml:1: extends: ")
