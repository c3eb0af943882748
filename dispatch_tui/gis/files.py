"""Finds the layers in the files, zips and folders that were named."""

import re
import shutil
import zipfile
import zlib
from collections.abc import Iterator, Sequence
from pathlib import Path, PurePosixPath
from tempfile import TemporaryDirectory

from dispatch_tui.gis import limits
from dispatch_tui.gis.geojson import read_geojson
from dispatch_tui.gis.layer import GisLayer
from dispatch_tui.gis.shapefiles import PARTS, parts_beside, read_shapefile
from dispatch_tui.gis.spreadsheets import read_spreadsheet
from dispatch_tui.model.errors import UnusableInput
from dispatch_tui.tables.limits import MEGABYTE
from dispatch_tui.tables.text import UnknownEncoding

_LAYERS = (".shp", ".geojson", ".json", ".csv", ".tsv", ".xlsx")
_SIDECARS = (*PARTS, ".sbn", ".sbx", ".qix", ".qpj", ".qmd", ".xml")
_OTHER_FORMATS = (".gpkg", ".gdb", ".mdb", ".kml", ".kmz", ".gml", ".dwg", ".sqlite", ".pdf")
_JSON = re.compile(rb"[\s\0\x1e\xef\xbb\xbf\xfe\xff]*(\{|\[[\s\0]*[\[{\]])")
_REMEDY = "Export each layer as a shapefile, GeoJSON or CSV."


def layer_files(paths: Sequence[Path]) -> list[Path]:
    """Each file once. `roads.*` names one shapefile, by all of its parts."""
    found: dict[Path, Path] = {}
    for path in paths:
        if not path.exists():
            raise UnusableInput(f"{path} does not exist.")
        if path.suffix.lower() in _OTHER_FORMATS:
            raise UnusableInput(f"{path} is a kind of file that is not read. {_REMEDY}")
        if path.suffix.lower() in _SIDECARS:
            stem = re.sub(r"(?i)\.shp(\..*)?$", "", path.stem)
            path = parts_beside(path.with_name(f"{stem}.shp")).get(".shp", path)
        for file in _within(path) if path.is_dir() else [path]:
            found.setdefault(file.resolve(), file)
    return list(found.values())


def _within(folder: Path) -> list[Path]:
    files = [file for file in folder.glob("[!.]*") if file.suffix.lower() in (*_LAYERS, ".zip")]
    if not files:
        raise UnusableInput(f"The folder {folder} holds no GIS file. {_REMEDY}")
    return sorted(files)


def read_layers(path: Path, encoding: str | None = None) -> list[GisLayer]:
    try:
        if path.suffix.lower() in (".shp", ".dbf"):
            return [read_shapefile(path, encoding)]
        if not path.is_file():
            raise UnusableInput(f"{path} is not a file. Save the layer, and name that file.")
        with path.open("rb") as file:
            start = file.read(4096)
        if start.startswith(b"PK") and path.suffix.lower() != ".xlsx":
            return list(_zipped_layers(path, encoding))
        return [(read_geojson if _JSON.match(start) else read_spreadsheet)(path, encoding)]
    except UnknownEncoding as error:
        raise UnusableInput(f"{error} Or name its code page with --encoding.") from None
    except OSError as error:
        raise UnusableInput(f"{path} cannot be read: {error.strerror or error}.") from None


def _zipped_layers(path: Path, encoding: str | None) -> Iterator[GisLayer]:
    with TemporaryDirectory() as folder:
        try:
            files = [f for f in _unpack(path, Path(folder)) if f.suffix.lower() in _LAYERS]
        except (zipfile.BadZipFile, zlib.error, EOFError, RuntimeError, ValueError):
            raise UnusableInput(
                f"{path} is a damaged zip, or has a password. Zip it again."
            ) from None
        if not files:
            raise UnusableInput(f"{path} holds no shapefile, GeoJSON or CSV. {_REMEDY}")
        for file in files:
            try:
                if file.suffix.lower() != ".xlsx" and zipfile.is_zipfile(file):
                    raise UnusableInput(f"{file} is a zip within a zip. Unpack it first.")
                yield from read_layers(file, encoding)
            except UnusableInput as error:
                raise UnusableInput(str(error).replace(str(file.parent), str(path))) from None


def _unpack(path: Path, into: Path) -> list[Path]:
    """zipfile stops at each member's declared size, so the declared sizes can be trusted."""
    with zipfile.ZipFile(path) as archive:
        if len(archive.infolist()) > limits.ZIP_MEMBERS:
            raise limits.TooLarge(path, f"holds more than {limits.ZIP_MEMBERS:,} files")
        named = ((PurePosixPath(m.filename.replace("\\", "/")), m) for m in archive.infolist())
        wanted = {
            name: member
            for name, member in named
            if name.suffix.lower() in (*_LAYERS, *PARTS) and not name.name.startswith(".")
        }
        if sum(member.file_size for member in wanted.values()) > limits.SHAPEFILE_BYTES:
            most = limits.SHAPEFILE_BYTES // MEGABYTE
            raise limits.TooLarge(path, f"unpacks to more than {most} MB")
        folders: dict[PurePosixPath, int] = {}
        files = []
        for name, member in wanted.items():
            # A member's own path may lead anywhere, so its folder is given a number instead.
            folder = into / str(folders.setdefault(name.parent, len(folders)))
            folder.mkdir(exist_ok=True)
            files.append(folder / name.name.replace(":", "_"))
            with archive.open(member) as packed, files[-1].open("wb") as unpacked:
                shutil.copyfileobj(packed, unpacked)
        return sorted(files)
