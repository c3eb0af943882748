"""The rows of a county's street file and of its named places."""

from dataclasses import dataclass
from enum import StrEnum

from dispatch_tui.addresses.parts import HouseNumber

STREET_COLUMNS = ("street", "from", "to", "side", "town", "box", "low_cross", "high_cross")
OPTIONAL_STREET_COLUMNS = ("aliases", "zip")
PLACE_COLUMNS = ("name", "address", "town")
OPTIONAL_PLACE_COLUMNS = ("box", "aliases")
SEVERAL = ";"
"""What separates the names in one cell: aliases, or streets that meet at one corner."""


class StreetSide(StrEnum):
    BOTH = ""
    ODD = "odd"
    EVEN = "even"


@dataclass(frozen=True, slots=True)
class StreetRow:
    """A range of house numbers; one address, with no `last`; or, with neither, only corners."""

    street: str
    first: HouseNumber | None = None
    last: HouseNumber | None = None
    side: StreetSide = StreetSide.BOTH
    town: str = ""
    box: str = ""
    low_cross: tuple[str, ...] = ()
    high_cross: tuple[str, ...] = ()
    aliases: tuple[str, ...] = ()
    zip: str = ""


@dataclass(frozen=True, slots=True)
class PlaceRow:
    name: str
    address: str
    town: str = ""
    box: str = ""
    aliases: tuple[str, ...] = ()
