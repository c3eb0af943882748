"""The caller, the phone and the notes cannot reach the air."""

from contextlib import suppress

import pytest

from dispatch_tui.counties.folders import bundled_names
from dispatch_tui.model import events as ev
from dispatch_tui.model.errors import Refusal
from dispatch_tui.rules.context import RuleContext
from dispatch_tui.rules.vocabulary import OF_THE_BOARD, OF_THE_CALL
from tests.shift import Shift, bundled_profile


@pytest.mark.parametrize("name", ["caller", "phone", "notes", "gate_code"])
def test_a_template_that_names_something_private_is_refused(county, name):
    field = '[fields]\ngate_code = { about = "The gate", private = true }'
    county.write("rules.toml", f'{field}\n[phrases]\nwhat = "{{{{ {name} }}}}"')
    assert county.problems() == [
        f"rules.toml:4: phrases.what: `{name}` is kept off the air: no template can read it."
    ]


@pytest.mark.parametrize("name", bundled_names())
def test_no_variable_holds_anything_private(name):
    shift = Shift(name)
    profile = shift.desk.profile
    box = next(iter(profile.roster.boxes))
    shift.do(f'call HOUSE "1 Oak Street" box={box} caller=SECRET phone=SECRET', "note SECRET")
    call = shift.do("dispatch").call()
    scene = RuleContext(profile, shift.board, shift.clock.now, call, [call.assigned[0].party])
    names = [*OF_THE_CALL, *OF_THE_BOARD, *profile.manual.phrases, "caller", "phone", "notes"]
    assert [name for name in names if "secret" in str(scene.value(name)).lower()] == []


def on_the_air(shift):
    events = [entry.event for entry in shift.entries]
    said = [event.announcement.words for event in events if isinstance(event, ev.Announced)]
    return " ".join([*said, *(e.words for e in events if isinstance(e, ev.ReadBack))]).lower()


def say_everything(shift):
    """Every command that announces, and then every script by name."""
    roster = shift.desk.profile.roster
    first, second, third, fourth = (unit.id for unit in roster.units[:4])
    lines = [
        *("prealert", f"dispatch {first}", "repage", f"enroute {first}", f"onscene {first}"),
        *(f"command {first}", f"special {second}", f"fill {second} {third}", f"alarm 2 {fourth}"),
        *(f"recall {third}", f"mayday {first}", 'lunar name="Zed Zulch"', "lunar SECRET"),
        *("evacuate", f"assist {first}", "mark secure", "par start", "info Zulch is out"),
        *(f'announce #1 {id} text="about Zulch"' for id in shift.desk.profile.manual.scripts),
        *("repeat", "mayday clear", "announce all-clear", "mode normal"),
    ]
    for line in lines:
        if "Zulch" in line and not shift.board.off_air and not line.startswith("lunar"):
            shift.do("off-air Zed Zulch")  # Allegany's LUNAR has no name.
        with suppress(Refusal):
            shift.do(line)
    return on_the_air(shift)


MODES = [(n, mode) for n in bundled_names() for mode in ["", *bundled_profile(n).manual.modes]]


@pytest.mark.parametrize(("name", "mode"), MODES)
def test_no_script_in_any_mode_says_a_caller_a_note_or_a_hurt_members_name(name, mode):
    shift = Shift(name).do(f"mode {mode}" if mode else "wait")
    box = next(iter(shift.desk.profile.roster.boxes))
    shift.do(f'call HOUSE "1 Oak Street" box={box} caller=SECRET phone=SECRET', "note SECRET")
    said = say_everything(shift)
    assert "1 oak street" in said
    assert "(name withheld)" in said
    assert [word for word in ("secret", "zulch") if word in said] == []


@pytest.mark.parametrize("mode", ["wait", "mode ecm"])
def test_no_script_says_where_a_forensic_nurses_call_is(mode):
    fields = "place=Secret apt=Secret cross=Secret nature=Secret detail=Secret box=12-01"
    shift = Shift("allegany").do(mode, f'call FORENSIC "7 Secret Lane" {fields}')
    said = say_everything(shift.do("info go to 7 Secret Lane"))
    assert "phone police communications" in said
    assert [word for word in ("secret", "flintstone", "12-01") if word in said] == []


def test_a_name_given_with_a_units_does_not_take_the_unit_off_the_air():
    shift = Shift().do("off-air Engine 1 captain Zulch", 'call ALARM "1 Oak Street"', "dispatch E1")
    assert shift.words.startswith("Engine 1, fire alarm")
