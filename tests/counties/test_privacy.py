"""The caller, the phone and the notes cannot reach the air."""

import pytest

from dispatch_tui.counties.folders import bundled_names
from dispatch_tui.rules.scene import Scene
from dispatch_tui.rules.vocabulary import OF_THE_BOARD, OF_THE_CALL
from tests.shift import Shift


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
    scene = Scene(profile, shift.board, shift.clock.now, call, [call.assigned[0].party])
    names = [*OF_THE_CALL, *OF_THE_BOARD, *profile.manual.phrases, "caller", "phone", "notes"]
    assert [name for name in names if "secret" in str(scene.value(name)).lower()] == []
