"""A Piper model is given only the symbols that it was trained on."""

# ruff: noqa: RUF001

import pytest

from dispatch_tui.audio.phonemes import in_british_symbols, without_glides


def test_the_glide_between_two_vowels_is_dropped():
    assert without_glides("kˈɑːdiʲˌak") == "kˈɑːdiˌak"


@pytest.mark.parametrize(
    ("american", "british"),
    [
        pytest.param("tɹˈɔːmə,", "tɹˈɔːmɐ,", id="trauma does not end as tanker does"),
        pytest.param("tˈæŋkɚ", "tˈaŋkə", id="tanker"),
        pytest.param("ðə ɹˈoʊd", "ðə ɹˈəʊd", id="the road"),
        pytest.param("wˈɔːɾɚ", "wˈɔːtə", id="water"),
        pytest.param("kˈoːɹt", "kˈɔːt", id="court"),
        pytest.param("bˈɑːks", "bˈɒks", id="box"),
        pytest.param("skwˈɛɹ", "skwˈeə", id="square"),
        pytest.param("fˈaɪɚɹ ɐlˈɑːɹm", "fˈaɪəɹ ɐlˈɑːm", id="fire alarm keeps the r that links"),
    ],
)
def test_an_american_reading_is_put_in_british_symbols(american, british):
    assert in_british_symbols(american) == british
