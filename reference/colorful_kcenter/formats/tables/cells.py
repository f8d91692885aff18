"""From text to rows of cells, whatever separates them."""

import csv
import io
import re
from collections import Counter
from collections.abc import Iterator
from itertools import islice
from typing import NamedTuple

from ...basics.errors import InputError
from ...basics.limits import MAX_POINTS
from ...basics.numbers import shown
from ..reading import composed
from .numbers import looks_numeric

BLANKS = " "
_NAMED = {"tab": "\t", "\\t": "\t", "blanks": BLANKS, "space": BLANKS}
_SEP_LINE = re.compile(r'\s*"?sep=(.)"?[^\w\n]*\n', re.IGNORECASE)
_SAMPLE_ROWS = 200
_MAX_CELLS = 26_000_000


class Row(NamedTuple):
    line: int
    cells: list[str]

    @property
    def width(self) -> int:
        """Up to the last cell that is not empty."""
        return next((i for i in range(len(self.cells), 0, -1) if self.cells[i - 1]), 0)


def split_rows(text: str, delimiter: str | None) -> tuple[list[Row], str]:
    """The rows that are not empty, with their cells trimmed; and the delimiter."""
    text = composed(text)
    if declared := _SEP_LINE.match(text):
        delimiter = delimiter or declared[1]
        text = "\n" * declared[0].count("\n") + text[declared.end() :]
    delimiter = _NAMED.get(delimiter or "", delimiter) or _likeliest_delimiter(text)
    if len(delimiter) != 1 or delimiter in '"\n\r\0':
        raise InputError(f"the delimiter {shown(delimiter)} must be one character, tab or blanks")
    if text.count(delimiter) > _MAX_CELLS:
        raise InputError(f"the table has more than {_MAX_CELLS:,} cells, which is the limit")
    rows = list(islice(_rows(text, delimiter, strict=True), MAX_POINTS + 100))
    if len(rows) == MAX_POINTS + 100:
        raise InputError(f"the table has more than {MAX_POINTS:,} rows, which is the limit")
    if not rows:
        raise InputError("the file is empty: no cell holds anything")
    return rows, delimiter


def usual_length(rows: list[Row]) -> int:
    """The commonest number of cells. On a tie, later rows win, as titles come first."""
    return Counter(len(row.cells) for row in reversed(rows)).most_common(1)[0][0]


def _rows(text: str, delimiter: str, strict: bool) -> Iterator[Row]:
    if delimiter == BLANKS:
        text = "\n".join(line.strip() for line in text.replace("\t", " ").split("\n"))
    reader = csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True)
    line = 1
    try:
        for cells in reader:
            # A quote that is never closed would swallow the rows after it.
            if (
                strict
                and reader.line_num > line
                and any(_swallows_rows(c, delimiter, cells) for c in cells)
            ):
                raise InputError(
                    f"line {line}: a quote opens here and runs over the next rows; close it"
                )
            if any(trimmed := [cell.strip() for cell in cells]):
                yield Row(line, trimmed)
            line = reader.line_num + 1
    except csv.Error as error:
        if strict:
            raise InputError(f"line {line}: not a row of a table: {error}") from None


def _swallows_rows(cell: str, delimiter: str, cells: list[str]) -> bool:
    pieces = (line.split(delimiter) for line in cell.split("\n")[1:])
    return any(len(p) >= max(2, len(cells)) and any(map(looks_numeric, p)) for p in pieces)


def _likeliest_delimiter(text: str) -> str:
    """The one that sets the most numbers apart. Blanks come last, as names often hold them."""
    sample = text.lstrip()[:500_000]

    def tried(delimiter: str) -> list[Row]:
        rows = list(islice(_rows(sample, delimiter, strict=False), _SAMPLE_ROWS))
        length = usual_length(rows) if rows else 0
        return [row for row in rows if len(row.cells) == length > 1]

    def numbers(rows: list[Row]) -> int:
        return sum(looks_numeric(cell) for row in rows for cell in row.cells[:50])

    splits = {delimiter: rows for delimiter in "\t;|," if (rows := tried(delimiter))}
    best = max(splits, key=lambda delimiter: numbers(splits[delimiter]), default=None)
    if best and best != ",":
        return best
    blanks = tried(BLANKS)
    commas_in_numbers = all(looks_numeric(c) for row in blanks[1:] for c in row.cells if "," in c)
    return BLANKS if commas_in_numbers and numbers(blanks) > numbers(splits.get(",", [])) else ","
