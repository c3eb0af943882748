"""Telling when two addresses are one place, and which street an address is on."""

import re
import unicodedata
from functools import lru_cache

_SPELLINGS = {
    "aly": "alley",
    "ave": "avenue av aven",
    "blvd": "boulevard boul",
    "byp": "bypass",
    "cir": "circle",
    "co": "county cty",
    "cres": "crescent",
    "ct": "court crt",
    "ctr": "center centre",
    "dr": "drive drv doctor",
    "expy": "expressway",
    "ext": "extension",
    "ft": "fort",
    "fwy": "freeway",
    "hts": "heights",
    "hwy": "highway hiway",
    "i": "interstate",
    "ln": "lane",
    "mm": "mile milemarker milepost mp",
    "mt": "mount",
    "mtn": "mountain",
    "pike": "pk",
    "pkwy": "parkway pky",
    "pl": "place",
    "plz": "plaza",
    "pt": "point",
    "rd": "road",
    "rt": "route rte",
    "sq": "square",
    "st": "street str saint",
    "ter": "terrace terr",
    "tpke": "turnpike",
    "trl": "trail tr",
    "way": "wy",
    "xing": "crossing",
    "n": "north",
    "s": "south",
    "e": "east",
    "w": "west",
    "ne": "northeast",
    "nw": "northwest",
    "se": "southeast",
    "sw": "southwest",
    "nb": "northbound",
    "sb": "southbound",
    "eb": "eastbound",
    "wb": "westbound",
    "1st": "first",
    "2nd": "second",
    "3rd": "third",
    "4th": "fourth",
    "5th": "fifth",
    "6th": "sixth",
    "7th": "seventh",
    "8th": "eighth",
    "9th": "ninth",
    "10th": "tenth",
    "11th": "eleventh",
    "12th": "twelfth",
}
_SHORT = {word: short for short, words in _SPELLINGS.items() for word in words.split()}
_FILLER = {"the", "of", "marker"}
_CORNER = re.compile(r"\s+(?:and|at|@)\s+(?!(?:mile|mm|mp|exit)\b)|\s*(?:&|(?<!\d)/)\s*", re.I)
_HOUSE_NUMBER = re.compile(r"^[NSEW]?\d+[A-Z]?(?:-\d+)?(?: 1/2)?(?: block of)?\s+", re.I)
_AFTER_STREET = re.compile(
    r"(?:,|\s+(?:(?:north|south|east|west)bound|[NSEW]B|at|mile|mm|exit|apt|unit|suite)\b|\s+#).*",
    re.I,
)


def _words(text: str) -> list[str]:
    plain = unicodedata.normalize("NFKD", text.casefold())
    plain = "".join(c for c in plain if not unicodedata.combining(c) and c not in "'’.")
    plain = re.sub(r"\b(i|us|sr|rt|mm|hwy)(?=\d)", r"\1 ", plain)
    return [_SHORT.get(w, w) for w in re.findall(r"[^\W_]+", plain) if w not in _FILLER]


@lru_cache(maxsize=4096)
def address_key(address: str) -> str:
    """The same for every way of writing one address, the two orders of a corner among them."""
    streets = (" ".join(w for w in _words(part) if w != "at") for part in _CORNER.split(address))
    return " & ".join(sorted(streets))


@lru_cache(maxsize=1024)
def town_key(town: str) -> str:
    return " ".join(_words(town))


@lru_cache(maxsize=4096)
def street_of(address: str) -> str:
    """`101 Main Street` is on `Main Street`; a corner is on its first street."""
    street = _AFTER_STREET.sub("", _CORNER.split(address.strip(), maxsplit=1)[0])
    return _HOUSE_NUMBER.sub("", street).strip() or address
