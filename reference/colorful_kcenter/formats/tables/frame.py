"""A data frame as a table of points, of pairs or of distances."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from ...basics.errors import InputError
from ...basics.numbers import shown
from ...model.arguments import site_matrix
from ..contents import Contents, Options, Role
from ..frames import Frame, cell_text
from ..places.crs import name_of_system
from ..places.wkt import no_point, with_places
from ..reading import Note, composed
from .cells import Row
from .columns import attribute_columns, coordinates_by_name, find_column
from .header import Table, counts_from
from .matrix import attribute_positions, with_row_attributes
from .pairs import names_pairs, pairs_contents
from .points import table_contents

_KINDS = (None, "csv", "pairs", "matrix", "site-matrix")


def frame_contents(
    frame: Frame, kind: str | None, options: Options, role: Role, note: Note
) -> Contents:
    if kind not in _KINDS:
        raise InputError(f"it holds points, pairs, a matrix or a site-matrix, and never {kind}")
    # The index can be named like a column.
    levels = {name: values for name, values in frame.index.items() if name not in frame.names}
    columns = [*frame.columns, *levels.values()]
    table = _table([*frame.names, *levels], columns, frame.geometry)
    kind = kind or _kind(frame, table, options, role, note)
    options = replace(options, decimal=options.decimal or ".")
    if kind == "pairs":
        contents = pairs_contents(table, options, note)
    elif kind == "csv":
        contents = _points(frame, table, options, role, note)
    else:
        contents = _matrix(frame, table, kind, options, note)
    return _with_own_labels(contents, table, columns, options, role)


def _table(names: list[str], columns: list[list[Any]], geometry: int | None) -> Table:
    texts = [
        [""] * len(values) if column == geometry else list(map(cell_text, values))
        for column, values in enumerate(columns)
    ]
    rows = [Row(number, list(cells)) for number, cells in enumerate(zip(*texts, strict=True))]
    return Table(list(map(composed, names)), rows, has_header=True, noun="row")


def _kind(frame: Frame, table: Table, options: Options, role: Role, note: Note) -> str:
    if options.coords or role.sites or not role.coordinates or frame.geometry is not None:
        return "csv"
    if names_pairs(table) and (role.distances or not coordinates_by_name(table, options.metric)):
        return "pairs"
    others = attribute_positions(frame.names, options)
    if frame.ids == [name for column, name in enumerate(frame.names) if column not in others]:
        note("read as a distance matrix, as its index and its columns are alike")
        return "site-matrix"
    asked = role.distances or options.transpose or options.symmetrize
    return "site-matrix" if asked else "csv"


def _points(frame: Frame, table: Table, options: Options, role: Role, note: Note) -> Contents:
    own = [find_column(table, name, "--coords") for name in options.coords or ()]
    if frame.geometry is not None and role.coordinates and own in ([], [frame.geometry]):
        shapes = enumerate(frame.columns[frame.geometry])
        places = [_place(shape, f"row {number}") for number, shape in shapes]
        table = with_places(table, places, name_of_system(frame.data.crs), note)
        options = replace(options, coords=None)
    elif options.coords is None and counts_from(0, numbered := _numbered(frame.names)):
        options = replace(options, coords=_free(table, numbered, options, role))
    contents = table_contents(table, options, role, note)
    if contents.ids is None and (ids := frame.ids):
        return replace(contents, ids=[ids[row] for row in contents.rows or range(contents.size)])
    return contents


def _numbered(names: Sequence[str]) -> list[str]:
    """A frame made of an array has such names."""
    return [name for name in names if name.isdigit()]


def _free(table: Table, names: Sequence[str], options: Options, role: Role) -> list[str]:
    columns = attribute_columns(table, options, role)
    taken = {table.names[column] for column in (*columns.labels, *columns.weights)}
    return [name for name in names if name not in (*taken, options.id)]


def _place(shape: Any, place: str) -> list[str]:
    if shape is None or shape.is_empty:
        return []
    if shape.geom_type == "MultiPoint" and len(shape.geoms) == 1:
        shape = shape.geoms[0]
    if shape.geom_type != "Point":
        raise no_point(shape.geom_type, place)
    return list(map(repr, shape.coords[0][: 2 + shape.has_z]))


def _matrix(frame: Frame, table: Table, kind: str, options: Options, note: Note) -> Contents:
    """A symmetric one is between the points, whatever it was called."""
    label = find_column(table, options.id, "--id") if options.id else None
    if options.id and label is None:
        raise InputError(f"--id: there is no column {shown(options.id)}; {table.listing()}")
    others = [label, *attribute_positions(frame.names, options)]
    kept = [column for column in range(len(frame.names)) if column not in others]
    if not kept:
        raise InputError("the matrix needs a column of distances")
    rows = site_matrix(list(zip(*(frame.columns[column] for column in kept), strict=True)))
    ids = frame.ids if label is None else [row.cells[label] for row in table.rows]
    names = [frame.names[column] for column in kept]
    site_ids = None if ids is None and names == [*map(str, range(len(names)))] else names
    symmetric = rows == [*map(list, zip(*rows, strict=True))] and site_ids in (None, ids)
    square = kind == "matrix" or (symmetric and not any(row[i] != 0 for i, row in enumerate(rows)))
    if square and ids and ids != names and sorted(ids) == sorted(names):
        rows = [[row[names.index(name)] for name in ids] for row in rows]
    contents = Contents(
        size=len(rows),
        distances=rows if square else None,
        site_distances=None if square else rows,
        metric=options.metric,
        ids=ids or (site_ids if square else None),
        site_ids=None if square else site_ids,
    )
    return with_row_attributes(contents, table, options, note)


def _with_own_labels(
    contents: Contents, table: Table, columns: list[list[Any]], options: Options, role: Role
) -> Contents:
    """The color 1 stays the number 1, as it would in `Instance.from_points`."""

    def own(texts: Sequence[Any] | None, column: int | None) -> Sequence[Any] | None:
        if texts is None or column is None:
            return texts
        values = {cell_text(value): value for value in columns[column]}
        return [values[text] for text in texts]

    found = attribute_columns(table, options, role)
    colors = own(contents.colors, found.colors[0] if found.colors else None)
    return replace(contents, colors=colors, site_groups=own(contents.site_groups, found.group))
