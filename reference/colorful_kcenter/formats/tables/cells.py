"""From text to rows of cells, whatever separates them."""

import csv
import io
import re
import threading
from collections import Counter
from collections.abc import Iterator
from contextlib import contextmanager
from itertools import chain, islice, pairwise
from typing import NamedTuple

from ...basics.errors import InputError
from ...basics.limits import MAX_CELLS, MAX_ROWS
from ...basics.numbers import shown
from ..reading import Note, composed
from .numbers import looks_numeric

BLANKS = " "
_NAMED = {"tab": "\t", "\\t": "\t", "blanks": BLANKS, "space": BLANKS}
_SEP_LINE = re.compile(r'\s*"?sep=(.)"?[^\w\n]*\n', re.IGNORECASE)
_SAMPLE_ROWS = 200
_SPARE_ROWS = 100  # For titles, headers and totals.
_LIMIT_LOCK = threading.Lock()


class Row(NamedTuple):
    line: int
    cells: list[str]

    @property
    def width(self) -> int:
        """Up to the last cell that is not empty."""
        return next((i for i in range(len(self.cells), 0, -1) if self.cells[i - 1]), 0)


def split_rows(
    text: str, delimiter: str | None, note: Note, keep_empty: bool = False, most: int = MAX_ROWS
) -> tuple[list[Row], str]:
    """The rows that are not empty, with their cells trimmed; and the delimiter."""
    text = composed(text)
    if declared := _SEP_LINE.match(text):
        delimiter = delimiter or declared[1]
        text = "\n" * declared[0].count("\n") + text[declared.end() :]
    with _cells_of_any_length():
        delimiter = _NAMED.get(delimiter or "", delimiter) or _likeliest_delimiter(text)
        if len(delimiter) != 1 or delimiter in '"\n\r\0':
            raise InputError(
                f"the delimiter {shown(delimiter)} must be one character, tab or blanks"
            )
        if text.count(delimiter) > MAX_CELLS:
            raise InputError(f"the table has more than {MAX_CELLS:,} cells, which is the limit")
        rows = list(islice(_rows(text, delimiter, note, keep_empty), most + _SPARE_ROWS))
    if len(rows) == most + _SPARE_ROWS:
        raise InputError(f"the table has more than {most:,} rows, which is the limit")
    if not any(row.width for row in rows):
        raise InputError("the file is empty: no cell holds anything")
    return rows, delimiter


def cell_at(row: Row, column: int) -> str:
    return row.cells[column] if column < len(row.cells) else ""


def usual_length(rows: list[Row]) -> int:
    """The commonest number of cells. On a tie, later rows win, as titles come first."""
    return Counter(len(row.cells) for row in reversed(rows)).most_common(1)[0][0]


@contextmanager
def _cells_of_any_length() -> Iterator[None]:
    """The limit of `csv` is the whole process's, so it is put back."""
    with _LIMIT_LOCK:
        before = csv.field_size_limit(2**31 - 1)
        try:
            yield
        finally:
            csv.field_size_limit(before)


def _rows(text: str, delimiter: str, note: Note | None, keep_empty: bool = False) -> Iterator[Row]:
    """With no `note`, this is only a trial, and nothing is refused."""
    if delimiter == BLANKS:
        text = "\n".join(line.strip() for line in text.replace("\t", " ").split("\n"))
    # Only a quote that is still open takes in this further, empty line.
    lines = chain(io.StringIO(text), ["\n"])
    last = text.count("\n") + (not text.endswith("\n"))
    reader = csv.reader(lines, delimiter=delimiter, skipinitialspace=True)
    line = 1
    try:
        for cells in reader:
            if note and reader.line_num > line:
                _check_quotes(cells, delimiter, line, reader.line_num > last, note)
            if any(trimmed := [cell.strip() for cell in cells]) or (keep_empty and cells):
                yield Row(line, trimmed)
            line = reader.line_num + 1
    except csv.Error as error:
        if note:
            raise InputError(f"line {line}: not a row of a table: {error}") from None


def _check_quotes(cells: list[str], delimiter: str, line: int, unclosed: bool, note: Note) -> None:
    """A stray quote would swallow the rows after it."""
    inner = [text.split(delimiter) for cell in cells for text in cell.split("\n")[1:]]
    like_rows = [len(parts) for parts in inner if len(parts) > 1 and any(map(looks_numeric, parts))]
    if max(like_rows, default=0) >= max(2, len(cells)) or (unclosed and "\n" in cells[-1].strip()):
        raise InputError(f"line {line}: a quote opens here and runs over the next rows; close it")
    if unclosed:
        note(f"line {line}: a quote is never closed; the file may be cut short")
    elif like_rows:
        note(f"line {line}: a quoted cell runs over lines that look like rows; check its quotes")


def _likeliest_delimiter(text: str) -> str:
    """The one that sets the most numbers apart. Blanks come last, as names often hold them."""
    sample = text.lstrip()[:500_000]

    def tried(delimiter: str) -> list[Row]:
        rows = list(islice(_rows(sample, delimiter, None), _SAMPLE_ROWS))
        length = usual_length(rows) if rows else 0
        return [row for row in rows if len(row.cells) == length > 1]

    def numbers(rows: list[Row]) -> int:
        return sum(looks_numeric(cell) for row in rows for cell in row.cells[:50])

    def is_triangle(delimiter: str) -> bool:
        rows = list(islice(_rows(sample, delimiter, None), _SAMPLE_ROWS))[-3:]
        steps = [len(later.cells) - len(row.cells) for row, later in pairwise(rows)]
        numeric = all(looks_numeric(cell) for row in rows for cell in row.cells[1:50])
        return steps in ([1, 1], [-1, -1]) and numeric

    if stepped := next(filter(is_triangle, f"\t;|{BLANKS},"), None):
        return stepped
    splits = {delimiter: rows for delimiter in "\t;|," if (rows := tried(delimiter))}
    best = max(splits, key=lambda delimiter: numbers(splits[delimiter]), default=None)
    if best and best != ",":
        return best
    blanks = tried(BLANKS)
    commas_in_numbers = all(looks_numeric(c) for row in blanks[1:] for c in row.cells if "," in c)
    return BLANKS if commas_in_numbers and numbers(blanks) > numbers(splits.get(",", [])) else ","
