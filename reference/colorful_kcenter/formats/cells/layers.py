"""A layer of a GeoPackage, or a shapefile. No library here sees a path, so none can follow one."""

import io
import re
import struct
from collections.abc import Callable, Iterable, Iterator
from contextlib import closing, suppress
from pathlib import Path, PurePosixPath
from typing import Any
from zipfile import ZipFile

from ...basics.errors import InputError
from ...basics.extras import NUMPY, PYPROJ, PYSHP, SHAPELY, SQLITE
from ...basics.floats import printed
from ...basics.limits import MAX_ROWS
from ...basics.messages import Option
from ...basics.numbers import shown
from ..decoding import read_bytes
from ..log import Log
from ..options import Options
from ..places.crs import System, system_named, system_of
from ..places.shapes import Placing
from .grid import Grid, Place, Shapes, check_size
from .libraries import chosen, grid_of, unless_damaged

_ENVELOPE_BYTES = (0, 32, 48, 48, 64)
_MOST_STEPS = 2 * 10**9  # Of SQLite, as a view may never end.


def shapes_of(
    geometries: Callable[[], Iterable[Any]], crs: Any, noun: str, options: Options
) -> Shapes:
    """The system is a code, WKT or PROJJSON, if it is stated."""

    def read() -> tuple[list[Place], System | None]:
        with unless_damaged("geometry"):
            return placing(options).places(geometries(), _system(crs), noun)

    return Shapes(None, read, is_unstated=crs is None)


def placing(options: Options) -> Placing:
    return Placing(options.centroids, options.metric == "great-circle")


def from_wkb(blobs: Iterable[bytes | None]) -> Iterator[Any]:
    return map(SHAPELY.require("reading geometries").from_wkb, blobs)


def _system(crs: Any) -> System | None:
    if crs is None:
        return None
    if isinstance(crs, str) and re.fullmatch(r"\w+:\w+", crs):
        return system_named(crs)
    kind = PYPROJ.require("reading a system of coordinates").CRS
    with unless_damaged("system of coordinates (crs or .prj)"):
        return system_of(kind.from_json_dict(crs) if isinstance(crs, dict) else kind.from_wkt(crs))


def geopackage_grid(data: bytes, options: Options, log: Log) -> tuple[Grid, Shapes | None]:
    journal = Path(f"{log.file.name}-wal")
    if journal.is_file() and journal.stat().st_size:
        raise InputError(f"its last changes are in {journal.name}; close it in your GIS first")
    with closing(SQLITE.require("reading a GeoPackage").connect(":memory:")) as base:
        base.deserialize(data[:18] + b"\1\1" + data[20:])  # These two bytes say: no journal.
        base.execute("PRAGMA trusted_schema = OFF")
        base.set_progress_handler(lambda: True, _MOST_STEPS)

        def select(what: str, table: str, rest: str = "", *values: Any) -> Any:
            quoted = table.replace('"', '""')
            return base.execute(f'SELECT {what} FROM "{quoted}" {rest}', values)

        def has(table: str) -> bool:
            return bool(select("1", "sqlite_master", "WHERE name = ?", table).fetchone())

        if not has("gpkg_contents"):
            raise InputError("the file is an SQLite database and no GeoPackage; save it as CSV")
        tables = "WHERE data_type IN ('features', 'attributes') AND table_name != 'layer_styles'"
        layers = [name for (name,) in select("table_name", "gpkg_contents", tables)]
        layer = chosen("layer", layers, lambda name: select("1", name).fetchone(), options, log)
        geometry, authority, code, definition = (
            has("gpkg_geometry_columns")
            and select(
                "column_name, organization, organization_coordsys_id, definition",
                "gpkg_geometry_columns",
                "LEFT JOIN gpkg_spatial_ref_sys USING (srs_id) WHERE table_name = ?",
                layer,
            ).fetchone()
        ) or ("", None, None, None)
        kinds = dict(base.execute("SELECT name, type FROM pragma_table_info(?)", [layer]))
        names = [name for name in kinds if name.lower() != geometry.lower()]
        blobs: list[bytes | None] = []

        def records() -> Iterator[list[Any]]:
            for values in select("*", layer):
                record = dict(zip(kinds, values, strict=True))
                blobs.extend(record[name] for name in kinds.keys() - names)
                yield [_as_declared(record[name], kinds[name]) for name in names]

        grid = grid_of(names, records(), "feature")
    if str(authority).upper() == "EPSG":
        definition = f"EPSG:{code}"
    elif not definition or re.match(r'undefined|\w+\["Undefined', definition):
        definition = None
    shapes = shapes_of(lambda: from_wkb(map(_wkb, blobs)), definition, "feature", options)
    return grid, shapes if geometry else None


