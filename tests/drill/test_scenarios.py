"""A broken scenario is refused before it starts, with file, line and cause."""

import pytest

from dispatch_tui.drill.catalog import BrokenScenario, find_drill
from dispatch_tui.drill.fitting import county_for, require_fit
from dispatch_tui.model.errors import UnusableInput
from tests.shift import bundled_profile

GOOD = """title = "Ours"
minutes = 20

[calls.fire]
at = "5s"
type = "VEHFIRE"
says = "My car is on fire at {address}."

[crews.asleep]
call = "fire"
unit = "first engine"
trouble = "silent"
"""


@pytest.mark.parametrize(
    ("old", "new", "line", "cause"),
    [
        ('"Ours"', "“Ours”", 1, "Use plain quotes"),
        ("minutes = 20", "minuets = 20", 2, "Did you mean minutes?"),
        ('"5s"', '"soon"', 5, "calls.fire.at"),
        ('"5s"', '"2h"', 5, "after the drill's end"),
        ("VEHFIRE", "VEHFRE", 6, "Did you mean VEHFIRE?"),
        ('type = "VEHFIRE"\n', "", 4, "It is needed"),
        ("{address}", "{address} {adress}", 7, "No blank like {adress}"),
        ("{address}", "{address} {", 7, "not paired"),
        ("{address}", "home", 7, "Put {address} in"),
        ('call = "fire"', 'call = "fyre"', 10, "Did you mean fire?"),
        ("first engine", "E12", 11, "not a role"),
        ("first engine", "sixth boat", 11, "Generic cannot staff it"),
        ("silent", "asleep", 12, "'silent'"),
        ("[calls.fire]", "[[calls]]", 1, "named tables"),
        ('"silent"', '"silent"\n[events.x]\ndoes = "mayday"\nat = "1m"', 14, "Name its call"),
        ('"silent"', '"silent"\n[events.x]\ndoes = "mode"\nat = "1m"\nname = "x"', 16, "storm"),
    ],
)
def test_each_fault_has_its_line_and_cause(tmp_path, old, new, line, cause):
    path = tmp_path / "ours.toml"
    path.write_text(GOOD.replace(old, new), encoding="utf-8")
    with pytest.raises(BrokenScenario) as caught:
        require_fit(find_drill(str(path)), bundled_profile("generic"))
    problems = str(caught.value).splitlines()
    assert any(p.startswith(f"{path}:{line}: ") and cause in p for p in problems), problems


def test_a_county_with_no_police_cannot_staff_a_traffic_stop():
    with pytest.raises(BrokenScenario, match=r"traffic-stop.toml:\d+: .*Tioga cannot staff"):
        require_fit(find_drill("traffic-stop"), bundled_profile("tioga"))


def test_a_profile_that_is_not_there_is_the_scenarios_fault(tmp_path):
    (path := tmp_path / "ours.toml").write_text(f'profile = "dame"\n{GOOD}')
    with pytest.raises(BrokenScenario, match=r"ours.toml:1: profile: .*Did you mean dane"):
        county_for(find_drill(str(path)))


def test_a_file_saved_on_windows_reads_the_same(tmp_path):
    (plain := tmp_path / "a.toml").write_text(GOOD)
    (wide := tmp_path / "b.toml").write_bytes(GOOD.replace("\n", "\r\n").encode("utf-16"))
    assert find_drill(str(wide)).scenario == find_drill(str(plain)).scenario


def test_an_unknown_name_offers_the_nearest():
    with pytest.raises(UnusableInput, match="Did you mean mayday"):
        find_drill("mayda")
