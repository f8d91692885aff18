"""Numbers as spreadsheets write them: with a decimal point or comma, perhaps in groups of three."""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from fractions import Fraction

from ...basics.errors import InputError
from ...basics.numbers import exact_number, shown
from ..reading import Note

_MISSING = {"", "na", "n/a", "#n/a", "nan", "null", "none", "?", "-", "."}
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


@dataclass(frozen=True)
class NumberStyle:
    decimal: str
    grouped: bool  # The other mark is known to separate thousands.

    @classmethod
    def of(
        cls, cells: Iterable[str], decimal: str | None, delimiter: str, note: Note
    ) -> "NumberStyle":
        """The style that the cells prove. `1,234` proves none."""
        if decimal is not None:
            if decimal not in _OTHER:
                raise InputError(f"the decimal mark is {shown(decimal)}, but must be . or ,")
            return cls(decimal, grouped=True)
        marked = [
            _signed(c) for c in dict.fromkeys(cells) if ("." in c or "," in c) and looks_numeric(c)
        ]
        for mark, pattern in _GROUPED.items():
            if any(pattern.fullmatch(c) and c.count(".") + c.count(",") > 1 for c in marked):
                return cls(mark, grouped=True)
        for mark in ".,":
            if any(mark in c and not _GROUPED[_OTHER[mark]].fullmatch(c) for c in marked):
                return cls(mark, grouped=False)
        if delimiter == ";" and marked and "." in marked[0]:
            note(
                f"the point in {marked[0]} is read as a decimal point; --decimal , reads thousands"
            )
        return cls(".", grouped=False)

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
                    f"{place}: {shown(cell)} is ambiguous: it is {text.replace(other, '')} with "
                    f"--decimal {self.decimal} and {text.replace(other, '.')} with "
                    f"--decimal {other}"
                )
            text = text.replace(other, "")
        return exact_number(text.replace(",", ".") if looks_numeric(text) else text, place)


def _signed(cell: str) -> str:
    return cell.replace("−", "-")
