"""Works out what a layer is a map of."""

import re
from enum import StrEnum

from dispatch_tui.gis.fields import LayerFields
from dispatch_tui.gis.headings import FieldRole, RangeSide, is_street, squashed
from dispatch_tui.gis.layer import ShapeKind
from dispatch_tui.gis.sites import address_field, has_address_parts
from dispatch_tui.gis.street_names import street_field

_NOT_A_ROAD = re.compile(r"(?i).* (creek|crk|branch|br|run|cove|trail|trl|path)")
_OF_TOWNS = re.compile("town|munic|city|cities|village|borough|cousub|_place")


class LayerKind(StrEnum):
    STREETS = "streets"
    SITES = "sites"
    """Address points, named places, or both."""
    AREAS = "areas"
    OTHER = "other"


def kind_of(fields: LayerFields, box_heading: str | None) -> LayerKind:
    """`box_heading` is the layer's field of boxes, if it may have one."""
    shape = fields.layer.kind
    address = (
        fields.find(FieldRole.NUMBER)[0] if has_address_parts(fields) else address_field(fields)
    )
    if shape is ShapeKind.POLYGON:
        # A district may give its firehouse's address. Parcels have many addresses to a box.
        counts = [len(set(fields.layer.columns[h])) if h else 0 for h in (address, box_heading)]
        return LayerKind.SITES if counts[0] > 2 * counts[1] else LayerKind.AREAS
    street = street_field(fields)
    if street and fields.sides and not (shape is ShapeKind.POINT and address):
        return LayerKind.STREETS
    if shape is ShapeKind.LINE:
        return LayerKind.STREETS if street and _names_roads(fields, street) else LayerKind.OTHER
    return LayerKind.SITES if address else LayerKind.OTHER


def _names_roads(fields: LayerFields, heading: str) -> bool:
    """Streams, trails and railroads are named lines too."""
    if (RangeSide.BOTH, FieldRole.STREET) in fields.chosen or fields.find(FieldRole.TYPE):
        return True
    return fields.share(heading, lambda n: is_street(n) and not _NOT_A_ROAD.fullmatch(n)) > 0.4


def town_field(fields: LayerFields) -> str | None:
    """The field that names a layer's polygons, if they are towns."""
    found = fields.find(FieldRole.TOWN)
    if (RangeSide.BOTH, FieldRole.TOWN) in fields.chosen:
        return found[0]
    if _OF_TOWNS.search(fields.layer.name.lower()):
        found += (each for each in fields.headings if re.fullmatch(r"name\d*", squashed(each)))
        return next(iter(found), None)
    # Wards and districts name their town too, but many of them name the same one.
    return next((h for h in found if len(set(fields.sample(h))) > 0.8 * fields.layer.size), None)
