"""Each choice in a reading that neither an option nor a header confirms.

Nothing is detected here. A message names the options that confirm it or say otherwise.
"""

from collections.abc import Iterator
from itertools import pairwise

from ...basics.messages import Message, Option
from ...basics.words import listing
from ..cells.grid import Row
from ..cells.numbers import is_missing, is_no_way
from ..options import Options, Purpose
from .evidence import has_negatives
from .globe import by_position
from .roles import HEADER, Reading, Table, Use
from .vectors import columns_of_lists

_Choice = list[Message]  # Clauses, each followed by the options that say so.

_POINTS, _SITE_MATRIX = Option("format", "csv"), Option("format", "site-matrix")
_MOST_NAMED = 8


def assumptions(reading: Reading, options: Options, purpose: Purpose) -> Iterator[Message]:
    columns = _ends(reading, options) if reading.kind == "pairs" else _columns(reading)
    for choice in (
        *_header(reading.table),
        *_kind(reading),
        *columns,
        *_lists(reading),
        *_rows(reading),
        *_gaps(reading),
    ):
        message: Message = ()
        for words, *saying_so in choice:
            message += (words, *(purpose.advice(" (", *saying_so, ")") if saying_so else ()))
        yield message


def _header(table: Table) -> Iterator[_Choice]:
    if not table.header_is_guess:
        return
    header, data = ("a header", Option("header", True)), ("data", Option("header", False))
    first = next((row for row, why in table.skipped if why == HEADER), table.rows[0])
    (taken, confirm), (other, change) = (header, data) if table.has_header else (data, header)
    yield [(f"{table.place(first)} is {taken}", confirm), (f", not {other}", change)]


def _kind(reading: Reading) -> Iterator[_Choice]:
    table = reading.table
    if not reading.is_guess:
        return
    if reading.kind != "csv":
        is_square = reading.kind == "matrix" or reading.filled_half
        confirm = Option("format", "matrix") if is_square else _SITE_MATRIX
        yield [("the table is a distance matrix", confirm), (", not points", _POINTS)]
    elif reading.guessed(Use.COORDINATE) and not has_negatives(table.rows):
        choice: _Choice = [("the rows are points", _POINTS), (", not distances", _SITE_MATRIX)]
        yield (
            [*choice, (" or pairs", Option("format", "pairs"))]
            if len(table.columns) == 3
            else choice
        )


def _columns(reading: Reading) -> Iterator[_Choice]:
    table, coordinates = reading.table, reading.columns(Use.COORDINATE)
    # Where the coordinates are named, no colors are guessed.
    colors = [Option("color", table.spelled(column)) for column in reading.guessed(Use.COLOR)]
    if reading.latitude_is_guess:
        north, east = coordinates
        as_read = Option("coords", by_position(table, north, east))
        turned = Option("coords", by_position(table, east, north))
        yield [
            (f"the latitude is column {table.label(north)}", as_read, *colors),
            (f", not {table.label(east)}", turned, *colors),
        ]
    elif reading.guessed(Use.COORDINATE):
        named = Option("coords", table.spelled(*coordinates))
        yield [(f"the coordinates are {_named(table, coordinates)}", named, *colors)]
    for column in reading.guessed(Use.UNUSED) if reading.kind == "csv" else ():
        unused, color = (Option(name, table.spelled(column)) for name in ("ignore", "color"))
        yield [(f"{_named(table, [column])} is left out", unused), (", not the colors", color)]
    for use, option in (Use.COLOR, "color"), (Use.ID, "id"):
        for column in reading.guessed(use):
            named = Option(option, table.spelled(column))
            yield [(f"the {option}s are {_named(table, [column])}", named)]
    if guessed := reading.guessed(Use.DISTANCE):
        named = Option("id", table.spelled(*guessed))
        yield [(f"{_named(table, guessed)} holds distances",), (", not ids", named)]


def _lists(reading: Reading) -> Iterator[_Choice]:
    if (column := reading.lists) is None:
        return
    table = reading.table
    choice: _Choice = [(f"the distances are the lists in {_named(table, [column])}",)]
    if others := [other for other in columns_of_lists(table) if other != column]:
        choice.append(
            (f", not in {_named(table, others)}", Option("ignore", table.spelled(column)))
        )
    yield choice


def _ends(reading: Reading, options: Options) -> Iterator[_Choice]:
    if reading.guessed(Use.POINT, Use.SITE, Use.DISTANCE):
        point, site, length = columns = reading.columns(Use.POINT, Use.SITE, Use.DISTANCE)
        ends = (site, point) if options.transpose else (point, site)
        named = Option("pairs", reading.table.spelled(*ends, length))
        yield [(f"the points, sites and distances are {_named(reading.table, columns)}", named)]


def _rows(reading: Reading) -> Iterator[_Choice]:
    """A header vouches for the rows down to the first empty line."""
    table = reading.table
    rows = sorted([*table.rows, *(row for row, _ in table.skipped if row > table.rows[0])])
    if rows[-1].line - rows[0].line < len(rows):
        return
    breaks = [
        row.line
        for above, row in pairwise(rows)
        if row.line > above.line + 1 + sum(cell.count("\n") for cell in above.cells)
    ]
    if not breaks or 2 * len(breaks) >= len(rows):  # Then the file is double-spaced.
        return
    if first := next((row for row in reading.body if row.line >= breaks[0]), None):
        yield [(f"the table goes on after an empty {table.noun}, at {table.place(first)}",)]


def _gaps(reading: Reading) -> Iterator[_Choice]:
    if reading.zero_to_itself:
        yield [("the distance from a place to itself is 0, as none is given",)]
    if reading.kind == "site-matrix" and not reading.filled_half:
        columns, table = reading.columns(Use.DISTANCE), reading.table
        diagonal = map(Row.at, reading.body, columns)
        may_lack_zeros = len(reading.body) == len(columns) > 2 and not reading.zero_to_itself
        if may_lack_zeros and all(map(is_missing, diagonal)):
            yield [("the empty diagonal means no way; if it means 0, write that",)]
        lines = [r.line for r in reading.body if all(is_no_way(r.at(c)) for c in columns)]
        if lines:
            where = f"{table.noun} {listing(lines)}"
            yield [(f"a row with no distance is a point that reaches no site: {where}",)]


def _named(table: Table, columns: list[int]) -> str:
    names = listing(map(table.label, columns), _MOST_NAMED)
    return f"column {names}" if len(columns) == 1 else f"columns {names}"
