"""What a field's heading may say that it holds, and what its values then have to look like."""

import re
from collections.abc import Callable
from dataclasses import dataclass
from enum import StrEnum

from dispatch_tui.addresses.parts import HouseNumber, ends_like_a_street, split_number
from dispatch_tui.addresses.words import DIRECTION_WORDS, SUFFIX_WORDS, plain_words


class FieldRole(StrEnum):
    STREET = "street"
    PRE_MODIFIER = "pre-modifier"
    PRE_DIRECTION = "pre-direction"
    PRE_TYPE = "pre-type"
    SEPARATOR = "separator"
    TYPE = "type"
    POST_DIRECTION = "post-direction"
    POST_MODIFIER = "post-modifier"
    ALIAS = "alias"
    NUMBER = "number"
    NUMBER_PREFIX = "number-prefix"
    NUMBER_SUFFIX = "number-suffix"
    ADDRESS = "address"
    PLACE = "place"
    FROM = "from"
    TO = "to"
    PARITY = "parity"
    LOW_CROSS = "low-cross"
    HIGH_CROSS = "high-cross"
    TOWN = "town"
    ZIP = "zip"
    STATUS = "status"
    CENSUS_CLASS = "census-class"


class RangeSide(StrEnum):
    """Whose numbers a field holds. Only left and right say where the houses stand."""

    BOTH = ""
    LEFT = "left"
    RIGHT = "right"
    ODD = "odd"
    EVEN = "even"


SIDE_WORDS = {
    RangeSide.LEFT: "left|lft|lt|lf|l",
    RangeSide.RIGHT: "right|righ|rgt|rt|r",
    RangeSide.ODD: "odd",
    RangeSide.EVEN: "even",
    RangeSide.BOTH: "",
}
END_WORDS = {
    FieldRole.FROM: "from|frm|fro|fr|f|low|lo|min|begin|beg|start|first|1",
    FieldRole.TO: "to|t|high|hi|max|end|last|2",
}
_FILLER = "add|adr|range|house|number|num|hn|block|blk|actual"
RANGE_FILLERS = (re.compile(f"address|addr|{_FILLER}"), re.compile(_FILLER))
"""Words that say nothing of a range's side or end. The R of TOADDR may be the right side."""


@dataclass(frozen=True, slots=True)
class FieldSigns:
    headings: tuple[str, ...]
    """Patterns for a whole `squashed` heading, the surest first."""
    fits: Callable[[str], object]
    share: float = 0.6
    """Of the filled cells, how many have to fit."""


def squashed(heading: str) -> str:
    """St_PreDir, ST PRE DIR and addr:street lose their case and punctuation."""
    return re.sub(r"[\W_]+", "", heading.lower())


def is_address(text: str) -> bool:
    """12 Main St is one. 12 St and 200 E are streets."""
    number, rest = split_number(text)
    words = plain_words(rest)
    is_named = len(words) > 2 or not set(words) <= SUFFIX_WORDS | DIRECTION_WORDS
    is_named |= len(words) == 2 and SUFFIX_WORDS.issuperset(words[1:])
    return number is not None and is_named and any(map(str.isalpha, words))


def is_street(text: str) -> bool:
    return ends_like_a_street(text) and not is_address(text)


def _is_name(text: str) -> bool:
    return not is_address(text) and re.search(r"[^\W\d]", text) is not None and text[0] != "{"


def _is_direction(text: str) -> bool:
    return "".join(plain_words(text)) in DIRECTION_WORDS


def _is_type(text: str) -> bool:
    return not SUFFIX_WORDS.isdisjoint(plain_words(text)[:1])


def _like(pattern: str) -> Callable[[str], object]:
    return re.compile(pattern, re.IGNORECASE).fullmatch


# These headings speak of some other street, or of the owner's address.
_OWN = r"(?!lst|legacy|alt|old|prev|former|from|to(?!wn)|a\d[a-z]|.*(alias|mail|own(er|add)|cross))"
_PART = rf"{_OWN}(?!.*(num|hn|unit|travel|flow|traffic|oneway))"
_SITE = "(addr|address|add|ad|site|situs|prop|property|loc|location|phys|physical|geo)?"
_ROAD = "(street|str|st|road|rd)"
_NAME = "(name|nam|nme|nm)"
_FULL = "(full|ful|complete|comp|whole)"
_NUMBER = "(number|numb|num|nbr|no|nr)"
_HOUSE = "(address|addr|add|adr|ad|a|house|hse|h|street|str|st|civic|bldg)"
_POST = "(pos|suf|sfx|quad)"
_WORDS = _like(r"[^\W\d][\w .'/-]*")

