"""Coordinates that come from geometries: of GeoJSON, of a frame, or in well-known text."""

from dataclasses import replace

from ...basics.errors import InputError
from ...basics.messages import Option
from ...basics.numbers import shown
from ..cells.grid import Place, Row, Shapes
from ..cells.layers import placing
from ..cells.numbers import is_missing, rough
from ..log import Log
from ..options import Options
from ..places.crs import System, system_named
from ..places.wkt import is_geometry, read_point
from .globe import IN_A_PLANE
from .names import coordinates_by_name, find_column
from .roles import Table


def with_geometry(
    table: Table, shapes: Shapes | None, options: Options, log: Log
) -> tuple[Table, Options]:
    """If the coordinates are to come from geometries, the table gets a column for each."""
    if shapes and shapes.column is None:
        if not options.coords or not {*options.coords} <= {*table.names}:
            return _with_places(table, *shapes.read(), options, log), options
    elif shapes and shapes.column not in table.ignored:
        named = [find_column(table, name, "coords") for name in options.coords or ()]
        if named in ([], [shapes.column]):
            return _with_places(table, *shapes.read(), options, log), replace(options, coords=None)
    if (column := _column_of_wkt(table, options)) is None:
        return table, options
    return _with_wkt(table, column, options, log), replace(options, coords=None)


def metric_for(table: Table, chosen: str | None, log: Log) -> str | None:
    if (crs := table.crs) is None:
        return chosen
    in_degrees = crs.in_degrees
    if in_degrees is None and any(abs(rough(x) or 0) > 360 for x in table.cells(table.geometry[0])):
        in_degrees = False
    if in_degrees is None and chosen is None:
        raise InputError(
            f"the crs {shown(crs.name)} is not known to us; say ",
            Option("metric", "great-circle"),
            " if the coordinates are degrees, and ",
            Option("metric", "euclidean"),
            " if they are projected",
        )
    if in_degrees is False and chosen == "great-circle":
        raise InputError(f"great-circle takes degrees, but the crs {crs} is projected")
    if crs.is_mercator:
        say = log.note if chosen else log.warn
        say(f"the crs {crs} stretches distances away from the equator; use degrees instead")
    if chosen is None:
        unit = "kilometers on the globe" if in_degrees else "straight lines, in its own unit"
        log.note(f"the crs is {crs}, so distances are {unit}")
    return chosen or ("great-circle" if in_degrees else None)


def _column_of_wkt(table: Table, options: Options) -> int | None:
    if options.coords is None:
        candidates = [] if coordinates_by_name(table, options.metric) else table.columns
    else:
        named = find_column(table, options.coords[0], "coords") if options.coords else None
        candidates = [named] if named is not None and len(options.coords) == 1 else []
    found = [column for column in candidates if any(map(is_geometry, table.cells(column, 50)))]
    if len(found) > 1:
        first, second = map(table.label, found[:2])
        raise InputError(
            f"columns {first} and {second} both hold geometries; give one to ", Option("coords")
        )
    return found[0] if found else None


def _with_wkt(table: Table, column: int, options: Options, log: Log) -> Table:
    rule = placing(options)
    points = [
        (None, []) if is_missing(cell) else read_point(cell, table.place(row, column), rule)
        for row, cell in zip(table.rows, table.cells(column), strict=True)
    ]
    systems = sorted({system for system, _ in points if system})
    if len(systems) > 1:
        raise InputError(f"column {table.label(column)} mixes {systems[0]} and {systems[1]}")
    if options.coords is None:
        log.note(f"using coordinates from column {table.label(column)}, x or the longitude first")
    are_small = all(abs(rough(x) or 0) <= 360 for _, place in points for x in place[:2])
    if not systems and options.metric is None and are_small:
        log.assume(*IN_A_PLANE)
    rows = [Row(row.line, table.evened(row)) for row in table.rows]
    crs = system_named(systems[0]) if systems else None
    places = [place for _, place in points]
    return _with_places(replace(table, rows=rows), places, crs, options, log)


def _with_places(
    table: Table, places: list[Place], crs: System | None, options: Options, log: Log
) -> Table:
    sizes = {len(place) for place in places if place}
    on_globe = crs is not None and crs.in_degrees
    names = ["longitude", "latitude"] if on_globe else ["x", "y", "z"][: min(sizes, default=2)]
    if max(sizes, default=0) > len(names):
        log.note("the heights of the geometries are left out")
    rows = [
        Row(row.line, [*row.cells, *(place[: len(names)] or [""] * len(names))])
        for row, place in zip(table.rows, places, strict=True)
    ]
    columns = tuple(range(len(table.names), len(table.names) + len(names)))
    table = replace(table, names=[*table.names, *names], rows=rows, geometry=columns, crs=crs)
    if "z" not in names or options.metric == "great-circle":
        return table
    if "z" in options.ignore:
        return replace(table, geometry=columns[:2], ignored={**table.ignored, columns[2]: "z"})
    is_named = options.coords and {*options.coords} <= {*names}
    if not is_named and any(map(rough, table.cells(columns[2]))):
        log.assume("the heights count, and are not left out (", Option("ignore", "z"), ")")
    return table
