"""The ids, colors and weights that some columns give to the rows of a table."""

import sys
from collections.abc import Sequence
from dataclasses import replace

from ...basics.errors import InputError
from ...basics.limits import MAX_CELLS
from ...basics.messages import Option
from ...basics.numbers import Exact, shown, simplest
from ..cells.grid import Row
from ..cells.numbers import is_missing
from ..contents import Contents
from ..reading.roles import Reading, Use

_FLAGS = dict.fromkeys(["1", "1.0", "1,0", "true", "t", "yes", "y", "x"], True)
_FLAGS |= dict.fromkeys(["0", "0.0", "0,0", "false", "f", "no", "n", ""], False)


def texts(reading: Reading, use: Use, rows: Sequence[Row]) -> list[str] | None:
    """The levels of a frame's index make one id."""
    if not (columns := reading.columns(use)):
        return None
    if len(columns) == 1:
        return [row.cells[columns[0]] for row in rows]
    return [" ".join(row.cells[column] for column in columns) for row in rows]


def _open_flags(reading: Reading, rows: Sequence[Row]) -> list[bool] | None:
    if not (columns := reading.columns(Use.EXISTING)):
        return None
    flags = [_FLAGS.get(row.at(columns[0]).strip().casefold()) for row in rows]
    if None in flags:
        row = rows[flags.index(None)]
        raise InputError(
            f"{reading.table.place(row, columns[0])}: {shown(row.at(columns[0]))} does not say "
            "whether the site is open; write 1, true or yes, or else 0, false, no or nothing"
        )
    return list(map(bool, flags))


def _costs(reading: Reading, rows: Sequence[Row]) -> list[Exact | None] | None:
    """An existing center may have no cost."""
    if not (columns := reading.columns(Use.COST)):
        return None
    return [
        None if is_missing(row.at(columns[0])) else _amount(reading, Use.COST, row, columns[0])
        for row in rows
    ]


def with_site_columns(contents: Contents, reading: Reading, rows: Sequence[Row]) -> Contents:
    """`rows` has one for each site."""
    return replace(
        contents,
        site_groups=texts(reading, Use.GROUP, rows),
        open_flags=_open_flags(reading, rows),
        costs=_costs(reading, rows),
    )


def with_attributes(contents: Contents, reading: Reading, rows: Sequence[Row]) -> Contents:
    """`rows` has one for each point."""
    table, colors, amounts = reading.table, reading.columns(Use.COLOR), reading.columns(Use.WEIGHT)
    weights = [[_amount(reading, Use.WEIGHT, row, column) for row in rows] for column in amounts]
    # One string for each color, so that the table's memory can be given back.
    labels = [[sys.intern(str(row.cells[column])) for row in rows] for column in colors]
    if len(labels) == 1:
        return replace(contents, colors=labels[0], weights=weights[0] if weights else None)
    if not labels:
        names = [table.names[column] or str(column + 1) for column in amounts]
        if len({*names}) < len(names):
            raise InputError(
                Option("weights"), ": two of the columns have the same name; rename one"
            )
        return replace(contents, weights=dict(zip(names, weights, strict=True)) or None)
    if len(rows) * (count := sum(len({*values}) for values in labels)) > MAX_CELLS:
        raise InputError(
            Option("color"), f": the columns hold {count:,} values, too many for these rows"
        )
    held = weights[0] if weights else [1] * len(rows)
    by_color = {
        f"{table.names[column]}:{value}": [
            amount if own == value else 0 for own, amount in zip(values, held, strict=True)
        ]
        for column, values in zip(colors, labels, strict=True)
        for value in dict.fromkeys(values)
    }
    if len(by_color) < count:
        raise InputError(
            Option("color"), ": two of the colors would have the same name; rename a column"
        )
    return replace(contents, weights=by_color)


def _amount(reading: Reading, use: Use, row: Row, column: int) -> Exact:
    cell = row.cells[column]
    if cell.isascii() and cell.isdigit() and len(cell) < 20:
        return int(cell)
    if use == Use.WEIGHT and cell.lower() in ("true", "false"):
        return int(cell.lower() == "true")
    place = reading.table.place(row, column)
    if (amount := reading.styles[use].read(cell, place)) < 0:
        raise InputError(f"{place}: the {use} {shown(cell)} is negative")
    return simplest(amount)
