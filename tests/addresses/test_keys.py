import pytest

from dispatch_tui.addresses.keys import address_key
from dispatch_tui.addresses.parts import street_of


@pytest.mark.parametrize(
    ("one", "other"),
    [
        ("101 North Main Street", "101 n. main st"),
        ("Main St & First Ave", "1st Avenue and Main Street"),
        ("Elm St/Oak Rd", "Oak Road at Elm Street"),
        ("I-68 westbound at mile marker 52", "I68 WB mm 52"),
        ("5 O’Brien Road", "5 OBrien Rd"),
        ("9 Cañón Drive", "9 CANON DR"),
    ],
)
def test_one_place_however_it_is_written(one, other):
    assert address_key(one) == address_key(other)


@pytest.mark.parametrize("other", ["102 N Main St", "101 S Main St", "101 N Main Ave"])
def test_another_place(other):
    assert address_key("101 N Main St") != address_key(other)


@pytest.mark.parametrize(
    ("address", "street"),
    [
        ("101 Main Street", "Main Street"),
        ("12B 5th Avenue, rear", "5th Avenue"),
        ("14 1/2 Elm St apt 2", "Elm St"),
        ("4000 Block of MISSION ST", "MISSION ST"),
        ("Elm St & Oak Rd", "Elm St"),
        ("I-68 WB mm 52", "I-68"),
        ("400 Six Mile Rd", "Six Mile Rd"),
        ("15 Exit Rd", "Exit Rd"),
        ("9 Lake Front Dr unit 4", "Lake Front Dr"),
        ("100 Lewis and Clark Road", "Lewis and Clark Road"),
        ("W156N8480 Pilgrim Rd 2nd floor", "Pilgrim Rd"),
    ],
)
def test_the_street_that_an_address_is_on(address, street):
    assert street_of(address) == street
