"""Distances pair by pair: cosine, Jaccard and Hamming, and the norms between long rows of floats.

Each pair has a *rough* key, a float that is within `error` of the true one. Wherever that leaves a
comparison open, the pair gets its exact key.
"""

import math
from abc import abstractmethod
from collections.abc import Mapping, Sequence
from fractions import Fraction
from functools import cache, cached_property
from itertools import repeat
from operator import getitem, ne
from typing import Any

from ...basics.extras import NUMPY
from ...basics.float_table import FloatTable
from ...basics.number_table import NumberTable
from ...basics.numbers import Exact
from ...plain_checker import cosine, hamming
from .geometry import FEW_DIMENSIONS, Balls, Geometry, Pick

_FEW_PAIRS = 1_000_000  # Of a site and a point with a multiplier. Up to so many, balls are listed.
_ROWS_AT_ONCE = 128
_MOST_FLAGS = 100_000_000


class Pairs(Geometry):
    """Rows are numbered through: the points, and then any sites. A key is a distance."""

    error = 2.0**-48  # Above the rounding of a quotient, a root or a sum, for distances up to 2.

    def __init__(self, points: NumberTable, sites: NumberTable | None) -> None:
        self.points, self.sites = len(points), len(sites or points)
        self.first_site = len(points) if sites else 0

    @abstractmethod
    def exact(self, row: int, other: int) -> Fraction: ...

    @abstractmethod
    def rough(self, row: int, others: slice) -> list[float]: ...

    @property
    def vectors(self) -> Any:
        """Each row as floats, whose inner products give the rough keys; or None."""
        return None

    def of_products(self, products: Any, squares: Any) -> Any:
        """The rough keys, from arrays of each pair's a·b and of its a·a + b·b."""
        raise NotImplementedError

    def nearest(self, centers: Sequence[int]) -> Sequence[Fraction]:
        return [self._least(point, centers) for point in range(self.points)]

    def rough_nearest(self, centers: Sequence[int]) -> Sequence[Any]:
        least = [math.inf] * self.points
        for center in centers:
            row = self.rough(self.first_site + center, slice(self.points))
            least = [a if a < b else b for a, b in zip(least, row, strict=True)]
        return least

    def exactly(self, pick: Pick, centers: Sequence[int], rough: Sequence[Any]) -> Exact:
        """The true pick is within the error of the rough one, so farther keys keep their side."""
        guess, keys = pick(rough), list(rough)
        for point, key in enumerate(rough):
            if abs(key - guess) <= 3 * self.error:
                keys[point] = self._least(point, centers)
        return pick(keys)

    def reached(self, centers: Sequence[int], squared: Fraction) -> set[int]:
        edge, margin = self.rough_key(squared), 2 * self.error
        return {
            point
            for point, key in enumerate(self.rough_nearest(centers))
            if key < edge - margin
            or (
                key <= edge + margin and self.squared_length(self._least(point, centers)) <= squared
            )
        }

    def _least(self, point: int, centers: Sequence[int]) -> Fraction:
        rows = [self.first_site + center for center in centers]
        keys = [self.rough(point, slice(row, row + 1))[0] for row in rows]
        cut = min(keys) + 2 * self.error
        return min(self.exact(point, r) for r, key in zip(rows, keys, strict=True) if key <= cut)

    def squared_length(self, key: Exact) -> Fraction:
        return Fraction(key) ** 2

    def rough_key(self, bound: Fraction) -> float:
        """Of this squared length; or, for a great one, any that is well above every key."""
        return math.sqrt(min(bound, Fraction(9)))

    def balls(self, bound: Fraction) -> Balls:
        return PairBalls(self, bound)


