"""Distances, balls and scores, from the instance's own numbers.

A bound is a squared radius, and its balls are open. The thresholds here choose between ways to
the same result, so they change only the time.
"""

import math
from abc import ABC, abstractmethod
from bisect import bisect_left, bisect_right
from collections.abc import Callable, Mapping, Sequence
from fractions import Fraction
from functools import cached_property, lru_cache
from itertools import compress
from typing import Any

from ...basics.float_table import FloatMatrix
from ...basics.floats import printed
from ...basics.number_table import NumberTable
from ...basics.numbers import Exact
from ...plain_checker import root_rounded_up
from .boxes import Box, ball, members_of, overfull_site, picked, with_rivals
from .grid import Plane
from .lanes import Vectors, prepared
from .metrics import Columns, embedded

FEW_DIMENSIONS = 6  # In more, boxes rule out too little.
_FEW_SITES = 5_000  # Up to so many, a ball is found sooner without boxes.
_FEW_PAIRS = 12_000_000  # Of a site and a point with a multiplier. Up to so many, balls are listed.
_LISTED_SITES = 30_000_000  # The most that the remembered balls may hold.
_FINEST_GRID = 1_000

# Picks one of the points' keys by its rank, such as the least or the greatest.
Pick = Callable[[Sequence[Exact | None]], Exact]


class Geometry(ABC):
    points: int
    sites: int

    @abstractmethod
    def nearest(self, centers: Sequence[int]) -> Sequence[Exact | None]:
        """For each point, its least key to a center, or None if it has no way to any."""

    def rough_nearest(self, centers: Sequence[int]) -> Sequence[Exact | None]:
        """The same or nearly, if that is quicker. Only `exactly` may read the keys."""
        return self.nearest(centers)

    def exactly(self, pick: Pick, centers: Sequence[int], rough: Sequence[Exact | None]) -> Exact:
        """The pick among the `nearest` keys, from the rough ones."""
        return pick(rough)

    def reached(self, centers: Sequence[int], squared: Fraction) -> set[int]:
        """The points that some center holds in its closed ball."""
        nearest = self.nearest(centers)
        keys = sorted({key for key in nearest if key is not None})
        within = {*keys[: bisect_right(keys, squared, key=self.squared_length)]}
        return {point for point, key in enumerate(nearest) if key in within}

    @abstractmethod
    def squared_length(self, key: Exact) -> Fraction: ...

    @abstractmethod
    def balls(self, bound: Fraction) -> "Balls": ...


