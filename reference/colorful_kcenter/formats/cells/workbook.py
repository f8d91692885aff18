"""A sheet of an Excel workbook, with the cells that its CSV would have."""

import io
import re
from collections.abc import Iterator
from datetime import datetime, time
from typing import Any, NamedTuple
from zipfile import ZipFile

from ...basics.errors import InputError
from ...basics.extras import OPENPYXL
from ...basics.limits import MAX_ROWS
from ...basics.messages import Message, Option
from ...basics.numbers import shown
from ..decoding import composed
from ..log import Log
from ..options import Options
from .grid import Grid, Row, check_size
from .libraries import chosen

WORKBOOK = "xl/workbook.xml"

_NO_VALUE = "(a formula with no stored value)"
_FORMULA = re.compile(rb"<(?:\w+:)?f[ >/]")
_MERGED = re.compile(rb"""<(?:\w+:)?mergeCell ref=["']([A-Z]+\d+:[A-Z]+\d+)""")
_HIDDEN = re.compile(rb'<(?:\w+:)?(?:row|col) [^>]*hidden="(?:1|true)"')
_TWO_READINGS = re.compile(r"[+-]?[1-9]\d{0,2},\d{3}")


class UnsureCell(NamedTuple):
    """It matters only if the table uses it."""

    line: int
    column: int
    message: Message
    is_sure_as_a_label: bool = False


def workbook_grid(
    data: bytes, archive: ZipFile, options: Options, log: Log
) -> tuple[Grid, list[UnsureCell]]:
    openpyxl = OPENPYXL.require("reading a workbook")

    def opened(values: bool) -> Any:
        file = io.BytesIO(data)
        return openpyxl.load_workbook(file, read_only=True, data_only=values, keep_links=False)

    def may_be_it(name: str) -> bool:
        cells = (cell for row in _rows(book[name]) for cell in row)
        return book[name].sheet_state == "visible" and any(c.value is not None for c in cells)

    book = opened(values=True)
    name = chosen("sheet", [sheet.title for sheet in book.worksheets], may_be_it, options, log)
    with book[name]._get_source() as source:  # For what a streamed sheet does not tell.
        xml = source.read()
    if _HIDDEN.search(xml):
        log.note("the sheet's hidden rows and columns are read too")
    # A program that cannot calculate stores nothing, or a 0 that the spreadsheet must replace.
    unknown = (None, 0) if b'fullCalcOnLoad="1"' in archive.read(WORKBOOK) else (None,)
    formulas = _rows(opened(values=False)[name]) if _FORMULA.search(xml) else None
    rows, faults = dict[int, list[str]](), list[UnsureCell]()
    for line, cells in enumerate(_rows(book[name]), 1):
        texts = [_text(cell, options.decimal, openpyxl) for cell in cells]
        for column, written in enumerate(next(formulas) if formulas else ()):
            cell = cells[column]
            if written.data_type == "f" and cell.data_type == "n" and cell.value in unknown:
                texts[column] = _NO_VALUE
        for column, (cell, text) in enumerate(zip(cells, texts, strict=True)):
            if text and (why := _fault(cell, text, options)):
                faults.append(UnsureCell(line, column, (f"cell {cell.coordinate} ", *why)))
        if width := Row(line, texts).width:
            rows[line] = texts[:width]
    if not rows:
        raise InputError(f"the sheet {shown(name)} is empty")
    width = max(map(len, rows.values()))
    check_size(len(rows), len(rows) * width, MAX_ROWS)
    for texts in rows.values():
        texts += [""] * (width - len(texts))
    for span in map(bytes.decode, _MERGED.findall(xml)):
        faults += _unmerge(rows, span, openpyxl)
    margin = next(column for column in range(width) if any(row[column] for row in rows.values()))
    grid = Grid([Row(line, texts[margin:]) for line, texts in rows.items()], noun="row")
    return grid, [fault._replace(column=fault.column - margin) for fault in faults]


def _rows(sheet: Any) -> Iterator[tuple[Any, ...]]:
    sheet.reset_dimensions()  # Some programs state them wrongly.
    count = 0
    for line, cells in enumerate(sheet.iter_rows(), 1):
        count += len(cells)
        check_size(line, count, MAX_ROWS)
        yield cells


def _text(cell: Any, decimal: str | None, openpyxl: Any) -> str:
    """A number has all its digits, whatever is shown; but a format such as 00000 pads a code."""
    value = cell.value
    if type(value) is float and value.is_integer() and abs(value) < 10**16:
        value = int(value)
    if type(value) is int:
        zeros = cell.number_format
        return str(value) if zeros.strip("0") else str(value).zfill(len(zeros))
    if type(value) is float:
        return repr(value).replace(".", decimal or ".")
    if isinstance(value, datetime) and value.time() == time():
        value = value.date()
    if isinstance(value, str):
        return composed(openpyxl.utils.escape.unescape(value)).strip()
    return "" if value is None else str(value).upper() if type(value) is bool else str(value)


def _fault(cell: Any, text: str, options: Options) -> Message:
    if text is _NO_VALUE:
        return ("is a formula with no stored value; open the file in a spreadsheet and save it",)
    if cell.data_type == "e":
        return (f"holds the error {shown(text)}; mend it, or empty it",)
    if not options.decimal and _TWO_READINGS.fullmatch(text):
        point, comma = Option("decimal", "."), Option("decimal", ",")
        return f"is the text {shown(text)}, which is ambiguous; say ", point, " or ", comma
    return ()


def _unmerge(rows: dict[int, list[str]], span: str, openpyxl: Any) -> Iterator[UnsureCell]:
    """Words hold for each row that they span. A number might be each row's, or their sum."""
    left, top, right, bottom = openpyxl.utils.range_boundaries(span)
    if top not in rows or not (text := Row(top, rows[top]).at(left - 1)):
        return
    why = (f"the cells {span} are merged; give each its own value",)
    is_words = any(map(str.isalpha, text))
    for line in filter(rows.__contains__, range(top, min(bottom, MAX_ROWS) + 1)):
        rows[line][left - 1] = text
        first = left if is_words or line == top else left - 1
        for column in range(first, min(right, len(rows[top]))):
            yield UnsureCell(line, column, why, is_sure_as_a_label=column == left - 1)
