"""The written forms that a voice misreads, each with the way that a dispatcher says it.

At each word the first form of `FORMS` that fits is taken. One that gives None does not fit.
"""

import re
from collections.abc import Callable
from typing import Protocol

from dispatch_tui.addresses.words import ROOMS, ROUTES, full_words
from dispatch_tui.profile.profile import TimeManner
from dispatch_tui.speech.numbers import cardinal, grouped, one_by_one, ordinal, time_of_day
from dispatch_tui.speech.streets import (
    AFTER_A_STREET,
    is_in_a_name,
    starts_with_a_street,
    street_word,
)
from dispatch_tui.speech.word_context import WordContext

Found = re.Match[str]


class SpeakingStyle(Protocol):
    @property
    def time(self) -> TimeManner: ...

    def spelled(self, text: str) -> str: ...

    def entry(self, word: str) -> str | None: ...


_ROADS = full_words(ROUTES)
_ROOMS = {word: full for full, shorts in ROOMS.items() for word in (full, *shorts.split())}
del _ROOMS["unit"], _ROOMS["floor"], _ROOMS["trailer"]  # These are as often other things.
_MEASURES = {
    "ft": "feet",
    "gal": "gallons",
    "lb": "pounds",
    "lbs": "pounds",
    "mi": "miles",
    "min": "minutes",
    "mins": "minutes",
    "hr": "hours",
    "hrs": "hours",
    "yds": "yards",
    "mph": "miles an hour",
    "gpm": "gallons a minute",
    "psi": "P-S-I",
    "%": "percent",
}
_COUNTED = (
    "feet|foot|gallons?|pounds?|miles|minutes?|seconds|hours?|yards|acres|degrees|percent|"
    "people|patients|years?|months?|weeks?|days?"
)
_FRACTIONS = {"1/2": "a half", "1/4": "a quarter", "3/4": "three quarters"}
_ROAD_BEFORE = re.compile(r"\b(?:[NSEW]B|\w+bound|(?:I|US|RT|Route)[- ]?\d+)\W*(?:at\W+)?$", re.I)
_OF_THE_EMERGENCY_LINE = re.compile(r"|hang.*|call.*|open|center|lines?|outage|is|service|system")
_MONTHS = (
    *("January", "February", "March", "April", "May", "June", "July", "August", "September"),
    *("October", "November", "December"),
)
_SHORT = {
    "mr": "Mister",
    "mrs": "Missus",
    "jr": "Junior",
    "sr": "Senior",
    "mc": "Mick",
    "apt": "apartment",
    "bldg": "building",
    "rm": "room",
    "rt": "Route",
    "rte": "Route",
}


def letters(word: str) -> str:
    """Joined by hyphens, since an engine takes an A that stands alone for the article."""
    return "-".join(word.upper())


def _number(written: str) -> str:
    whole, _, decimals = written.replace(",", "").partition(".")
    return cardinal(int(whole)) + (f" point {one_by_one(decimals)}" if decimals else "")


def _twelve_hour(found: Found, manner: SpeakingStyle) -> str:
    hour, minute = cardinal(int(found[1])), found[2] or "00"
    return f"{hour}{'' if minute == '00' else f' {grouped(minute)}'} {letters(f'{found[3]}m')}"


def _time(found: Found, manner: SpeakingStyle) -> str:
    words = time_of_day(int(found["h"]), int(found["m"]), manner.time)
    return f"{words} hours" if found["hours"] and not manner.time.after else words


def _date(found: Found, manner: SpeakingStyle) -> str:
    return f"{_MONTHS[int(found[1]) - 1]} {ordinal(int(found[2]))}, {grouped(found[3])}"


def _phone(found: Found, manner: SpeakingStyle) -> str:
    return ", ".join(map(one_by_one, re.findall(r"\d+", found[0])))


def _emergency_line(found: Found, manner: SpeakingStyle) -> str | None:
    """911 Main Street is a house like any other, and so is Medic 911 a unit."""
    place = WordContext.of(found)
    is_dialed = place.before in ("call", "called", "dial", "dialed", "county")
    is_line = _OF_THE_EMERGENCY_LINE.fullmatch(place.after)
    return "nine one one" if is_dialed or is_line else None


def _age(found: Found, manner: SpeakingStyle) -> str:
    span = "month" if found["span"].lower().startswith("m") else "year"
    sex = {"m": " male", "f": " female", "": ""}[(found["sex"] or "").lower()]
    return f"{cardinal(int(found[1]))} {span} old{sex}"


