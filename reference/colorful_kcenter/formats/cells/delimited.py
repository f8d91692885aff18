"""From text to rows of cells, whatever separates them."""

import csv
import re
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from itertools import chain, islice, pairwise
from typing import Any

from ...basics.errors import InputError
from ...basics.limits import MAX_CELLS
from ...basics.numbers import shown
from ..decoding import composed
from ..log import Log
from ..places.wkt import without_geometries
from .drawn import is_rule, without_drawing
from .grid import BLANKS, Grid, Row, check_size, usual_length
from .numbers import looks_numeric

_NAMED = {"tab": "\t", "\\t": "\t", "blanks": BLANKS, "space": BLANKS}
_SEP_LINE = re.compile(r'\s*"?sep=(.)"?[^\w\n]*\n', re.IGNORECASE)
_LINE = re.compile(r"[^\n]*\n|[^\n]+")
_LIST_IN_A_CELL = re.compile(r'(?<=[,;|"\t\n])\[[^\[\]"]*\](?=[,;|"\t\n])')
_SAMPLE_ROWS, _SAMPLE_LETTERS = 200, 500_000
_LIMIT_LOCK = threading.Lock()


def delimited_grid(text: str, delimiter: str | None, most_rows: int, log: Log) -> Grid:
    """The cells are trimmed."""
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
        _check_size(text, delimiter, most_rows)
        rows = list(_rows(text, delimiter, log))
    if not any(row.width for row in rows):
        raise InputError("the file is empty: no cell holds anything")
    ends = text[:1000].lstrip(), text[-_SAMPLE_LETTERS:].rstrip().rpartition("\n")[2]
    starts_quoted = all(end.startswith('"') for end in ends)
    return without_drawing(Grid(rows, delimiter=delimiter, starts_quoted=starts_quoted))


def _check_size(text: str, delimiter: str, most_rows: int) -> None:
    """Count what might be too large before any of it is kept."""
    lines = text.count("\n") + 1
    marks = text.count(delimiter) + (text.count("\t") if delimiter == BLANKS else 0)
    if lines <= most_rows and lines + marks <= MAX_CELLS:
        return
    cells = 0
    for line in _LINE.finditer(text):  # One line alone may be too large to split.
        if line.end() - line.start() > MAX_CELLS:
            check_size(0, text.count(delimiter, *line.span()), most_rows)
    for count, row in enumerate(filter(None, _reader(_lines(text, delimiter), delimiter)), 1):
        cells += len(row)
        check_size(count, cells, most_rows)


@contextmanager
def _cells_of_any_length() -> Iterator[None]:
    """The limit of `csv` is the whole process's, so it is put back."""
    with _LIMIT_LOCK:
        before = csv.field_size_limit(2**31 - 1)
        try:
            yield
        finally:
            csv.field_size_limit(before)


def _lines(text: str, delimiter: str) -> Iterator[str]:
    lines = map(re.Match.group, _LINE.finditer(text))
    if delimiter == BLANKS:
        return (line.replace("\t", " ").strip() + "\n" for line in lines)
    return lines


def _reader(lines: Iterator[str], delimiter: str) -> Any:
    return csv.reader(lines, delimiter=delimiter, skipinitialspace=True)


def _rows(text: str, delimiter: str, log: Log | None) -> Iterator[Row]:
    """With no `log`, this is only a trial, and nothing is refused."""
    last = text.count("\n") + (not text.endswith("\n"))
    # Only a quote that is still open takes in this further, empty line.
    reader = _reader(chain(_lines(text, delimiter), ["\n"]), delimiter)
    line = 1
    try:
        for cells in reader:
            if log and reader.line_num > line:
                _check_quotes(cells, delimiter, line, reader.line_num > last, log)
            if cells:
                yield Row(line, [cell.strip() for cell in cells])
            line = reader.line_num + 1
    except csv.Error as error:
        if log:
            raise InputError(f"line {line}: not a row of a table: {error}") from None


def _check_quotes(cells: list[str], delimiter: str, line: int, unclosed: bool, log: Log) -> None:
    """A stray quote would swallow the rows after it."""
    inner = [text.split(delimiter) for cell in cells for text in cell.split("\n")[1:]]
    like_rows = [len(parts) for parts in inner if len(parts) > 1 and any(map(looks_numeric, parts))]
    if max(like_rows, default=0) >= max(2, len(cells)) or (unclosed and "\n" in cells[-1].strip()):
        raise InputError(f"line {line}: a quote opens here and runs over the next rows; close it")
    if unclosed:
        log.warn(f"line {line}: a quote is never closed; the file may be cut short")
    elif like_rows:
        log.warn(
            f"line {line}: a quoted cell runs over lines that look like rows; check its quotes"
        )


def _likeliest_delimiter(text: str) -> str:
    """The one that sets the most numbers apart. Blanks come last, as names often hold them."""
    sample = _LIST_IN_A_CELL.sub("list", without_geometries(text.lstrip()[:_SAMPLE_LETTERS]))

    def top(delimiter: str) -> list[Row]:
        rows = _rows(sample, delimiter, None)
        filled = (row for row in rows if any(row.cells) and not is_rule("".join(row.cells)))
        return list(islice(filled, _SAMPLE_ROWS))

    def even_rows(delimiter: str) -> list[Row]:
        rows = top(delimiter)
        length = usual_length(rows) if rows else 0
        return [row for row in rows if len(row.cells) == length > 1]

    def numbers(rows: list[Row]) -> int:
        return sum(looks_numeric(cell) for row in rows for cell in row.cells[:50])

    def is_triangle(delimiter: str) -> bool:
        rows = top(delimiter)[-3:]
        steps = [len(later.cells) - len(row.cells) for row, later in pairwise(rows)]
        numeric = all(looks_numeric(cell) for row in rows for cell in row.cells[1:50])
        return steps in ([1, 1], [-1, -1]) and numeric

    if stepped := next(filter(is_triangle, f"\t;|{BLANKS},"), None):
        return stepped
    splits = {delimiter: rows for delimiter in "\t;|," if (rows := even_rows(delimiter))}
    best = max(splits, key=lambda delimiter: numbers(splits[delimiter]), default=None)
    if best and best != ",":
        return best
    blanks = even_rows(BLANKS)
    commas_in_numbers = all(looks_numeric(c) for row in blanks[1:] for c in row.cells if "," in c)
    return BLANKS if commas_in_numbers and numbers(blanks) > numbers(splits.get(",", [])) else ","
