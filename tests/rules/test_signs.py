"""Which signs free words show. The expected signs are model-labelled."""

from functools import cache

import pytest

from dispatch_tui.counties.folders import bundled_names
from dispatch_tui.counties.load import load_profile
from dispatch_tui.model.errors import UnusableInput
from dispatch_tui.rules.signs import signs_in, without_signs

county = cache(load_profile)

SHOWN = {
    "trapped": "no injuries but driver trapped; no injuries, driver trapped; possibly pinned; "
    "no injuries driver trapped; not sure if anyone is trapped; can't get out; still inside; "
    "one unaccounted for; injuries: no entrapment: yes; not everyone is out; trapped no injuries; "
    "whether or not trapped; two vehicles, confirming entrapment; no. Trapped; "
    "tree pinned him",
    "hurt": "unknown injuries; can't tell if hurt; no serious injuries; no heavy bleeding; "
    "don't think he is hurt; may not be hurt; not just hurt; injuries not known",
    "ill": "elderly man has chest pain; on oxygen with no power; SOB; not responding",
    "life-threat": "not breathing; no pulse; not responding; isn't breathing; house on fire; GSW; "
    "doesn't have a pulse; doesn't seem to be breathing",
    "in-danger": "man in the water; driver in the car under wires; stranded",
    "smoke": "smoke in the kitchen; smoke alarm and smoke in the hall; no flames just smoke",
    "flames": "fire through the roof; flames showing; fully involved; working fire",
    "heavy-smoke": "thick black smoke",
    "power-lines": "brought the power lines down; wires; lines down; phone and power lines down",
    "burn": "one person burned; smoke inhalation",
    "rollover": "car rolled over; on its roof",
    "exposed-rider": "ped struck; ejected",
    "high-fall": "from a second floor window; fell 20ft; fell 12'; fell off a ladder",
    "crushed": "tree fell on her",
    "monoxide": "CO poisoning",
    "drowning": "possible drowning",
    "dead": "D.O.A.",
    "several-patients": "3 patients",
    "member": "injured firefighter; patient is an EMT; captain from Engine 4 twisted his knee",
}
NOTHING = (
    "; ...; no injuries; no smoke or flames; smoke alarm sounding, no smoke or flames; fire alarm; "
    "smoke detector; fire hydrant; heavy traffic; everyone out; nobody trapped; no one inside; "
    "entrapment: negative; burned food; dead end; dead tree; off duty medic on scene; "
    "cable TV line down; phone lines down; no chest pain; no breathing problems; no smoke/flames; "
    "blocking both lanes, no injuries; dog in the yard; signed the refusal; w/o entrapment"
)


def signs(text):
    return signs_in(county("generic").manual, text)


@pytest.mark.parametrize(
    ("sign", "text"), [(sign, text) for sign, texts in SHOWN.items() for text in texts.split("; ")]
)
def test_words_show_their_sign(sign, text):
    assert sign in signs(text)


@pytest.mark.parametrize("text", NOTHING.split("; "))
def test_denials_and_look_alikes_show_nothing(text):
    assert signs(text) == frozenset()


@pytest.mark.parametrize("joint", [" but ", ", ", " ", " - ", ". ", "/"])
def test_a_denial_covers_only_its_own_words(joint):
    assert signs(f"no injuries{joint}driver trapped") == {"trapped", "life-threat", "in-danger"}


@pytest.mark.parametrize(
    ("text", "left"),
    [
        ("injured firefighter", "injured"),
        ("Firefighter with chest pain", "chest pain"),
        ("fall, patient is a volunteer fire fighter, conscious", "fall, patient, conscious"),
        ("burns (one of our members)", "burns"),
        ("firefighter 45 yom chest pain", "45 yom chest pain"),
        ("injured medic on scene", "injured on scene"),
        ("off duty medic on scene", "off duty medic on scene"),
    ],
)
def test_a_signs_words_are_taken_out(text, left):
    assert without_signs(county("generic").manual, text, ["member"]) == left


@pytest.mark.parametrize("name", bundled_names())
def test_every_county_has_the_signs(name):
    assert set().union(*county(name).manual.sign_index.shown_by.values()) == set(SHOWN)


def own_county(folder, tables):
    head = 'name = "Ours"\nextends = "generic"\ntimezone = "UTC"\n'
    (folder / "profile.toml").write_text(head + tables)
    return load_profile(str(folder)).manual


def test_a_county_adds_words_and_signs(tmp_path):
    manual = own_county(
        tmp_path,
        '[signs.trapped]\nwords = "@person ... in the {bin,silo}"\n'
        '[signs.livestock]\nwords = "cow ... loose"\nincludes = "livestock"\n',
    )
    assert "patterns" not in vars(manual.sign_index)
    assert "life-threat" in signs_in(manual, "farmer is down in the silo")
    assert "trapped" in signs_in(manual, "pinned")
    assert signs_in(manual, "cows are loose") == {"livestock"}


@pytest.mark.parametrize("line", ['includes = "traped"', 'words = "@persn down"'])
def test_a_misspelled_sign_is_reported(tmp_path, line):
    with pytest.raises(UnusableInput, match=r"No sign .* Did you mean"):
        own_county(tmp_path, f"[signs.hurt]\n{line}\n")


def test_generic_names_only_signs_that_it_has():
    index = county("generic").manual.sign_index
    assert [fault for sign in index.signs.values() for fault in index.lacking(sign)] == []