SIGNS = {
    FieldRole.STREET: FieldSigns(
        (
            rf"{_FULL}{_ROAD}{_NAME}?|{_ROAD}{_NAME}?{_FULL}{_NAME}?|{_ROAD}label",
            rf"{_FULL}{_NAME}",
            rf"{_SITE}{_ROAD}",
            rf"{_SITE}({_ROAD}|s|fe|base|primary){_NAME}",
            rf"{_OWN}.*{_ROAD}{_NAME}.*",
            rf"{_NAME}|label",
        ),
        lambda text: _is_name(text) or (text.isdecimal() and len(text) < 4),
    ),
    FieldRole.PRE_MODIFIER: FieldSigns((rf"{_PART}.*premod.*|prm",), _WORDS),
    FieldRole.PRE_DIRECTION: FieldSigns(
        (rf"{_PART}.*(pre|pfx).*|prd|pd", rf"{_PART}(?!.*{_POST}|sdir|dirs$).*dir.*"), _is_direction
    ),
    FieldRole.PRE_TYPE: FieldSigns((rf"{_PART}.*(pre(fix)?typ|type?pre).*|stp",), _WORDS),
    FieldRole.SEPARATOR: FieldSigns((rf"{_PART}.*presep.*|stps",), _WORDS),
    FieldRole.TYPE: FieldSigns(
        (
            rf"{_PART}.*{_POST}.*|sts",
            rf"{_PART}(?!.*pre)(st|.*street).*typ.*",
            rf"{_PART}(?!.*pre).*(typ|desig|mode).*",
        ),
        _is_type,
    ),
    FieldRole.POST_DIRECTION: FieldSigns((rf"{_PART}.*{_POST}.*|pod|sd|sdir|dirs",), _is_direction),
    FieldRole.POST_MODIFIER: FieldSigns((rf"{_PART}.*post?mod.*|pom",), _WORDS),
    FieldRole.ALIAS: FieldSigns(
        (rf"{_ROAD}?(alias(es)?|aka|alt|alternate){_ROAD}?{_NAME}?\d?",), _is_name
    ),
    FieldRole.NUMBER: FieldSigns(
        (rf"{_SITE}{_HOUSE}{_NUMBER}", rf"{_SITE}{_NUMBER}|hn|san|house|civic|address|addr"),
        HouseNumber.read,
    ),
    FieldRole.NUMBER_PREFIX: FieldSigns(
        (rf"{_HOUSE}?{_NUMBER}pre(fix)?|hnp",), _like(r"([NSEW]\d+ ?)?[NSEW]|\d+-")
    ),
    FieldRole.NUMBER_SUFFIX: FieldSigns(
        (
            rf"{_SITE}{_HOUSE}?{_NUMBER}(suf|sfx|ext).*|hns",
            rf"{_OWN}.*(alpha|frac|half|letter).*|(addr?|house|hse)(suf|sfx).*",
        ),
        _like(r"[A-Z]|1/2|½"),
    ),
    FieldRole.ADDRESS: FieldSigns(
        (
            rf"{_OWN}.*({_FULL}|site|situs).*ad.*|ad.*{_FULL}",
            rf"{_OWN}.*(add|adr|loc|situs|street).*",
        ),
        is_address,
        share=0.5,
    ),
    FieldRole.PLACE: FieldSigns(
        (
            rf"(landmark|landmk|lmk|poi|common){_NAME}?",
            rf"(site|facility|fac|business|bus|school|sch|park|building|bldg|loc){_NAME}",
            rf"(place|station|hospital|location|feature)?{_NAME}",
            "facility|business|school|hospital|place|site|title",
        ),
        _is_name,
    ),
    FieldRole.PARITY: FieldSigns(
        ("parity|par|oddeven|evenodd|oeb?|eo|oeflag|side",), _like("[oebz]|odd|even|both|zero")
    ),
    FieldRole.LOW_CROSS: FieldSigns((rf"(low|from)(cross{_ROAD}?|{_ROAD})",), _is_name),
    FieldRole.HIGH_CROSS: FieldSigns((rf"(high|to)(cross{_ROAD}?|{_ROAD})",), _is_name),
    FieldRole.TOWN: FieldSigns(
        (
            rf"{_SITE}(inc)?(muni|mun|municipal|municipali|municipality|town|a3){_NAME}?",
            rf"{_SITE}(city|village|borough|township|twp|locality){_NAME}?",
            rf"msag(co|comm?|community|city)|(community|comm|jurisdiction){_NAME}?",
            r"(post|postal|zip|usps|po)(co|comm?|community|city|town|name)|uninccomm?|placename",
        ),
        _like(r"[^\W\d_][\w .,'’()/-]{2,}"),
    ),
    FieldRole.ZIP: FieldSigns(
        (rf"{_SITE}(zip|zipcode|zip5|postcode|postalcode|postal)",), _like(r"\d{3,5}(-?\d{4})?")
    ),
    FieldRole.STATUS: FieldSigns((rf"({_HOUSE}|{_ROAD})?status|lifecycle.*",), _WORDS),
    FieldRole.CENSUS_CLASS: FieldSigns(("(road)?mtfcc",), _like(r"[A-Z]\d{4}")),
}
