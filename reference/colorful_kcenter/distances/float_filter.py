"""Distances in floats, with exact numbers only where two are too close to tell apart.

Let R be the greatest length of a point, d the dimension, and u the share by which a coordinate's
float may be off. That moves a distance by at most 2uR, and its square by at most 9uR². Computing
either in doubles adds less than (d+8)·2⁻⁵⁰ times R or R². R is kept far from a float's limits.
With lengths in another norm, the same holds of its distances.
"""

from __future__ import annotations

import math
from array import array
from collections.abc import Iterable, Sequence
from copy import copy
from fractions import Fraction
from itertools import chain, repeat
from operator import sub
from typing import Any

from ..basics.effort import spend
from ..basics.number_table import NumberTable
from .norms import EUCLIDEAN, MANHATTAN, Norm, Vector
from .served import Served

_SHORTEST, _LONGEST = 1e-25, 1e100  # Of R.
_FEW_TIES = 2_000
_KEPT_VALUES = 10_000_000
_ROWS_AT_ONCE = 256  # They stay in the processor's cache.
_READABLE_BITS = 100  # Of the greatest length that is rounded for reading.
_SHARP = 10_000  # So many errors must fit into the table's extent.


class Undecided(Exception):
    """The floats tell too little here, and exact keys throughout are quicker."""


