from itertools import product

import pytest

from screens.layout import WantedPanes, heights, pending_height


@pytest.mark.parametrize("total", [24, 30, 34, 50, 80])
def test_whatever_is_open_the_screen_is_filled_and_both_kinds_of_call_keep_a_row(total):
    for header, script, *flags in product((1, 3), (0, 9), *[(True, False)] * 3):
        rows = heights(total, WantedPanes(header, script, True, False, *flags))
        assert sum(rows.values()) == total
        assert rows["panes"] >= (4 if total < 34 else 6)
        assert rows["due"] >= 2


@pytest.mark.parametrize(
    ("pending", "active", "height"),
    [
        (0, 0, 5),
        (4, 4, 5),
        (400, 0, 8),
        (400, 2, 7),
        (400, 400, 5),
        (0, 9, 2),
        (2, 9, 3),
        (0, 5, 4),
    ],
)
def test_a_pane_of_calls_lends_only_the_rows_that_it_does_not_need(pending, active, height):
    assert pending_height(24, 10, pending, active) == height
