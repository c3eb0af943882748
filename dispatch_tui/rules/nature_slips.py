"""What a mistyped word of a nature may have been meant to be."""

from collections.abc import Iterable, Iterator
from itertools import islice, product

from dispatch_tui.profile.nature_index import NatureIndex, Phrase

_SHORTEST = 4
_MOST_WORDS = 30
_MOST_RESPELLINGS = 12


def respellings(index: NatureIndex, words: Phrase) -> Iterator[Phrase]:
    """The words again, with known ones in the place of those that look like slips for them."""
    spellings = [
        near_words(word, index.words_by_initial.get(word[0], ())) or [word]
        if n < _MOST_WORDS and len(word) >= _SHORTEST and word not in index.words
        else [word]
        for n, word in enumerate(words)
    ]
    return (each for each in islice(product(*spellings), _MOST_RESPELLINGS) if each != words)


def near_words(word: str, known: Iterable[str]) -> list[str]:
    """Those that are one wrong, missing or swapped letter away; for a long word, two."""
    from rapidfuzz import process
    from rapidfuzz.distance import OSA

    most = 2 if len(word) > 8 else 1
    found = process.extract(word, list(known), scorer=OSA.distance, score_cutoff=most, limit=4)
    return [each[0] for each in found]
