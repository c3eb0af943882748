"""Reads a GeoJSON file: a collection, a list of features, or one feature a line."""

import json
import re
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from dispatch_tui.gis import limits
from dispatch_tui.gis.layer import GisLayer, cell_texts, shapes_of
from dispatch_tui.gis.projection import crs_named
from dispatch_tui.model.errors import UnusableInput
from dispatch_tui.tables.text import decode, read_bytes

_BETWEEN = re.compile(r"[\s\x1e]*")


def read_geojson(path: Path, encoding: str | None) -> GisLayer:
    documents = list(
        _documents(decode(read_bytes(path, limits.GEOJSON_BYTES), path, encoding), path)
    )
    features = [feature for document in documents for feature in _features(document, path)]
    records = [_member(feature, "properties") for feature in features]
    headings = dict.fromkeys(heading for record in records for heading in record)
    limits.check_size(path, len(features), len(headings))
    columns = {each: cell_texts(record.get(each) for record in records) for each in headings}
    shapes = shapes_of(feature.get("geometry") for feature in features)
    crs = _member(_member(documents[0], "crs"), "properties")
    named = crs.get("name") or crs.get("code")
    return GisLayer(path.name, columns, shapes, crs_named(str(named)) if named else None)


def _documents(text: str, path: Path) -> Iterator[Any]:
    decoder, place = json.JSONDecoder(strict=False), 0
    while (gap := _BETWEEN.match(text, place)) and gap.end() < len(text):
        try:
            document, place = decoder.raw_decode(text, gap.end())
        except (ValueError, RecursionError) as error:
            line = f", line {error.lineno}" if isinstance(error, json.JSONDecodeError) else ""
            raise UnusableInput(
                f"{path}{line}: this is not valid JSON, so the file is damaged or cut short. "
                "Export it again."
            ) from None
        yield document


def _features(document: Any, path: Path) -> list[dict[str, Any]]:
    found = document.get("features", [document]) if isinstance(document, dict) else document
    if isinstance(found, list) and all(map(_is_feature, found)):
        return found
    raise UnusableInput(
        f"{path} is JSON, but not GeoJSON. Export the layer as GeoJSON or a shapefile."
    )


def _is_feature(value: Any) -> bool:
    return isinstance(value, dict) and ("properties" in value or value.get("type") == "Feature")


def _member(value: Any, key: str) -> dict[str, Any]:
    found = value.get(key) if isinstance(value, dict) else None
    return found if isinstance(found, dict) else {}
