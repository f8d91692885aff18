"""The colors and weights that some columns give to the rows of a table."""

from collections.abc import Sequence
from dataclasses import replace

from ...basics.errors import InputError
from ...basics.limits import MAX_CELLS
from ...basics.numbers import Exact, shown, simplest
from ..contents import Contents, Options
from ..reading import Note
from .cells import Row, cell_at
from .columns import Columns
from .header import Table
from .numbers import NumberStyle, is_missing


def with_attributes(
    contents: Contents,
    table: Table,
    rows: Sequence[Row],
    columns: Columns,
    options: Options,
    note: Note,
) -> Contents:
    """No row may have a `missing_attribute`."""
    cells = (cell_at(row, column) for row in rows for column in columns.weights)
    style = NumberStyle.of(cells, options.decimal, table.delimiter, note)
    weights = [[_weight(table, row, column, style) for row in rows] for column in columns.weights]
    labels = [[row.cells[column] for row in rows] for column in columns.colors]
    if len(labels) == 1:
        return replace(contents, colors=labels[0], weights=weights[0] if weights else None)
    if not labels:
        names = [table.names[column] or str(column + 1) for column in columns.weights]
        if len({*names}) < len(names):
            raise InputError("--weights: two of the columns have the same name; rename one")
        return replace(contents, weights=dict(zip(names, weights, strict=True)) or None)
    if len(rows) * (count := sum(len({*values}) for values in labels)) > MAX_CELLS:
        raise InputError(f"--color: the columns hold {count:,} values, too many for these rows")
    amounts = weights[0] if weights else [1] * len(rows)
    by_color = {
        f"{table.names[column]}:{value}": [
            amount if own == value else 0 for own, amount in zip(values, amounts, strict=True)
        ]
        for column, values in zip(columns.colors, labels, strict=True)
        for value in dict.fromkeys(values)
    }
    if len(by_color) < count:
        raise InputError("--color: two of the colors would have the same name; rename a column")
    return replace(contents, weights=by_color)


def missing_attribute(table: Table, row: Row, columns: Columns) -> str | None:
    for column in columns.weights:
        if is_missing(cell := cell_at(row, column)):
            return f"{table.place(row, column)}: the weight is missing ({shown(cell)})"
    for column in columns.labels:
        if not cell_at(row, column):
            what = "color" if column in columns.colors else "group"
            return f"{table.place(row, column)}: the {what} is missing"
    return None


def _weight(table: Table, row: Row, column: int, style: NumberStyle) -> Exact:
    cell = row.cells[column]
    if cell.isascii() and cell.isdigit() and len(cell) < 20:
        return int(cell)
    if cell.lower() in ("true", "false"):
        return int(cell.lower() == "true")
    if (weight := style.read(cell, table.place(row, column))) < 0:
        raise InputError(f"{table.place(row, column)}: the weight {shown(cell)} is negative")
    return simplest(weight)
