"""The words on either side of something that is to be said."""

import re
from dataclasses import dataclass
from typing import Self

_WORD = r"[^\W_][\w'’-]*"
_AHEAD = re.compile(rf"\.? *({_WORD})?\.? *({_WORD})?")
_BEHIND = re.compile(rf"(?:({_WORD})\.? +)?({_WORD})\.? +$")
_REACH = 60


@dataclass(frozen=True, slots=True)
class WordContext:
    """The words on either side of something that is to be said.

    In small letters, two each way. One that is beyond a comma or the like is empty.
    """

    earlier: str
    before: str
    after: str
    later: str

    @classmethod
    def of(cls, found: re.Match[str]) -> Self:
        text, start, end = found.string, found.start(), found.end()
        behind = _BEHIND.search(text, max(0, start - _REACH), start)
        ahead = _AHEAD.match(text, end)
        words = (*(behind.groups("") if behind else ("", "")), *(ahead.groups("") if ahead else ()))
        return cls(*(word.lower() for word in words))
