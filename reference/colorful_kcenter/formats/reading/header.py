"""Where does a table of points or pairs start, and does it have a header?"""

from collections.abc import Sequence
from dataclasses import replace

from ...basics.errors import InputError
from ...basics.messages import Option
from ...basics.numbers import shown
from ...distances.sphere import LATITUDE, LONGITUDE, axis_of
from ..cells.grid import BLANKS, Grid, Row, Skipped, plain, usual_length
from ..cells.numbers import is_missing, looks_numeric
from ..log import Log
from ..options import Options, Purpose
from .evidence import SAMPLE, are_unique, counts_from, is_datum, mostly
from .names import COLOR, ignored_columns, names_labels
from .roles import Table

HEADER, TITLE = "the header", "a title"

_FAMILIAR = {"x", "y", "z", "id", *LATITUDE, *LONGITUDE, *COLOR}
_SEARCHED_ROWS = 30


def find_table(grid: Grid, options: Options, purpose: Purpose, log: Log) -> Table:
    if grid.names is None:
        table = _below_titles(grid, options, purpose, log)
    else:
        table = Table(grid.names, grid.rows, True, noun=grid.noun, index=grid.index)
    return replace(table, ignored=ignored_columns(table.names, options, purpose))


def note_skipped(above: Sequence[Skipped], noun: str, log: Log) -> None:
    for row, why in above:
        if why != HEADER:
            log.note(f"{noun} {row.line} is skipped as {why}")


def counts_the_rows(row: Row, count: int) -> bool:
    """As the first line of many benchmark files does."""
    cells = row.cells[: row.width]
    return len(cells) <= 4 and all(cell.isdigit() for cell in cells) and str(count) in cells[:2]


def _below_titles(grid: Grid, options: Options, purpose: Purpose, log: Log) -> Table:
    rows = grid.filled
    start, has_header = _start(rows, options, purpose)
    if not has_header and start and options.header is not False and _has_row_names(grid, start - 1):
        start, has_header = start - 1, True
    body = rows[start + has_header :]
    if not body:
        raise InputError(f"the table has no rows below its header on line {rows[start].line}")
    above = [_title(row, body, has_header, grid.delimiter) for row in rows[:start]]
    note_skipped(above, grid.noun, log)
    if not has_header:
        numbers = [str(column + 1) for column in range(_width(body))]
        return Table(numbers, body, False, grid.delimiter, grid.noun, above)
    names, index = _names(rows[start], body), tuple[int, ...]()
    if len(names) == rows[start].width and _has_row_names(grid, start):
        log.note("the header is one name short, as R writes it, so column 1 names the rows")
        names, index = ["", *names], (0,)
    above.append(Skipped(rows[start], HEADER))
    return Table(names, body, True, grid.delimiter, grid.noun, above, index=index)


def _title(row: Row, body: list[Row], has_header: bool, delimiter: str | None) -> Skipped:
    """Above a header a line cannot be data. With no header, it could be a damaged row."""
    if has_header:
        return Skipped(row, TITLE)
    if counts_the_rows(row, len(body)):
        return Skipped(row, "the number of rows")
    if looks_numeric(row.cells[0]) or (delimiter != BLANKS and sum(map(bool, row.cells)) > 1):
        raise InputError(
            f"line {row.line} has {row.width} cells, but the rows below it have "
            f"{body[0].width}; mend or remove that line"
        )
    return Skipped(row, TITLE)


def _names(header: Row, body: list[Row]) -> list[str]:
    names = header.cells[: header.width]
    if names[0].startswith("#") and len(names) > 1:  # NumPy writes its header as a comment.
        first = names[0].lstrip("# ")
        return names[1:] if not first and len(names) > usual_length(body) else [first, *names[1:]]
    return names


def _has_row_names(grid: Grid, start: int) -> bool:
    """R names every row, and gives that column no name. A header that lacks its last name has the
    same shape, so the cells must show more: R's quotes, its numbers, or words under `x`.
    """
    header, body = grid.filled[start], grid.filled[start + 1 : start + SAMPLE]
    length = len(header.cells) + 1
    if length < 3 or header.cells[0].startswith("#"):
        return False
    if any(len(row.cells) != length for row in body):
        return False
    first = [row.cells[0] for row in body]
    if not any(row.cells[-1] for row in body) or not are_unique(first):
        return False
    if any(map(is_datum, header.cells)):
        return False
    numbered = counts_from(1, first) and not names_labels(header.cells[0])
    misplaced = axis_of(header.cells[0]) and not any(map(is_datum, first))
    several = grid.delimiter != BLANKS or any(map(axis_of, header.cells))  # Or it is a title.
    return grid.starts_quoted or (several and bool(numbered or misplaced))


def _width(body: list[Row]) -> int:
    length = len(body[0].cells)
    alike = [row for row in body if len(row.cells) == length]
    return length if any(row.cells[-1] for row in alike) else max(row.width for row in alike)


def _start(rows: list[Row], options: Options, purpose: Purpose) -> tuple[int, bool]:
    """The position of the header or the first row of data, and which of the two it is."""
    length, top, sample = usual_length(rows), rows[:_SEARCHED_ROWS], rows[1:SAMPLE] or rows
    data = [c for c in range(min(length, 50)) if mostly(is_datum, [row.at(c) for row in sample])]

    def is_data(row: Row) -> bool:
        return len(row.cells) == length and bool(data) and all(is_datum(row.cells[c]) for c in data)

    def is_full(row: Row) -> bool:
        filled = sum(map(bool, row.cells))
        return len(row.cells) == length and filled >= min(2, max(r.width for r in top))

    above_data = top[: next((i for i, row in enumerate(top) if is_data(row)), len(top))]
    if options.header is not False and above_data:
        familiar = _familiar_names(options, purpose)
        scores = [(_familiarity(row, familiar), len(row.cells) == length) for row in above_data]
        if max(scores)[0]:
            return scores.index(max(scores)), True
    start = next((i for i, row in enumerate(top) if is_full(row)), 0)
    return start, _is_header(rows[start], data) if options.header is None else options.header


def _familiar_names(options: Options, purpose: Purpose) -> set[str]:
    lists = options.coords, options.color, options.weights, options.pairs, purpose.points_coords
    asked = [options.id, purpose.points_id, *(name for names in lists for name in names or ())]
    return _FAMILIAR | {plain(name) for name in asked if name and not name.isdigit()}


def _familiarity(row: Row, familiar: set[str]) -> int:
    names = {plain(cell.lstrip("#")) for cell in row.cells[:200] if cell} - {""}
    return len(names & familiar) if len(names & familiar) >= min(2, len(names)) else 0


def _is_header(row: Row, data: Sequence[int]) -> bool:
    """Words above the columns of data."""
    cells = [row.cells[c] for c in data if c < len(row.cells) and not is_missing(row.cells[c])]
    words = [cell for cell in cells if not is_datum(cell)]
    unnamed_frame = not row.cells[0] and counts_from(0, row.cells[1:])
    if not data or unnamed_frame or (words and len(words) == len(cells)):
        return True
    if words:
        raise InputError(
            f"line {row.line} has {shown(words[0])} in a column of numbers, beside numbers; "
            "if it is the header, say ",
            Option("header", True),
            ", and otherwise mend it",
        )
    return any(plain(cell) in (*COLOR, "id") for cell in row.cells)
