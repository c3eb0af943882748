"""From GIS layers to a county's streets and places, with an account of what was understood."""

from collections import Counter
from collections.abc import Callable, Collection, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import partial

from dispatch_tui.addresses.keys import name_key
from dispatch_tui.addresses.rows import PlaceRow, StreetRow
from dispatch_tui.gis.areas import AreaMap
from dispatch_tui.gis.box_fields import box_ids, choose_box_field
from dispatch_tui.gis.features import town_name
from dispatch_tui.gis.fields import LayerFields
from dispatch_tui.gis.headings import FieldRole, RangeSide
from dispatch_tui.gis.kinds import LayerKind, kind_of, town_field
from dispatch_tui.gis.layer import GisLayer, ShapeKind
from dispatch_tui.gis.options import ImportOptions
from dispatch_tui.gis.projection import crs_named, on_one_plane, with_projections
from dispatch_tui.gis.range_rows import range_rows
from dispatch_tui.gis.report import LayerReport
from dispatch_tui.gis.segments import StreetSegment, read_segments
from dispatch_tui.gis.sites import distinct_places, site_rows
from dispatch_tui.gis.spelling import safe_cell
from dispatch_tui.model.errors import UnusableInput, did_you_mean
from dispatch_tui.model.text import listed, one_line

_NAME_THE_FIELDS = "If it has them, name their fields: --field street=NAME --field number=NAME"


@dataclass(frozen=True, slots=True)
class CountyMap:
    streets: Sequence[StreetRow]
    places: Sequence[PlaceRow]
    boxes: Collection[str]
    report: Sequence[str]


def convert(
    layers: Sequence[GisLayer], options: ImportOptions, known_boxes: Collection[str] = ()
) -> CountyMap:
    fallback = crs_named(options.crs) if options.crs else None
    if options.crs and not fallback:
        raise UnusableInput(
            f"--crs {options.crs} is not a projection. Give a code such as EPSG:2249."
        )
    placed = on_one_plane(with_projections(layers, fallback))
    converter = _LayerConverter(placed, options, known_boxes)
    if unplaced := converter.unplaced_layers():
        doubt = f"The projection of {listed(unplaced)} is not known, so districts cannot be matched"
        if not options.ask:
            raise UnusableInput(f"{doubt}. Add the .prj file, or name it: --crs EPSG:2249")
        answer = options.ask(f"{doubt}. Its code, such as EPSG:2249", ())
        return convert(layers, replace(options, crs=answer), known_boxes)
    return converter.county_map()


