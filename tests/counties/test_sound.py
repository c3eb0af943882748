"""A county's pronunciations, changes to the tones, and tones.cfg."""

import pytest

from dispatch_tui.audio.catalog import catalog_with, tone_names
from dispatch_tui.audio.pagers import Pager
from dispatch_tui.audio.patterns import pattern_for
from dispatch_tui.counties.load import load_profile
from dispatch_tui.counties.pagers import pagers_of
from dispatch_tui.counties.tone_doubts import clashes, tone_doubts, tone_faults
from dispatch_tui.model.errors import UnusableInput
from dispatch_tui.speech import SpokenFormReader

TONE_SETS = """
[Tone1]
Atone = 601.5
Atonelength = .6
Btone = "0911.0"  # as the radio shop has it
Btonelength = 4
Description = One
email_subject = 100% [d]

[Tone2]
  longtone = 1500
  longtonelength = 5
  description = Everyone

[Tone3]
Atone = 12345
Btone = 700
Description = Three
"""
GONG = '[tones.gong]\nargument = "count"\nnotes = [{ hz = 500, seconds = 1 }]\n'


def with_sets(county, rows="1,One,\n2,Two,everyone\n3,Three,\n", sets=TONE_SETS):
    return county.write("tones.cfg", sets).write("departments.csv", f"id,name,tones\n{rows}")


def with_tones(county, text, tone="long"):
    (county.path / "sounds").mkdir()
    county.write("scripts.toml", f'[scripts.info]\nsay = [{{ tone = "{tone}" }}]\n')
    return county.write("sounds/tones.toml", text)


def test_pronunciations_add_to_and_replace_the_inherited(county):
    county.write("profile.toml", 'extends = "dane"\n')
    county.write("pronunciations.csv", "Written;Spoken\nSchuylkill;Skoo-kul\nMABAS;mutual aid\n")
    say = SpokenFormReader.of(county.load())
    assert say("SCHUYLKILL AV, MABAS, IFERN1") == "Skoo-kul Avenue, mutual aid, eye-fern one"


@pytest.mark.parametrize(
    ("text", "problem"),
    [
        ("written,spoken\nBala,\n", ":2: spoken: It is empty."),
        ("written,spoken\nBala,a\nBALA,b\n", ":3: written: `BALA` is listed twice"),
        ("name,sound\nBala,a\n", "It needs the columns"),
    ],
)
def test_a_broken_pronunciation_is_placed(county, text, problem):
    assert problem in county.write("pronunciations.csv", text).problems()[0]


def test_tioga_says_the_time_as_its_manual_does():
    said = SpokenFormReader.of(load_profile("tioga"))("12:01, 00:00, 01:30")
    assert said == "twelve zero one, twenty-four hundred, zero one thirty"


def test_a_county_changes_one_key_and_adds_a_tone_that_only_its_scripts_may_name(county):
    before = county.load().fingerprint
    profile = with_tones(county, f"[page]\nb_seconds = 2\n{GONG}", "gong 2").load()
    catalogue = catalog_with(profile.sound.tones)
    assert (catalogue.page.a_seconds, catalogue.page.b_seconds) == (1, 2)
    assert [note.hz for note in pattern_for("gong 2", {}, catalogue).notes] == [(500,), (500,)]
    assert "gong" not in tone_names()
    assert profile.fingerprint != before


@pytest.mark.parametrize(
    ("text", "tone", "problem"),
    [
        (GONG.replace("500", "5"), "gong 1", "tones.toml:3: tones.gong.notes.hz: It must be"),
        (GONG, "gong", 'scripts.toml:2: scripts.info.say: The tone "gong" needs a count'),
        ("[page]\nb_second = 2\n", "long", "tones.toml:2: page.b_second: No such key."),
        ("[time]\nzero = 0\n", "long", "tones.toml:2: time.zero: It must be words"),
        ('[tones.long]\nargument = "count"\n', "long", "Scripts rely on it"),
        ("tones = 3\n", "long", "tones.toml:1: tones"),
        ("[page\n", "long", "This is not TOML"),
    ],
)
def test_a_broken_tone_is_placed(county, text, tone, problem):
    (found,) = with_tones(county, text, tone).problems()
    assert problem in found


def test_a_department_takes_the_tone_set_that_it_names_or_is_named_by(county):
    pagers = pagers_of(with_sets(county).load().roster)
    assert pagers["1"] == Pager(601.5, 911, None, 4)
    assert pagers["2"] == Pager(1500, None)


def test_an_impossible_set_is_named_and_never_played(county):
    profile = with_sets(county).load()
    (fault,) = tone_faults(profile)
    assert "Tone3 (Three)" in fault
    assert "12345 Hz" in fault
    assert fault.endswith("Department 3 cannot be paged.")
    with pytest.raises(UnusableInput, match="Tone3"):
        pattern_for("page 3", pagers_of(profile.roster), catalog_with({}))


@pytest.mark.parametrize(
    ("sets", "problem"),
    [
        (TONE_SETS.replace("Everyone", "Everyones"), "Did you mean Everyones?"),
        (TONE_SETS.replace("= Three", "= One"), "Tone1 and Tone3 of tones.cfg both fit"),
        (TONE_SETS.replace("Tone3", "Tone1"), "tones.cfg:15: [Tone1] is there twice."),
        ("Atone = 600\n", "tones.cfg:1: A tones.cfg starts with a heading"),
        ("[Tone1]\nAtone 600\n", "tones.cfg:2: A line is"),
    ],
)
def test_a_tones_cfg_that_cannot_be_trusted_is_refused(county, sets, problem):
    (found,) = with_sets(county, sets=sets).problems()
    assert problem in found


def test_a_department_with_no_tones_is_named(county):
    (doubt,) = tone_doubts(county.load())
    assert doubt.startswith("Department 2 has no tones")


@pytest.mark.parametrize(
    ("other", "warning"),
    [
        (Pager(600, 900), "each has 600 then 900 Hz"),
        (Pager(604, 893), "is within 1.5%"),
        (Pager(900, None), "is a group call"),
        (Pager(900, 600), None),
        (Pager(600, 925), None),
    ],
)
def test_tones_that_would_open_another_pager_are_found(other, warning):
    found = list(clashes({"A": Pager(600, 900), "B": other}))
    assert [warning in each for each in found] == ([True] if warning else [])
