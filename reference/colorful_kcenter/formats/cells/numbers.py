"""Numbers as spreadsheets write them: with a decimal point or comma, perhaps in groups of three."""

import math
import re
from collections.abc import Iterable, Sequence
from contextlib import suppress
from dataclasses import dataclass
from fractions import Fraction

from ...basics.errors import InputError
from ...basics.messages import Option
from ...basics.numbers import exact_number, shown

_MISSING = {"", "na", "n/a", "#n/a", "nan", "null", "none", "?", "-", "."}
_INFINITE = ("inf", "+inf", "infinity", "∞")
_NUMERIC = re.compile(
    r"[+\-−]?[.,]?\d++(?:[.,'’\u00a0\u202f/]\d++)*+\.?(?:[eE][+\-−]?\d++)?", re.ASCII
)
_SPACED = re.compile(r"[+-]?[1-9]\d{0,2}(?:['’ \u00a0\u202f]\d{3})+(?:[.,]\d+)?", re.ASCII)
_GROUPED = {
    ".": re.compile(r"[+-]?[1-9]\d{0,2}(?:,\d{3})+(?:\.\d*)?", re.ASCII),
    ",": re.compile(r"[+-]?[1-9]\d{0,2}(?:\.\d{3})+(?:,\d*)?", re.ASCII),
}
_OTHER = {".": ",", ",": "."}
_NAME = {".": "point", ",": "comma"}


def is_missing(cell: str) -> bool:
    return cell.lower() in _MISSING


def looks_numeric(cell: str) -> bool:
    return bool(_NUMERIC.fullmatch(cell) or _SPACED.fullmatch(cell))


def is_no_way(cell: str) -> bool:
    return is_missing(cell) or cell.lower() in _INFINITE


def is_length(cell: str) -> bool:
    return looks_numeric(cell) or is_no_way(cell)


def rough(cell: str) -> float | None:
    """A guess at the number, as evidence of what a table is. The last mark is the decimal one.

    >>> rough("1.234,5"), rough("1,5"), rough("1/4"), rough("inf")
    (1234.5, 1.5, 0.25, None)
    """
    if not looks_numeric(cell):
        return None
    text = re.sub("['’ \u00a0\u202f]", "", _signed(cell))
    decimal = max(".,", key=text.rfind)
    text = text.replace(_OTHER[decimal], "")
    text = text.replace(decimal, "" if text.count(decimal) > 1 else ".")
    top, _, bottom = text.partition("/")
    with suppress(ValueError, ZeroDivisionError):
        number = float(top) / float(bottom or 1)
        return number if math.isfinite(number) else None
    return None


def rough_numbers(cells: Sequence[str]) -> list[float]:
    """Of the cells that hold one."""
    try:
        return list(filter(math.isfinite, map(float, cells)))
    except ValueError:
        return [number for number in map(rough, cells) if number is not None]


@dataclass(frozen=True)
class NumberStyle:
    decimal: str
    grouped: bool  # The other mark is known to separate thousands.

    @classmethod
    def given(cls, decimal: str) -> "NumberStyle":
        if decimal not in _OTHER:
            raise InputError(f"the decimal mark is {shown(decimal)}, but must be . or ,")
        return cls(decimal, grouped=True)

    @classmethod
    def proven_by(cls, cells: Iterable[str]) -> "NumberStyle | None":
        """`1,234` proves none."""
        marked = [_signed(cell) for cell in cells if is_marked(cell)]
        for mark, pattern in _GROUPED.items():
            if any(c.count(".") + c.count(",") > 1 and pattern.fullmatch(c) for c in marked):
                return cls(mark, grouped=True)
        for mark in ".,":
            if any(mark in c and not _GROUPED[_OTHER[mark]].fullmatch(c) for c in marked):
                return cls(mark, grouped=False)
        return None

    def read(self, cell: str, place: str) -> Fraction:
        text, other = _signed(cell), _OTHER[self.decimal]
        if _SPACED.fullmatch(text):
            text = re.sub(r"[^\d.,+-]", "", text)
        if other in text and looks_numeric(text):
            if not _GROUPED[self.decimal].fullmatch(text):
                raise InputError(
                    f"{place}: {shown(cell)} does not fit the decimal {_NAME[self.decimal]} that "
                    "the file is read with; write all numbers one way"
                )
            if not self.grouped:
                raise InputError(
                    f"{place}: {shown(cell)} is ambiguous: it is {text.replace(other, '')} with ",
                    Option("decimal", self.decimal),
                    f" and {text.replace(other, '.')} with ",
                    Option("decimal", other),
                )
            text = text.replace(other, "")
        return exact_number(text.replace(",", ".") if looks_numeric(text) else text, place)


def is_marked(cell: str) -> bool:
    return ("." in cell or "," in cell) and looks_numeric(cell)


def _signed(cell: str) -> str:
    return cell.replace("−", "-")
