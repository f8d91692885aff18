"""The grid of equilateral triangles, and exact distances to the rhombi around its edges.

The vertex (a, b) stands at side·(a + b/2, b·√3/2). An edge's rhombus has the edge's ends and the
centroids of its two triangles for corners.
"""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction
from itertools import product

from ..basics.effort import spend
from .surds import Part, Root3, Surd

Vertex = tuple[int, int]
Edge = tuple[Vertex, Vertex]
Point = tuple[Fraction, ...]

# The steps from the lesser end of an edge to the greater, at 0°, 60° and −60°.
DIRECTIONS = ((1, 0), (0, 1), (1, -1))

# To shortlist edges, a point is placed to within this fraction of a side.
_RESOLUTION = 64
_FINE = 64 * _RESOLUTION


@dataclass(frozen=True)
class TriangularGrid:
    side_squared: Fraction  # So the side may be irrational, as αρ/2 mostly is.

    def edges_near(self, point: Point, distance_squared: Fraction) -> list[Edge]:
        """The edges whose closed rhombus is within the distance of the point.

        >>> TriangularGrid(Fraction(16)).edges_near((Fraction(2), Fraction(0)), Fraction(1, 4))
        [((0, 0), (1, 0))]
        """
        spend(1_000)
        x, y, unit = self._in_sides(point)
        limit = distance_squared / self.side_squared
        bound = Root3(limit.numerator * 768 * unit**2)
        return [
            edge
            for edge in _shortlist(_fine(x, unit), _fine(y, unit), _FINE, limit)
            if limit.denominator * _distance_squared(x, y, unit, edge) <= bound
        ]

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


def _fine(coordinate: Part, unit: int) -> int:
    """In units of 1/_FINE, rounded down."""
    scaled = _FINE * coordinate
    return (scaled if isinstance(scaled, int) else scaled.floor()) // unit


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


def _shortlist(x: int, y: int, unit: int, limit: Fraction) -> Iterator[Edge]:
    """Every edge whose midpoint may be within half a side, plus the distance, of the point."""
    a = Root3(3 * _RESOLUTION * x, -_RESOLUTION * y).floor() // (3 * unit)
    b = Root3(0, 2 * _RESOLUTION * y).floor() // (3 * unit)
    # Rounding both coordinates down moves the point by less than √3, `_fine` by less than 1/40,
    # and the root loses 1.
    reach = _RESOLUTION // 2 + math.isqrt(limit.numerator * _RESOLUTION**2 // limit.denominator) + 3
    # A coordinate is at most 2/√3 < 7/6 times the length.
    span = reach * 7 // 6 + _RESOLUTION // 2
    starts = (range(-((span - t) // _RESOLUTION), (t + span) // _RESOLUTION + 1) for t in (a, b))
    for i, j in product(*starts):
        for di, dj in DIRECTIONS:
            p, q = (2 * i + di) * _RESOLUTION // 2 - a, (2 * j + dj) * _RESOLUTION // 2 - b
            if p * p + p * q + q * q <= reach * reach:
                yield (i, j), (i + di, j + dj)