class PairBalls(Balls):
    def __init__(self, pairs: Pairs, bound: Fraction) -> None:
        self._pairs, self._bound, edge = pairs, bound, pairs.rough_key(bound)
        self._low, self._high = edge - 2 * pairs.error, edge + 2 * pairs.error
        super().__init__(pairs.sites, lambda point: self._near(point, pairs.first_site, None))

    def _near(self, row: int, start: int, stop: int | None) -> list[int]:
        """Of the rows from `start` to `stop`, counted from the first of them."""
        pairs, low, high = self._pairs, self._low, self._high

        def is_inside(other: int) -> bool:
            return pairs.squared_length(pairs.exact(row, start + other)) < self._bound

        keys = enumerate(pairs.rough(row, slice(start, stop)))
        return [other for other, key in keys if key <= high and (key < low or is_inside(other))]

    def overfull(self, y: Mapping[int, int], room: Sequence[int]) -> tuple[int, int] | None:
        pairs = self._pairs
        few = len(y) * pairs.sites <= _FEW_PAIRS or not NUMPY.loads() or pairs.vectors is None
        if few or len(suspects := self._suspects(y, room)) > len(y):
            return super().overfull(y, room)
        for site in suspects:
            ball = self._near(pairs.first_site + site, 0, pairs.points)
            if (held := sum([y.get(point, 0) for point in ball])) > room[site]:
                return site, held
        return None

    def _suspects(self, y: Mapping[int, int], room: Sequence[int]) -> list[int]:
        """The sites that may be overfull. A sum of a million shares is off by less than 10⁻⁹."""
        import numpy

        pairs, total, points = self._pairs, sum(y.values()) or 1, list(y)
        vectors, sites = numpy.asarray(pairs.vectors), slice(pairs.first_site, None)
        squares, most = (vectors * vectors).sum(axis=1), numpy.full(pairs.sites, 1e-9)
        for start in range(0, len(points), _ROWS_AT_ONCE):
            rows = points[start : start + _ROWS_AT_ONCE]
            products = vectors[rows] @ vectors[sites].T
            keys = pairs.of_products(products, squares[rows, None] + squares[sites])
            most += numpy.array([y[row] / total for row in rows]) @ (keys <= self._high)
        rooms = [max(-total, min(own, 2 * total)) / total for own in room]
        return (most > rooms).nonzero()[0].tolist()


class Sets(Pairs):
    _sets: list[int]

    @cached_property
    def vectors(self) -> Any:
        """A 0 or a 1 for each bit. Single floats hold whole numbers up to 2²⁴."""
        import numpy

        length = max(self._sets, default=0).bit_length() // 8 + 1
        if not 0 < 8 * length * len(self._sets) <= _MOST_FLAGS or length > 2**20:
            return None
        data = numpy.frombuffer(b"".join([bits.to_bytes(length) for bits in self._sets]), "uint8")
        return numpy.unpackbits(data).reshape(len(self._sets), -1).astype("float32")


class Jaccard(Sets):
    def __init__(self, points: NumberTable, sites: NumberTable | None) -> None:
        super().__init__(points, sites)
        self._sets = [_support(row) for row in (*points.rows, *(sites.rows if sites else ()))]

    def exact(self, row: int, other: int) -> Fraction:
        a, b = self._sets[row], self._sets[other]
        return Fraction((a ^ b).bit_count(), (a | b).bit_count() or 1)

    def rough(self, row: int, others: slice) -> list[float]:
        a = self._sets[row]
        return [(a ^ b).bit_count() / ((a | b).bit_count() or 1) for b in self._sets[others]]

    def of_products(self, products: Any, squares: Any) -> Any:
        return (squares - 2 * products).astype(float) / (squares - products).clip(1)


