"""A plan as CSV: a row for each point."""

import csv
import io
import re
from typing import Any

from ...basics.numbers import decimal_text
from ...basics.radius import Radius
from .tables import Plan

_FORMULA_STARTS = ("=", "+", "-", "@", "\t", "\r", "\n")
_PLAIN_NUMBER = re.compile(r"[+-]?(\d+\.?\d*|\.\d+)([eE][+-]?\d+)?", re.ASCII)


def csv_content(plan: Plan) -> str:
    columns, output = plan.points(), io.StringIO()
    writer = csv.writer(output)
    writer.writerow(columns)
    writer.writerows(zip(*(map(_cell, column) for column in columns.values()), strict=True))
    text = output.getvalue()
    # Without the mark, Excel reads anything but ASCII in the wrong code page.
    return text if text.isascii() else "\ufeff" + text


def _cell(value: Any) -> str:
    if isinstance(value, str):
        return _as_text(value)
    if isinstance(value, Radius):
        digits = value.decimal(15)
        return f"{digits:f}" if abs(digits.adjusted()) < 16 else f"{digits:e}"
    if isinstance(value, bool):
        return str(value).lower()
    return "" if value is None else decimal_text(value)


def _as_text(text: str) -> str:
    """An apostrophe keeps a spreadsheet from running the text as a formula."""
    # Text that only looks escaped gets one too, so that taking one off always gives it back.
    formula = text.lstrip("'").lstrip(" ").startswith(_FORMULA_STARTS)
    return f"'{text}" if formula and not _PLAIN_NUMBER.fullmatch(text) else text
