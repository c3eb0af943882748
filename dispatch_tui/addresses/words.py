"""The words that addresses are made of, and each one's spellings. No other module lists them."""

import re
import unicodedata
from collections.abc import Mapping

# In each table, a word's first spelling is the one that `address_key` uses. Stores hold those keys.
SUFFIXES = {
    "Alley": "aly al ally",
    "Avenue": "ave av aven avn",
    "Bend": "bend bnd",
    "Boulevard": "blvd bl boul blv",
    "Bridge": "bridge brg",
    "Bypass": "byp",
    "Causeway": "causeway cswy",
    "Center": "ctr centre",
    "Circle": "cir circ",
    "Court": "ct crt",
    "Cove": "cove cv",
    "Creek": "creek crk",
    "Crescent": "cres",
    "Crossing": "xing",
    "Drive": "dr drv",
    "Estates": "estates ests",
    "Expressway": "expy expwy",
    "Extension": "ext",
    "Freeway": "fwy",
    "Heights": "hts",
    "Highway": "hwy hy hiway",
    "Hill": "hill hl",
    "Hollow": "hollow holw",
    "Junction": "junction jct",
    "Lane": "ln la",
    "Manor": "manor mnr",
    "Mountain": "mtn",
    "Parkway": "pkwy pky",
    "Pike": "pike pk",
    "Place": "pl",
    "Plaza": "plz",
    "Point": "pt",
    "Ridge": "ridge rdg",
    "Road": "rd",
    "Square": "sq",
    "Street": "st str",
    "Terrace": "ter terr",
    "Trail": "trl tr",
    "Turnpike": "tpke tpk",
    "Valley": "valley vly",
    "Way": "way wy",
}
RARER_SUFFIXES = {
    "Branch": "branch br",
    "Commons": "commons cmns",
    "Connector": "connector conn",
    "Glen": "glen gln",
    "Grove": "grove grv",
    "Landing": "landing lndg",
    "Loop": "loop lp",
    "Meadows": "meadows mdws",
    "Park": "park prk",
    "Trace": "trace trce",
    "View": "view vw",
    **{word: word.lower() for word in ("Mall", "Mews", "Pass", "Path", "Row", "Run", "Walk")},
}
"""These end a street's name, but are as often ordinary words."""
TITLES = {"Saint": "st ste", "Doctor": "dr", "Mount": "mt", "Fort": "ft"}
DIRECTIONS = {
    "North": "n",
    "South": "s",
    "East": "e",
    "West": "w",
    "Northeast": "ne",
    "Northwest": "nw",
    "Southeast": "se",
    "Southwest": "sw",
}
BOUNDS = {"northbound": "nb", "southbound": "sb", "eastbound": "eb", "westbound": "wb"}
ROOMS = {
    "apartment": "apt",
    "suite": "ste",
    "building": "bldg",
    "room": "rm",
    "floor": "fl flr",
    "trailer": "trlr",
    "unit": "unit",
    "lot": "lot",
}
ROUTES = {
    "Interstate": "i",
    "U-S": "us",
    "State Route": "sr",
    "County Road": "cr",
    "Route": "rt rte",
    "Highway": "hwy",
    "U-S Highway": "ush",
    "State Highway": "sth",
    "County Highway": "cth",
}
"""What comes before a road's number, as it is said."""


def ordinal(number: int) -> str:
    endings = {} if number % 100 // 10 == 1 else {1: "st", 2: "nd", 3: "rd"}
    return f"{number}{endings.get(number % 10, 'th')}"


ORDINALS = {
    word: ordinal(number)
    for number, word in enumerate(
        re.findall(
            r"\w+",
            """first second third fourth fifth sixth seventh eighth ninth tenth eleventh twelfth
            thirteenth fourteenth fifteenth sixteenth seventeenth eighteenth nineteenth""",
        ),
        1,
    )
}
_OTHERS = {
    "Apartments": "apartments apts",
    "County": "co cty",
    "Interstate": "i",
    "Junior": "jr",
    "Mile": "mm milemarker milepost mp",
    "Route": "rt rte",
    "Township": "township twp",
}
TWO_MEANINGS = {
    "pk": ("park", "pike"),
    "tr": ("trail", "terrace"),
    "cr": ("circle", "creek", "crescent"),
    "br": ("branch", "bridge"),
}
"""Offices differ over these, so a street file's own spelling decides."""
STATES = frozenset(
    re.findall(
        r"\w+",
        """al ak az ar ca co ct de dc fl ga hi id il in ia ks ky la me md ma mi mn ms mo mt ne nv
        nh nj nm ny nc nd oh ok or pa pr ri sc sd tn tx ut vt va wa wv wi wy""",
    )
)
_FILLER = {"the", "of", "marker"}


def full_words(table: Mapping[str, str]) -> dict[str, str]:
    """Each short spelling of a table, with its word in full."""
    return {short: full for full, shorts in table.items() for short in shorts.split()}


def _spellings(table: Mapping[str, str]) -> frozenset[str]:
    return frozenset((*map(str.lower, table), *full_words(table)))


SUFFIX_WORDS = _spellings(SUFFIXES | RARER_SUFFIXES) | TWO_MEANINGS.keys()
USUAL_SUFFIX_WORDS = tuple(
    word
    for full in re.findall(
        r"\w+",
        "Street Avenue Road Drive Lane Boulevard Way Court Pike Highway Place Circle Terrace Trail",
    )
    for word in dict.fromkeys((full.lower(), SUFFIXES[full].split()[0]))
)
"""In running text, these are a sign of an address."""
DIRECTION_WORDS = _spellings(DIRECTIONS)
BOUND_WORDS = _spellings(BOUNDS)
ROOM_WORDS = _spellings(ROOMS)
ROUTE_WORDS = _spellings(ROUTES) | {"exit", "mm", "mp", "mile", "marker", "milepost"}
"""A number that follows one of these is no house number."""

_TABLE = {
    **{full: shorts.split()[0] for full, shorts in TITLES.items()},
    **SUFFIXES,
    **RARER_SUFFIXES,
    **DIRECTIONS,
    **BOUNDS,
    **ORDINALS,
    **_OTHERS,
}
_SHORT: dict[str, str] = {
    word: shorts.split()[0]
    for full, shorts in _TABLE.items()
    for word in (full.lower(), *shorts.split())
}
_LONG: dict[str, str] = {shorts.split()[0]: full.lower() for full, shorts in _TABLE.items()}


def plain_words(text: str) -> list[str]:
    """The words, in small letters, with no accents, punctuation or filler."""
    plain = text.casefold()
    if not plain.isascii():
        plain = unicodedata.normalize("NFKD", plain)
        plain = "".join(c for c in plain if not unicodedata.combining(c))
    plain = re.sub(r"\b(i|us|sr|rt|mm|hwy)(?=\d)", r"\1 ", re.sub("['’.]", "", plain))
    return [word for word in re.findall(r"[^\W_]+", plain) if word not in _FILLER]


def short_word(word: str) -> str:
    return _SHORT.get(word, word)


def long_word(word: str) -> str:
    """Saint and Street are one word here, as St is."""
    return _LONG.get(_SHORT.get(word, ""), word)


def is_shortened(word: str) -> bool:
    """Whether another writer may spell it otherwise, or leave it out."""
    return word in _SHORT or word in _FILLER
