"""An old name warns, and does what it did."""

from importlib import import_module

import pytest

from tests.shift import bundled_profile


def test_a_name_of_a_module_that_is_gone():
    with pytest.warns(DeprecationWarning, match="Use dispatch_tui.addresses.parts.street_of"):
        from dispatch_tui.model.address import street_of
    assert street_of("101 Main Street") == "Main Street"


def test_a_property_that_is_gone():
    with pytest.warns(DeprecationWarning, match="town_boxes"):
        assert bundled_profile("generic").town_boxes["fairview"].id == "1-1"


def test_a_name_that_never_was_is_still_an_error():
    assert not hasattr(import_module("dispatch_tui.model.address"), "nothing")
