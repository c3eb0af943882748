"""The tables of a county's vocabulary: what callers say happened, and the call types it means."""

import math
import re
from typing import Annotated

from pydantic import AfterValidator, Field

from dispatch_tui.profile.values import OneOrMore, TomlTable

_MOST_NAMES = 5_000
_BRACES = re.compile(r"\{([^{}]*)\}")


def alternatives(pattern: str) -> list[list[str]]:
    """Each part of a name with its choices: `{car,van} fire` is car or van, and then fire."""
    parts = enumerate(_BRACES.split(pattern))
    return [part.split(",") if n % 2 else [part] for n, part in parts if part.strip()]


def _pattern(pattern: str) -> str:
    if "{" in pattern or "}" in pattern:
        if re.search(r"[{}]", _BRACES.sub("", pattern)) or re.search(r"\w\{|\}[\w{]", pattern):
            raise ValueError(
                f'In `{pattern}`, put whole words in braces, as in "{{car,van}} fire".'
            )
        if math.prod(map(len, alternatives(pattern))) > _MOST_NAMES:
            raise ValueError(f"`{pattern}` makes more than {_MOST_NAMES:,} names. Split it.")
    return pattern


def _protocol(key: str) -> str:
    if not re.fullmatch(r"[1-9]\d{0,2}([A-EO]([1-9]\d?)?)?", key):
        raise ValueError(f"`{key}` is not a protocol. Write it as 69, 69D or 69D3.")
    return key


def _abbreviation(key: str) -> str:
    if not re.fullmatch(r"[^\W_]+|[A-Za-z][/&][A-Za-z]", key):
        raise ValueError(f'`{key}` must be one word, such as sob or "n/v".')
    return key


Words = Annotated[str, Field(min_length=1)]
Patterns = Annotated[tuple[Annotated[Words, AfterValidator(_pattern)], ...], OneOrMore]
ProtocolKey = Annotated[str, AfterValidator(_protocol)]
Abbreviation = Annotated[str, AfterValidator(_abbreviation)]


class NatureGroup(TomlTable):
    """Everyday names that all mean one call type."""

    type: Annotated[tuple[str, ...], OneOrMore]
    """The first that the county has. With none, the names mean nothing: "fire station"."""
    names: Patterns = ()
    """One that is written with "a" or "an" is announced with it."""
    alone: Patterns = ()
    """Names that count only when they are the whole nature."""
    ask: bool = False
    """The names could be any of the types, so all are offered."""
    becomes: dict[str, Patterns] = {}
    """Other types, each with the words that turn one of these names into it."""