def _road(found: Found, manner: SpeakingStyle) -> str | None:
    if found[1] == "us" and found[2] == " " and not WordContext.of(found).before.isdecimal():
        return None
    side = {"n": " North", "s": " South", "e": " East", "w": " West"}.get(found[4].lower())
    return f"{_ROADS[found[1].lower()]} {grouped(found[3])}{side or f' {found[4].upper()}'}".strip()


def _county_trunk(found: Found, manner: SpeakingStyle) -> str:
    return f"County Highway {letters(found[1])}"


def _mile(found: Found, manner: SpeakingStyle) -> str:
    return f"mile marker {_number(found[1])}"


def _mile_after(found: Found, manner: SpeakingStyle) -> str:
    on_a_road = _ROAD_BEFORE.search(found.string, max(0, found.start() - 40), found.start())
    is_mile = on_a_road or found[2] == "MM"
    return f"{_number(found[1])} {'mile marker' if is_mile else 'millimeter'}"


def _room(found: Found, manner: SpeakingStyle) -> str | None:
    if found[2] == "a" and WordContext.of(found).after:
        return None
    return f"{_ROOMS[found[1].lower()]} {_label(found[2], manner)}"


def _label(label: str, manner: SpeakingStyle) -> str:
    """4B and 4D sound alike on a pager, and Bravo and Delta do not."""
    runs = re.findall(r"\d+|[A-Za-z]", label)
    return " ".join(grouped(run) if run.isdecimal() else manner.spelled(run) for run in runs)


def _tag(found: Found, manner: SpeakingStyle) -> str:
    return f"{found[1].lower()} {manner.spelled(found[2])}"


def _spelling(found: Found, manner: SpeakingStyle) -> str:
    return manner.spelled(found[0])


def _quantity(found: Found, manner: SpeakingStyle) -> str | None:
    measure = found["measure"].lower()
    if measure != found["measure"] and is_in_a_name(WordContext.of(found)):
        return None  # 12 Ft Ashby Rd, 4418 MILES RD
    amounts = " to ".join(_number(amount) for amount in found["amounts"].split("-"))
    said = _MEASURES.get(measure, measure)
    if amounts == "one" and measure in _MEASURES:
        said = "foot" if said == "feet" else re.sub(r"s\b", "", said, count=1)
    return f"{amounts} {said}"


def _fraction(found: Found, manner: SpeakingStyle) -> str:
    return (f"{grouped(found[1])} and " if found[1] else "") + _FRACTIONS[found[2]]


def _over(found: Found, manner: SpeakingStyle) -> str:
    return f"{grouped(found[1])} over {grouped(found[2])}"


def _ordinal(found: Found, manner: SpeakingStyle) -> str:
    return ordinal(int(found[1]))


def _decimal(found: Found, manner: SpeakingStyle) -> str:
    return _number(found[0])


def _numbered(found: Found, manner: SpeakingStyle) -> str:
    """A house, a unit or a box: 4418, 43-1, 12-01, 221B, and a row of houses, 1014-1024."""
    parts = found[1].split("-")
    is_row = len(parts) == 2 and len(parts[0]) == len(parts[1]) > 2 and parts[0] < parts[1]
    # Without a pause, Engine 20-1 would be Engine 21.
    runs_on = any(re.fullmatch(r"\d*[2-9]0|\d+00", part) for part in parts[:-1])
    words = (" to " if is_row else ", " if runs_on else " ").join(map(grouped, parts))
    if found[2]:
        words += f" {_label(found[2], manner)}"
    # And 20 3rd Street would be 23rd Street.
    rest = found.string[found.end() : found.end() + 80]
    return f"{words}," if re.match(r" \d", rest) or starts_with_a_street(rest) else words


def _coded(found: Found, manner: SpeakingStyle) -> str:
    """Letters and then a number: E43-1, MARC2, N4418."""
    name = manner.entry(found[1]) or (letters(found[1]) if len(found[1]) < 3 else _plain(found[1]))
    return f"{name} {' '.join(map(grouped, found[2].split('-')))}"


def _lettered_channel(found: Found, manner: SpeakingStyle) -> str | None:
    return f"{found[1]}-{found[2].capitalize()}" if found[2][0] == found[1] else None


