from itertools import product

import pytest

from screens.layout import Wanted, heights


@pytest.mark.parametrize("total", [24, 30, 34, 50, 80])
def test_whatever_is_open_the_screen_is_filled_and_both_kinds_of_call_keep_a_row(total):
    for header, script, *flags in product((1, 3), (0, 9), *[(True, False)] * 3):
        rows = heights(total, Wanted(header, script, True, False, *flags))
        assert sum(rows.values()) == total
        assert rows["panes"] >= (4 if total < 34 else 6)
        assert rows["due"] >= 2
