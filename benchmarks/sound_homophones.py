"""A word's phonemes in American English, by eSpeak NG, so that Eddy and Eddie compare equal."""

import ctypes
import re
from collections.abc import Callable
from contextlib import chdir
from functools import cache
from pathlib import Path

import espeakng_loader

_NO_PLAYBACK, _UTF8, _IPA = 2, 1, 2


def phonemiser() -> Callable[[str], str]:
    espeak = ctypes.CDLL(espeakng_loader.get_library_path())
    espeak.espeak_TextToPhonemes.restype = ctypes.c_char_p
    # eSpeak cuts a long data path short, so it is given a relative one.
    with chdir(Path(espeakng_loader.get_data_path()).parent):
        espeak.espeak_Initialize(_NO_PLAYBACK, 0, b".", 0)
        espeak.espeak_SetVoiceByName(b"en-us")

    @cache
    def phonemes(word: str) -> str:
        """Without stress. A number is left as it is: "for" is not the house 4."""
        if not word.isalpha():
            return word
        text = ctypes.c_char_p(word.encode())
        said = espeak.espeak_TextToPhonemes(ctypes.byref(text), _UTF8, _IPA).decode()
        return re.sub(
            "[\N{MODIFIER LETTER VERTICAL LINE}\N{MODIFIER LETTER LOW VERTICAL LINE} ]", "", said
        )

    return phonemes
