"""The account of one layer: what was found, in which fields, and what was left out."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field

import shapely

from dispatch_tui.gis.fields import LayerFields
from dispatch_tui.gis.layer import ShapeKind
from dispatch_tui.model.text import counted, listed, one_line

_MOST_LISTED = 12
_UNUSED = {
    ShapeKind.NONE: "it is empty",
    ShapeKind.POINT: "its points have no addresses",
    ShapeKind.LINE: "its lines have no street names",
    ShapeKind.POLYGON: "its polygons are not the boxes, or towns",
}


@dataclass(frozen=True, slots=True)
class LayerReport:
    fields: LayerFields
    found: Counter[str] = field(default_factory=Counter)
    left_out: Counter[str] = field(default_factory=Counter)

    def lines(self) -> Iterator[str]:
        # A heading is the file's own text, and may hold a terminal's control codes.
        return map(one_line, self._lines())

    def _lines(self) -> Iterator[str]:
        layer = self.fields.layer
        if found := [counted(count, noun) for noun, count in sorted(self.found.items())]:
            yield f"{layer.name}: {listed(found)}"
            used = (f"{role}={heading}" for heading, role in self.fields.used.items())
            yield f"  Fields: {', '.join(used)}"
        else:
            why = "none of it can be used" if self.left_out else _UNUSED[layer.kind]
            yield f"{layer.name}: left out, as {why}"
            if headings := self.fields.headings:
                more = " …" * (len(headings) > _MOST_LISTED)
                yield f"  Its fields: {', '.join(headings[:_MOST_LISTED])}{more}"
        for reason, count in (+self.left_out).most_common():
            yield f"  Left out {count:,}: {reason}"
        if (
            found
            and layer.kind is not ShapeKind.NONE
            and (lost := sum(shapely.is_missing(layer.shapes)))
        ):
            yield f"  Not on the map, as the shape is missing or damaged: {lost:,}"
        if layer.faults:
            yield f"  Left out {len(layer.faults):,}: damaged, as on {layer.faults[0]}"
