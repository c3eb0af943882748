import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from dispatch_tui.addresses.index import StreetIndex
from dispatch_tui.addresses.locator import AddressLocator
from dispatch_tui.addresses.matches import AddressDoubt
from dispatch_tui.addresses.parts import HouseNumber
from dispatch_tui.addresses.rows import StreetRow


def find(town, text):
    return town.locator.find(*town.locator.split_town(text))


@pytest.mark.parametrize(
    ("typed", "label"),
    [
        ("60 Main St", "60 Main Street, Ashby, box 01"),
        ("20 main brook", "20 Main Street, City of Brook, box 03"),
        ("20 Main St, Ashby, MA 01431", "20 Main Street, Ashby, box 01"),
        ("250 MAIN STREET APT 2B", "250 Main Street, Ashby, box 02"),
        ("rear of 250 Main St", "250 Main Street, Ashby, box 02"),
        ("250 R Main St", "250R Main Street, Ashby, box 02"),
        ("251-259 Main St", "251-259 Main Street, Ashby, box 02"),
        ("10 2nd St", "10 Second Street, Ashby, box 01"),
        ("11 2nd St", "11 Second Street, Ashby, box 02"),
        ("12 comm ave #3", "12 Commonwealth Avenue, Ashby, box 01"),
        ("500 Commonwealth", "500 Commonwealth Avenue, Ashby, box 02"),
        ("4 Porter Park", "4 Porter Pk, Ashby, box 01"),
        ("5 Quarry Road", "5 Quarry Road, Quarry Road, box 04"),
        ("7 Town & Country Dr", "7 Town and Country Drive, Ashby, box 01"),
        ("70 route 17", "70 US Hwy 17, Ashby, box 01"),
        ("5 E St", "5 E Street, Ashby, box 01"),
        ("5 East St", "5 East Street, Ashby, box 02"),
        ("valley / fall", "Valley Road & Fall Lane, City of Brook, box 03"),
        ("Mill Ln at Main St", "Mill Lane & Main Street, Ashby, box 01"),
        ("ashby high school, room 4", "Ashby High School, 40 Main Street, Ashby, box 01"),
    ],
)
def test_what_is_exact(town, typed, label):
    assert find(town, typed).found.label == label


@pytest.mark.parametrize(
    ("typed", "doubt", "first", "is_clear"),
    [
        ("20 Main St", "SEVERAL", "20 Main Street", False),
        ("Main St & 2nd St", "SEVERAL", "Main Street & Second Street", False),
        ("60 Mian St", "MISSPELLED", "60 Main Street", True),
        ("10 Secnod St", "MISSPELLED", "10 Second Street", True),
        ("60 Main St, Ashbey", "MISSPELLED", "60 Main Street", True),
        ("5 Lee St", "INCOMPLETE", "5 North Lee Street", True),
        ("5 S Lee St", "INCOMPLETE", "5 North Lee Street", True),
        ("50 Dana", "INCOMPLETE", "50 Dana Street", True),
        ("5 Dana", "INCOMPLETE", "5 Dana Place", False),
        ("high school", "INCOMPLETE", "40 Main Street", True),
        ("60 Main St Belmont", "EXTRA_WORDS", "60 Main Street", True),
        ("60 Main St N", "EXTRA_WORDS", "60 Main Street", True),
        ("5 Valley Rd, Ashby", "ELSEWHERE", "5 Valley Road", False),
        ("150 Main St", "IN_A_GAP", "150 Main Street", False),
        ("50 Dana Pl", "PAST_THE_END", "50 Dana Street", False),
    ],
)
def test_what_is_only_offered(town, typed, doubt, first, is_clear):
    match = find(town, typed)
    assert (match.found, match.doubt) == (None, AddressDoubt[doubt])
    assert (match.choices[0].address, match.is_clear) == (first, is_clear)


@pytest.mark.parametrize(
    "typed", ["60 Main Ct", "5 Old Valley Rd", "Valley Rd & Dana St", "5 Oak St", "", "70 Route 71"]
)
def test_what_the_file_lacks_is_never_exact(town, typed):
    assert find(town, typed).found is None


def test_an_address_point_takes_its_corners_from_the_range_around_it(town):
    assert find(town, "500 Comm Ave").found.cross == ("Mill Lane",)


def test_with_no_towns_a_zip_code_tells_two_addresses_apart():
    rows = [
        StreetRow("Oak St", HouseNumber(1), HouseNumber(9), zip=zip) for zip in ("27944", "27919")
    ]
    locator = AddressLocator(StreetIndex.of(rows), {})
    assert locator.find("5 Oak St").certainty == "several"
    assert locator.find("5 Oak St, NC 27919").found.zip == "27919"
    assert locator.find("5 Oak St 10001").found is None


def test_a_corner_has_the_box_of_the_part_of_a_block_that_is_beside_it():
    ends = {"low_cross": ("Elm St",), "high_cross": ("Ash St",)}
    rows = [
        StreetRow("Oak St", HouseNumber(1), HouseNumber(49), box="1", **ends),
        StreetRow("Oak St", HouseNumber(50), HouseNumber(99), box="2", **ends),
    ]
    locator = AddressLocator(StreetIndex.of(rows), {})
    assert [locator.find(f"Oak St & {other} St").found.box for other in ("Elm", "Ash")] == [
        "1",
        "2",
    ]


@pytest.mark.parametrize(
    ("typed", "names"),
    [("50 da", ["Dana Street", "Dana Place"]), ("5 lee", ["North Lee Street"]), ("50", [])],
)
def test_a_street_that_has_the_number_is_completed_first(town, typed, names):
    assert town.locator.completions(typed)[1] == names


WORDS = [
    "5",
    "60",
    "Main",
    "St",
    "&",
    "/",
    "at",
    ",",
    "#",
    "N",
    "apt",
    "Ashby",
    "-",
    "½",
    "٣",
    "²",
    "(",
]


@settings(derandomize=True, max_examples=300, deadline=None)
@given(words=st.lists(st.sampled_from(WORDS) | st.text(max_size=4), max_size=7))
def test_any_words_get_an_answer_and_an_exact_one_has_no_choices(town, words):
    match = find(town, " ".join(words))
    town.locator.completions(" ".join(words))
    assert bool(match.found) != bool(match.doubt)
    assert not (match.found and match.choices)
