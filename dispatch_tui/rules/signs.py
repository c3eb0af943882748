"""The reader of free words: which signs a text shows. A doubt counts, and a denial does not."""

import re
from collections.abc import Collection, Iterator
from dataclasses import dataclass
from functools import lru_cache

from dispatch_tui.profile.manual import Manual
from dispatch_tui.profile.nature_index import Phrase, singular
from dispatch_tui.profile.signs import GAP, SignIndex, SignPattern
from dispatch_tui.rules.nature_search import _CLAUSE_END, _DENIAL, BREAK

_LABEL_END = ":"
"""It ends a clause that the next may answer, as in "entrapment: negative"."""
_ENDS = (BREAK, _LABEL_END)
_LONGEST_GAP = 4
_TOKEN = re.compile(
    rf"(?i)(?P<label>[:?=–—]|--+|\s-|-\s)|(?P<end>{_CLAUSE_END.pattern}|\n|\.\.+|\.(?!\d))"
    r"|(?:[a-z]\.){2,}(?:[a-z]\b)?|\b[a-z][/&][a-z]\b|\d+(?:st|nd|rd|th)\b|\d+|(?<=\d)['’]"
    r"|[^\W\d_]+(?:['’][a-z]+)?|[/&]"
)
_SYMBOLS = {"/": "or", "&": "and", "'": "feet", "’": "feet"}
_NONE = re.compile(rf"{_DENIAL.pattern}|denies|neither|noone|zero|0")
# Narrower than a nature's: "no serious injuries" and "don't think he is hurt" leave a doubt.
_WITHIN_DENIAL = re.compile(
    "one|body|any|anyone|anybody|persons?|people|patients?|occupants?|longer|more|signs?|evidence"
    "|of|for|on|in|to|near|touching|visible|apparent|obvious|known|active|actual|actively"
    "|currently|see|seeing|smell|odor|reports?|complaints?|complaining|appears?|feel|feeling"
)
_DOUBT = re.compile("if|whether|may|might|maybe|possibl[ey]|probably|hopefully|thinks?|believes?")
_DEGREE = re.compile("heavy|heavily|thick|serious|seriously|severe|major|bad|badly|multiple|black")
_ANSWERED_NO = re.compile(
    r"(: )?(no|not|none|nobody|no one|negative|denied|ruled out)"
    r"( visible| showing| seen| found| noted| present| involved| down| at this time)* ,"
)
_ANSWERED_YES = re.compile(r": (yes|unknown|possible|possibly|maybe)\b")
_CONNECTOR = r"(?:an?|the|is|was|are|were|who|and|with|of|one of)"
_LOOSE_BEFORE = re.compile(rf"(?i)(?:\b{_CONNECTOR}\s+)*\0(?:[\s-]*\0)*")
_LOOSE_AFTER = re.compile(rf"(?i)(^|[,;:(])\s*\0\s*(?:(?:{_CONNECTOR}|has)\s+)*")


@dataclass(frozen=True, slots=True)
class FoundSign:
    """A pattern that fits, and the positions of the words that it takes up, less its gaps."""

    pattern: SignPattern
    taken: tuple[int, ...]


def signs_in(manual: Manual, text: str) -> frozenset[str]:
    """The names of the signs that the text shows, or leaves in doubt."""
    return _signs_in(manual.sign_index, text) if text else frozenset()


def without_signs(manual: Manual, text: str, signs: Collection[str]) -> str:
    """The text less the words that show these signs, tidied."""
    if signs_in(manual, text).isdisjoint(signs):
        return text
    index, letters = manual.sign_index, list(text)
    words, spans = _split(index, text)
    standing = _standing(index, words)
    unwanted = [f for f in standing if not index.shown_by[f.pattern.sign].isdisjoint(signs)]
    # A word that is another sign all by itself stays: the "injured" of "injured medic".
    kept = {f.taken for f in standing if f not in unwanted} - {f.taken for f in unwanted}
    for found in unwanted:
        taken = [at for at in found.taken if (at,) not in kept]
        for at in taken:
            start, end = spans[at - 1 if at - 1 in taken else at][0], spans[at][1]
            letters[start:end] = "\0" * (end - start)
    left = _LOOSE_AFTER.sub(r"\1 ", _LOOSE_BEFORE.sub("\0", "".join(letters)))
    left = re.sub(r"\(\s*\)", "", left.replace("\0", " "))
    left = re.sub(r"[\s,;:]*([,;.)])|(\()\s+", r"\1\2", left)
    return " ".join(left.split()).lstrip(" ,;:.-/").rstrip(" ,;:-/")


