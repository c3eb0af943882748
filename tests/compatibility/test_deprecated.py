"""An old name warns, and does what it did."""

from importlib import import_module

import pytest

from dispatch_tui.model import events as ev
from tests.shift import Shift, bundled_profile


def test_a_name_of_a_module_that_is_gone():
    with pytest.warns(DeprecationWarning, match="Use dispatch_tui.addresses.parts.street_of"):
        from dispatch_tui.model.address import street_of
    assert street_of("101 Main Street") == "Main Street"


def test_a_property_that_is_gone():
    with pytest.warns(DeprecationWarning, match="town_boxes"):
        assert bundled_profile("generic").town_boxes["fairview"].id == "1-1"


def test_a_name_that_never_was_is_still_an_error():
    assert not hasattr(import_module("dispatch_tui.model.address"), "nothing")


def test_a_renamed_class_is_the_same_class_by_every_way_of_importing_it():
    scope = {}
    with pytest.warns(DeprecationWarning, match="is deprecated"):
        exec("from dispatch_tui.live.air import *; from dispatch_tui.live import station", scope)
    assert scope["Air"] is import_module("dispatch_tui.live.announcements").AnnouncementQueue
    with pytest.warns(DeprecationWarning, match="Use dispatch_tui.live.engine_thread.EngineThread"):
        assert scope["station"].Station.__name__ == "EngineThread"


def test_a_renamed_attribute_is_read_and_set():
    position = object.__new__(import_module("dispatch_tui.live.position").Position)
    with pytest.warns(DeprecationWarning, match="Position.air"):
        position.air = "queue"
    with pytest.warns(DeprecationWarning, match="Position.air"):
        assert position.air == position.announcements == "queue"


@pytest.mark.filterwarnings("ignore::DeprecationWarning")
def test_the_retired_folds_and_narration_do_what_they_did():
    model = {
        name: import_module(f"dispatch_tui.model.{name}")
        for name in ("fold_center", "fold_emergency", "fold_backup", "narrate_emergency")
    }
    shift = Shift().do("call MED 1 A St")
    board, call, now = shift.board, shift.call(), shift.clock.now
    manned, declared = ev.Manned("1"), ev.MaydayDeclared(1, None, "", call=call.id)
    assert model["fold_center"].fold_center(board, manned, now, "1").manned == {"1": now}
    assert model["fold_emergency"].fold_emergency(call, declared, now).open_maydays
    assert model["fold_backup"].fold_outage(board, ev.OutageBegan("x", "X"), now).outage
    words = model["narrate_emergency"]
    assert (words.of_mayday(manned), words.of_bad_day(manned)) == ("", "Station 1 is manned")
