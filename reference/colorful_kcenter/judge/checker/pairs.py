"""Distances pair by pair: cosine, Jaccard and Hamming, and Euclidean between long rows of floats.

Each pair has a *rough* key, a float that is within `error` of the true one. Wherever that leaves a
comparison open, the pair gets its exact key.
"""

import math
from abc import abstractmethod
from collections.abc import Sequence
from fractions import Fraction
from functools import cache
from itertools import repeat
from operator import ne
from typing import Any

from ...basics.float_table import FloatTable
from ...basics.number_table import NumberTable
from ...basics.numbers import Exact
from ...plain_checker import cosine, hamming
from .geometry import Balls, Geometry, Pick


class Pairs(Geometry):
    """Rows are numbered through: the points, and then any sites. A key is a distance."""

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

    def rough_key(self, bound: Fraction) -> float:
        """Of this squared length; or, for a great one, any that is well above every key."""
        return math.sqrt(min(bound, Fraction(9)))

    def balls(self, bound: Fraction) -> Balls:
        first, edge = self._first_site, self.rough_key(bound)
        low, high = edge - 2 * self.error, edge + 2 * self.error

        def is_inside(point: int, site: int) -> bool:
            return self.squared_length(self.exact(point, first + site)) < bound

        def near(point: int) -> list[int]:
            return [
                site
                for site, key in enumerate(self.rough(point, slice(first, None)))
                if key <= high and (key < low or is_inside(point, site))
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

        def integers(row: int) -> Sequence[int]:
            own = sites.some([row - len(points)]) if sites and row >= len(points) else None
            return (own or points.some([row])).integers()[0][0]

        self._integers = cache(integers)
        self._array: Any
        self._array, rounding = (None, 0.0) if sites else _unit_array(points)
        self.error = 4 * rounding + (points.width + 8) * 2.0**-48
        rows = range(self._first_site + self.sites) if self._array is None else ()
        self._units = [_unit(self._integers(row)) for row in rows]

    def exact(self, row: int, other: int) -> Fraction:
        return cosine(self._integers(row), self._integers(other))

    def rough(self, row: int, others: slice) -> list[float]:
        if self._array is not None:
            return (1 - self._array[others] @ self._array[row]).tolist()  # type: ignore[no-any-return]
        own = self._units[row]
        return [math.dist(own, other) ** 2 / 2 for other in self._units[others]]


class Euclidean(Pairs):
    """A key is a squared distance. Writing out every float's decimal would take far longer.

    Let no row be longer than R. Floats that are each off by a share u move a distance by at most
    2uR, and so a key by less than 9uR². The sums over d coordinates add less than (d+8)·2⁻⁴⁸·R².
    """

    def __init__(self, points: FloatTable) -> None:
        super().__init__(points, None)
        self._integers = cache(lambda row: points.some([row]).integers())
        self._rows, rounding = points.floats()
        if isinstance(self._rows, list):
            self._longest = max(math.hypot(*row) for row in self._rows) ** 2
        else:
            self._rows = self._rows.astype(float, copy=False)
            self._squares = (self._rows * self._rows).sum(axis=1)
            self._longest = float(self._squares.max())
        self.error = (9 * rounding + (points.width + 8) * 2.0**-48) * self._longest

    def is_sharp(self) -> bool:
        """Tiny floats have fewer digits than u says, and those far from 0 leave too much open."""
        return self._longest > 1e-50 and max(self.rough(0, slice(None))) > 10_000 * self.error

    def exact(self, row: int, other: int) -> Fraction:
        ((a,), m), ((b,), n) = self._integers(row), self._integers(other)
        return Fraction(
            sum([(x * n - y * m) ** 2 for x, y in zip(a, b, strict=True)]), (m * n) ** 2
        )

    def rough(self, row: int, others: slice) -> list[float]:
        own, rows = self._rows[row], self._rows[others]
        if isinstance(rows, list):
            return [d * d for d in map(math.dist, repeat(own), rows)]
        return (self._squares[row] + self._squares[others] - 2 * (rows @ own)).tolist()  # type: ignore[no-any-return]

    def squared_length(self, key: Exact) -> Fraction:
        return Fraction(key)

    def rough_key(self, bound: Fraction) -> float:
        return float(min(bound, Fraction(9 * self._longest)))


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
