"""Cosine, Jaccard and Hamming distances, which are no norms. A key is a distance.

Each pair has a *rough* distance, a float that is within `error` of the true one. Wherever that
leaves a comparison open, the pair gets its exact distance, by the definition in `plain_checker`.
"""

import math
from abc import abstractmethod
from collections.abc import Sequence
from fractions import Fraction
from functools import cache
from operator import ne
from typing import Any

from ...basics.float_table import FloatTable
from ...basics.number_table import NumberTable
from ...basics.numbers import Exact
from ...plain_checker import cosine, hamming
from .geometry import Balls, Geometry, Pick


class Pairs(Geometry):
    """Rows are numbered through: the points, and then any sites of their own."""

    error = 2.0**-48  # Above the rounding of a quotient, a root or a sum, for distances up to 2.

    def __init__(self, points: NumberTable, sites: NumberTable | None) -> None:
        self.points, self.sites = len(points), len(sites or points)
        self._first_site = len(points) if sites else 0

    @abstractmethod
    def exact(self, row: int, other: int) -> Fraction: ...

    @abstractmethod
    def rough(self, row: int, others: slice) -> list[float]: ...

    def nearest(self, centers: Sequence[int]) -> Sequence[Fraction]:
        return [self._least(point, centers) for point in range(self.points)]

    def rough_nearest(self, centers: Sequence[int]) -> Sequence[Any]:
        least = [math.inf] * self.points
        for center in centers:
            row = self.rough(self._first_site + center, slice(self.points))
            least = [a if a < b else b for a, b in zip(least, row, strict=True)]
        return least

    def exactly(self, pick: Pick, centers: Sequence[int], rough: Sequence[Any]) -> Exact:
        """The true pick is within the error of the rough one, so farther keys keep their side."""
        guess, keys = pick(rough), list(rough)
        for point, key in enumerate(rough):
            if abs(key - guess) <= 3 * self.error:
                keys[point] = self._least(point, centers)
        return pick(keys)

    def _least(self, point: int, centers: Sequence[int]) -> Fraction:
        rows = [self._first_site + center for center in centers]
        keys = [self.rough(point, slice(row, row + 1))[0] for row in rows]
        cut = min(keys) + 2 * self.error
        return min(self.exact(point, r) for r, key in zip(rows, keys, strict=True) if key <= cut)

    def squared_length(self, key: Exact) -> Fraction:
        return Fraction(key) ** 2

    def balls(self, bound: Fraction) -> Balls:
        first, radius = self._first_site, math.sqrt(min(bound, Fraction(9)))
        low, high = radius - 2 * self.error, radius + 2 * self.error

        def near(point: int) -> list[int]:
            return [
                site
                for site, key in enumerate(self.rough(point, slice(first, None)))
                if key <= high and (key < low or self.exact(point, first + site) ** 2 < bound)
            ]

        return Balls(self.sites, near)


class Jaccard(Pairs):
    def __init__(self, points: NumberTable, sites: NumberTable | None) -> None:
        super().__init__(points, sites)
        self._sets = [_support(row) for row in (*points.rows, *(sites.rows if sites else ()))]

    def exact(self, row: int, other: int) -> Fraction:
        a, b = self._sets[row], self._sets[other]
        return Fraction((a ^ b).bit_count(), (a | b).bit_count() or 1)

    def rough(self, row: int, others: slice) -> list[float]:
        a = self._sets[row]
        return [(a ^ b).bit_count() / ((a | b).bit_count() or 1) for b in self._sets[others]]


class Hamming(Pairs):
    def __init__(self, points: NumberTable, sites: NumberTable | None) -> None:
        super().__init__(points, sites)
        same_unit = not sites or sites.scale == points.scale
        tables = [table for table in (points, sites) if table]
        self._rows = [row for t in tables for row in (t.rows if same_unit else t.fractions)]
        is_binary = len({0}.union(*self._rows)) <= 2
        self._sets = list(map(_support, self._rows)) if is_binary else None

    def exact(self, row: int, other: int) -> Fraction:
        if self._sets:
            return Fraction((self._sets[row] ^ self._sets[other]).bit_count(), len(self._rows[0]))
        return hamming(self._rows[row], self._rows[other])

    def rough(self, row: int, others: slice) -> list[float]:
        own = self._rows[row]
        if self._sets:
            return [(self._sets[row] ^ b).bit_count() / len(own) for b in self._sets[others]]
        return [sum(map(ne, own, other)) / len(own) for other in self._rows[others]]


class Cosine(Pairs):
    """Floats that are each off by a share u turn a vector by less than 2u, and so move a cosine by
    less than 4u. The sums over d coordinates, and the rounding up, add less than (d+8)·2⁻⁴⁸.
    """

    def __init__(self, points: NumberTable, sites: NumberTable | None) -> None:
        super().__init__(points, sites)

        @cache
        def integers(row: int) -> Sequence[int]:
            own = sites.some([row - len(points)]) if sites and row >= len(points) else None
            return (own or points.some([row])).integers()[0][0]

        self._integers = integers
        self._array: Any
        self._array, rounding = (None, 0.0) if sites else _unit_array(points)
        self.error = 4 * rounding + (points.width + 8) * 2.0**-48
        rows = range(self._first_site + self.sites) if self._array is None else ()
        self._units = [_unit(integers(row)) for row in rows]

    def exact(self, row: int, other: int) -> Fraction:
        return cosine(self._integers(row), self._integers(other))

    def rough(self, row: int, others: slice) -> list[float]:
        if self._array is not None:
            return (1 - self._array[others] @ self._array[row]).tolist()  # type: ignore[no-any-return]
        own = self._units[row]
        return [math.dist(own, other) ** 2 / 2 for other in self._units[others]]


def _support(row: Sequence[Exact]) -> int:
    return int("".join(["1" if x else "0" for x in row]), 2)


def _unit(row: Sequence[int]) -> tuple[float, ...]:
    largest = max(map(abs, row))
    length = math.hypot(*(floats := [x / largest for x in row]))
    return tuple([x / length for x in floats])


def _unit_array(table: NumberTable) -> tuple[Any, float]:
    """If the caller gave a NumPy array: its rows at length 1, and u."""
    if not isinstance(table, FloatTable) or isinstance((given := table.floats())[0], list):
        return None, 0.0
    array = given[0].astype(float)
    lengths = (array * array).sum(axis=1, keepdims=True) ** 0.5
    # The smallest floats have fewer digits, which matters if a row has no others.
    return (array / lengths, given[1]) if lengths.min() > 1e-25 else (None, 0.0)


PAIR_METRICS: dict[str, type[Cosine | Jaccard | Hamming]] = {
    "cosine": Cosine,
    "jaccard": Jaccard,
    "hamming": Hamming,
}
