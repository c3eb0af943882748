"""The sandbox that phrases are worded in."""

import pytest

from dispatch_tui.model.errors import Refusal
from dispatch_tui.profile.templates import render, variables_in


@pytest.mark.parametrize(
    "source",
    [
        "{{ address.__class__ }}",
        "{{ address.upper() }}",
        "{{ address|attr('upper') }}",
        "{{ address * 1000 }}",
        "{{ 9 ** 9 }}",
        "{% include 'units.csv' %}",
        "{% set a = 1 %}",
        "{% for a in units %}{% for b in units %}{% endfor %}{% endfor %}",
        "{{ address",
    ],
)
def test_only_values_filters_and_conditions_are_allowed(source):
    with pytest.raises(ValueError, match=r"template|filter"):
        variables_in(source)


def test_an_inner_attribute_cannot_be_reached_as_an_item():
    assert render("{{ address['__class__'] }}", {"address": "1 Oak Street"}) == ""


def test_an_empty_variable_leaves_no_stray_comma():
    assert render("{{ a }}, {{ b }}, {{ a }}, x, {{ a }}.", {"a": "", "b": "b"}) == "b, x."


def test_what_a_caller_said_is_not_itself_a_template():
    assert render("{{ detail }}", {"detail": "{{ 1 + 1 }}"}) == "{{ 1 + 1 }}"


@pytest.mark.parametrize(
    ("source", "words"),
    [
        ("{{ units }}", "E1, E2, E3"),
        ("{{ units|listed }}", "E1, E2 and E3"),
        ("{{ units|listed('or') }}", "E1, E2 or E3"),
        ("{{ level|listed }}", "alpha"),
        ("{{ level|a }}", "an alpha"),
        ("{{ units|length|ordinal }}", "third"),
    ],
)
def test_filters(source, words):
    assert render(source, {"units": ["E1", "E2", "E3"], "level": "alpha"}) == words


def test_a_phrase_that_cannot_be_worded_is_a_refusal():
    with pytest.raises(Refusal, match="cannot word"):
        render("{{ address + 1 }}", {"address": "1 Oak Street"})
