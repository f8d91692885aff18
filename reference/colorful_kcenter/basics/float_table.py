"""Large tables of floats, each of which stands for the decimal that it prints as.

Writing the decimals out takes longer than some methods do, so it waits until they are needed.
"""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from decimal import Context, Decimal
from fractions import Fraction
from functools import cached_property
from itertools import chain, repeat
from operator import eq
from typing import Any, Self

from .extras import NUMPY
from .floats import decimals_of
from .limits import MAX_CELLS, MAX_POINTS
from .number_table import NumberTable
from .numbers import Exact, simplest

FEWEST_CELLS = 10_000
_MANY_CELLS = 1_000_000  # Lists of more become an array, if NumPy is installed.
_SMALLEST, _GREATEST = 1e-90, 1e90  # Between these, a float prints as a short decimal.
_SHORTEST = 1e-30  # Of a distance. A smaller float may have fewer digits than its format says.
_INTEGERS = {f"{sign}int{bits}" for sign in ("", "u") for bits in (8, 16, 32, 64)}
_ALL_DIGITS = Context(prec=20, Emin=-999, Emax=999, clamp=0, traps=[])


@dataclass(frozen=True)
class _Format:
    rounding: float  # The share of its size by which a float may be off its decimal.
    kept: int  # A decimal of so many digits is what its float prints as.
    printed: int  # No float prints more digits.


_FORMATS = {"float32": _Format(2.0**-24, 6, 9), "float64": _Format(2.0**-53, 15, 17)}


def _format(values: Any) -> _Format:
    return _FORMATS[str(getattr(values, "dtype", "float64"))]


@dataclass(frozen=True)
class Places:
    """No decimal of some floats has more places than this. It is found without printing them."""

    count: int
    are_few: bool  # Then a float times the `unit` rounds to the very integer, also in floats.

    @classmethod
    def of(cls, values: Any) -> Self:
        """Of an array of finite floats, or of a list of rows."""
        digits = _format(values)
        if isinstance(values, list):
            least = min(filter(None, map(abs, chain.from_iterable(values))), default=1.0)
        else:
            least, greatest = _extremes(values)
            # Up to here, floats hold both the powers of ten and the integers.
            for count in range(digits.kept + 1):
                if greatest * 10**count < 10**digits.kept and _has_places(values, count):
                    return cls(count, True)
        return cls(max(0, digits.printed - 1 - Decimal(least).adjusted()), False)

    @property
    def unit(self) -> int:
        return int(10**self.count)

    def integers(self, row: Any) -> list[int]:
        """Each decimal of a row of those floats, times the unit."""
        if self.are_few:
            return (row * float(self.unit)).round().astype("int64").tolist()  # type: ignore[no-any-return]
        decimals = map(Decimal, decimals_of(row))
        return list(map(int, map(_ALL_DIGITS.scaleb, decimals, repeat(self.count))))


def _has_places(array: Any, count: int) -> bool:
    unit = array.dtype.type(10**count)
    return all(((some * unit).round() / unit == some).all() for some in (array[::97], array))


def _extremes(array: Any) -> tuple[float, float]:
    """The least size above 0, or else 1; and the greatest, or NaN if there is one."""
    sizes = abs(array)
    least = float(sizes.min(where=sizes > 0, initial=math.inf))
    return least if least < math.inf else 1.0, float(sizes.max(initial=0))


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
        if isinstance(self._values, list):
            floats = list(chain.from_iterable(map(self._values.__getitem__, rows)))
        else:
            floats = self._values.take(rows, axis=0).ravel()
        cells = list(decimals_of(floats))
        table = NumberTable.of_decimals(cells, self.width)
        assert table is not None
        return table

    def floats(self) -> tuple[Any, float]:
        return self._values, _format(self._values).rounding

    def row_by_row(self) -> tuple[Callable[[int], tuple[int, ...]], int]:
        return self._integers, self._places.unit

    def _integers(self, row: int) -> tuple[int, ...]:
        return tuple(self._places.integers(self._values[row]))

    @cached_property
    def _places(self) -> Places:
        return Places.of(self._values)

    @cached_property
    def _exact(self) -> NumberTable:
        if not isinstance(self._values, list) and self._places == Places(0, are_few=True):
            return NumberTable(list(map(tuple, self._values.astype("int64").tolist())), 1)
        return self.some(range(len(self)))


class FloatMatrix(Sequence[list[Exact | None]]):
    """Distances in a NumPy array, with infinity for no way. A row is exact, with None for that."""

    def __init__(self, array: Any) -> None:
        self.array, self.rounding = array, _format(array).rounding

    def __len__(self) -> int:
        return len(self.array)

    def __getitem__(self, row: int) -> list[Exact | None]:  # type: ignore[override]
        texts = decimals_of(self.array[row])
        return [None if text == "inf" else simplest(Fraction(text)) for text in texts]

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Sequence) and len(self) == len(other) and all(map(eq, self, other))


def float_table(table: Any) -> FloatTable | None:
    """A copy of a large array or frame of ordinary numbers, or of lists of ordinary floats."""
    if (array := _float_array(table)) is not None:
        return FloatTable(array) if _is_ordinary(array, _SMALLEST) else None
    if type(table) is not list or len(table) > MAX_POINTS or {*map(type, table)} - {list, tuple}:
        return None
    if len({*map(len, table)}) != 1 or not FEWEST_CELLS <= len(table) * len(table[0]) <= MAX_CELLS:
        return None
    if {*map(type, chain.from_iterable(table))} != {float}:
        return None
    if len(table) * len(table[0]) > _MANY_CELLS and NUMPY.loads():
        import numpy

        return float_table(numpy.array(table))
    sizes = list(filter(None, map(abs, chain.from_iterable(table))))
    ordinary = sum(sizes) < _GREATEST and min(sizes, default=1) > _SMALLEST
    return FloatTable(list(map(tuple, table))) if ordinary else None


def float_matrix(table: Any, nan_is_no_way: bool) -> FloatMatrix | None:
    """A copy of a large array or frame, if it holds nothing but ordinary distances and gaps."""
    if (array := _float_array(table)) is None:
        return None
    if nan_is_no_way:
        array[array != array] = math.inf
    ordinary = array.min() >= 0 and _is_ordinary(array[array < math.inf], _SHORTEST)
    return FloatMatrix(array) if ordinary else None


def _greatest_finite(array: Any) -> float:
    sizes = abs(array)
    return float(sizes.max(where=sizes < math.inf, initial=0))


def _is_ordinary(array: Any, smallest: float) -> bool:
    least, greatest = _extremes(array)
    return least > smallest and greatest < _GREATEST


def _float_array(table: Any) -> Any:
    """A copy in floats that print as the table's numbers do, or None."""
    is_frame = hasattr(table, "iloc")
    if not (is_frame or type(table).__name__ == "ndarray") or table.ndim != 2:
        return None
    if not FEWEST_CELLS <= table.size <= MAX_CELLS or max(table.shape) > MAX_POINTS:
        return None
    types = {*map(str, table.dtypes if is_frame else [table.dtype])}
    floats = types - _INTEGERS
    if types != {"float32"} and not floats <= {"float64"}:
        return None
    kind = "float32" if types == {"float32"} else "float64"
    array = (table.to_numpy(kind) if is_frame else table).astype(kind, order="C")
    too_long = floats != types and _greatest_finite(array) >= 10**15
    return None if too_long else array
