"""Keys of the user's own."""

import pytest

from dispatch_tui.keys.keymap import action_of, bind, key_for, respelled
from dispatch_tui.system.settings import Settings
from tests.console.seat import seated
from tests.shift import Shift


async def test_a_new_key_acts_is_named_on_the_screen_and_is_remembered():
    shift = Shift("allegany").do('call VEHFIRE "7 Mill Road" box=12-01')
    async with seated(shift) as seat:
        screen = await seat.type("/key dispatch ctrl+y\n")
        assert "Ctrl+Y dispatches E12" in screen
        assert "^Y Dispatch" in screen
        assert "F3" not in screen
        await seat.type("<ctrl+y>")
    assert shift.desk.board.unit("E12").call
    assert Settings.load().keys == "dispatch=ctrl+y"


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("/key help f9", "F9 declares a mayday"),
        ("/key dispatch ctrl+u", "A key is f1 to f24"),
        ("/key dispatch x", "A key is f1 to f24"),
        ("/key dispach f11", "Did you mean dispatch?"),
        ("/key", "Name an action and its key"),
    ],
)
async def test_a_key_that_would_do_harm_is_refused(line, cause):
    async with seated(Shift("generic")) as seat:
        assert cause in await seat.type(f"{line}\n")
    assert Settings.load().keys == ""


def test_an_action_whose_key_was_taken_is_named_as_it_is_typed():
    bind("due=f3 declare=ctrl+y junk help=ctrl+y")
    assert (action_of("f3"), action_of("f5"), key_for("dispatch")) == ("due", "due", "/dispatch")
    assert (action_of("ctrl+y"), action_of("f9")) == ("declare", "declare")
    assert respelled("Press F9, then F5. F1 helps.") == "Press Ctrl+Y, then F3. F1 helps."
