"""A plan as an Excel workbook: sheets for the summary, the centers, the colors and the points."""

import io
import re
from collections.abc import Iterator, Mapping
from itertools import count, islice
from typing import Any

from ...basics.errors import InputError
from ...basics.numbers import shown
from ...basics.words import printable
from ...model.instance import Instance
from .tables import Columns, Plan, typed, users_texts

# Excel's limits.
_MOST_ROWS, _MOST_COLUMNS, _LONGEST_CELL = 1_048_576, 16_384, 32_767
_OWN_COLUMNS, _OWN_LETTERS = 10, len("weight:")  # At most, beside the colors and their names.
# XML cannot hold these, so Excel writes them as _xHHHH_. Text that looks like that is escaped too.
_ESCAPED = re.compile(r"[\x00-\x08\x0b-\x1f\ufffe\uffff]|_(?=x[0-9A-Fa-f]{4})")
_ON_OTHER_SHEETS = ("centers", "center ids", "existing", "covered", "loads", "distance")
_NARROWEST, _WIDEST, _SAMPLE = 10, 70, 200


def check_workbook(instance: Instance) -> list[str]:
    if isinstance(instance.weights, Mapping):
        most = _MOST_COLUMNS - _OWN_COLUMNS
        if len(instance.weights) > most:
            raise InputError(f"a sheet has room for {most:,} columns of weights; use .csv")
    for noun, text in users_texts(instance):
        most = _LONGEST_CELL - _OWN_LETTERS * (noun == "color")
        if len(_escaped(text).encode("utf-16-le")) > 2 * most:
            raise InputError(
                f"the {noun} {shown(text)} is longer than the {most:,} characters that a cell "
                "holds; shorten it, or use .csv"
            )
    return []


def workbook_content(plan: Plan) -> bytes:
    from openpyxl import Workbook

    found = plan.service.found
    colors: Columns = {
        name: [getattr(tally, name) for tally in found]
        for name in ("color", "covered", "total", "required")
    }
    tables = {
        "summary": _summary(plan),
        "centers": typed(plan.centers()),
        **({} if plan.has_load_columns else {"loads": typed(plan.loads())}),
        "colors": typed(colors),
        "points": typed(plan.points()),
    }
    book, output = Workbook(write_only=True), io.BytesIO()
    try:
        for name, columns in tables.items():
            _add_sheets(book, name, columns)
        book.save(output)
    except OSError as error:
        raise InputError(f"the workbook's temporary files failed: {error.strerror}") from None
    return output.getvalue()


def _summary(plan: Plan) -> Columns:
    report = plan.doubts.in_report(plan.answer._report())
    numbers: Columns = {
        "radius": [plan.answer.radius],
        "mean distance": [plan.service.mean_distance()],
        "new centers": [len(plan.answer.centers)],
    }
    rows = [("answer", report.headline), *((name, own[0]) for name, own in typed(numbers).items())]
    for name, entries in report.rows.items():
        lines = [entries] if isinstance(entries, str) else entries or []
        if name not in _ON_OTHER_SHEETS:
            # An escape takes up to seven letters for one.
            rows += [(name, printable(line)[: _LONGEST_CELL // 7]) for line in lines]
    return {"item": [name for name, _ in rows], "value": [value for _, value in rows]}


def _add_sheets(book: Any, name: str, columns: Columns) -> None:
    """A table that is too long for one sheet goes on in `name 2`, and so on."""
    from openpyxl.styles import Font
    from openpyxl.utils import get_column_letter

    rows: Iterator[tuple[Any, ...]] = zip(*columns.values(), strict=True)
    left = len(next(iter(columns.values())))
    for number in count(1):
        sheet = book.create_sheet(name if number == 1 else f"{name} {number}")
        sheet.freeze_panes = "A2"
        for column, (head, values) in enumerate(columns.items(), 1):
            texts = [head, *(value for value in values[:_SAMPLE] if type(value) is str)]
            width = min(_WIDEST, max(_NARROWEST, *map(len, texts)))
            sheet.column_dimensions[get_column_letter(column)].width = width + 2
        header = [_text_cell(sheet, head) for head in columns]
        for cell in header:
            cell.font = Font(bold=True)
        sheet.append(header)
        for row in islice(rows, _MOST_ROWS - 1):
            sheet.append([_text_cell(sheet, v) if type(v) is str else v for v in row])
        if (left := left - (_MOST_ROWS - 1)) <= 0:
            return


def _text_cell(sheet: Any, text: str) -> Any:
    """openpyxl would take =A1 for a formula, and #N/A for an error. So would Excel, on an edit."""
    from openpyxl.cell import WriteOnlyCell

    cell = WriteOnlyCell(sheet, _escaped(text))
    cell.data_type, cell.quotePrefix = "s", True
    return cell


def _escaped(text: str) -> str:
    return _ESCAPED.sub(lambda found: f"_x{ord(found[0]):04X}_", text)
