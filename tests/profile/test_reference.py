"""The reference page names everything that a profile can use."""

import re
from pathlib import Path

import pytest

from dispatch_tui.audio.catalog import tone_names
from dispatch_tui.counties.pagers import PAGER_COLUMNS
from dispatch_tui.counties.roster_files import REQUIRED_COLUMNS
from dispatch_tui.profile.keys import keys_at
from dispatch_tui.rules.context import GIVEN
from dispatch_tui.rules.moments import OF_CALL, OF_UNIT
from dispatch_tui.rules.vocabulary import OF_THE_BOARD, OF_THE_CALL

PAGE = (Path(__file__).parents[2] / "docs/profile-reference.md").read_text(encoding="utf-8")
SECTIONS = dict(re.findall(r"(?ms)^## (.+?)\n(.*?)(?=^## |\Z)", PAGE))


def missing(names, text):
    return [name for name in names if not re.search(rf"`\[?{re.escape(name)}[` .\]]", text)]


def keys_under(path):
    """Its own keys, those of its entries, and so on down."""
    for place in (path, (*path, 0)):
        if keys := keys_at(place):
            inner = (key for key in keys if keys_at((*place, key)) != keys)
            return {*keys, *(deeper for key in inner for deeper in keys_under((*place, key)))}
    return set()


@pytest.mark.parametrize("table", keys_at(()))
def test_every_key_is_in_the_section_of_its_table(table):
    sections = [text for text in SECTIONS.values() if not missing([table], text)]
    assert sections
    assert min((missing(keys_under((table,)), text) for text in sections), key=len) == []


def test_the_walk_reaches_the_innermost_keys():
    assert {"after", "having", "since"} <= keys_under(("timers",))
    assert {"tone", "to"} <= keys_under(("scripts",))


def test_every_variable_is_listed():
    assert missing([*OF_THE_CALL, *OF_THE_BOARD, *GIVEN], SECTIONS["Variables"]) == []


def test_every_moment_is_listed():
    names = [*(f"call.{name}" for name in OF_CALL), *(f"unit.{name}" for name in OF_UNIT)]
    assert missing(names, SECTIONS["Moments"]) == []


def test_every_tone_and_column_is_listed():
    assert missing(tone_names(), SECTIONS["Scripts"]) == []
    columns = [*PAGER_COLUMNS, *(name for names in REQUIRED_COLUMNS.values() for name in names)]
    assert missing(columns, SECTIONS["The roster"]) == []
