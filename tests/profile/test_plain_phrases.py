"""A phrase of bare variables is filled in without Jinja, and must read as Jinja would have it."""

import pytest

from dispatch_tui.profile.templates import render, variables_in

GIVEN = {"units": ["E1", "T2"], "n": 4, "unsafe": False, "town": "", "detail": "{{ n }} \\1\tft"}


@pytest.mark.parametrize(
    "phrase",
    [
        "{{ units }}, {{ town }}, call {{ n }}.",
        "{{ town }} , {{ absent }} ; {{ unsafe }} .\n",
        "{{ detail }}}\r\n{{ n }}{{ n }}",
        "{{ true }} {{ none }}",
        "No variables ,, at  all.",
    ],
)
def test_it_reads_the_same_either_way(phrase):
    through_jinja = "{# not plain #}" + phrase
    assert render(phrase, GIVEN) == render(through_jinja, GIVEN)
    assert variables_in(phrase) == variables_in(through_jinja)
