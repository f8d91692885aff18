"""The grid of equilateral triangles, and exact distances to the rhombi around its edges.

The vertex (a, b) stands at side·(a + b/2, b·√3/2). An edge's rhombus has the edge's ends and the
centroids of its two triangles for corners.

`is_near` is the specification, and works with surds. `edges_near` first moves the point a little,
to a *spot* (a, b) / _UNIT with integers a and b, whose squared distance to a rhombus is rational. A
distance changes by no more than its point moves, so the spot settles all but the nearest misses.
"""

import math
from dataclasses import dataclass
from fractions import Fraction
from functools import lru_cache
from itertools import product

from ..basics.effort import spend
from .surds import Part, Root3, Surd

Vertex = tuple[int, int]
Edge = tuple[Vertex, Vertex]
Point = tuple[Fraction, ...]

# The steps from the lesser end of an edge to the greater, at 0°, 60° and −60°.
DIRECTIONS = ((1, 0), (0, 1), (1, -1))

_UNIT = 1 << 28  # To a side.
# The spots between four vertices fall into 32 × 32 tiles, and a tile settles most edges for all.
_TILE = _UNIT // 32


@dataclass(frozen=True)
class TriangularGrid:
    side_squared: Fraction  # So the side may be irrational, as αρ/2 mostly is.

    def is_near(self, point: Point, edge: Edge, distance_squared: Fraction) -> bool:
        """Is the edge's closed rhombus within the distance of the point?"""
        spend(300)
        x, y, unit = self._in_sides(point)
        limit = distance_squared / self.side_squared
        bound = Root3(limit.numerator * 768 * unit**2)
        return limit.denominator * _distance_squared(x, y, unit, edge) <= bound

    def edges_near(self, point: Point, distance_squared: Fraction) -> list[Edge]:
        """Every edge that `is_near` the point.

        >>> TriangularGrid(Fraction(16)).edges_near((Fraction(2), Fraction(0)), Fraction(1, 4))
        [((0, 0), (1, 0))]
        """
        spend(50)
        p, q = self.side_squared.as_integer_ratio()
        q *= _UNIT * _UNIT  # Now a length times √(q/p) is in units.
        top, bottom = distance_squared.as_integer_ratio()
        reach = math.isqrt(top * q // (bottom * p))
        # The spot stands at (x, y·√3). Each of x and y is off by under 1, so the spot by under 2.
        x, y = _times_root(point[0], q, p), _times_root(point[1], q, 3 * p)
        (i, a), (j, b) = divmod(x - y, _UNIT), divmod(2 * y, _UNIT)
        found = []
        for own, is_sure in _shortlist(a // _TILE, b // _TILE, reach // _TILE):
            if (near := is_sure or _settled(a, b, own, reach, 2)) is False:
                continue
            (c, d), (e, f) = own
            edge = (i + c, j + d), (i + e, j + f)
            if near or self.is_near(point, edge, distance_squared):
                found.append(edge)
        return found

    def excess(self, point: Point, edge: Edge, distance_squared: Fraction) -> Fraction:
        """The squared distance to the rhombus, less the given one: roughly, with its true sign.

        >>> grid, edge = TriangularGrid(Fraction(16)), ((0, 0), (1, 0))
        >>> [grid.excess((Fraction(x), Fraction(0)), edge, Fraction(1)) for x in (-2, -1)]
        [Fraction(3, 1), Fraction(0, 1)]
        """
        x, y, unit = self._in_sides(point)
        limit, scale = distance_squared / self.side_squared, 768 * unit**2
        beyond = limit.denominator * _distance_squared(x, y, unit, edge)
        beyond -= Root3(limit.numerator * scale)
        return beyond.roughly() * self.side_squared / (limit.denominator * scale)

    def _in_sides(self, point: Point) -> tuple[Part, Part, int]:
        """x, y and a unit such that the point is (x, y) / unit sides from the origin."""
        # With side² = p/q, a length over the side is that length times √(pq) / p.
        p, q = self.side_squared.as_integer_ratio()
        common = math.lcm(point[0].denominator, point[1].denominator)
        root: Part = math.isqrt(p * q)
        if root * root != p * q:
            root = Surd(0, 1, p * q)
        return int(point[0] * common) * root, int(point[1] * common) * root, common * p


def _distance_squared(x: Part, y: Part, unit: int, edge: Edge) -> Root3:
    """768·unit² times the squared distance from (x, y) / unit to the rhombus of a unit edge."""
    (a, b), (c, d) = edge
    # The point as seen from the edge's midpoint, in quarters of 1/unit: dx and √3·dy.
    dx = Root3(4 * x - (2 * (a + c) + b + d) * unit)
    dy = Root3(-3 * (b + d) * unit, 4 * y)
    # Turn the edge onto the x-axis, which doubles the scale, and fold into the first quadrant.
    if b == d:
        u, w = abs(2 * dx), abs(2 * dy)
    else:
        dy = (d - b) * dy
        u, w = abs(dx + dy), abs(dy - 3 * dx)
    # Now the point is (u, w/√3), and the rhombus is u + w ≤ half. In eighths of 1/unit:
    half = Root3(4 * unit)
    if u + w <= half:
        return Root3(0)
    along = 3 * (half - u) + w  # From 0 at the end of the edge to 4·half at the centroid.
    if along.sign() <= 0:
        return 4 * (3 * (u - half).squared() + w.squared())
    if 4 * half <= along:
        return 4 * (3 * u.squared() + (w - half).squared())
    return 3 * (u + w - half).squared()


def _times_root(number: Fraction, top: int, bottom: int) -> int:
    """number·√(top/bottom), rounded toward 0."""
    n, d = number.as_integer_ratio()
    size = math.isqrt(n * n * top // (d * d * bottom))
    return size if n >= 0 else -size


@lru_cache(1 << 13)
def _shortlist(column: int, row: int, tiles: int) -> tuple[tuple[Edge, bool], ...]:
    """The edges that may be near a point whose spot is in this tile, and whether each surely is.

    The distance is from `tiles` to `tiles` + 1 times the side of a tile.
    """
    a, b, reach = (_TILE * count + _TILE // 2 for count in (column, row, tiles))
    # From their middles, the point is off by under √3/2 tiles and 2, and the distance by 1/2 tile.
    error = _TILE * 11 // 8
    # A rhombus is within one side of its edge's start, and a coordinate is at most 2/√3 < 7/6
    # times a length.
    span = (_UNIT + reach + error) * 7 // (6 * _UNIT)
    starts = product(range(-span, span + 2), repeat=2)
    edges = [((i, j), (i + di, j + dj)) for i, j in starts for di, dj in DIRECTIONS]
    verdicts = [(edge, _settled(a, b, edge, reach, error)) for edge in edges]
    return tuple((edge, bool(near)) for edge, near in verdicts if near is not False)


def _settled(a: int, b: int, edge: Edge, reach: int, error: int) -> bool | None:
    """Is the rhombus within a distance of the spot? None if an error of this size could change it.

    The distance is from `reach` to `reach` + 1 units. The cases are those of `_distance_squared`.
    """
    (i, j), (k, m) = edge
    # The spot as seen from the edge's midpoint, along the grid's two axes.
    p, q = a - (i + k) * _UNIT // 2, b - (j + m) * _UNIT // 2
    if j == m:
        u, w = abs(2 * p + q), 3 * abs(q)
    elif i == k:
        u, w = abs(2 * q + p), 3 * abs(p)
    else:
        u, w = abs(p - q), 3 * abs(p + q)
    # In halves of a unit the spot is now (u, w/√3), and the rhombus is u + w ≤ _UNIT.
    along = 3 * (_UNIT - u) + w
    if u + w <= _UNIT:
        square = 0
    elif along <= 0:
        square = 4 * (3 * (u - _UNIT) ** 2 + w * w)
    elif along >= 4 * _UNIT:
        square = 4 * (3 * u * u + (w - _UNIT) ** 2)
    else:
        square = 3 * (u + w - _UNIT) ** 2
    length = math.isqrt(square // 48)  # In units, rounded down.
    return None if abs(length - reach) <= error else length < reach