def _as_declared(value: Any, kind: str) -> Any:
    """SQLite keeps a FLOAT, which has 32 bits, as a double."""
    if kind.upper() == "FLOAT" and type(value) is float and abs(value) < 1e38:
        numpy = NUMPY.require("reading a GeoPackage")
        if float(narrow := numpy.float32(value)) == value:
            return printed(narrow)
    return value.hex() if type(value) is bytes else value


def _wkb(blob: bytes | None) -> bytes | None:
    return blob and blob[8 + _ENVELOPE_BYTES[blob[3] >> 1 & 7] :]


def shapefile_beside(data: bytes, path: str) -> dict[str, bytes]:
    """Its parts, by the ends of their names."""
    if Path(path).suffix.lower() != ".shp":
        raise InputError("the file is part of a shapefile; name its .shp, or zip all its parts")
    ends = (case(end) for end in (".shx", ".dbf", ".prj", ".cpg") for case in (str.upper, str))
    others = filter(Path.is_file, map(Path(path).with_suffix, ends))
    return {".shp": data} | {other.suffix.lower(): read_bytes(other) for other in others}


def shapefile_inside(archive: ZipFile, options: Options, log: Log) -> dict[str, bytes] | None:
    paths = {name: PurePosixPath(name) for name in archive.namelist()}
    # macOS adds a hidden twin of each file.
    found = [p for p in paths.values() if p.suffix.lower() == ".shp" and p.name[:2] != "._"]
    if not found:
        return None
    layers = {path.stem: path for path in found}
    if len(layers) < len(found):
        layers = {str(path.with_suffix("")): path for path in found}
    stem = layers[chosen("layer", list(layers), bool, options, log)].with_suffix("")
    parts = {n: p for n, p in paths.items() if str(p).lower() == f"{stem}{p.suffix}".lower()}
    return {path.suffix.lower(): archive.read(name) for name, path in parts.items()}


def shapefile_grid(parts: dict[str, bytes], options: Options, log: Log) -> tuple[Grid, Shapes]:
    reader = PYSHP.require("reading a shapefile").Reader
    if len(parts[".shp"]) < 2 * struct.unpack_from(">i", parts[".shp"], 24)[0]:
        raise ValueError("the .shp is shorter than its header says")
    files = {end[1:]: io.BytesIO(parts[end]) for end in (".shp", ".shx") if end in parts}
    figures = reader(**files)
    check_size(len(figures), 0, MAX_ROWS)
    names: list[str] = []
    records: list[Any] = [()] * len(figures)
    if ".dbf" in parts:
        log.file.encoding = _encoding(parts, options.encoding, log)
        table = reader(dbf=io.BytesIO(parts[".dbf"]), encoding=log.file.encoding)
        names = [field[0] for field in table.fields[1:]]
        check_size(len(table), len(table) * len(names), MAX_ROWS)
        records = list(table.iterRecords(deleted_as_None=True))
    else:
        log.warn("the shapefile has no .dbf, and so no columns; put that file beside the .shp")
    if len(records) != len(figures):
        raise ValueError(f"it has {len(figures):,} shapes, but {len(records):,} records")

    def geometries() -> Iterator[Any]:
        for shape, record in zip(figures.iterShapes(), records, strict=True):
            if record is None:  # It is marked as deleted.
                continue
            if shape.shapeTypeName == "POINTZ":
                yield {"type": "Point", "coordinates": [*shape.points[0][:2], *shape.z]}
            else:
                yield shape if shape.points else None

    crs = parts.get(".prj", b"").decode("utf-8-sig", "replace").strip() or None
    grid = grid_of(names, (record for record in records if record is not None), "feature")
    return grid, shapes_of(geometries, crs, "feature", options)


def _encoding(parts: dict[str, bytes], asked: str | None, log: Log) -> str:
    stated = parts.get(".cpg", b"").decode("ascii", "ignore").strip()
    stated = re.sub(r"^(?:ANSI |OEM )?(?=\d)", "cp", re.sub("^8859-?", "iso8859-", stated))
    records = parts[".dbf"][int.from_bytes(parts[".dbf"][8:10], "little") :]
    for encoding in [asked or stated] if asked or stated else ["utf-8", "cp1252"]:
        with suppress(UnicodeError, LookupError):
            records.decode(encoding)
            if encoding == "cp1252" and not (asked or stated):
                log.assume("cp1252 text, as there is no .cpg (", Option("encoding", encoding), ")")
            return encoding
    raise InputError(f"the .dbf is not {shown(encoding)} text; name its ", Option("encoding"))
