"""Distances, balls and scores, from the instance's own numbers.

A bound is a squared radius, and its balls are open. The thresholds here choose between ways to
the same result, so they change only the time.
"""

import math
from abc import ABC, abstractmethod
from collections.abc import Callable, Mapping, Sequence
from fractions import Fraction
from functools import cached_property, lru_cache
from itertools import compress, count

from ...basics.number_table import NumberTable
from ...basics.numbers import Exact
from . import boxes
from .boxes import Box
from .grid import Plane
from .lanes import PackedVectors
from .metrics import Columns, embedded

_FEW_DIMENSIONS = 6  # In more, boxes rule out too little.
_FEW_VECTORS = 1_000  # Up to so many, boxes save nothing.
_FEW_PAIRS = 12_000_000  # Of a site and a point with a multiplier. Up to so many, balls are listed.
_LISTED_SITES = 100_000_000  # The most that the remembered balls may hold.
_FINEST_GRID = 1_000


class Geometry(ABC):
    points: int
    sites: int

    @abstractmethod
    def nearest(self, centers: Sequence[int]) -> Sequence[Exact | None]:
        """For each point, its least key to a center, or None if it has no way to any."""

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
        p, q = bound.numerator, bound.denominator

        def near(point: int) -> list[int]:
            return [
                site
                for site, d in enumerate(self._rows[point])
                if d is not None and d.numerator**2 * q < p * d.denominator**2
            ]

        return Balls(self.sites, near)


class Cloud:
    """The points, or the sites, as integer vectors."""

    def __init__(self, columns: Columns, space: "Coordinates") -> None:
        self.columns, self._space = columns, space
        self.suits_boxes = len(columns) <= _FEW_DIMENSIONS and len(columns[0]) > _FEW_VECTORS

    def vector(self, member: int) -> list[int]:
        return [column[member] for column in self.columns]

    def keys(self, origin: Sequence[int]) -> list[int]:
        if self._space.norm.squared and len(self.columns) > _FEW_DIMENSIONS:
            return self._packed.keys(origin)
        return self._space.norm.keys(origin, self.columns)

    @cached_property
    def tree(self) -> Box:
        return Box(self.columns, range(len(self.columns[0])))

    @cached_property
    def _packed(self) -> PackedVectors:
        everything = self._space.columns
        return PackedVectors(self.columns, list(map(min, everything)), list(map(max, everything)))


class Coordinates(Geometry):
    def __init__(self, metric: str, points: NumberTable, sites: NumberTable | None) -> None:
        """With no sites of their own, the points are the sites."""
        tables = [table.integers() for table in (points, sites) if table is not None]
        unit = math.lcm(*(own for _, own in tables))
        columns: list[list[int]] = [[] for _ in range(points.width)]
        for rows, own in tables:
            factor = unit // own
            for axis, column in enumerate(columns):
                column += [row[axis] * factor for row in rows]
        self.columns, self.norm, self._scale = embedded(metric, columns, unit)
        self.points, self.sites = len(points), len(sites or points)
        self.point_cloud = self.site_cloud = Cloud([c[: self.points] for c in self.columns], self)
        if sites is not None:
            self.site_cloud = Cloud([c[self.points :] for c in self.columns], self)

    def nearest(self, centers: Sequence[int]) -> Sequence[int]:
        points, sites = self.point_cloud, self.site_cloud
        if not points.suits_boxes:
            return _least(points.keys, [sites.vector(center) for center in centers])
        found, alone = [0] * self.points, [Box(sites.columns, [center]) for center in centers]
        for part, rivals in boxes.with_rivals(points.tree, alone, self.norm):
            own = Cloud(boxes.picked(points.columns, part.members), self)
            keys = _least(own.keys, [rival.low for rival in rivals])
            for point, key in zip(part.members, keys, strict=True):
                found[point] = key
        return found

    def squared_length(self, key: Exact) -> Fraction:
        return self._scale.squared_length(int(key))

    def balls(self, bound: Fraction) -> Balls:
        return CoordinateBalls(self, self._scale.last_key_below(bound))

    @cached_property
    def plane(self) -> Plane:
        return Plane(self.point_cloud.columns, self.site_cloud.columns, self.norm)


class CoordinateBalls(Balls):
    def __init__(self, space: Coordinates, reach: int) -> None:
        """A ball holds the pairs whose key is at most the `reach`."""
        super().__init__(space.sites, self._near)
        self._space, self._reach = space, reach

    def _near(self, point: int) -> list[int]:
        points, sites = self._space.point_cloud, self._space.site_cloud
        if sites.suits_boxes:
            middle = Box(points.columns, [point])
            return boxes.ball(sites.tree, middle, self._space.norm, self._reach)
        return list(compress(count(), map(self._reach.__ge__, sites.keys(points.vector(point)))))

    def overfull(self, y: Mapping[int, int], room: Sequence[int]) -> tuple[int, int] | None:
        space = self._space
        if len(y) * space.sites <= _FEW_PAIRS or len(space.columns) > _FEW_DIMENSIONS:
            return super().overfull(y, room)
        suspects = list(range(space.sites))
        finest = min(_FINEST_GRID, 6 * math.isqrt(max(space.points, space.sites)))
        for across in finest // 6, finest, 2 * finest:
            if not (suspects := space.plane.suspects(across, self._reach, y, room, suspects)):
                return None
        sites = Box(space.site_cloud.columns, suspects)
        points = Box(space.point_cloud.columns, list(y))
        return boxes.overfull(sites, points, space.norm, self._reach, y, room)


def _least(keys: Callable[[list[int]], list[int]], origins: list[list[int]]) -> list[int]:
    least = keys(origins[0])
    for origin in origins[1:]:
        least = [a if a < b else b for a, b in zip(least, keys(origin), strict=True)]
    return least
