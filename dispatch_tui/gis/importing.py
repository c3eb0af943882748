"""One import, from the files that were named to the county's tables."""

from collections.abc import Sequence
from pathlib import Path

from dispatch_tui.addresses.rows import StreetRow
from dispatch_tui.counties.cells import cell_id
from dispatch_tui.gis.conversion import convert
from dispatch_tui.gis.county_folder import CountyFolder
from dispatch_tui.gis.files import layer_files, read_layers
from dispatch_tui.gis.layer import GisLayer
from dispatch_tui.gis.limits import TooLarge
from dispatch_tui.gis.options import ImportOptions
from dispatch_tui.gis.table_texts import boxes_csv, places_csv, streets_csv
from dispatch_tui.model.errors import UnusableInput
from dispatch_tui.model.text import counted
from dispatch_tui.tables import limits


def import_streets(paths: Sequence[Path], profile: str, options: ImportOptions) -> list[str]:
    """Writes the tables, and returns the report. After `UnusableInput`, the folder is as it was."""
    folder = CountyFolder(profile)
    old_boxes = folder.boxes()
    known = set(map(cell_id, old_boxes.column("box"))) if old_boxes else set()
    county = convert(_read(paths, options), options, known)
    tables, report = {}, list(county.report)
    if county.streets:
        tables["streets"] = streets_csv(county.streets)
        report.append(f"Wrote streets.csv: {counted(len(county.streets), 'row')}.")
    if county.places:
        tables["places"] = places_csv(county.places)
        report.append(f"Wrote places.csv: {counted(len(county.places), 'place')}.")
    for name, data in tables.items():
        if len(data) > limits.STREET_BYTES or data.count(b"\n") > limits.ROWS:
            most = f"{limits.ROWS:,} rows or {limits.STREET_BYTES // limits.MEGABYTE} MB"
            raise TooLarge(f"{name}.csv", f"would have more than {most}")
    kinds = _kinds_in(county.streets)
    try:
        _confirm(list(folder.losses(tables, kinds)), options)
        if missing := set(county.boxes) - known:
            tables["boxes"] = boxes_csv(old_boxes, missing, county)
            added = "1 box" if len(missing) == 1 else f"{len(missing)} boxes"
            report.append(
                f"Added {added} to boxes.csv. Fill in the `due` column: until then, no unit is "
                "recommended there."
            )
        backups = folder.write(tables, kinds)
    except OSError as error:
        raise UnusableInput(f"Cannot write in {folder.path}: {error.strerror or error}.") from None
    return report + [f"Kept the old table as {each}." for each in backups]


def _read(paths: Sequence[Path], options: ImportOptions) -> list[GisLayer]:
    layers = []
    for file in layer_files(paths):
        with options.progress("Reading"):
            layers += read_layers(file, options.encoding)
    return layers


def _kinds_in(rows: Sequence[StreetRow]) -> list[str]:
    kinds = {
        "ranges": any(row.last for row in rows),
        "address points": any(row.first and not row.last for row in rows),
        "cross streets": any(row.low_cross or row.high_cross for row in rows),
        "boxes": any(row.box for row in rows),
        "towns": any(row.town for row in rows),
    }
    return [kind for kind, is_there in kinds.items() if is_there]


def _confirm(losses: Sequence[str], options: ImportOptions) -> None:
    if not losses or options.replace:
        return
    said = " ".join(losses)
    if not options.ask or options.ask(f"{said} Replace, and keep a backup", ("no", "yes")) != "yes":
        raise UnusableInput(f"{said} Nothing was written. To replace, and keep a backup: --replace")
