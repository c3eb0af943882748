"""Scores how well a column's heading fits a role, however it is spelled or run together."""

import re
from functools import lru_cache
from itertools import chain

from dispatch_tui.exchange.calllog import roles
from dispatch_tui.exchange.calllog.roles import FOREIGN, NEUTRAL, SYNONYMS, Phrases

CLOCK_WORDS = frozenset({"date", "time"})
LEAST_FIT = 30
"""A heading must score more than this for a role."""

_WORD = re.compile(r"[A-Z]+(?![a-z])|[A-Z]?[a-z]+|#")
_ALL_PHRASES = (
    *roles.TEXT_PHRASES.values(),
    *roles.TIME_PHRASES.values(),
    roles.HOUSE,
    roles.BEFORE_STREET,
    roles.AFTER_STREET,
    roles.CROSS,
)
_KNOWN = frozenset(SYNONYMS).union(NEUTRAL, FOREIGN, CLOCK_WORDS, *chain(*_ALL_PHRASES))
_OFTEN_SHORTENED = (
    "received dispatched assigned enroute responding arrived scene transport hospital "
    "destination cleared available closed disposition address location priority nature problem"
)


def words(heading: str) -> frozenset[str]:
    """A heading's meanings: "IncidentNo", "INCNUM" and "CAD #" are all {call, id}."""
    written = ("id" if word == "#" else word.lower() for word in _WORD.findall(heading[:100]))
    parts = chain.from_iterable(_unglued(word) or _guessed(word) for word in written)
    return frozenset(SYNONYMS.get(part, part) for part in parts)


def fit(heading: frozenset[str], phrases: Phrases, spare: frozenset[str] = frozenset()) -> int:
    """0 for no fit, up to about 100. Words outside the phrase and `spare` count against it."""
    if heading & FOREIGN and not any(phrase & heading & FOREIGN for phrase in phrases):
        return 0
    scores = []
    for rank, phrase in enumerate(phrases):
        if phrase <= heading:
            others = heading - phrase - spare
            # A phrase that is only "call" or "id" says nothing once other words are with it.
            if phrase <= {"call", "id"} and others - NEUTRAL:
                continue
            strange = len(others - NEUTRAL)
            scores.append(max(1, 100 - 2 * rank - 25 * strange - 3 * (len(others) - strange)))
    return max(scores, default=0)


def _guessed(word: str) -> tuple[str, ...]:
    """An unknown word that ends in "date" or "time" still says that much."""
    if found := re.fullmatch(r"(.{2,}?)(?<!up)(date|time)", word):
        return _written_out(found[1]), found[2]
    return (_written_out(word),)


def _written_out(word: str) -> str:
    """The one word that this is with its vowels and ending dropped: "arrv", "trns", "scn"."""
    if len(word) < 3 or re.search("[aeiou]", word[1:]):
        return word
    fitting = [whole for whole in _OFTEN_SHORTENED.split() if re.match(".*".join(word), whole)]
    return fitting[0] if len(fitting) == 1 else word


@lru_cache(maxsize=4096)
def _unglued(word: str) -> tuple[str, ...]:
    """The fewest known words that spell this one, or nothing."""
    if word in _KNOWN:
        return (word,)
    ways = [
        (word[:cut], *rest)
        for cut in range(len(word) - 2, 1, -1)
        if word[:cut] in _KNOWN and (rest := _unglued(word[cut:]))
    ]
    return min(ways, key=len, default=())
