"""A sub-command, flag, typed command or key of a record may be added, and never taken away."""

from tests.compatibility.readings import pinned
from tests.compatibility.surface import surface


def test_nothing_that_a_script_may_rely_on_is_gone():
    assert sorted(pinned("surface").keys() - surface()) == []
