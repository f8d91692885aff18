"""Coordinates in a table whose distances come from elsewhere. They only draw the map.

So nothing here refuses a table or warns of it. What is wrong is kept as the reason for no map.
"""

from dataclasses import replace

from ...basics.axes import names_degrees
from ...basics.errors import InputError
from ...basics.messages import Option
from ...basics.number_table import NumberTable
from ...model.geography import Geography, Layer
from ..cells.grid import Row, Shapes
from ..cells.numbers import is_missing
from ..decoding import naming
from ..log import Log
from ..options import MapColumns, Options
from ..places.crs import kept_for_maps
from ..reading.geometry import with_geometry
from ..reading.marks import number_styles
from ..reading.names import columns_named, coordinates_by_name, has_columns
from ..reading.roles import Reading, Role, Table, Use
from .points import coordinates_in


def places_to_draw(
    reading: Reading, shapes: Shapes | None, wanted: MapColumns, options: Options, log: Log
) -> Geography:
    """The table's rows are its `points`, also if they are sites."""
    try:
        with naming(log.file.name, log.option_names):
            table, columns = _columns(reading.table, shapes, wanted, options.centroids)
            if not columns:
                return Geography()
            return _places(replace(reading, table=table), columns[:2], options.decimal)
    except InputError as error:
        return Geography(why_no_map=error._message)


def _columns(
    table: Table, shapes: Shapes | None, wanted: MapColumns, centroids: bool
) -> tuple[Table, list[int]]:
    names = wanted.named
    if not names and wanted.preferred and has_columns(table, wanted.preferred, "coords"):
        names = wanted.preferred
    try:
        table, options = with_geometry(
            table, shapes, Options(coords=names or None, centroids=centroids), Log()
        )
        names = options.coords
    except InputError:
        # Polygons often come with the coordinates of a point in each.
        if names or not coordinates_by_name(table, None):
            raise
    if names:
        return table, columns_named(table, names, "coords")
    # Latitude and longitude come last. They are better than x and y, as they need no crs.
    return table, list(table.geometry) or [[], *coordinates_by_name(table, None)][-1]


def _places(reading: Reading, columns: list[int], decimal: str | None) -> Geography:
    table = reading.table
    if len(columns) < 2:
        raise InputError(Option("coords"), " must name two columns")
    names = tuple(table.names[column] for column in columns)
    east, north = (columns[axis] for axis in Geography(axes=names).order)
    in_degrees = bool(table.crs.in_degrees) if table.crs else names_degrees(names)
    columns = [north, east] if in_degrees else [east, north]
    roles = [Role(column, Use.COORDINATE, "it draws the map") for column in columns]
    reading = replace(reading, roles=roles, metric="great-circle" if in_degrees else "euclidean")
    reading = replace(reading, styles=number_styles(reading, decimal, Log()))
    placed, rows = list[Row](), list[int | None]()
    for row in reading.body:
        lacks = is_missing(row.at(east)) or is_missing(row.at(north))
        rows.append(None if lacks else len(placed))
        placed += [] if lacks else [row]
    if not placed:
        raise InputError(f"no row has both {table.label(east)} and {table.label(north)}")
    # As integers, so that a denominator that is too long is found now, and not in the picture.
    places = NumberTable(*coordinates_in(reading, placed, columns).integers())
    return replace(
        kept_for_maps(table.crs),
        points=Layer(places, rows),
        axes=tuple(table.names[column] for column in columns) if table.has_header else None,
        metric=reading.metric or "euclidean",
    )
