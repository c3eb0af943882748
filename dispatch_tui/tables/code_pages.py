"""Telling text in Windows-1252 from another code page that was read as if it were."""

import re

_RUN = re.compile(r"[^\x00-\x7f]{2,}")
_PUNCTUATION = re.compile("[“”„‘’–—…•«»¿¡°§€\xa0]")
# Central European letters, which Windows-1252 has as signs.
_SIGN_IN_WORD = re.compile("(?<=[A-Za-z])[³¹¼¾£¥¯¿](?=[a-z])")
_LIKELY = ("cp1251", "cp949", "gbk", "cp932", "big5", "cp1250", "cp1253", "cp1255", "cp1256")
_SAMPLE_LINES = 200


def is_garbled(text: str) -> bool:
    """A Western word has an accent or two inside it. Other alphabets come out as runs of them."""
    for run in _RUN.finditer(text):
        start, end = run.span()
        rest = _PUNCTUATION.sub("", run[0])
        in_word = text[max(0, start - 1) : start].isalpha() or text[end : end + 1].isalpha()
        if len(set(rest)) > 1 and not (in_word and rest.isalpha() and len(rest) <= 3):
            return True
    return _SIGN_IN_WORD.search(text) is not None


def likely_code_page(data: bytes) -> str | None:
    """Only ever a suggestion: a few words fit many code pages."""
    from charset_normalizer import from_bytes

    lines = [line for line in data[:1_000_000].splitlines() if not line.isascii()]
    best = from_bytes(b"\n".join(lines[:_SAMPLE_LINES]), cp_isolation=list(_LIKELY)).best()
    return best.encoding if best else None
