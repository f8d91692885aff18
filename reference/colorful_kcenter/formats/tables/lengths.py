"""The cells of a table of distances, whatever its shape."""

from collections.abc import Iterable
from functools import cache

from ...basics.errors import InputError
from ...basics.numbers import Exact, shown, simplest
from ..contents import Options
from ..reading import Note
from .numbers import NumberStyle, is_missing, looks_numeric

_INFINITE = ("inf", "+inf", "infinity", "∞")


def is_no_way(cell: str) -> bool:
    return is_missing(cell) or cell.lower() in _INFINITE


def is_length(cell: str) -> bool:
    return looks_numeric(cell) or is_no_way(cell)


class Lengths:
    def __init__(self, cells: Iterable[str], options: Options, delimiter: str, note: Note) -> None:
        self._style = NumberStyle.of(cells, options.decimal, delimiter, note)
        self._known = cache(self._length)

    def read(self, cell: str, line: int, column: object) -> Exact | None:
        """None if there is no way."""
        try:
            return self._known(cell)
        except InputError as error:
            raise InputError(f"line {line}, column {column}{error}") from None

    def _length(self, cell: str) -> Exact | None:
        if is_no_way(cell):
            return None
        if (length := self._style.read(cell, "")) < 0:
            raise InputError(f": the distance {shown(cell)} is negative; leave it empty for no way")
        return simplest(length)
