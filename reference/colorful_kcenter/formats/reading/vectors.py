"""Numbers that stand together in one column, as an embedding or a row of a matrix: `[1, 2, 3]`."""

import re
from collections.abc import Iterator
from dataclasses import replace

from ...basics.errors import InputError
from ...basics.limits import MAX_POINTS
from ...basics.numbers import shown
from ...basics.words import counted
from ..cells.grid import Row, check_size
from ..cells.numbers import is_missing
from ..options import Options
from .names import column_named, find_column
from .roles import Table

_LIST = re.compile(r"\[[^\[\]]*\]|\([^()]*\)")
# With no brackets, only the points show that the commas are no decimal marks.
_BARE_LIST = re.compile(r"[-+]?\d+\.\d+(?:(?:, ?| )[-+]?\d+\.\d+)+")
_WITH_NO_TEXT = re.compile(r"""\[[^\[\]{}'"]*\]""")
_ENTRY = re.compile(r"\[\d+\]$")


def with_vectors(table: Table, options: Options) -> tuple[Table, Options]:
    """If `coords` names one column of lists, or its entries, the table gets a column for each."""
    named = options.coords or ()
    whole = {name if name in table.names else _ENTRY.sub("", name) for name in named}
    if len(whole) != 1 or find_column(table, min(whole), "coords") is None:
        return table, options
    column = column_named(table, min(whole), "coords")
    if not any(_LIST.fullmatch(c) or _BARE_LIST.fullmatch(c) for c in table.cells(column, 50)):
        return table, options
    wider = with_entries(table, column)
    entries = wider.names[len(table.names) :]
    return wider, replace(options, coords=entries) if whole == {*named} else options


def columns_of_lists(table: Table) -> dict[int, int]:
    """Each with the length of its first list."""
    first = {column: row.at(column) for row in table.rows[:1] for column in table.columns}
    return {c: cell.count(",") + 1 for c, cell in first.items() if _WITH_NO_TEXT.fullmatch(cell)}


def with_entries(table: Table, column: int) -> Table:
    """With a further column for each entry of these lists."""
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
    return replace(table, names=[*table.names, *names], rows=rows)


def _vectors(table: Table, column: int) -> Iterator[list[str]]:
    """One for each row, and an empty one where the cell is missing."""
    for row in table.rows:
        cell = row.at(column)
        inside = cell[1:-1].strip() if _LIST.fullmatch(cell) else cell
        if is_missing(cell):
            yield []
        elif not inside or not (_LIST.fullmatch(cell) or re.fullmatch(r"[^][]+[, ][^][]+", cell)):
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
