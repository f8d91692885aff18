"""The files that libraries read, each known by its first bytes."""

import io
from dataclasses import replace
from zipfile import ZipFile

from ...basics.messages import Option
from ..foreign import refusal_of_archive
from ..log import Log
from ..options import Options, Purpose
from ..places.crs import System
from .grid import Grid, Place, Shapes
from .layers import geopackage_grid, shapefile_beside, shapefile_grid, shapefile_inside
from .libraries import check_unpacked, unless_damaged
from .parquet import parquet_grid
from .workbook import WORKBOOK, UnsureCell, workbook_grid

_ZIP, _PARQUET, _SQLITE, _SHP = b"PK\3\4", b"PAR1\x15", b"SQLite format 3\0", b"\0\0\x27\x0a\0"
STARTS = _ZIP, _PARQUET, _SQLITE, _SHP


def file_grid(
    data: bytes, options: Options, purpose: Purpose, log: Log
) -> tuple[Grid, list[UnsureCell]]:
    if data.startswith(_PARQUET):
        with unless_damaged("Parquet file"):
            grid, shapes = parquet_grid(data, options)
    elif data.startswith(_SQLITE):
        with unless_damaged("GeoPackage"):
            grid, shapes = geopackage_grid(data, options, log)
    elif data.startswith(_SHP):
        with unless_damaged("shapefile"):
            grid, shapes = shapefile_grid(shapefile_beside(data, log.file.name), options, log)
    else:
        with unless_damaged("workbook or zip archive", "zip it again, or save the sheet as CSV"):
            archive = ZipFile(io.BytesIO(data))
            check_unpacked(sum(member.file_size for member in archive.infolist()))
            if WORKBOOK in archive.namelist():
                return workbook_grid(data, archive, options, log)
            if (parts := shapefile_inside(archive, options, log)) is None:
                raise refusal_of_archive(archive.namelist())
        with unless_damaged("shapefile"):
            grid, shapes = shapefile_grid(parts, options, log)
    if purpose.passes_over_shapes(options):
        return grid, []
    if shapes and shapes.is_unstated and purpose.coordinates and options.metric is None:
        shapes = _in_a_plane(shapes, log)
    return replace(grid, shapes=shapes), []


def _in_a_plane(shapes: Shapes, log: Log) -> Shapes:
    def read() -> tuple[list[Place], System | None]:
        places, _ = shapes.read()
        plane, globe = Option("metric", "euclidean"), Option("metric", "great-circle")
        if all(abs(float(p[0])) <= 180 and abs(float(p[1])) <= 90 for p in places if p):
            log.warn(
                "the file states no crs (or has no .prj), so its places are in a plane, as with ",
                *(plane, "; if they are degrees, say ", globe),
            )
        else:
            log.assume("a plane, as the file states no crs (", plane, ")")
        return places, None

    return replace(shapes, read=read)
