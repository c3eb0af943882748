"""Reads a shapefile: its .shp, and the .dbf, .shx, .prj and .cpg beside it."""

import codecs
import re
import warnings
from contextlib import ExitStack, suppress
from pathlib import Path

import numpy as np
import shapefile

from dispatch_tui.gis import limits
from dispatch_tui.gis.layer import GisLayer, cell_texts, shapes_of
from dispatch_tui.gis.projection import crs_named
from dispatch_tui.model.errors import UnusableInput
from dispatch_tui.tables.limits import MEGABYTE, RULES_BYTES
from dispatch_tui.tables.text import read_text

PARTS = (".shp", ".dbf", ".shx", ".prj", ".cpg")


def parts_beside(path: Path) -> dict[str, Path]:
    """The files of one shapefile, by suffix, whatever their letter case."""
    same = (file for file in path.parent.iterdir() if file.stem.lower() == path.stem.lower())
    return {file.suffix.lower(): file for file in same if file.suffix.lower() in PARTS}


def read_shapefile(path: Path, encoding: str | None) -> GisLayer:
    """A .dbf with no .shp is a table with no geometry."""
    parts = parts_beside(path)
    if ".dbf" not in parts:
        raise UnusableInput(f"{path} needs its {path.stem}.dbf beside it, which holds the names.")
    if any(part.stat().st_size > limits.SHAPEFILE_BYTES for part in parts.values()):
        raise limits.TooLarge(path, f"is larger than {limits.SHAPEFILE_BYTES // MEGABYTE} MB")
    for each in filter(None, (encoding, _declared_encoding(parts), "utf-8", "cp1252")):
        try:
            return _read(path, parts, each)
        except (UnusableInput, OSError):
            raise
        except Exception as error:  # Damage shows as any kind: struct's, a key's, pyshp's own.
            if not isinstance(error, UnicodeError) and "decod" not in str(error).lower():
                raise UnusableInput(f"{path} is a damaged shapefile. Export it again.") from None
    raise UnusableInput(
        f"{path} is not in UTF-8 or Windows-1252. Name its code page with --encoding."
    )


def _declared_encoding(parts: dict[str, Path]) -> str | None:
    if ".cpg" not in parts:
        return None
    name = read_text(parts[".cpg"], RULES_BYTES).strip()
    name = re.sub(r"^8859-?", "iso8859-", re.sub(r"(?i)^(ansi|oem) ", "cp", name))
    with suppress(LookupError):
        return codecs.lookup(name).name
    return None


def _read(path: Path, parts: dict[str, Path], encoding: str) -> GisLayer:
    shapefile.VERBOSE = False
    with ExitStack() as stack, warnings.catch_warnings(action="ignore"):
        files = {s[1:]: stack.enter_context(parts[s].open("rb")) for s in PARTS[:3] if s in parts}
        reader = shapefile.Reader(**files, encoding=encoding)
        headings = [field[0] for field in reader.fields[1:]]
        limits.check_size(path, len(reader), len(headings))
        records = list(reader.iterRecords())
        shapes = shapes_of(reader.iterShapes()) if "shp" in files else np.full(len(reader), None)
        # A deleted record is skipped, and its shape is not.
        shapes = shapes[[record.oid for record in records]]
    columns = dict(zip(headings, map(cell_texts, zip(*records, strict=True)), strict=False))
    crs = crs_named(read_text(parts[".prj"], RULES_BYTES)) if ".prj" in parts else None
    return GisLayer(path.name, columns, shapes, crs)
