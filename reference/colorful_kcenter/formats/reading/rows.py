"""Rows that lack something, or have too much."""

from collections.abc import Collection, Sequence
from dataclasses import replace

from ...basics.errors import InputError
from ...basics.messages import Option
from ...basics.numbers import shown
from ...basics.words import counted, listing
from ..cells.grid import Row
from ..cells.numbers import is_missing
from ..log import Log
from .roles import HEADER, Role, Table, Use

_NUMBERS = (Use.COORDINATE, Use.WEIGHT)
_TEXTS = {Use.COLOR: "color", Use.GROUP: "group", Use.POINT: "id", Use.SITE: "id"}


def without_side_notes(table: Table, log: Log) -> Table:
    """In a sheet, an empty column sets apart from the table what the header does not name."""
    width = len(table.names)
    header = next((row for row, why in table.skipped if why == HEADER), None)
    if header is None or len(header.cells) <= width + 1 or any(table.cells(width)):
        return table
    if any(len(row.cells) != len(header.cells) for row in table.rows):
        return table  # Cells may have slipped.
    if any(row.width > width for row in table.rows):
        log.note(f"the cells to the right of the empty column {width + 1} are not read")
    rows = [Row(row.line, row.cells[:width]) for row in table.rows if any(row.cells[:width])]
    return replace(table, rows=rows) if rows else table


def incomplete_rows(
    table: Table, roles: Sequence[Role], skipped: Collection[int], drop: bool, log: Log
) -> dict[int, str]:
    """What each lacks, by position. They are refused unless they may be dropped."""
    needed = [role for role in roles if role.use in _NUMBERS or role.use in _TEXTS]
    suspects = {i for i, row in enumerate(table.rows) if len(row.cells) != len(table.names)}
    for role in needed:
        cells = table.cells(role.column)
        if gaps := {cell for cell in {*cells} if is_missing(cell)}:
            suspects.update(i for i, cell in enumerate(cells) if cell in gaps)
    dropped = {}
    for position in sorted(suspects):
        row = table.rows[position]
        _check_width(table, row)
        if position in skipped or not (gap := _short(table, row) or gap_in(table, row, needed)):
            continue
        if not drop:
            raise InputError(
                f"{gap}; fill it in, or leave such rows out with ", Option("drop_incomplete", True)
            )
        dropped[position] = f"incomplete: {gap}"
    if len(dropped) + len(skipped) == len(table.rows):
        raise InputError("every row is incomplete, so no point is left")
    if dropped:
        lines = listing(table.rows[position].line for position in dropped)
        plural = "s" if len(dropped) > 1 else ""
        log.note(
            f"dropped {counted(len(dropped), 'incomplete row')} ({table.noun}{plural} {lines})"
        )
    return dropped


def gap_in(table: Table, row: Row, roles: Sequence[Role]) -> str | None:
    for column, use, *_ in sorted(roles, key=lambda role: role.use != Use.COORDINATE):
        if use in _NUMBERS and is_missing(cell := row.at(column)):
            return f"{table.place(row, column)}: the {use} is missing ({shown(cell)})"
        if use in _TEXTS and not row.at(column):
            return f"{table.place(row, column)}: the {_TEXTS[use]} is missing"
    return None


def _check_width(table: Table, row: Row) -> None:
    if row.width > len(table.names):
        raise InputError(
            f"line {row.line} has {row.width} cells, but the table has {len(table.names)} "
            "columns; name every column, and put quotes around a cell that holds the delimiter"
        )


def _short(table: Table, row: Row) -> str | None:
    # Even if only unused cells seem absent, the others may have slipped into the wrong columns.
    if len(row.cells) >= len(table.names):
        return None
    cells = f"{len(row.cells)} of {len(table.names)} cells"
    return f"line {row.line} has {cells}: column {table.label(len(row.cells))} is missing"
