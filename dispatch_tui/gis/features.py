"""What features of every kind may say of themselves: their town, ZIP code, and whether in use."""

import re
from collections.abc import Sequence
from functools import lru_cache

from dispatch_tui.gis.fields import LayerFields, key_label
from dispatch_tui.gis.headings import FieldRole, RangeSide
from dispatch_tui.gis.spelling import tidy_name

_NO_TOWN = re.compile(r"(?i)uninc.*|unknown|county|.* county|\W*|\d+")
_GONE = re.compile(r"(?i)retired|inactive|deleted|historic(al)?|proposed|vacated|demolished")


def towns_of(fields: LayerFields, side: RangeSide = RangeSide.BOTH) -> list[str]:
    """The municipality; where it is unincorporated, the community or the post office."""
    towns = [""] * fields.layer.size
    for heading in fields.find(FieldRole.TOWN, side):
        is_a_place = heading in fields.used and fields.used[heading] == FieldRole.PLACE
        if not all(towns) and not is_a_place:
            cells = fields.read(key_label((side, FieldRole.TOWN)), heading)
            towns = [town or town_name(cell) for town, cell in zip(towns, cells, strict=True)]
    return towns


@lru_cache(maxsize=4096)
def town_name(cell: str) -> str:
    return (
        "" if _NO_TOWN.fullmatch(cell) else re.sub("(?i)^city of ", "", tidy_name(cell.rstrip(".")))
    )


def zips_of(fields: LayerFields, side: RangeSide = RangeSide.BOTH) -> list[str]:
    return [*map(_zip_code, fields.cells(FieldRole.ZIP, side))]


@lru_cache(maxsize=4096)
def _zip_code(cell: str) -> str:
    """A field of numbers has lost the zero of 02139."""
    found = re.fullmatch(r"(\d{3,5})(-?\d{4})?", cell)
    return found[1].zfill(5) if found and int(found[1]) else ""


def reasons_to_skip(fields: LayerFields) -> Sequence[str]:
    """For each feature, why it is left out, or nothing."""
    classes, statuses = fields.cells(FieldRole.CENSUS_CLASS), fields.cells(FieldRole.STATUS)
    is_census_roads = any(each.startswith("S") for each in classes) or bool(fields.sides)
    return [
        "not a road"
        if is_census_roads and kind and kind[0] != "S"
        else f"marked {status.lower()}"
        if _GONE.fullmatch(status)
        else ""
        for kind, status in zip(classes, statuses, strict=True)
    ]
