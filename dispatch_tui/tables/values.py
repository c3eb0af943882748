"""Reads single cells as spreadsheets leave them: numbers, and codes turned into dates."""

import math
import re
import unicodedata

_PLAIN = re.compile(r"[+-]?(\d+[.,]?\d*|[.,]\d+)([eE][+-]?\d+)?")
_EITHER_WAY = re.compile(r"[+-]?[1-9]\d{0,2},\d{3}")
_GROUPED = re.compile(r"([+-]?\d{1,3}([ ,.'’])\d{3}(?:\2\d{3})*)(?:(?!\2)[.,](\d+))?")

# English, German, French, Spanish, Italian, Portuguese and Dutch, as Excel abbreviates them.
_MONTH = (
    "(?:jan(?:uary?|v)?|jän|ene|gen|feb(?:ruary?)?|f[eé]vr?|mar(?:ch|s)?|m[äa]rz?|mrz|mrt|"
    "apr(?:il)?|a[vb]r|ma[yig]|mei|jun[ei]?|juin|giu|jul[yi]?|juil|lug|aug(?:ust)?|ao[uû]t|ago|"
    r"sep(?:t|tember)?|set|o[ck]t(?:ober)?|ott|out|nov(?:ember)?|d[eé][cz](?:ember)?|dic)\.?"
)
_DAY = r"(?:0?[1-9]|[12]\d|3[01])"
_YEAR = r"(?:19|20)\d\d"
_DATE = re.compile(
    rf"""(?:
        \d{{1,2}} [-./\ ]+ {_MONTH} (?: [-./\ ]+ \d{{2,4}} )?
      | {_MONTH} [-./\ ]+ \d{{1,4}} (?: ,?\ {_YEAR} )?
      | {_DAY} ([-./]) {_DAY} \1 {_YEAR}
      | {_DAY} ([./]) {_DAY} \2 \d\d
      | {_YEAR} ([-./]) (?:0?[1-9]|1[0-2]) \3 {_DAY}
    ) (?: [\ T] \d\d?:\d\d (?::\d\d)? (?:\ ?[AP]M)? )?""",
    re.IGNORECASE | re.VERBOSE,
)


def number(text: str) -> float:
    """The number in a cell, with a decimal point or comma. ValueError says why there is none."""
    written = " ".join(unicodedata.normalize("NFKC", text).replace("\u2212", "-").split())
    if not written:
        raise ValueError("a number is needed, and the cell is empty")
    if len(written) > 40:
        raise ValueError(f'"{written[:40]}…" is not a number')
    if _EITHER_WAY.fullmatch(written):
        whole, decimal = written.replace(",", ""), written.replace(",", ".")
        raise ValueError(f'"{written}" could be {whole} or {decimal}: write the one that you mean')
    if _PLAIN.fullmatch(written):
        value = float(written.replace(",", "."))
    elif grouped := _GROUPED.fullmatch(written):
        value = float(f"{grouped[1].replace(grouped[2], '')}.{grouped[3] or 0}")
    else:
        raise ValueError(f'"{written}" is not a number')
    if not math.isfinite(value):
        raise ValueError(f'"{written}" is too large')
    return value


def mangled_date(text: str) -> bool:
    """Whether a code such as 12-01 has been turned into a date by a spreadsheet."""
    return _DATE.fullmatch(text.strip()) is not None