class _LayerConverter:
    def __init__(
        self, layers: Sequence[GisLayer], options: ImportOptions, known_boxes: Collection[str]
    ) -> None:
        self._options = options
        self._layers = [LayerFields(layer, options.fields) for layer in layers]
        for key, name in options.fields.items():
            if not any(key in fields.chosen for fields in self._layers):
                near = did_you_mean(name, (h for each in self._layers for h in each.headings))
                raise UnusableInput(f"No file has values in a field {name}.{near}")
        self._notes: list[str] = []
        self._reports = {fields: LayerReport(fields) for fields in self._layers}
        self._box = box = choose_box_field(self._layers, options, self._notes)
        self._kinds = {
            each: kind_of(each, box.heading(each) if box else None) for each in self._layers
        }
        self._refuse_the_useless()
        self._districts = [each for each in self._layers if box and box.draws_boxes(each)]
        holders = self._districts or self._of_kind(LayerKind.STREETS, LayerKind.SITES)
        cells = (self._box_cells(each, side) for each in holders for side in RangeSide)
        self._box_ids = box_ids((cell for each in cells for cell in each), known_boxes)
        if options.box_field and not self._box_ids:
            raise UnusableInput(f"No layer of districts, streets or addresses has boxes in {box}.")
        self._boxes = self._area_map(self._districts, "box", self._own_boxes)
        others = [each for each in self._of_kind(LayerKind.AREAS) if each not in self._districts]
        self._towns = self._area_map([*filter(town_field, others)], "town", _town_names)

    def _of_kind(self, *kinds: LayerKind) -> list[LayerFields]:
        return [fields for fields, kind in self._kinds.items() if kind in kinds]

    def _refuse_the_useless(self) -> None:
        for fields in self._of_kind(LayerKind.OTHER):
            if fields.layer.kind is ShapeKind.NONE and fields.layer.columns:
                raise UnusableInput(
                    f"{fields.layer.name} is not GIS data: it has no shapes, streets or addresses. "
                    f"{_NAME_THE_FIELDS}"
                )

    def _box_cells(self, fields: LayerFields, side: RangeSide) -> Sequence[str]:
        heading = self._box and self._box.heading(fields, side)
        return fields.layer.columns[heading] if heading else ()

    def _own_boxes(self, fields: LayerFields, side: RangeSide = RangeSide.BOTH) -> Sequence[str]:
        """Beside polygons, a field of the same name counts only where it names one of them."""
        boxes = [self._box_ids.get(cell, "") for cell in self._box_cells(fields, side)]
        if not (self._box and any(boxes)):
            return [""] * fields.layer.size
        fields.read(f"{side}-box".lstrip("-"), self._box.heading(fields, side))
        return boxes

    def _area_map(
        self,
        layers: Sequence[LayerFields],
        noun: str,
        names: Callable[[LayerFields], Sequence[str]],
    ) -> AreaMap:
        named = []
        for fields in layers:
            report = self._reports[fields]
            for name, shape in zip(names(fields), fields.layer.shapes, strict=True):
                if name and shape:
                    named.append((name, shape))
                    report.found[f"{noun} outline"] += 1
                else:
                    report.left_out["no shape" if name else f"no {noun}"] += 1
        return AreaMap(*zip(*named, strict=True))

    def unplaced_layers(self) -> list[str]:
        """Those whose projection is needed, and is not known."""
        if not (self._boxes or self._towns):
            return []
        read = self._of_kind(LayerKind.STREETS, LayerKind.SITES)
        needed = (each.layer for each in self._layers if each in read or self._reports[each].found)
        return [each.name for each in needed if not each.crs and each.kind is not ShapeKind.NONE]

    def county_map(self) -> CountyMap:
        with self._options.progress("Placing streets") as progress:
            segments = list(self._segments())
            done = partial(_tell, progress, len(segments))
            ranges = list(dict.fromkeys(range_rows(segments, self._towns, self._boxes, done)))
        with self._options.progress("Placing addresses"):
            sites = list(self._sites())
        if not ranges and not sites:
            reports = (line for each in self._reports.values() for line in each.lines())
            none = (
                f"No file has streets or addresses. {_NAME_THE_FIELDS.replace('it has', 'one has')}"
            )
            raise UnusableInput("\n".join([*reports, none]))
        streets = [*ranges, *(row for row in sites if isinstance(row, StreetRow))]
        places = [row for row in sites if isinstance(row, PlaceRow)]
        if town := safe_cell(one_line(self._options.town)).strip():
            # An address on a street of some other town takes its town from its range instead.
            elsewhere = {name_key(row.street) for row in ranges if row.town not in ("", town)}
            streets = [
                row
                if row.town
                or (elsewhere and row.first and not row.last and name_key(row.street) in elsewhere)
                else replace(row, town=town)
                for row in streets
            ]
            places = [replace(row, town=row.town or town) for row in places]
        streets = list(dict.fromkeys(streets))
        report = [line for each in self._reports.values() for line in each.lines()]
        report += (*self._notes, *self._gaps(streets))
        return CountyMap(
            streets, distinct_places(places, streets), {*self._box_ids.values()}, report
        )

    def _segments(self) -> Iterator[StreetSegment]:
        for fields in self._of_kind(LayerKind.STREETS):
            report = self._reports[fields]
            for segment in read_segments(fields, partial(self._own_boxes, fields), report.left_out):
                has_numbers = any(side.numbers for side in segment.sides)
                report.found["numbered segment" if has_numbers else "numberless segment"] += 1
                yield segment

    def _sites(self) -> Iterator[StreetRow | PlaceRow]:
        for fields in self._of_kind(LayerKind.SITES):
            report, boxes = self._reports[fields], self._own_boxes(fields)
            rows = Counter(site_rows(fields, boxes, self._towns, self._boxes, report.left_out))
            for row, count in rows.items():
                report.found["place" if isinstance(row, PlaceRow) else "address point"] += 1
                report.left_out["the same address again, as apartments are"] += count - 1
                yield row

    def _gaps(self, streets: Sequence[StreetRow]) -> Iterator[str]:
        of_all = f"of {len(streets):,} street rows"
        if townless := sum(not row.town for row in streets):
            yield f"No town: {townless:,} {of_all}. Add a layer of towns, or give --town."
        if self._box and (boxless := sum(not row.box for row in streets)):
            yield f"No box: {boxless:,} {of_all}, which name none and lie in no district."


def _town_names(fields: LayerFields) -> list[str]:
    return [*map(town_name, fields.read(FieldRole.TOWN, town_field(fields)))]


def _tell(progress: Callable[[int, int], None] | None, total: int, done: int) -> None:
    if progress:
        progress(done, total)
