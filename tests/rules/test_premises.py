"""Premise notes are shown to the dispatcher, and are not announced."""

from tests.shift import Shift


def test_a_note_appears_however_the_address_is_written_and_stays_off_the_air():
    shift = Shift("allegany").do('call MED "18 orchard ln" box=16-01').at("0:01")
    assert "home oxygen" in shift.prompt("premise").text
    assert "oxygen" not in shift.do("dispatch").words


def test_the_same_address_in_another_town_has_no_note():
    assert Shift("allegany").do('call MED "18 Orchard Lane" box=12-01').at("0:01").standing == []


def test_a_corrected_address_brings_its_note():
    shift = Shift("allegany").do('call MED "81 Orchard Lane" box=16-01')
    assert shift.do('update address="18 Orchard Lane"').at("0:01").standing == ["premise"]
