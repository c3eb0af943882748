"""A county's folder that an earlier version read means the same to this one."""

from dispatch_tui.counties.describe import describe
from dispatch_tui.counties.load import load_profile
from dispatch_tui.journal.shapes import losses
from tests.compatibility.readings import COUNTY, county_reading, pinned


def test_it_has_the_same_roster_and_says_and_raises_the_same():
    assert list(losses(pinned("county"), county_reading())) == []


def test_its_sounds_are_read_and_it_can_be_described():
    county = load_profile(str(COUNTY))
    assert (county.sound.pronunciations["quoyle"], county.sound.time.zero) == ("coil", "zero")
    assert any("Mayday at" in line for line in describe(county))
