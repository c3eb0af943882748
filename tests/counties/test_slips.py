"""What loads, and yet is hardly what was meant."""

import pytest

from dispatch_tui.counties import street_cache
from dispatch_tui.counties.describe import doubts
from dispatch_tui.counties.slips import all_slips, street_doubts
from tests.town import FILES, town_profile

CARDS = "box,for,alarm,units,days,hours\n"
STREETS = "street,from,to,side,town,box,low_cross\n"
RULE = 'name = "T"\n[plans.x]\nwhen = { box = ["01", "9"] }\nunits = { engine = 1 }\n'


def test_a_sound_county_has_none(town):
    assert (all_slips(town), list(street_doubts(town))) == ([], [])


@pytest.mark.parametrize(
    ("files", "words"),
    [
        ({"profile_toml": RULE}, "profile.toml:3: plans.x.when: No box `9`"),
        ({"runcard_csv": CARDS}, "runcard.csv: It is not read. Should it be runcards.csv?"),
        ({"runcards_csv": CARDS + "09,HOUSE,1,E1"}, "runcards.csv:2: box: No box `09`"),
        ({"runcards_csv": CARDS + "01,HOSUE,1,E1"}, "`HOSUE`. Did you mean HOUSE?"),
        ({"runcards_csv": CARDS + "01,HOUSE,7,E1"}, "alarm: No alarm `7`"),
        ({"runcards_csv": CARDS + "01,HOUSE,1,E1 E7"}, "units: No unit `E7`"),
        ({"runcards_csv": CARDS + "01,HOUSE,1,E1,Mon-Fry"}, "`Mon-Fry` is not days"),
        ({"runcards_csv": CARDS + "01,HOUSE,1,E1,,25:00-06:00"}, "is not hours"),
        ({"runcards_csv": CARDS + "01,fire,1,E1\n01,fire,,E2"}, "Line 2 is for the same calls"),
        ({"streets_csv": STREETS + "Oak St,1,9,,Ashby,77"}, "streets.csv:2: box: No box `77`"),
        ({"streets_csv": STREETS + "Oak St,one,9"}, "`one` is not a house number"),
        ({"streets_csv": STREETS + "Oak St,1,9,left"}, "side: It is odd, even"),
        ({"streets_csv": "road,length\nOak,3\n"}, "so the file is not used"),
        ({"places_csv": "name,address\nMall,\n"}, "places.csv:2: address: It is empty"),
        ({"boxes_csv": FILES["boxes.csv"] + "05,Ashby,1,8"}, "due_ems: No department `8`"),
        ({"units_csv": FILES["units.csv"] + "E4,E,engine,1,maybe,"}, "units.csv:12: reserve"),
        ({"units_csv": FILES["units.csv"] + "E4,E,engine,1,,A7"}, "cross_staffed: No unit `A7`"),
    ],
)
def test_each_is_named_and_the_county_still_loads(tmp_path, files, words):
    [slip] = all_slips(town_profile(tmp_path, **files))
    assert words in slip


def test_a_misnamed_table_is_named(county):
    (county.path / "boxes.csv").rename(county.path / "boxs.csv")
    assert "Should it be boxes.csv?" in all_slips(county.load())[0]


def test_a_type_of_two_words_and_a_box_saved_as_a_number_are_read_as_meant(county):
    units = "id,name,type,department\nK1,K,Tanker Truck,1\nR1,R,Rescue Truck,1\n"
    profile = county.write("units.csv", units).write("boxes.csv", "box,town,due\n7.0,A,1\n").load()
    assert (profile.roster.party("K1").kinds, profile.roster.box("7").id) == (("tanker",), "7")
    assert "R1's type, `Rescue Truck`, is read as rescue and truck." in next(doubts(profile))


def test_a_misspelled_cross_street_or_town_is_doubted(tmp_path):
    streets = STREETS + "Main Street,1,99,,Ashby,01\nOak St,1,9,,Ashbby,01,Mian Street\n"
    assert list(street_doubts(town_profile(tmp_path, streets_csv=streets))) == [
        "The cross street Mian Street has no row of its own. Is it Main Street?",
        "The street file has the town Ashbby, and no box does. Is it Ashby?",
    ]


def test_a_bundled_countys_streets_are_not_inherited(county):
    assert county.load().streets.street_count == 0


def test_a_large_file_is_indexed_once_and_again_if_it_or_the_index_changes(
    tmp_path, own_home, monkeypatch
):
    built, build = [], street_cache.build_index
    monkeypatch.setattr(street_cache, "build_index", lambda *given: built.append(build(*given)))
    streets = STREETS + "".join(f"Oak St,{n},,,Ashby,01\n" for n in range(1, 2000)) + "Elm St,x\n"
    for _ in range(2):
        profile = town_profile(tmp_path, streets_csv=streets)
        assert (len(built), len(profile.slips)) == (1, 1)
    [kept] = own_home.rglob("*.sqlite")
    kept.write_bytes(kept.read_bytes()[:5000])
    assert town_profile(tmp_path, streets_csv=streets).locator.find("7 Oak St").found.box == "01"
    moved = town_profile(tmp_path, streets_csv=streets.replace(",01", ",02"))
    assert (len(built), moved.locator.find("7 Oak St").found.box) == (3, "02")
