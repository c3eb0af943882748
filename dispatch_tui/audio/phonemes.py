"""Puts eSpeak's phonemes into the symbols that a Piper model was trained on."""

# ruff: noqa: RUF001

import re

_GLIDE = "ʲ"
"""Today's eSpeak writes it between two vowels. The English models never met it, and make a
consonant of it: "cardifac arrest"."""

_VOWEL = "[ˈˌ]?[aeiouæɐɑɒɔəɚɛɜɪʊʌᵻ]"
_AMERICAN_TO_BRITISH = (
    # A last ə is how those models spell "-er", and they would say "traumer".
    ("ə(?=[ ,.;:!?]|$)(?<!ðə)(?<! tə)", "ɐ"),
    ("oʊ", "əʊ"),
    ("oː?", "ɔː"),
    ("ɑː(?!ɹ)|ɔ(?![ːɪ])", "ɒ"),
    ("æ", "a"),
    ("[ɾʔ]", "t"),
    ("n\N{COMBINING VERTICAL LINE BELOW}", "ən"),
    ("ᵻ", "ɪ"),
    (f"ɛɹ(?!{_VOWEL})", "eəɹ"),
    (f"(?<![aɔe])ɪɹ(?!{_VOWEL})", "iəɹ"),
    (f"ʊɹ(?!{_VOWEL})", "ʊəɹ"),
    ("ɚɹ?", "əɹ"),
    (f"ɹ(?! ?{_VOWEL})", ""),
)


def without_glides(phonemes: str) -> str:
    return phonemes.replace(_GLIDE, "")


def in_british_symbols(american: str) -> str:
    """For a model of an American speaker that was trained on British phonemes.

    Given the British reading of a word, it has to guess where the speaker would sound an r.
    """
    for pattern, symbols in _AMERICAN_TO_BRITISH:
        american = re.sub(pattern, symbols, american)
    return american