class Hamming(Sets):
    """If the columns have few values, each has a bit for each, and a difference changes two."""

    def __init__(self, points: NumberTable, sites: NumberTable | None) -> None:
        super().__init__(points, sites)
        same_unit = not sites or sites.scale == points.scale
        tables = [table for table in (points, sites) if table]
        self._rows = [row for t in tables for row in (t.rows if same_unit else t.fractions)]
        columns = [{*column} for column in zip(*self._rows, strict=True)]
        self._twice_the_width, self._sets = 2 * len(columns), []
        if sum(map(len, columns)) <= 32 * len(columns) and max(map(len, columns)) <= 1_000:
            bits = [{x: f"{1 << i:0{len(own)}b}" for i, x in enumerate(own)} for own in columns]
            self._sets = [int("".join(map(getitem, bits, row)), 2) for row in self._rows]

    def exact(self, row: int, other: int) -> Fraction:
        if self._sets:
            return Fraction(
                (self._sets[row] ^ self._sets[other]).bit_count(), self._twice_the_width
            )
        return hamming(self._rows[row], self._rows[other])

    def rough(self, row: int, others: slice) -> list[float]:
        if self._sets:
            a = self._sets[row]
            return [(a ^ b).bit_count() / self._twice_the_width for b in self._sets[others]]
        own = self._rows[row]
        return [sum(map(ne, own, other)) / len(own) for other in self._rows[others]]

    def of_products(self, products: Any, squares: Any) -> Any:
        return (squares - 2 * products).astype(float) / self._twice_the_width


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
        rows = range(self.first_site + self.sites) if self._array is None else ()
        given = points.floats()[0] if isinstance(points, FloatTable) and not sites else None
        self._units = [
            _unit(given[r] if isinstance(given, list) else self._integers(r)) for r in rows
        ]

    def exact(self, row: int, other: int) -> Fraction:
        return cosine(self._integers(row), self._integers(other))

    def rough(self, row: int, others: slice) -> list[float]:
        if self._array is not None:
            return (1 - self._array[others] @ self._array[row]).tolist()  # type: ignore[no-any-return]
        own = self._units[row]
        return [math.dist(own, other) ** 2 / 2 for other in self._units[others]]

    @property
    def vectors(self) -> Any:
        return self._units or self._array

    def of_products(self, products: Any, squares: Any) -> Any:
        return 1 - products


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

    @property
    def vectors(self) -> Any:
        return self._rows

    def of_products(self, products: Any, squares: Any) -> Any:
        return squares - 2 * products

    def squared_length(self, key: Exact) -> Fraction:
        return Fraction(key)

    def rough_key(self, bound: Fraction) -> float:
        return float(min(bound, Fraction(9 * self._longest)))


class Gaps(Pairs):
    """The sum of the differences along the axes, or the greatest, in a NumPy array of floats.

    Let no row be longer than R in that norm. A distance is off by less than (2u + (d+8)·2⁻⁴⁸)·R.
    """

    def __init__(self, points: FloatTable, is_sum: bool) -> None:
        super().__init__(points, None)
        self._integers = cache(lambda row: points.some([row]).integers())
        rows, rounding = points.floats()
        self._rows, self._is_sum = rows.astype(float, copy=False), is_sum
        self._longest = max(self._norms(self._rows))
        self.error = (2 * rounding + (points.width + 8) * 2.0**-48) * self._longest

    def is_sharp(self) -> bool:
        return self._longest > 1e-25 and max(self.rough(0, slice(None))) > 10_000 * self.error

    def exact(self, row: int, other: int) -> Fraction:
        ((a,), m), ((b,), n) = self._integers(row), self._integers(other)
        gaps = [abs(x * n - y * m) for x, y in zip(a, b, strict=True)]
        return Fraction(sum(gaps) if self._is_sum else max(gaps), m * n)

    def rough(self, row: int, others: slice) -> list[float]:
        own, rows = self._rows[row], self._rows[others]
        starts = range(0, len(rows), _ROWS_AT_ONCE)
        return [key for at in starts for key in self._norms(rows[at : at + _ROWS_AT_ONCE] - own)]

    def _norms(self, rows: Any) -> list[float]:
        return (abs(rows).sum(axis=1) if self._is_sum else abs(rows).max(axis=1)).tolist()  # type: ignore[no-any-return]

    def rough_key(self, bound: Fraction) -> float:
        return math.sqrt(min(bound, 9 * Fraction(self._longest) ** 2))


def _support(row: Sequence[Exact]) -> int:
    return int("".join(["1" if x else "0" for x in row]), 2)


def _unit(row: Sequence[float]) -> tuple[float, ...]:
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


def pairs_of(metric: str, points: NumberTable, sites: NumberTable | None) -> Pairs | None:
    """None for a norm, unless its points are long rows of floats that tell distances apart."""
    if metric in PAIR_METRICS:
        return PAIR_METRICS[metric](points, sites)
    if sites is None and points.width > FEW_DIMENSIONS and isinstance(points, FloatTable):
        if metric == "euclidean" and (pairs := Euclidean(points)).is_sharp():
            return pairs
        suits = metric in ("manhattan", "chebyshev") and not isinstance(points.floats()[0], list)
        if suits and (gaps := Gaps(points, is_sum=metric == "manhattan")).is_sharp():
            return gaps
    return None
