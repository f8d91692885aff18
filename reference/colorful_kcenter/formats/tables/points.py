"""A table with a row for each point, or for each site."""

from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction

from ...basics.errors import InputError
from ...basics.limits import MAX_POINTS
from ...basics.number_table import NumberTable
from ...basics.numbers import shown
from ...basics.words import counted, listing
from ...distances.sphere import EAST, NORTH, axis_of, check_place
from ..contents import Contents, Options, Role
from ..places.angles import read_angle
from ..places.crs import metric_for
from ..places.wkt import with_geometry
from ..reading import Note
from .attributes import missing_attribute, with_attributes
from .cells import Row
from .columns import Columns, choose_columns
from .doubts import note_doubts
from .header import Table
from .numbers import NumberStyle, is_missing
from .summaries import summary_rows


def table_contents(table: Table, options: Options, role: Role, note: Note) -> Contents:
    if len(table.rows) > MAX_POINTS + 1:
        raise InputError(f"the table has more than {MAX_POINTS:,} rows, which is the limit")
    if role.coordinates:
        table, options = with_geometry(table, options, note)
        options = replace(options, metric=metric_for(table, options.metric, note))
    columns = choose_columns(table, options, role, note)
    kept, dropped = _kept_rows(table, columns, options, note)
    body = [table.rows[position] for position in kept]
    note_doubts(table, body, columns, options, role, note)

    def texts(column: int | None) -> list[str] | None:
        return None if column is None else [row.cells[column] for row in body]

    contents = Contents(
        size=len(body),
        points=_coordinates(table, body, columns.coords, options, note) if columns.coords else None,
        metric=options.metric,
        ids=texts(columns.id),
        site_groups=texts(columns.group),
        rows=tuple(kept) if dropped or kept[-1] >= len(kept) else None,
        axes=tuple(table.names[c] for c in columns.coords) if table.has_header else None,
        crs=table.crs,
    )
    return with_attributes(contents, table, body, columns, options, note)


def note_dropped(table: Table, dropped: Sequence[Row], note: Note) -> None:
    if dropped:
        where = f"{table.noun}{'s' * (len(dropped) > 1)} {listing(row.line for row in dropped)}"
        note(f"dropped {counted(len(dropped), 'incomplete row')} ({where})")


def check_width(table: Table, row: Row) -> None:
    if len(row.cells) > len(table.names) and row.width > len(table.names):
        raise InputError(
            f"line {row.line} has {row.width} cells, but the table has {len(table.names)} "
            "columns; put quotes around a cell that holds the delimiter"
        )


def missing_cell(table: Table, row: Row) -> str | None:
    # Even if only unused cells seem absent, the others may have slipped into the wrong columns.
    if len(row.cells) >= len(table.names):
        return None
    cells = f"{len(row.cells)} of {len(table.names)} cells"
    return f"line {row.line} has {cells}: column {table.label(len(row.cells))} is missing"


def _kept_rows(
    table: Table, columns: Columns, options: Options, note: Note
) -> tuple[list[int], bool]:
    kept, dropped, summaries = [], [], summary_rows(table, columns, options, note)
    for position, row in enumerate(table.rows):
        check_width(table, row)
        if position in summaries:
            continue
        gap = missing_cell(table, row) or _missing_coordinate(table, columns, row)
        if not (gap := gap or missing_attribute(table, row, columns)):
            kept.append(position)
        elif options.drop_incomplete:
            dropped.append(row)
        else:
            raise InputError(f"{gap}; fill it in, or leave such rows out with --drop-incomplete")
    if not kept:
        raise InputError("every row is incomplete, so no point is left")
    note_dropped(table, dropped, note)
    return kept, bool(dropped)


def _missing_coordinate(table: Table, columns: Columns, row: Row) -> str | None:
    for column in columns.coords:
        if is_missing(cell := row.cells[column]):
            return f"{table.place(row, column)}: the coordinate is missing ({shown(cell)})"
    return None


def _coordinates(
    table: Table, body: list[Row], coords: Sequence[int], options: Options, note: Note
) -> NumberTable:
    cells = [row.cells[column] for row in body for column in coords]
    on_globe = options.metric == "great-circle" and len(coords) == 2
    decimal = "." if coords[0] in table.geometry else options.decimal
    points = NumberTable.of_decimals(cells, len(coords)) if decimal in (None, ".") else None
    if points is None or table.delimiter == ";":
        style = NumberStyle.of(cells, decimal, table.delimiter, note)
    if points is None:
        axes = [NORTH, EAST] if on_globe else [axis_of(table.names[c]) for c in coords]

        def number(row: Row, column: int, axis: str | None) -> Fraction:
            cell, place = row.cells[column], table.place(row, column)
            angle = read_angle(cell, axis, place) if axis else None
            return style.read(cell, place) if angle is None else angle

        pairs = list(zip(coords, axes, strict=True))
        points = NumberTable([[number(row, *pair) for pair in pairs] for row in body])
    for row, place in zip(body, points.fractions, strict=True) if on_globe else ():
        check_place(place[0], place[1], table.place(row))
    return points
