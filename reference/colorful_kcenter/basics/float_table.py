"""A large table of floats, each of which stands for the decimal that it prints as.

Writing the decimals out takes longer than some methods do, so it waits until they are needed.
"""

from collections.abc import Sequence
from functools import cached_property
from itertools import chain
from typing import Any

from .limits import MAX_CELLS, MAX_POINTS
from .number_table import NumberTable
from .numbers import Exact

FEWEST_CELLS = 10_000
_SMALLEST, _GREATEST = 1e-90, 1e90  # Between these, a float prints as a short decimal.
_ROUNDING = {"float32": 2.0**-24, "float64": 2.0**-53}


class FloatTable(NumberTable):
    _values: Any  # A NumPy array, or a list of tuples.

    def __init__(self, values: Any) -> None:
        object.__setattr__(self, "_values", values)

    def __len__(self) -> int:
        return len(self._values)

    @property
    def width(self) -> int:
        return len(self._values[0])

    @property
    def rows(self) -> Sequence[Sequence[Exact]]:
        return self._exact.rows

    @property
    def scale(self) -> int | None:
        return self._exact.scale

    def some(self, rows: Sequence[int]) -> NumberTable:
        cells = list(map(str, chain.from_iterable(map(self._values.__getitem__, rows))))
        table = NumberTable.of_decimals(cells, self.width)
        assert table is not None
        return table

    def floats(self) -> tuple[Any, float]:
        return self._values, _ROUNDING[str(getattr(self._values, "dtype", "float64"))]

    @cached_property
    def _exact(self) -> NumberTable:
        return self.some(range(len(self)))


def float_table(table: Any) -> FloatTable | None:
    """A copy of a large NumPy array or list of lists, if it holds nothing but ordinary floats."""
    if type(table).__name__ == "ndarray" and table.ndim == 2 and str(table.dtype) in _ROUNDING:
        if not FEWEST_CELLS <= table.size <= MAX_CELLS or len(table) > MAX_POINTS:
            return None
        sizes = abs(table)
        least = float(sizes.min(where=sizes > 0, initial=1))
        ordinary = least > _SMALLEST and float(sizes.max()) < _GREATEST
        return FloatTable(table.copy()) if ordinary else None
    if type(table) is not list or len(table) > MAX_POINTS or {*map(type, table)} - {list, tuple}:
        return None
    if len({*map(len, table)}) != 1 or not FEWEST_CELLS <= len(table) * len(table[0]) <= MAX_CELLS:
        return None
    if {*map(type, chain.from_iterable(table))} != {float}:
        return None
    sizes = list(filter(None, map(abs, chain.from_iterable(table))))
    ordinary = sum(sizes) < _GREATEST and min(sizes, default=1) > _SMALLEST
    return FloatTable(list(map(tuple, table))) if ordinary else None
