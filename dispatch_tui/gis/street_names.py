"""Each feature's street name, from one field or put together from its parts."""

import re
from collections.abc import Sequence
from functools import lru_cache

from dispatch_tui.addresses.keys import name_key
from dispatch_tui.addresses.parts import ends_like_a_street
from dispatch_tui.addresses.words import plain_words, short_word
from dispatch_tui.gis.fields import LayerFields, spread
from dispatch_tui.gis.headings import FieldRole, is_street, squashed
from dispatch_tui.gis.spelling import tidy_name

_PARTS = (
    *(FieldRole.PRE_MODIFIER, FieldRole.PRE_DIRECTION, FieldRole.PRE_TYPE, FieldRole.SEPARATOR),
    *(FieldRole.STREET, FieldRole.TYPE, FieldRole.POST_DIRECTION, FieldRole.POST_MODIFIER),
)
_NO_NAME = re.compile(
    r"(?i)(un-?named|unknown|no ?name)\b.*|(private )?(driveway|alley|ramp)"
    r"|private( road)?|totals?|\W*"
)
_ELSEWHERE = re.compile(r"from|to|.*(cross|alias|alt|old)")


def street_field(fields: LayerFields) -> str | None:
    """The likeliest of the well-filled fields, or else the one whose values look like streets."""
    found = fields.find(FieldRole.STREET) or [
        heading
        for heading in fields.headings
        if fields.share(heading, is_street) > 0.6 and not _ELSEWHERE.match(squashed(heading))
    ]
    most = max(map(fields.filled, found), default=0)
    return next((heading for heading in found if fields.filled(heading) > 0.8 * most), None)


def street_names(fields: LayerFields) -> list[str]:
    """Empty for a feature with no name. A part is added only if the name's field lacks it."""
    if not (heading := street_field(fields)):
        return [""] * fields.layer.size
    names = fields.layer.columns[heading]
    columns = []
    for role in _PARTS:
        if role is FieldRole.STREET:
            columns.append(fields.read(role, heading))
        elif (part := next((h for h in fields.find(role) if h not in fields.used), None)) and not (
            _already_holds(names, fields.layer.columns[part])
            # Beside whole names, a field of types is a class of road: Street, Highway, Alley.
            or (role is FieldRole.TYPE and fields.share(heading, ends_like_a_street) > 0.8)
        ):
            columns.append(fields.read(role, part))
    rows = zip(names, zip(*columns, strict=True), strict=True)
    return [_joined(parts) if name else "" for name, parts in rows]


@lru_cache(maxsize=65536)
def _joined(parts: tuple[str, ...]) -> str:
    name = " ".join(filter(None, parts))
    # Some offices write the name in small letters, and its direction and type in capitals.
    if not name.isupper():
        name = " ".join(part if " " in part else tidy_name(part) for part in parts if part)
    name = tidy_name(name)
    return "" if _NO_NAME.fullmatch(name) else name


def _already_holds(names: Sequence[str], parts: Sequence[str]) -> bool:
    pairs = [pair for pair in zip(names, parts, strict=True) if all(pair)]
    held = [set() < _words(pairs[row][1]) < _words(pairs[row][0]) for row in spread(len(pairs))]
    return sum(held) > 0.7 * len(held)


def _words(text: str) -> set[str]:
    return set(map(short_word, plain_words(text)))


@lru_cache(maxsize=4096)
def aliases_in(cell: str, name: str) -> tuple[str, ...]:
    """The other names in a cell, less any that is only another spelling of `name`."""
    found = (tidy_name(each.strip(" ?")) for each in re.split("[,;|]", cell))
    return tuple(each for each in found if each and name_key(each) != name_key(name))
