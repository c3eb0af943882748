"""Reads an address that a file has written whole, in one cell."""

import re
from dataclasses import dataclass, replace

from dispatch_tui.addresses.parts import HouseNumber, only_narrows, parts_of, split_number
from dispatch_tui.addresses.words import DIRECTION_WORDS, STATES, SUFFIX_WORDS
from dispatch_tui.gis.features import town_name
from dispatch_tui.gis.spelling import tidy_name

_STATE = "|".join(sorted(STATES))
# With no comma before it, a state is also a suffix or a direction: Ct, La, NE.
_POSTAL = re.compile(
    rf"(?i)(?:,\s*(?:{_STATE})\b|\s(?:{_STATE})(?=,? \d{{5}})|,(?=\s*\d{{5}}))"
    r",?\s*(\d{5})?(?:-\d{4})?(?:,? USA?)?$"
)
_LETTER = re.compile(r"(?i)(?![NSEW])([A-Z]) (\S{2,} .+|[NSEW] .+ .+)")
_PLURAL = re.compile(r"(?i)(.+?) (?:&|and) (.+) (street|st|avenue|ave|road|rd)s\.?")


@dataclass(frozen=True, slots=True)
class WrittenAddress:
    number: HouseNumber | None
    street: str
    """Or a corner's two."""
    town: str = ""
    zip: str = ""

    def __str__(self) -> str:
        return f"{self.number} {self.street}" if self.number else self.street


def read_address(cell: str, town: str = "") -> WrittenAddress:
    """The address less its apartment. `town` is what another field says, if any does."""
    zip_code = ""
    if postal := _POSTAL.search(cell):
        cell, zip_code = cell[: postal.start()], postal[1] or ""
    if town and cell.lower().endswith(f" {town.lower()}") and len(cell[: -len(town)].split()) > 2:
        cell = cell[: -len(town)].rstrip(", ")
    elif postal and "," not in cell:
        cell = _with_comma(cell)
    if corner := _PLURAL.fullmatch(cell):
        cell = f"{corner[1]} {corner[3]} & {corner[2]} {corner[3]}"
    parts = parts_of(cell)
    # With no number, the rest may be all that says where: a mile marker.
    street = " & ".join(parts.streets) if parts.number else cell.partition(",")[0]
    last = parts.rest.rpartition(",")[2].strip() if "," in parts.rest else ""
    town = town or (town_name(last) if not only_narrows(last) else "")
    return WrittenAddress(parts.number, tidy_name(street), town, zip_code)


def _with_comma(cell: str) -> str:
    """12 Main St Fairview, which had a state after it, is 12 Main St, Fairview."""
    words = cell.split()
    for index in range(2 if split_number(cell)[0] else 1, len(words) - 1):
        following = words[index + 1].lower()
        is_last = following not in SUFFIX_WORDS and (
            following not in DIRECTION_WORDS or len(following) > 2
        )
        if is_last and words[index].lower().rstrip(".") in SUFFIX_WORDS | DIRECTION_WORDS:
            return f"{' '.join(words[: index + 1])}, {' '.join(words[index + 1 :])}"
    return cell


def with_letter(address: WrittenAddress, streets: set[str]) -> WrittenAddress:
    """12 B Main St is 12B, if Main St is one of `streets`."""
    found = _LETTER.fullmatch(address.street)
    if not (found and address.number and found[2] in streets):
        return address
    return replace(
        address, number=replace(address.number, letter=found[1].upper()), street=found[2]
    )
