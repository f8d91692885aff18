"""The cells of a table of distances, whatever its shape."""

from functools import cache

from ...basics.errors import InputError
from ...basics.numbers import Exact, shown, simplest
from ..cells.grid import Row
from ..cells.numbers import is_no_way
from ..reading.roles import Reading, Use


class Lengths:
    def __init__(self, reading: Reading) -> None:
        self._reading = reading
        self._known = cache(self._length)

    def read(self, row: Row, column: int) -> Exact | None:
        """None if there is no way."""
        try:
            return self._known(row.cells[column])
        except InputError as error:
            raise InputError(self._reading.table.place(row, column), *error._message) from None

    def _length(self, cell: str) -> Exact | None:
        if is_no_way(cell):
            return None
        if (length := self._reading.styles[Use.DISTANCE].read(cell, "")) < 0:
            raise InputError(f": the distance {shown(cell)} is negative; leave it empty for no way")
        return simplest(length)