class Balls:
    def __init__(self, sites: int, near: Callable[[int], list[int]]) -> None:
        """`near` gives the sites whose ball holds a point."""
        self.near = lru_cache(1 + _LISTED_SITES // sites)(near)

    def overfull(self, y: Mapping[int, int], room: Sequence[int]) -> tuple[int, int] | None:
        """A site whose ball holds more of y than it has room for, and how much it holds."""
        held = [0] * len(room)
        for point, weight in y.items():
            for site in self.near(point):
                held[site] += weight
        worst = max(range(len(room)), key=lambda site: held[site] - room[site])
        return (worst, held[worst]) if held[worst] > room[worst] else None


class Matrix(Geometry):
    """A row for each point, with None where it has no way to a site. A key is a distance."""

    def __init__(self, rows: Sequence[Sequence[Exact | None]]) -> None:
        self._rows, self.points, self.sites = rows, len(rows), len(rows[0])

    def nearest(self, centers: Sequence[int]) -> Sequence[Exact | None]:
        return [
            min([d for center in centers if (d := row[center]) is not None], default=None)
            for row in self._rows
        ]

    def squared_length(self, key: Exact) -> Fraction:
        return Fraction(key) ** 2

    def balls(self, bound: Fraction) -> Balls:
        p, q, whole = bound.numerator, bound.denominator, root_rounded_up(bound)

        def near(point: int) -> list[int]:
            return [
                site
                for site, d in enumerate(self._rows[point])
                if d is not None
                and (d < whole if type(d) is int else d.numerator**2 * q < p * d.denominator**2)
            ]

        return Balls(self.sites, near)


class Floats(Geometry):
    """A matrix as a NumPy array, with infinity for no way.

    A key is a float. Floats are in the order of the decimals that they stand for.
    """

    def __init__(self, array: Any) -> None:
        self._array, (self.points, self.sites) = array, array.shape

    def nearest(self, centers: Sequence[int]) -> Sequence[Any]:
        least = self._array.take(centers, axis=1).min(axis=1).tolist()
        return [key if key < math.inf else None for key in least]

    def squared_length(self, key: Exact) -> Fraction:
        return Fraction(printed(self._array.dtype.type(key))) ** 2

    def balls(self, bound: Fraction) -> Balls:
        """Read as integers, the floats from 0 to infinity count up from 0."""
        import numpy

        floats, integers = self._array.dtype, f"i{self._array.itemsize}"

        def numbered(number: int) -> Any:
            return numpy.array(number, integers).view(floats)[()]

        finite = range(floats.type(math.inf).view(integers))
        edge = numbered(bisect_left(finite, bound, key=lambda n: self.squared_length(numbered(n))))
        return Balls(self.sites, lambda point: (self._array[point] < edge).nonzero()[0].tolist())


def matrix_of(table: Sequence[Sequence[Exact | None]]) -> Geometry:
    return Floats(table.array) if isinstance(table, FloatMatrix) else Matrix(table)


class Coordinates(Geometry):
    def __init__(self, metric: str, points: NumberTable, sites: NumberTable | None) -> None:
        """With no sites of their own, the points are the sites."""
        tables = [table.integers() for table in (points, sites) if table is not None]
        unit = math.lcm(*(own for _, own in tables))
        given: list[list[int]] = [[] for _ in range(points.width)]
        for rows, own in tables:
            factor = unit // own
            for axis, column in enumerate(given):
                column += [row[axis] * factor for row in rows]
        columns, self.norm, self._scale = embedded(metric, given, unit)
        self.points, self.sites = len(points), len(sites or points)
        self.point_columns = self.site_columns = columns
        if sites is not None:
            self.point_columns = [column[: self.points] for column in columns]
            self.site_columns = [column[self.points :] for column in columns]
        self.has_few_dimensions = len(columns) <= FEW_DIMENSIONS

    def nearest(self, centers: Sequence[int]) -> Sequence[int]:
        if not self.has_few_dimensions:
            return self._least_keys(self.point_columns, centers)
        found, tree = [0] * self.points, Box(self.point_columns, range(self.points))
        for part, rivals in with_rivals(tree, [Box(self.site_columns, centers, 2)], self.norm):
            keys = self._least_keys(picked(self.point_columns, part.members), members_of(rivals))
            for point, key in zip(part.members, keys, strict=True):
                found[point] = key
        return found

    def _least_keys(self, columns: Columns, centers: Sequence[int]) -> list[int]:
        origins = picked(self.site_columns, centers)
        rows = map(prepared(columns, origins, self.norm).keys, zip(*origins, strict=True))
        least = next(rows)
        for row in rows:
            least = [a if a < b else b for a, b in zip(least, row, strict=True)]
        return least

    def squared_length(self, key: Exact) -> Fraction:
        return self._scale.squared_length(int(key))

    def balls(self, bound: Fraction) -> Balls:
        return CoordinateBalls(self, self._scale.last_key_below(bound))

    @cached_property
    def plane(self) -> Plane:
        return Plane(self.point_columns, self.site_columns, self.norm)

    @cached_property
    def site_tree(self) -> Box:
        return Box(self.site_columns, range(self.sites))

    @cached_property
    def site_vectors(self) -> Vectors:
        return prepared(self.site_columns, self.point_columns, self.norm)


class CoordinateBalls(Balls):
    def __init__(self, space: Coordinates, reach: int) -> None:
        """A ball holds the pairs whose key is at most the `reach`."""
        super().__init__(space.sites, self._near)
        self._space, self._reach, self._all_sites = space, reach, list(range(space.sites))

    def _near(self, point: int) -> list[int]:
        space = self._space
        if space.sites > _FEW_SITES and space.has_few_dimensions:
            return ball(space.site_tree, Box(space.point_columns, [point]), space.norm, self._reach)
        origin = [column[point] for column in space.point_columns]
        return list(compress(self._all_sites, space.site_vectors.within(origin, self._reach)))

    def overfull(self, y: Mapping[int, int], room: Sequence[int]) -> tuple[int, int] | None:
        space, suspects = self._space, self._all_sites
        if len(y) * space.sites <= _FEW_PAIRS or not space.has_few_dimensions:
            return super().overfull(y, room)
        finest = min(_FINEST_GRID, 6 * math.isqrt(max(space.points, space.sites)))
        for across in finest // 6, finest, 2 * finest:
            if not (suspects := space.plane.suspects(across, self._reach, y, room, suspects)):
                return None
        sites, points = Box(space.site_columns, suspects), Box(space.point_columns, list(y))
        return overfull_site(sites, points, space.norm, self._reach, y, room)