class FloatRows:
    """A *value* is a distance; but a Euclidean one in a NumPy array is squared."""

    def __init__(self, rows: Any, rounding: float, norm: Norm = EUCLIDEAN) -> None:
        self.width, self.rounding, self.norm = len(rows[0]), rounding, norm
        self.is_array = not isinstance(rows, list)
        self.is_squared = self.is_array and norm is EUCLIDEAN
        self.rows = rows.astype(float, copy=False) if self.is_array else rows
        if self.is_squared:
            import numpy

            self.squares = numpy.einsum("ij,ij->i", self.rows, self.rows)
            self.longest = math.sqrt(self.squares.max())
        else:
            self.longest = max(self.distances((0.0,) * self.width))
        if not _SHORTEST < self.longest < _LONGEST:
            raise Undecided
        self._kept: dict[tuple[float, ...], Sequence[float]] = {}
        # No value is farther than the error from the true one.
        self.share = 10 * rounding + (self.width + 8) * 2.0**-50
        self.error = self.share * self.value(self.longest)

    @classmethod
    def of(cls, table: NumberTable, norm: Norm = EUCLIDEAN) -> FloatRows:
        try:
            return cls(*table.floats(), norm)
        except OverflowError:
            raise Undecided from None

    def value(self, length: float) -> float:
        return length * length if self.is_squared else length

    def values(self, origin: Any) -> Sequence[float]:
        """To each row, from a row of the same table."""
        if self.is_squared:
            spend(100 + len(self.rows) * (200 + self.width) // 300)
            squares = self.squares + math.hypot(*origin) ** 2 - 2 * (self.rows @ origin)
            return squares.clip(0).tolist()  # type: ignore[no-any-return]
        in_python = not self.is_array and self.norm is not EUCLIDEAN
        spend(20 + len(self.rows) * (1 + self.width // (3 if in_python else 30)))
        origin = tuple(origin)
        if (values := self._kept.get(origin)) is None:
            if len(self._kept) * (len(self.rows) + 4 * self.width) > _KEPT_VALUES:
                self._kept.clear()
            values = self._kept[origin] = array("d", self.distances(origin))
        return values

    def distances(self, origin: tuple[float, ...]) -> Iterable[float]:
        if self.norm is EUCLIDEAN:
            return map(math.dist, self.rows, repeat(origin))
        if not self.is_array:
            return (self.norm.of([*map(abs, map(sub, row, origin))]) for row in self.rows)
        starts = range(0, len(self.rows), _ROWS_AT_ONCE)
        gaps = (abs(self.rows[start : start + _ROWS_AT_ONCE] - origin) for start in starts)
        joined = (own.sum(axis=1) if self.norm is MANHATTAN else own.max(axis=1) for own in gaps)
        return chain.from_iterable(own.tolist() for own in joined)

    def some(self, rows: Sequence[int]) -> FloatRows:
        other = copy(self)
        other._kept = {}
        other.rows = self.rows[rows] if self.is_array else [self.rows[row] for row in rows]
        if self.is_squared:
            other.squares = self.squares[rows]
        return other

    def check_sharp(self) -> None:
        """Rows that lie close together, far from 0, leave nearly every comparison open."""
        if max(self.values(self.rows[0])) <= _SHARP * self.error:
            raise Undecided


class NearestTwo:
    """For each point, its distances from the nearest two of a growing list of centers."""

    def __init__(self, table: NumberTable, rows: FloatRows, slack: float = 0.0) -> None:
        """By the `slack` two values may differ whose distances are rounded to the same."""
        self._table, self._value, self._norm = table, rows.value, rows.norm
        self._floats = _Arrays(rows) if rows.is_squared else _Lists(rows)
        # Two values that differ by more are in their true order.
        self._margin = 2 * rows.error + slack
        self._ties_left = _FEW_TIES + len(table) // 4
        self.centers: list[int] = []

    def add(self, centers: Sequence[int]) -> None:
        self.centers += centers
        self._floats.add(centers)

    def farthest(self) -> int:
        """The first of the points that are farthest from their nearest center."""
        greatest = self._floats.greatest()
        tied = self._floats.between(0, greatest - self._margin, math.inf)
        if greatest <= self._margin:
            raise Undecided
        return tied[0] if len(tied) == 1 else max(tied, key=lambda p: (self._exact(p, 0), -p))

    def least(self, point: int) -> Fraction:
        """The squared distance from its nearest center."""
        return self._exact(point, 0)

    def least_second(self) -> Fraction:
        """The least squared distance within which some point has two centers."""
        tied = self._floats.between(1, -math.inf, self._floats.least_second() + self._margin)
        return min(self._exact(point, 1) for point in tied)

    def served(self, square: Fraction) -> Served:
        """As `Space.served`, within this squared distance."""
        if square > _LONGEST**2:
            raise Undecided
        value, floats = self._value(self._length(square)), self._floats
        low, high = value * (1 - 2.0**-48) - self._margin, value * (1 + 2.0**-48) + self._margin
        exact = {point: self._exact(point, 0) for point in floats.between(0, low, high)}
        centers: list[int | None] = list(floats.firsts())
        for point in floats.between(0, math.nextafter(high, math.inf), math.inf):
            centers[point] = None
        for point in exact:
            centers[point] = None if exact[point] > square else centers[point]
        tied = [point for point in floats.tied(self._margin) if centers[point] is not None]
        if len(tied) > self._ties_left:
            raise Undecided
        for point in tied:
            centers[point] = self._first_of(self._rivals(point, 0))
        lengths = self._readable(floats.lengths())
        unit = 1 << max(0, _READABLE_BITS - math.frexp(max(lengths))[1])
        if unit > _LONGEST:
            raise Undecided
        whole = list(map(int, map(float(unit).__mul__, lengths)))
        return Served(centers, {point for point in exact if exact[point] == square}, whole, unit)

    def _exact(self, point: int, rank: int) -> Fraction:
        """The squared distance from its nearest center, or with a rank of 1 its second nearest."""
        return sorted(self._rivals(point, rank).values())[rank]

    def _rivals(self, point: int, rank: int) -> dict[int, Fraction]:
        """The centers that may have that rank or a better one, with their squared distances."""
        self._ties_left -= 1
        if self._ties_left < -len(self.centers):
            raise Undecided
        values = self._floats.values(point, self.centers)
        cut = sorted(values)[rank] + self._margin
        rivals = [center for center, v in zip(self.centers, values, strict=True) if v <= cut]
        spend(len(values) + 20 * self._table.width * len(rivals))
        squares = self._squares(*self._table.some([point, *rivals]).integers())
        return dict(zip(rivals, squares, strict=True))

    # Cosine distance overrides the rest.

    def _first_of(self, rivals: dict[int, Fraction]) -> int:
        return min(rivals, key=rivals.__getitem__)

    def _readable(self, lengths: list[float]) -> list[float]:
        """The distances of rows that are so far apart."""
        return lengths

    def _length(self, square: Fraction) -> float:
        """How far apart two of those rows are, at this squared distance."""
        return math.sqrt(square)

    def _squares(self, rows: Sequence[Vector], scale: int) -> list[Fraction]:
        """The squared distance from the first row to each other one."""
        power = 1 if self._norm is EUCLIDEAN else 2
        return [Fraction(key**power, scale**2) for key in self._norm.keys(rows[0], rows[1:])]


class _Lists:
    """A value is a distance."""

    def __init__(self, rows: FloatRows) -> None:
        self._rows, self._values, self._some = rows.rows, rows.values, rows.some
        self._nearest = [math.inf] * len(self._rows), [math.inf] * len(self._rows)
        self._firsts = [0] * len(self._rows)

    def add(self, centers: Sequence[int]) -> None:
        first, second = self._nearest
        for center in centers:
            for point, value in enumerate(self._values(self._rows[center])):
                if value < second[point]:
                    if value < first[point]:
                        self._firsts[point] = center
                    first[point], second[point] = sorted((value, first[point]))

    def firsts(self) -> list[int]:
        """For each point, the center of its least value."""
        return self._firsts

    def lengths(self) -> list[float]:
        """From those centers."""
        return self._nearest[0]

    def tied(self, margin: float) -> list[int]:
        pairs = enumerate(zip(*self._nearest, strict=True))
        return [point for point, (first, second) in pairs if second <= first + margin]

    def values(self, point: int, centers: Sequence[int]) -> list[float]:
        return list(self._some(centers).distances(tuple(self._rows[point])))

    def between(self, rank: int, low: float, high: float) -> list[int]:
        return [point for point, value in enumerate(self._nearest[rank]) if low <= value <= high]

    def greatest(self) -> float:
        return max(self._nearest[0])

    def least_second(self) -> float:
        return min(self._nearest[1])


class _Arrays:
    """For a caller's NumPy array. A value is a squared distance, as |a|² + |b|² − 2a·b."""

    def __init__(self, rows: FloatRows) -> None:
        import numpy

        self._numpy, self._rows, self._squares = numpy, rows.rows, rows.squares
        self._nearest = numpy.full((2, len(self._rows)), math.inf)
        self._firsts = numpy.zeros(len(self._rows), dtype=int)

    def add(self, centers: Sequence[int]) -> None:
        numpy, (first, second) = self._numpy, self._nearest
        for start in range(0, len(centers), 32):
            some = list(centers[start : start + 32])
            for center, values in zip(some, self._values(some, slice(None)), strict=True):
                spend(100 + self._rows.size // 300)
                self._firsts[values < first] = center
                numpy.minimum(second, numpy.maximum(first, values), out=second)
                numpy.minimum(first, values, out=first)

    def firsts(self) -> list[int]:
        return self._firsts.tolist()

    def lengths(self) -> list[float]:
        """From the differences, since the values of near points have lost most of their digits."""
        found: list[float] = []
        for start in range(0, len(self._rows), _ROWS_AT_ONCE):
            some = slice(start, start + _ROWS_AT_ONCE)
            gaps = self._rows[some] - self._rows[self._firsts[some]]
            found += (self._numpy.einsum("ij,ij->i", gaps, gaps) ** 0.5).tolist()
        return found

    def tied(self, margin: float) -> list[int]:
        first, second = self._nearest
        return self._numpy.flatnonzero(second <= first + margin).tolist()

    def values(self, point: int, centers: Sequence[int]) -> list[float]:
        return list(self._values([point], list(centers))[0])

    def between(self, rank: int, low: float, high: float) -> list[int]:
        values = self._nearest[rank]
        return self._numpy.flatnonzero((low <= values) & (values <= high)).tolist()

    def greatest(self) -> float:
        return float(self._nearest[0].max())

    def least_second(self) -> float:
        return float(self._nearest[1].min())

    def _values(self, some: list[int], others: list[int] | slice) -> Any:
        values = (-2 * self._rows[some]) @ self._rows[others].T
        values += self._squares[others]
        values += self._squares[some, None]
        return values
