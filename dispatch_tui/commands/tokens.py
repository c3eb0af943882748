"""Splitting a typed line. Only double quotes group words, so O'Brien Road needs no care."""

import re
from dataclasses import dataclass

_TOKEN = re.compile(
    r"""(?:(?P<key>[A-Za-z][\w-]*)=)?
        (?: ["“] (?P<quoted>(?:\\["”\\]|.)*?) (?:["”](?=\s|$)|$) | (?P<bare>\S+) )""",
    re.VERBOSE,
)


@dataclass(frozen=True, slots=True)
class Token:
    raw: str
    value: str
    key: str = ""
    quoted: bool = False

    @property
    def is_bare(self) -> bool:
        return not self.key and not self.quoted


def tokens_of(line: str) -> list[Token]:
    tokens = []
    for found in _TOKEN.finditer(line):
        raw, key = found[0], (found["key"] or "").lower()
        if found["quoted"] is not None:
            value = re.sub(r'\\(["”\\])', r"\1", found["quoted"]).strip()
            tokens.append(Token(raw, value, key, quoted=True))
        elif not key and raw[-1] == "=" and re.fullmatch(r"[A-Za-z][\w-]*=", raw):
            tokens.append(Token(raw, "", raw[:-1].lower(), quoted=True))
        else:
            tokens.append(Token(raw, found["bare"], key))
    return tokens
