"""Names as the tables hold them: as the file spells them, but not in capitals."""

import re
from functools import lru_cache

from dispatch_tui.addresses.rows import SEVERAL
from dispatch_tui.addresses.words import STATES, SUFFIX_WORDS, long_word

_WORD = re.compile(r"[^\W_]+(?:['’][^\W_]+)*")
_CAPITALS = re.compile(r"[NS][EW]|[NSEW]B|USA?|I{2,3}|IV|VI{1,3}|YMCA|YWCA|EMS|([A-Z])\1")
_BEFORE_A_NUMBER = re.compile(r"(?i)[ -](?:(?:HWY|HIGHWAY|ROUTE|RTE?) )?\d")


def safe_cell(text: str) -> str:
    """The text less any first sign by which a spreadsheet would take it for a formula."""
    return text.lstrip("=+-@ ")


@lru_cache(maxsize=65536)
def tidy_name(name: str) -> str:
    """MCDONALD AVE NW is McDonald Ave NW. A name in mixed case keeps its spelling."""
    name = safe_cell(name.replace(SEVERAL, ","))
    return _WORD.sub(_titled, name) if name.isupper() or name.islower() else name


def _titled(found: re.Match[str]) -> str:
    word, small = found[0].upper(), found[0].lower()
    if any(map(str.isdigit, word)):
        return small if re.fullmatch(r"\d+(ST|ND|RD|TH)", word) else word
    is_route = small in (*STATES, "sr", "cr") and _BEFORE_A_NUMBER.match(found.string, found.end())
    is_known = small in SUFFIX_WORDS or long_word(small) != small or small in ("mc", "sr", "mrs")
    is_initials = not is_known and len(word) < 4 and re.fullmatch("[^AEIOUY]+", word)
    if (is_route and small != "co") or is_initials or _CAPITALS.fullmatch(word):
        return word
    if small in ("of", "the", "and") and found.start():
        return small
    return re.sub(r"^(Mc|[ODL]['’])(\w)(?=\w)", lambda m: m[1] + m[2].upper(), word.capitalize())
