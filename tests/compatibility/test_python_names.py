"""A program that imports a released name, and calls it as it was released, goes on working."""

import pytest

from tests.compatibility.python_names import breaks
from tests.compatibility.readings import pinned

LISTED = "dispatch_tui.model.text:listed"


@pytest.mark.filterwarnings("ignore::DeprecationWarning")
def test_every_released_name_is_there_and_takes_its_old_arguments():
    assert list(breaks(pinned("python"))) == []


@pytest.mark.parametrize(
    ("path", "pin"),
    [
        ("dispatch_tui.nowhere", "module"),
        ("dispatch_tui.model.text:gone", "(text)"),
        ("dispatch_tui.model.call:Call.gone", "value"),
        ("dispatch_tui.model.call:Call.has", "value"),
        ("dispatch_tui.model.call:Call.label", "(self)"),
        (LISTED, "(things, conjunction='and')"),
        (LISTED, "(conjunction, items)"),
        (LISTED, "(items, conjunction='or')"),
        (LISTED, "(items, conjunction='and', comma=True)"),
        (LISTED, "(items, *more)"),
        (LISTED, "(items=(), conjunction='and')"),
        (LISTED, "()"),
    ],
)
def test_each_kind_of_break_is_found(path, pin):
    assert len(list(breaks({path: pin}))) == 1


@pytest.mark.parametrize("pin", ["(items)", "(things, /)", "(items, *, conjunction='and')"])
def test_a_wider_signature_is_no_break(pin):
    assert list(breaks({LISTED: pin})) == []
