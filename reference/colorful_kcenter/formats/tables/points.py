"""A table with a row for each point."""

from ...basics.errors import InputError
from ...basics.numbers import shown
from ...distances.sphere import check_place
from ..contents import Contents, Options
from ..reading import Note
from .cells import Row
from .columns import Columns, choose_columns
from .header import Table, find_table
from .numbers import NumberStyle, is_missing


def table_contents(rows: list[Row], delimiter: str, options: Options, note: Note) -> Contents:
    table = find_table(rows, delimiter, options, note)
    columns = choose_columns(table, options, note)
    kept = _complete_rows(table, columns, options, note)
    body = [table.rows[position] for position in kept]
    cells = (row.cells[column] for row in body for column in columns.coords)
    style = NumberStyle.of(cells, options.decimal, delimiter, note)
    labels = [(column, table.label(column)) for column in columns.coords]
    points = [
        [style.read(row.cells[c], f"line {row.line}, column {label}") for c, label in labels]
        for row in body
    ]
    if options.metric == "great-circle" and len(columns.coords) == 2:
        for row, (latitude, longitude) in zip(body, points, strict=True):
            check_place(latitude, longitude, f"line {row.line}")

    def texts(column: int | None) -> list[str] | None:
        return None if column is None else [row.cells[column] for row in body]

    return Contents(
        points=points,
        metric=options.metric,
        colors=texts(columns.color),
        ids=texts(columns.id),
        rows=tuple(kept) if len(kept) < len(table.rows) else None,
    )


def _complete_rows(table: Table, columns: Columns, options: Options, note: Note) -> list[int]:
    kept, dropped = [], []
    for position, row in enumerate(table.rows):
        if row.width > len(table.names):
            raise InputError(
                f"line {row.line} has {row.width} cells, but the table has {len(table.names)} "
                "columns; put quotes around a cell that holds the delimiter"
            )
        if not (gap := _gap(table, columns, row)):
            kept.append(position)
        elif options.drop_incomplete:
            dropped.append(row.line)
        else:
            raise InputError(f"{gap}; fill it in, or leave such rows out with --drop-incomplete")
    if not kept:
        raise InputError("every row is incomplete, so no point is left")
    if dropped:
        lines = ", ".join(map(str, dropped[:10])) + ", ..." * (len(dropped) > 10)
        plural = "s" * (len(dropped) > 1)
        note(f"dropped {len(dropped)} incomplete row{plural} (line{plural} {lines})")
    return kept


def _gap(table: Table, columns: Columns, row: Row) -> str | None:
    # Even if only unused cells seem absent, the others may have slipped into the wrong columns.
    if len(row.cells) < len(table.names):
        absent = table.label(len(row.cells))
        cells = f"{len(row.cells)} of {len(table.names)} cells"
        return f"line {row.line} has {cells}: column {absent} is missing"
    for column in columns.coords:
        if is_missing(row.cells[column]):
            place = f"line {row.line}, column {table.label(column)}"
            return f"{place}: the coordinate is missing ({shown(row.cells[column])})"
    if columns.color is not None and not row.cells[columns.color]:
        return f"line {row.line}, column {table.label(columns.color)}: the color is missing"
    return None
