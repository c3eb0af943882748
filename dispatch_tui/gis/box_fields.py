"""Decides which field holds the county's boxes, and how their ids are written."""

import re
from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass
from itertools import permutations
from pathlib import PurePath

import shapely

from dispatch_tui.gis.areas import AreaMap
from dispatch_tui.gis.fields import LayerFields
from dispatch_tui.gis.headings import RangeSide, squashed
from dispatch_tui.gis.kinds import LayerKind, kind_of, town_field
from dispatch_tui.gis.layer import ShapeKind
from dispatch_tui.gis.options import ImportOptions
from dispatch_tui.gis.spelling import safe_cell
from dispatch_tui.model.errors import UnusableInput, did_you_mean
from dispatch_tui.model.text import listed

_ID = "(id|no|num|number|name|code)?"
_AREA = "(district|dist|zone|area|beat)"
_SURE = re.compile(
    rf"((fire|run|alarm)?box{_AREA}?|es[nz]|firstdue|(fire|fd|resp|response){_AREA}){_ID}"
)
_POSSIBLE = re.compile(
    rf".*({_AREA}|engine|ladder|station|company|agency|dept).*|d(i?)splayname|name"
)
_OF_FIRE = re.compile("fire|box|es[nz]|first.?due|response")
_SIDE = re.compile(
    r"(?i)^(?:left|right|[lr])[_ ]|[_ ](?:left|right|[lr])$|(?<=es[nz])[lr]$|^[lr](?=es[nz])"
)


@dataclass(frozen=True, slots=True)
class BoxField:
    """A field's name, in one layer or in whichever has it."""

    name: str
    layer: str = ""

    @classmethod
    def read(cls, text: str) -> "BoxField":
        layer, _, name = text.rpartition(":")
        return cls(name, layer)

    def __str__(self) -> str:
        return f"{self.layer}:{self.name}" if self.layer else self.name

    def heading(self, fields: LayerFields, side: RangeSide = RangeSide.BOTH) -> str | None:
        file = PurePath(fields.layer.name.lower())
        if self.layer and PurePath(self.layer.lower()).name not in (file.name, file.stem):
            return None
        # ESN_L stands for ESN_R too.
        return fields.named(_SIDE.sub("", self.name), side) or fields.named(self.name)

    def is_in(self, fields: LayerFields) -> bool:
        return any(self.heading(fields, side) for side in RangeSide)

    def draws_boxes(self, fields: LayerFields) -> bool:
        """Whether the layer is the boxes' own polygons."""
        heading = self.heading(fields)
        return heading is not None and kind_of(fields, heading) is LayerKind.AREAS


def choose_box_field(
    layers: Sequence[LayerFields], options: ImportOptions, notes: list[str]
) -> BoxField | None:
    """The field that was named, or the only one that surely holds boxes, or else it is asked."""
    found = _candidates(layers)
    if options.box_field:
        chosen = BoxField.read(options.box_field)
        if not any(map(chosen.is_in, layers)):
            near = did_you_mean(chosen.name, (h for each in layers for h in each.headings))
            could = f" It could be {listed(found, 'or')}." if found else ""
            raise UnusableInput(
                f"No file has values in a field {options.box_field}.{near or could}"
            )
    elif len(sure := [each for each, is_sure in found.items() if is_sure]) == 1:
        chosen = sure[0]
    elif found and options.ask:
        answer = options.ask("Which field holds the boxes", [*map(str, found), "none"])
        if answer == "none":
            return None
        chosen = BoxField(answer)
    else:
        could = f" They could be in {listed(found, 'or')}." if found else ""
        notes.append(f"No boxes were read.{could} Name their field with --box-field.")
        return None
    return _in_one_map(chosen, layers, options)


def _in_one_map(field: BoxField, layers: Sequence[LayerFields], options: ImportOptions) -> BoxField:
    """Fire and police districts over the same ground may both call their field NAME."""
    maps = [each.layer for each in layers if field.draws_boxes(each)]
    for one, other in permutations(maps, 2):
        covered = AreaMap(["covered"] * one.size, one.shapes).at(
            shapely.point_on_surface(other.shapes)
        )
        if sum(map(bool, covered)) > other.size / 2:
            names = [each.name for each in maps]
            if options.ask:
                return BoxField(field.name, options.ask("Which layer has the boxes", names))
            raise UnusableInput(
                f"{listed(names)} cover the same ground, and each has a field {field.name}. "
                f"Say which has the boxes: --box-field {names[0]}:{field.name}"
            )
    return field


def _candidates(layers: Sequence[LayerFields]) -> dict[BoxField, bool]:
    """The fields that may hold boxes, and whether each one's name leaves no doubt of it."""
    found: dict[str, tuple[BoxField, bool]] = {}
    for fields in layers:
        is_area = fields.layer.kind is ShapeKind.POLYGON
        is_fire = is_area and bool(_OF_FIRE.search(fields.layer.name.lower()))
        for heading in fields.headings:
            name = squashed(field := _SIDE.sub("", heading))
            is_sure = bool(_SURE.fullmatch(name))
            is_possible = is_area and _POSSIBLE.fullmatch(name) and heading != town_field(fields)
            if not is_sure and (not is_possible or fields.share(heading, _is_a_measure) > 0.5):
                continue
            # A Box that is mostly empty is at the post office.
            if name == "box" and fields.filled(heading) < 0.5:
                continue
            if is_sure or kind_of(fields, heading) is LayerKind.AREAS:
                found.setdefault(name, (BoxField(field), is_sure or is_fire))
    return dict(found.values())


def _is_a_measure(cell: str) -> bool:
    return re.fullmatch(r"\d+\.\d+|\d{7,}", cell) is not None


def box_ids(values: Iterable[str], known: Collection[str]) -> dict[str, str]:
    """Each value's box. Engine 2 is 2, unless the county's `known` boxes have the whole id."""
    ids = {value: safe_cell(value).upper() for value in set(values) - {"", "0", "-1"}}
    ids = {value: id for value, id in ids.items() if any(map(str.isalnum, id))}
    prefixes = {found[0] if (found := re.match(r"\D*[ #]", id)) else "" for id in ids.values()}
    if len(prefixes) == 1 and not any(id in known for id in ids.values()):
        short = {value: safe_cell(id.removeprefix(*prefixes)) for value, id in ids.items()}
        if all(re.search(r"\d|^\w\w?$", id) for id in short.values()):
            ids = short
    # A field of numbers has lost the zeros of the county's 0101.
    padded = {id.lstrip("0"): id for id in known if id.isdecimal()}
    return {value: id if id in known else padded.get(id, id) for value, id in ids.items()}