def _word(found: Found, manner: SpeakingStyle) -> str:
    word = found[1]
    if said := street_word(word, WordContext.of(found)) or _SHORT.get(word.lower()):
        # An abbreviation's own stop is not a pause, unless a sentence ends there.
        is_title = said in ("Saint", "Doctor", "Mount", "Fort", "Mister", "Missus") or len(word) < 2
        after = WordContext.of(found).after
        goes_on = found.string[found.end() :].lstrip()[:1]
        is_end = not goes_on or (after and not is_title and after not in AFTER_A_STREET)
        return said + found[2] if is_end else said
    return (letters(word) if word == "CO" else _plain(word)) + found[2]


def _plain(word: str) -> str:
    """An engine spells out some words in capitals, and makes a word of some initials."""
    if word.isascii() and word.isalpha() and not re.search("[aeiouy]", word, re.I):
        return letters(word)
    if not word.isupper():
        return word
    return f"Mc{word[2:].capitalize()}" if word.startswith("MC") else word.capitalize()


def _says(words: str) -> Callable[[Found, SpeakingStyle], str]:
    return lambda found, manner: words


_AMOUNT = r"(?:\d{1,3}(?:,\d{3}){1,2}|\d{1,9})(?:\.\d{1,6})?"
_HOUR = r"(?P<h>[01]?\d|2[0-4])"
_TABLE: tuple[tuple[str, Callable[[Found, SpeakingStyle], str | None]], ...] = (
    (r"(1[0-2]|0?[1-9])(?::([0-5]\d))? ?([ap])\.?m\b", _twelve_hour),
    (rf"{_HOUR}:(?P<m>[0-5]\d)(?::[0-5]\d)?(?P<hours> ?(?:hours|hrs))?\b", _time),
    (r"(?P<h>[01]\d|2[0-4])(?P<m>[0-5]\d)(?P<hours> ?(?:hours|hrs))\b", _time),
    (r"(1[0-2]|0?[1-9])/(3[01]|[12]\d|0?[1-9])/(\d{4}|\d\d)\b", _date),
    (r"(?:\(\d{3}\) ?|\d{3}[-.])?\d{3}[-.]\d{4}\b", _phone),
    (r"9-1-1\b", _says("nine one one")),
    (r"911\b(?!-)", _emergency_line),
    (r"(\d{1,3})[- ]?(?P<span>y[/.]?o|yrs?[- ]old|m/o|mos?[- ]old)(?:[ /]?(?P<sex>[mf]))?\b", _age),
    (rf"({'|'.join(_ROADS)})\.?([- ]?)(\d{{1,4}})([a-z]?)\b(?!-\d)", _road),
    (r"cth[- ]([a-z]{1,3})\b", _county_trunk),
    (rf"(?:mm|mp|mile[- ]?(?:marker|post))\.? ?({_AMOUNT})\b", _mile),
    (rf"({_AMOUNT}) ?(mm)\b(?! ?\d)", _mile_after),
    (rf"({'|'.join(_ROOMS)})\b\.? ?#? ?([a-z]?-?\d{{1,5}}(?:-?[a-z])?|[a-z])\b(?!['’])", _room),
    (r"(tag|plate|vin) ((?=[a-z-]{0,16}\d)[a-z\d-]{2,17})\b", _tag),
    (r"[a-z](?:-[a-z]){2,}\b", _spelling),
    (r"(?:(\d{1,5})[- ])?(1/2|1/4|3/4)\b", _fraction),
    (
        rf"(?P<amounts>{_AMOUNT}(?:-{_AMOUNT})?)[- ]?"
        rf"(?P<measure>{'|'.join(_MEASURES)}|(?-i:{_COUNTED}|{_COUNTED.upper()}))(?!\w)",
        _quantity,
    ),
    (r"(\d{2,3})/(\d{2,3})\b", _over),
    (r"(\d{1,4})(?:st|nd|rd|th)\b", _ordinal),
    (r"\d{1,3}(?:,\d{3}){1,2}\b|\d{1,9}\.\d{1,6}\b", _decimal),
    (r"(\d+(?:-\d+)*)(-?[a-z]\b)?", _numbered),
    (r"([a-z]+)-?(\d+(?:-\d+)*)", _coded),
    (r"(?-i:([A-Z])-([A-Z]{3,}))\b", _lettered_channel),
    (r"w/o\b", _says("without")),
    (r"w/(?!b\b)", _says("with")),
    (r"&|/|\+", _says("and")),
    (r"@", _says("at")),
    (r"#(?= ?\w)", _says("number")),
    (r"([^\W\d_]+(?:['’][^\W\d_]+)*)(\.?)", _word),
)
FORMS = tuple((re.compile(pattern, re.IGNORECASE), say) for pattern, say in _TABLE)
