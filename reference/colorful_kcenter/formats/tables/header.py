"""Where does a table start, and does it have a header?"""

import re
import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass

from ...basics.errors import InputError
from ...basics.numbers import shown
from ...basics.words import listing
from ...distances.sphere import LATITUDE, LONGITUDE
from ..contents import Options
from ..reading import Note
from .cells import BLANKS, Row, usual_length
from .numbers import is_missing, looks_numeric

COLOR = ("color", "colour")
_FAMILIAR = {"x", "y", "z", "id", *LATITUDE, *LONGITUDE, *COLOR}
_SEARCHED_ROWS = 30


@dataclass(frozen=True)
class Table:
    """`names` are those of the header, or 1, 2, 3, … if there is none."""

    names: list[str]
    rows: list[Row]
    has_header: bool
    delimiter: str = ","
    noun: str = "line"  # What messages call a row.
    geometry: tuple[int, ...] = ()  # Columns made from a geometry: east, north and any height.
    crs: str | None = None

    def place(self, row: Row, column: int | None = None) -> str:
        return f"{self.noun} {row.line}" + (
            "" if column is None else f", column {self.label(column)}"
        )

    def listing(self) -> str:
        return f"the columns are {listing(map(self.label, range(len(self.names))), 30)}"

    def label(self, column: int) -> str:
        """The column as a message names it."""
        return (
            shown(self.names[column]) if self.has_header and self.names[column] else str(column + 1)
        )

    def is_numeric(self, column: int) -> bool:
        return _mostly_numbers(self.rows, column)


def plain(name: str) -> str:
    """A name without its letter case and stray blanks."""
    return re.sub(r"\s+", " ", unicodedata.normalize("NFKC", name)).strip().casefold()


def find_table(rows: list[Row], delimiter: str, options: Options, note: Note) -> Table:
    start, has_header = _start(rows, options)
    for row in rows[:start]:
        # Above a header a line cannot be data; with no header, it could be a damaged row.
        header_like = delimiter != BLANKS and sum(map(bool, row.cells)) > 1
        if not has_header and (header_like or looks_numeric(row.cells[0])):
            raise InputError(
                f"line {row.line} has {row.width} cells, but the rows below it have "
                f"{rows[start].width}; mend or remove that line"
            )
        note(f"line {row.line} is skipped as a title")
    body = rows[start + has_header :]
    if not body:
        raise InputError(f"the table has no rows below its header on line {rows[start].line}")
    if not has_header:
        if options.header is None and len(body) > 1 and counts_from(0, body[0].cells):
            note(
                f"line {body[0].line} is read as a point; "
                "if it numbers the columns, say --header yes"
            )
        width = _width(body)
        return Table([str(column + 1) for column in range(width)], body, False, delimiter)
    names = rows[start].cells[: rows[start].width]
    if names[0].startswith("#") and len(names) > 1:  # NumPy writes its header as a comment.
        first = names[0].lstrip("# ")
        names = names[1:] if not first and len(names) > usual_length(body) else [first, *names[1:]]
    return Table(names, body, True, delimiter)


def _width(body: list[Row]) -> int:
    length = len(body[0].cells)
    alike = [row for row in body if len(row.cells) == length]
    return length if any(row.cells[-1] for row in alike) else max(row.width for row in alike)


def _start(rows: list[Row], options: Options) -> tuple[int, bool]:
    named = *(options.coords or ()), *options.color, *options.weights, *(options.pairs or ())
    asked = [name for name in (*named, options.id) if name]
    familiar = _FAMILIAR | {plain(name) for name in asked if not name.isdigit()}
    length, top = usual_length(rows), rows[:_SEARCHED_ROWS]
    numeric = [
        column for column in range(min(length, 50)) if _mostly_numbers(rows[1:] or rows, column)
    ]

    def is_data(row: Row) -> bool:
        return (
            len(row.cells) == length
            and bool(numeric)
            and all(looks_numeric(row.cells[c]) for c in numeric)
        )

    def familiarity(position: int) -> int:
        names = {plain(cell.lstrip("#")) for cell in top[position].cells[:200] if cell} - {""}
        return len(names & familiar) if len(names & familiar) >= min(2, len(names)) else 0

    if options.header is not False:
        above_data = range(next((i for i, row in enumerate(top) if is_data(row)), len(top)))
        best = max(
            above_data, key=lambda i: (familiarity(i), len(top[i].cells) == length), default=0
        )
        if above_data and familiarity(best):
            return best, True

    filled = min(2, max(row.width for row in top))
    start = next(
        (
            i
            for i, r in enumerate(top)
            if len(r.cells) == length and sum(map(bool, r.cells)) >= filled
        ),
        0,
    )
    return start, _is_header(rows[start], numeric) if options.header is None else options.header


def _is_header(row: Row, numeric: Sequence[int]) -> bool:
    cells = [row.cells[c] for c in numeric if c < len(row.cells) and not is_missing(row.cells[c])]
    words = [cell for cell in cells if not looks_numeric(cell)]
    unnamed_frame = not row.cells[0] and counts_from(0, row.cells[1:])
    if not numeric or unnamed_frame or (words and len(words) == len(cells)):
        return True
    if words:
        raise InputError(
            f"line {row.line} has {shown(words[0])} in a column of numbers, beside numbers; "
            "if it is the header, say --header yes, and otherwise mend it"
        )
    return any(plain(cell) in (*COLOR, "id") for cell in row.cells)


def counts_from(first: int, cells: Sequence[str]) -> bool:
    """As pandas heads columns that have no names."""
    return len(cells) > 1 and all(cell == str(column) for column, cell in enumerate(cells, first))


def _mostly_numbers(rows: Sequence[Row], column: int) -> bool:
    cells = [
        r.cells[column]
        for r in rows[:500]
        if column < len(r.cells) and not is_missing(r.cells[column])
    ]
    return bool(cells) and 2 * sum(map(looks_numeric, cells)) >= len(cells)
