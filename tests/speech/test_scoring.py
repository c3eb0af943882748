"""The speech benchmark credits a field only when it was heard."""

import sys

import pytest

from benchmarks.sound_scoring import holds


def test_a_number_may_be_written_in_any_groups_but_must_be_whole():
    assert holds("Engine 4-3-1.", "Engine 43-1")
    assert holds("Ambulance 3 41", "Ambulance 341")
    assert not holds("4-418 Main Street", "418")


@pytest.mark.skipif(sys.platform != "linux", reason="eSpeak is installed only on Linux")
def test_only_an_exact_homophone_counts_and_only_when_asked():
    from benchmarks.sound_homophones import phonemiser

    phonemes = phonemiser()
    assert not holds("Eddie Street", "EDDY ST")
    assert holds("Eddie Street", "EDDY ST", phonemes)
    assert not holds("Camden Drive", "CAMBON DR", phonemes)
    assert not holds("for Main Street", "4", phonemes)
