"""Coordinates that stand together in one column, as embeddings do: `[0.1, 0.2, 0.3]`."""

import re
from collections.abc import Iterator
from dataclasses import replace

from ...basics.errors import InputError
from ...basics.limits import MAX_POINTS
from ...basics.messages import Option
from ...basics.numbers import shown
from ...basics.words import counted
from ..cells.grid import Row, check_size
from ..cells.numbers import is_missing
from ..options import Options
from .names import column_named, find_column
from .roles import Table

_LIST = re.compile(r"\[[^\[\]]*\]|\([^()]*\)")


def with_vectors(table: Table, options: Options) -> tuple[Table, Options]:
    """If `coords` names one column, and it holds lists, the table gets a column for each entry."""
    named = options.coords or ()
    if len(named) != 1 or find_column(table, named[0], "coords") is None:
        return table, options
    column = column_named(table, named[0], "coords")
    if not any(map(_LIST.fullmatch, table.cells(column, 50))):
        return table, options
    if options.metric == "great-circle":
        raise InputError(
            f"column {table.label(column)} does not say which of its numbers is the latitude; "
            "split it into two columns, and give those to ",
            Option("coords"),
        )
    width, size = len(table.names), len(next(filter(None, _vectors(table, column))))
    check_size(len(table.rows), len(table.rows) * (width + size), MAX_POINTS)
    rows = []
    for row, vector in zip(table.rows, _vectors(table, column), strict=True):
        cells = table.evened(row)
        if vector and len(vector) != size:
            raise InputError(
                f"{table.place(row, column)} has {counted(len(vector), 'number')}, "
                f"but the first list has {size}"
            )
        rows.append(Row(row.line, [*cells, *(vector or [""] * size)]))
    names = [f"{table.names[column]}[{position}]" for position in range(size)]
    return replace(table, names=[*table.names, *names], rows=rows), replace(options, coords=names)


def _vectors(table: Table, column: int) -> Iterator[list[str]]:
    """One for each row, and an empty one where the cell is missing."""
    for row in table.rows:
        if is_missing(cell := row.at(column)):
            yield []
        elif not _LIST.fullmatch(cell) or not (inside := cell[1:-1].strip()):
            raise InputError(
                f"{table.place(row, column)}: expected a list of numbers, found {shown(cell)}"
            )
        elif "..." in inside:
            raise InputError(
                f"{table.place(row, column)}: the list was cut short with '...' when it was "
                "written; save lists, and not NumPy's arrays"
            )
        else:
            yield [entry.strip() for entry in inside.split("," if "," in inside else None)]
