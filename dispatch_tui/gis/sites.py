"""Reads a layer of address points or named places into rows."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import product

import shapely

from dispatch_tui.addresses.keys import name_key
from dispatch_tui.addresses.parts import HouseNumber
from dispatch_tui.addresses.rows import PlaceRow, StreetRow
from dispatch_tui.addresses.words import DIRECTION_WORDS, SUFFIX_WORDS
from dispatch_tui.gis.areas import AreaMap
from dispatch_tui.gis.features import reasons_to_skip, towns_of, zips_of
from dispatch_tui.gis.fields import LayerFields, spread
from dispatch_tui.gis.headings import FieldRole, is_address, is_street, squashed
from dispatch_tui.gis.spelling import safe_cell, tidy_name
from dispatch_tui.gis.street_names import aliases_in, street_field, street_names
from dispatch_tui.gis.written_addresses import WrittenAddress, read_address, with_letter


def address_field(fields: LayerFields) -> str | None:
    """The field of whole addresses: by its heading, or else by its values alone."""
    found = fields.find(FieldRole.ADDRESS) or [
        heading
        for heading in fields.headings
        if fields.share(
            heading, lambda cell: is_address(cell) and is_street(read_address(cell).street)
        )
        > 0.6
        and not re.search("mail|own", squashed(heading))
    ]
    return next(iter(found), None)


def has_address_parts(fields: LayerFields) -> bool:
    return bool(fields.find(FieldRole.NUMBER) and street_field(fields))


def place_field(fields: LayerFields) -> str | None:
    street = street_field(fields) if has_address_parts(fields) else None
    for heading in fields.find(FieldRole.PLACE):
        sample = fields.sample(heading)
        # One standard's PlaceName is the post office, and then few of them differ.
        is_town = heading in fields.find(FieldRole.TOWN) and len(set(sample)) <= len(sample) / 2
        if heading != street and not is_town:
            return heading
    return None


def site_rows(
    fields: LayerFields,
    own_boxes: Sequence[str],
    towns: AreaMap,
    boxes: AreaMap,
    left_out: Counter[str],
) -> Iterator[StreetRow | PlaceRow]:
    """A list of places is no authority on street names, so it gives no address points."""
    heading = place_field(fields)
    is_places = bool(heading and fields.filled(heading) > 0.5 and not has_address_parts(fields))
    names = _place_names(fields.read(FieldRole.PLACE, heading))
    addresses, zips, skips = _addresses(fields), zips_of(fields), reasons_to_skip(fields)
    aliases = fields.cells(FieldRole.ALIAS) if is_places else [""] * len(names)
    points = shapely.point_on_surface(fields.layer.shapes)
    in_towns, in_boxes = towns.at(points), boxes.at(points)
    for row, (name, address) in enumerate(zip(names, addresses, strict=True)):
        is_point = not is_places and address.number and " & " not in address.street
        if skips[row] or not address.street or not (name or is_point):
            lacking = "name" if is_places else "house number"
            left_out[skips[row] or f"no {lacking if address.street else 'street'}"] += 1
            continue
        town_choices = [address.town] if address.town else in_towns[row] or [""]
        for town, box in product(town_choices, in_boxes[row] or [own_boxes[row]]):
            if name:
                yield PlaceRow(name, str(address), town, box, aliases_in(aliases[row], name))
            if is_point:
                zip_code = zips[row] or address.zip
                yield StreetRow(address.street, address.number, town=town, box=box, zip=zip_code)


def _place_names(cells: Sequence[str]) -> list[str]:
    """Among names in small letters, one word in capitals is initials."""
    is_shouted = sum(map(str.isupper, cells)) > sum(map(bool, cells)) / 2
    return [tidy_name(cell) if is_shouted or " " in cell else safe_cell(cell) for cell in cells]


def _addresses(fields: LayerFields) -> list[WrittenAddress]:
    """From the parts, where there are parts and the whole address does not say more."""
    towns, whole = towns_of(fields), address_field(fields)
    cells = fields.layer.columns[whole] if whole else [""] * len(towns)
    if has_address_parts(fields):
        used = dict(fields.used)
        found = [*map(WrittenAddress, _numbers(fields), street_names(fields), towns)]
        rows = spread(len(found))
        if sum(_says_more(cells[row], found[row]) for row in rows) <= 0.05 * len(rows):
            pairs = zip(found, cells, strict=True)
            return [
                a if (a.number and a.street) or not c else read_address(c, a.town) for a, c in pairs
            ]
        fields.used = used
    found = [*map(read_address, fields.read(FieldRole.ADDRESS, whole), towns)]
    streets = {address.street for address in found}
    return [with_letter(address, streets) for address in found]


def _says_more(cell: str, parts: WrittenAddress) -> bool:
    """Whether a whole address shows that a part was mistaken, or was not found."""
    whole = read_address(cell, parts.town)
    if not (whole.number and parts.number) or parts.number.letter:
        return False
    have, want = (name_key(each.street).split() for each in (parts, whole))
    extra = set(want) - set(have) if len(want) > len(have) else set()
    return whole.number != parts.number or not extra.isdisjoint(DIRECTION_WORDS | SUFFIX_WORDS)


def _numbers(fields: LayerFields) -> Iterator[HouseNumber | None]:
    roles = (FieldRole.NUMBER_PREFIX, FieldRole.NUMBER, FieldRole.NUMBER_SUFFIX)
    for prefix, digits, suffix in zip(*map(fields.cells, roles), strict=True):
        digits = re.sub(r"(?i) (?=[a-z]$)", "", digits)
        spellings = (f"{prefix}{digits}{' ' * ('/' in suffix)}{suffix}", prefix + digits)
        number = HouseNumber.read(spellings[0]) or HouseNumber.read(spellings[1])
        yield number if number and (number.value or number.prefix) else None


def distinct_places(places: Sequence[PlaceRow], streets: Sequence[StreetRow]) -> list[PlaceRow]:
    """Each place once. 51-69 First St is 51, unless the county's numbers have hyphens."""
    numbers = [row.first for row in streets] or [*{read_address(p.address).number for p in places}]
    hyphens = sum(number.prefix.endswith("-") for number in numbers if number)
    found: dict[tuple[str, ...], PlaceRow] = {}
    for place in places:
        span = re.fullmatch(r"(\d+) ?- ?(\d+)( .+)", place.address)
        if span and hyphens < max(2, 0.2 * len(numbers)) and int(span[1]) < int(span[2]):
            place = replace(place, address=span[1] + span[3])
        found.setdefault(
            (name_key(place.name), name_key(place.address), place.town, place.box), place
        )
    boxed = {key[:3] for key in found if key[3]}
    return [place for key, place in found.items() if place.box or key[:3] not in boxed]
