"""Where the nature ends and the address begins, as in `call chest pain 37 Bedford St`."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import takewhile

from dispatch_tui.addresses.parts import split_number
from dispatch_tui.addresses.words import DIRECTION_WORDS, ROOM_WORDS, ROUTE_WORDS, SUFFIX_WORDS
from dispatch_tui.commands.tokens import Token
from dispatch_tui.profile.profile import Profile
from dispatch_tui.rules.natures import is_nature, read_nature

_LONGEST_NAME = 7
_MOST_WORDS = 40
_JOINTS = ("&", "/", "and", "at", "@")
_LEADS = ("at", "@", "on")
"""Between a nature and an address, one of these belongs to neither."""
_LEAD_IN = re.compile(r"\b(?:(?:in )?(?:front|rear|back|area) of|across from|next to|behind|near)$")
_MEASURE = re.compile(
    r"(?:y/?o[mf]?|y\.o\.?|yrs?|(?:year|month|week|day|hour|minute|min)s?(?:-old)?|mo|old|"
    r"feet|foot|ft|steps|stairs|stor(?:y|ies)|floors|(?:car|vehicle|veh|patient|pt|victim)s?|"
    r"people|alarm|acres?|gal(?:lons)?|times|percent|degrees|(?:fe)?male|hang\w*|call|open)\W*"
)
"""A number before one of these counts something: 65 yom, 2 cars, 10 feet, 911 hangup."""


def with_nature_joined(tokens: list[Token], profile: Profile) -> list[Token]:
    """The same tokens, with all the words of the nature as one."""
    start = next((n for n, token in enumerate(tokens) if not token.key), len(tokens))
    end = next((n for n in range(start, len(tokens)) if not tokens[n].is_bare), len(tokens))
    if end - start < 2:
        return tokens
    following = next((token for token in tokens[end:] if not token.key), None)
    words = [token.raw for token in tokens[start:end]]
    length = _CallWords(words[:_MOST_WORDS], profile).nature_length(following)
    nature = " ".join(words[:length]).rstrip(",;:- ") or words[0]
    is_joined = length + 1 < len(words) and words[length].lower() in (*_LEADS, "-")
    rest = tokens[start + length + is_joined :]
    return [*tokens[:start], Token(nature, nature, quoted=True), *rest]


@dataclass(frozen=True, slots=True)
class _CallWords:
    words: Sequence[str]
    profile: Profile

    def nature_length(self, following: Token | None) -> int:
        """`following` is the next token that is no field, if the words are not the last."""
        known, number = self._name_end(0), self._house_number()
        if known == len(self.words) or (following and following.quoted and number is None):
            return len(self.words)
        if number is None:
            # In `tree Fall Lane`, the longest name would leave no street.
            ends = (n for n in range(known, 0, -1) if is_nature(self.profile, self._text(0, n)))
            if placed := next(filter(self._is_a_place, ends), 0):
                return placed
            first, second = self.words[:2]
            if second.istitle() and not first.istitle() and is_nature(self.profile, first):
                return 1
            is_cut = known > 1 and self._plain(known) in SUFFIX_WORDS and self._is_last(known)
            return self._before_a_name(known - is_cut)
        if self._is_code(known, number):
            return 1
        lead_in = _LEAD_IN.search(self._text(max(known, 1), number).lower())
        is_joined = number > 1 and self.words[number - 1].lower() in ("at", "@")
        return number - (len(lead_in[0].split()) if lead_in else is_joined)

    def _text(self, start: int, end: int | None = None) -> str:
        return " ".join(self.words[start:end])

    def _plain(self, index: int) -> str:
        return "".join(self.words[index : index + 1]).lower().strip(".,")

    def _name_end(self, start: int) -> int:
        """Where the longest known nature that starts here ends, or 0."""
        ends = range(min(len(self.words), start + _LONGEST_NAME), start, -1)
        return next((end for end in ends if is_nature(self.profile, self._text(start, end))), 0)

    def _is_a_place(self, start: int) -> bool:
        return self.profile.locator.knows(self._text(start))

    def _is_last(self, index: int) -> bool:
        """Whether it is the last word of a street."""
        return self._plain(index + 1) in ("", *_JOINTS)

    def _is_code(self, known: int, number: int) -> bool:
        """In `ALARM Walmart 100 Main St`, the code is all of the nature."""
        code, second = self.words[:2]
        if known != 1 or code.upper() not in self.profile.manual.types:
            return False
        is_name = second[0].isupper() or self._plain(1) in ROOM_WORDS
        return is_name and not read_nature(self.profile, self._text(1, number)).type

    def _house_number(self) -> int | None:
        """The first number that begins an address, and is no age, count, route or apartment."""
        for index in range(1, len(self.words) - 1):
            before, after = self._plain(index - 1), self._plain(index + 1)
            if not split_number(self._text(index))[0] or before in ("&", "/", "#"):
                continue
            if index > 1 and (before in ROUTE_WORDS or before in ROOM_WORDS):
                # `fall on highway 36 near Elm`, but `smoke in building 37 Bedford St`.
                if before in ROUTE_WORDS or not self._reaches_a_suffix(index + 1):
                    continue
            elif before in (*_JOINTS, "near") and self._is_after_a_street(index - 1):
                return None
            if not _MEASURE.fullmatch(after) or self._plain(index + 2) in SUFFIX_WORDS:
                return index
        return None

    def _reaches_a_suffix(self, start: int) -> bool:
        name = [self._plain(index) for index in range(start, min(start + 4, len(self.words)))]
        return not name[0].isdecimal() and not SUFFIX_WORDS.isdisjoint(name[1:])

    def _is_after_a_street(self, joint: int) -> bool:
        """`Main St at 5 Mile Rd`, and not `wires down in the road at 12 Oak St`."""
        is_named = self._plain(joint - 2) not in ("the", "a", "in", "on", "across", "blocking")
        is_suffix = self._plain(joint - 1) in SUFFIX_WORDS
        return joint > 2 and is_suffix and is_named and self._name_end(0) < joint - 1

    def _before_a_name(self, known: int) -> int:
        """With no house number. No word is taken from a street's name to make it a known street."""
        last = len(self.words) - 1
        known = known or next(filter(None, map(self._name_end, range(1, last))), 0)
        later = range(min(max(known, 1), last), last + 1)
        for index in takewhile(lambda index: self._plain(index) not in ("&", "/"), later):
            if self._begins_a_name(index):
                return index - (index > later[0] and self._plain(index - 1) in _LEADS)
            if self._plain(index) in _LEADS and index < last and self._is_a_place(index + 1):
                return index
        if known:
            return later[0]
        return next(filter(self._is_a_place, later), None) or self._before_a_suffix()

    def _begins_a_name(self, index: int) -> bool:
        """Whether the word is plainly a street's first: Main, N, I-68, route 36, 5th Ave."""
        word, plain, following = self.words[index], self._plain(index), self._plain(index + 1)
        if re.fullmatch(r"\d+(?:st|nd|rd|th)", plain):
            return following in (*SUFFIX_WORDS, *_JOINTS)
        if re.split(r"[-\d]", plain)[0] in ROUTE_WORDS and re.search(r"\d", plain + following):
            return True
        is_suffix = plain in SUFFIX_WORDS and self._is_last(index)
        return (
            word[0].isupper() and (not word.isupper() or plain in DIRECTION_WORDS) and not is_suffix
        )

    def _before_a_suffix(self) -> int:
        marks = (*SUFFIX_WORDS, *_JOINTS)
        first = next((n for n in range(2, len(self.words)) if self._plain(n) in marks), 2) - 1
        return first - (first > 1 and self._plain(first - 1) in DIRECTION_WORDS)