@lru_cache(maxsize=4096)
def _signs_in(index: SignIndex, text: str) -> frozenset[str]:
    found = _standing(index, _split(index, text)[0])
    return frozenset[str]().union(*(index.shown_by[each.pattern.sign] for each in found))


@lru_cache(maxsize=4096)
def _words_of(index: SignIndex, token: str) -> Phrase:
    return index.words_of(_SYMBOLS.get(token, token))


def _split(index: SignIndex, text: str) -> tuple[Phrase, list[tuple[int, int]]]:
    """The words that count, with a last BREAK, and where each is in the text."""
    words: list[str] = []
    spans: list[tuple[int, int]] = []
    for token in _TOKEN.finditer(text):
        if token.lastgroup:
            new: Phrase = (_LABEL_END if token["label"] else BREAK,)
        elif token[0].lower() == "her" and not text[token.end() :][:2].strip().isalpha():
            # "Fell on her" names a person. "Fell on her car" does not.
            new = ("him",)
        else:
            new = _words_of(index, token[0])
        words += new
        spans += [token.span()] * len(new)
    return (*words, BREAK), spans


def _standing(index: SignIndex, words: Phrase) -> list[FoundSign]:
    """What fits, less what an exception covers and what is denied."""
    found = list(_fitting(index, words))
    excepted = {(f.pattern.sign, at) for f in found if f.pattern.is_exception for at in f.taken}
    meant = [f for f in found if any((f.pattern.sign, at) not in excepted for at in f.taken)]
    return [each for each in meant if not _is_denied(words, each, meant)]


def _fitting(index: SignIndex, words: Phrase) -> Iterator[FoundSign]:
    singulars = tuple(map(singular, words))
    present = {*words, *singulars}
    for start, word in enumerate(words):
        for form in {word, singulars[start]}:
            for pattern in index.patterns.get(form, ()):
                # Most patterns fail here, at little cost.
                if any(map(present.isdisjoint, pattern.needs)):
                    continue
                for taken in _fits(pattern, words, singulars, start):
                    is_clause = words[start - 1] in _ENDS and words[taken[-1] + 1] in _ENDS
                    if is_clause or not pattern.is_alone:
                        yield FoundSign(pattern, taken)


def _fits(
    pattern: SignPattern, words: Phrase, singulars: Phrase, start: int
) -> set[tuple[int, ...]]:
    """Each way in which the pattern fits from `start`, as the positions of the words taken."""
    ways: list[tuple[int, tuple[int, ...]]] = [(start, ())]
    for place in pattern.places:
        longer = ways[:] if place.optional else []
        for at, taken in ways:
            if place is GAP:
                for skipped in range(at, at + _LONGEST_GAP):
                    if words[skipped] in (*_ENDS, "but") or _NONE.fullmatch(words[skipped]):
                        break
                    longer.append((skipped + 1, taken))
                continue
            for phrase in place.phrases.get(words[at]) or place.phrases.get(singulars[at], []):
                end = at + len(phrase)
                if all(word in (words[n], singulars[n]) for n, word in enumerate(phrase, at)):
                    longer.append((end, (*taken, *range(at, end))))
        if not (ways := longer):
            break
    return {taken for _, taken in ways if taken}


def _is_denied(words: Phrase, found: FoundSign, meant: list[FoundSign]) -> bool:
    """As in "no smoke or flames" and "entrapment: negative", but not "no pulse"."""
    start, end = found.taken[0], found.taken[-1] + 1
    after = " ".join(words[end : end + 8])
    if _NONE.fullmatch(words[start]) or _ANSWERED_YES.match(after):
        return False
    if _ANSWERED_NO.match(after):
        return True
    at = start - 1
    while at >= 0:
        word = words[at]
        if _NONE.fullmatch(word):
            # The "no" of "no pulse" is spent, and denies nothing after it.
            is_spent = any(at in other.taken for other in meant)
            is_doubt = _DOUBT.fullmatch(words[at - 1]) or words[at - 1 : at + 1] == ("or", "not")
            return not (is_spent or is_doubt or words[at : at + 2] == ("not", "known"))
        if word in ("or", "nor") and at and words[at - 1] not in _ENDS:
            at = min((f.taken[0] for f in meant if f.taken[-1] == at - 1), default=at - 1) - 1
        elif _WITHIN_DENIAL.fullmatch(word) or _is_same_phrase(words, at, start, meant):
            at -= 1
        else:
            break
    return False


def _is_same_phrase(words: Phrase, at: int, start: int, meant: list[FoundSign]) -> bool:
    """Whether "no chest pain" reaches "pain". "No heavy bleeding" leaves some bleeding."""
    between = {*range(at, start + 1)}
    return not _DEGREE.fullmatch(words[at]) and any(between <= {*f.taken} for f in meant)
