"""The values of a table with a row for each point, or for each site."""

from fractions import Fraction

from ...basics.axes import EAST, NORTH, axis_of
from ...basics.errors import InputError
from ...basics.number_table import NumberTable
from ...distances.cosine import first_zero, no_direction
from ...distances.sphere import check_place
from ..cells.grid import Row
from ..contents import Contents
from ..places.angles import read_angle
from ..places.crs import kept_for_maps
from ..reading.roles import Reading, Use
from .attributes import texts, with_attributes, with_site_columns


def points_contents(reading: Reading) -> Contents:
    table, body, coords = reading.table, reading.body, reading.columns(Use.COORDINATE)
    contents = Contents(
        size=len(body),
        points=coordinates_in(reading, body, coords) if coords else None,
        metric=reading.metric,
        ids=texts(reading, Use.ID, body),
        rows=reading.positions,
        axes=tuple(table.names[column] for column in coords) if table.has_header else None,
        crs=table.crs,
        geography=kept_for_maps(table.crs),
    )
    return with_attributes(with_site_columns(contents, reading, body), reading, body)


def coordinates_in(reading: Reading, body: list[Row], coords: list[int]) -> NumberTable:
    table, style = reading.table, reading.styles[Use.COORDINATE]
    on_globe = reading.metric == "great-circle" and len(coords) == 2
    axes = [NORTH, EAST] if on_globe else [axis_of(table.names[column]) for column in coords]

    def number(row: Row, column: int, axis: str | None) -> Fraction:
        cell, place = row.cells[column], table.place(row, column)
        angle = read_angle(cell, axis, place) if axis else None
        return style.read(cell, place) if angle is None else angle

    cells = [row.cells[column] for row in body for column in coords]
    points = NumberTable.of_decimals(cells, len(coords)) if style.decimal == "." else None
    if points is None:
        pairs = list(zip(coords, axes, strict=True))
        points = NumberTable([[number(row, *pair) for pair in pairs] for row in body])
    if reading.metric == "cosine" and (zero := first_zero(points)) is not None:
        raise InputError(no_direction(table.place(body[zero])))
    if on_globe:
        for row, place in zip(body, points.fractions, strict=True):
            check_place(place[0], place[1], table.place(row))
    return points
