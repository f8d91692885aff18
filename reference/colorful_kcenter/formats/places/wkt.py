"""A column of geometries in well-known text, such as `POINT (25.0 60.2)`."""

import re
from dataclasses import replace

from ...basics.errors import InputError
from ...basics.numbers import shown
from ..contents import Options
from ..reading import Note
from ..tables.cells import Row, cell_at
from ..tables.columns import coordinates_by_name, find_column
from ..tables.header import Table
from ..tables.numbers import is_missing
from .crs import in_degrees

_KINDS = "(?:MULTI)?(?:POINT|LINESTRING|POLYGON|CURVE|SURFACE)|GEOMETRYCOLLECTION"
_START = re.compile(
    rf"(?:SRID=([0-9]{{1,9}});)? ?({_KINDS}) ?(ZM|Z|M)? ?(?=\(|EMPTY)", re.IGNORECASE | re.ASCII
)


def with_geometry(table: Table, options: Options, note: Note) -> tuple[Table, Options]:
    """If the coordinates are to come from such a column, the table gets a column for each."""
    if table.geometry or (column := _column(table, options)) is None:
        return table, options
    parsed = [_point(cell_at(row, column), table.place(row, column)) for row in table.rows]
    systems = sorted({crs for crs, _ in parsed if crs})
    if len(systems) > 1:
        raise InputError(f"column {table.label(column)} mixes {systems[0]} and {systems[1]}")
    if options.coords is None:
        note(f"using coordinates from column {table.label(column)}, x or the longitude first")
    width, crs = len(table.names), systems[0] if systems else None
    if crs is None and options.metric is None:
        note("the geometries are in a plane; if they are degrees, say --metric great-circle")
    for row in table.rows:
        if row.width > width:
            raise InputError(f"line {row.line} has more cells than the header; check its quotes")
    rows = [Row(row.line, [cell_at(row, c) for c in range(width)]) for row in table.rows]
    found = with_places(replace(table, rows=rows), [place for _, place in parsed], crs, note)
    return found, replace(options, coords=None)


def with_places(table: Table, places: list[list[str]], crs: str | None, note: Note) -> Table:
    """Each place is x, y and perhaps a height; or empty, if it is missing."""
    sizes = {len(place) for place in places if place}
    names = (
        ["longitude", "latitude"] if in_degrees(crs) else ["x", "y", "z"][: min(sizes, default=2)]
    )
    if max(sizes, default=0) > len(names):
        note("the heights of the geometries are left out")
    rows = [
        Row(row.line, [*row.cells, *(place[: len(names)] or [""] * len(names))])
        for row, place in zip(table.rows, places, strict=True)
    ]
    columns = tuple(range(len(table.names), len(table.names) + len(names)))
    return replace(table, names=[*table.names, *names], rows=rows, geometry=columns, crs=crs)


def no_point(kind: str, place: str) -> InputError:
    return InputError(
        f"{place}: the geometry is a {kind}, and we take only points; "
        "replace each by a point, such as its centroid"
    )


def _column(table: Table, options: Options) -> int | None:
    if options.coords is None:
        if coordinates_by_name(table, options.metric):
            return None
        candidates: list[int | None] = list(range(len(table.names)))
    else:
        candidates = [find_column(table, n, "--coords") for n in options.coords[:2]]
        candidates *= len(candidates) == 1
    found = [
        column
        for column in candidates
        if column is not None and any(_START.match(cell_at(r, column)) for r in table.rows[:50])
    ]
    if len(found) > 1:
        first, second = map(table.label, found[:2])
        raise InputError(f"columns {first} and {second} both hold geometries; give --coords one")
    return found[0] if found else None


def _point(cell: str, place: str) -> tuple[str | None, list[str]]:
    if is_missing(cell):
        return None, []
    if not (start := _START.match(cell := " ".join(cell.split()))):
        raise InputError(f"{place}: expected a point such as POINT (25 60), found {shown(cell)}")
    srid, kind, extras = (part.upper() for part in start.groups(default=""))
    crs, body = f"EPSG:{int(srid)}" if srid else None, cell[start.end() :]
    if body.upper() == "EMPTY":
        return crs, []
    if kind != "POINT" and (kind != "MULTIPOINT" or "," in body):
        raise no_point(kind, place)
    numbers = body.strip("() ").split()
    if not body.endswith(")") or "," in body or not 2 <= len(numbers) <= 4:
        raise InputError(f"{place}: expected a point such as POINT (25 60), found {shown(cell)}")
    return crs, numbers[: 2 if extras == "M" else 3]
