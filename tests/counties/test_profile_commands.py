"""`dispatch-tui profile new`, `list`, `show` and `check`."""

import pytest
from click.testing import CliRunner

from dispatch_tui.cli.profiles import profile_group
from dispatch_tui.counties.folders import bundled_names
from dispatch_tui.counties.starter import write_starter
from dispatch_tui.model.errors import UnusableInput
from tests.shift import Shift, bundled_profile


def run(*arguments, status=0):
    result = CliRunner().invoke(profile_group, list(map(str, arguments)), catch_exceptions=False)
    assert result.exit_code == status, result.output
    return " ".join(result.output.split())


@pytest.mark.parametrize("parent", bundled_names())
def test_a_new_county_passes_its_check_and_takes_a_call(tmp_path, parent):
    run("new", tmp_path / "our-county", "--extends", parent)
    assert run("check", tmp_path / "our-county").startswith("No problems. Our County:")
    shift = Shift(tmp_path / "our-county").do('call VEHFIRE "1 Oak Street" box=M1', "dispatch")
    assert shift.tones[0] == "page 1"


def test_new_overwrites_nothing(county):
    with pytest.raises(UnusableInput, match="is there already"):
        write_starter(county.path, None)
    assert county.load().manual.name == "Test"


def test_check_fails_with_a_count_of_the_problems(county):
    county.write("rules.toml", "snoze = 1\npages = 2")
    assert run("check", county.path, status=1).endswith("2 problems.")


def test_list_names_every_bundled_county():
    listing = run("list")
    assert [name for name in bundled_names() if f"{name} " not in listing] == []


@pytest.mark.parametrize("name", bundled_names())
def test_show_has_every_rule_with_its_section_and_a_sample_of_each_script(name):
    shown, manual = run("show", name), bundled_profile(name).manual
    rules = [*manual.scripts.items(), *manual.clocks.items(), *manual.schedules.items()]
    assert [id for id, rule in rules if f"{id} ({rule.source})" not in shown] == []
    assert shown.count("♪") == len(manual.scripts)
    assert "{{" not in shown
    assert "cannot word" not in shown


def test_show_is_in_plain_words():
    shown = run("show", "dane")
    assert (
        "Due 10 minutes, 20 minutes and 30 minutes after the first fire or EMS unit arrives"
        in shown
    )
    assert "Due the first Wednesday of the month at 12:00." in shown
    assert "Echo level response for a medical emergency" in shown


def test_show_has_the_modes_agencies_and_tow_lists():
    shown = run("show", "allegany")
    wanted = ("ecm: ECM (B.8)", "It goes to ACSO and MSP in turn.", "In turn: Queen City Towing")
    assert [words for words in wanted if words not in shown] == []
