"""The triangular grid in SymPy's exact numbers. It shares no code with the package's geometry."""

from functools import cache
from itertools import product

from sympy import Expr, Rational, expand, sqrt

Point = tuple[Expr, Expr]
Edge = tuple[tuple[int, int], tuple[int, int]]

HALF = Rational(1, 2)
BASE: Edge = ((0, 0), (1, 0))
STEPS = ((1, 0), (0, 1), (1, -1))


def vertex(a: Expr | int, b: Expr | int) -> Point:
    """Lengths are in sides of the grid."""
    return a + b * HALF, b * sqrt(3) / 2


def edges_around(a: int, b: int, span: int) -> list[Edge]:
    starts = product(range(a - span, a + span + 1), range(b - span, b + span + 1))
    return [((i, j), (i + di, j + dj)) for i, j in starts for di, dj in STEPS]


@cache
def rhombus(edge: Edge) -> list[Point]:
    """Counterclockwise: an end, a centroid, the other end, the other centroid."""
    (a, b), (c, d) = edge
    # A step (p, q) turned by 60° is (−q, p + q); turned back, it is (p + q, −p).
    p, q = c - a, d - b
    right, left = (a + p + q, b - p), (a - q, b + p + q)
    centroids = [vertex(Rational(a + c + i, 3), Rational(b + d + j, 3)) for i, j in (right, left)]
    return [vertex(a, b), centroids[0], vertex(c, d), centroids[1]]


def minus(p: Point, q: Point) -> Point:
    return p[0] - q[0], p[1] - q[1]


def dot(p: Point, q: Point) -> Expr:
    return expand(p[0] * q[0] + p[1] * q[1])


def square_between(p: Point, q: Point) -> Expr:
    return dot(minus(p, q), minus(p, q))


def nearest_on_segment(point: Point, start: Point, end: Point) -> Point:
    along = minus(end, start)
    share = min(1, max(0, dot(minus(point, start), along) / dot(along, along)))
    return expand(start[0] + share * along[0]), expand(start[1] + share * along[1])


def square_to_rhombus(point: Point, edge: Edge) -> Expr:
    corners = rhombus(edge)
    sides = list(zip(corners, corners[1:] + corners[:1], strict=True))
    if all(dot(minus(point, p), (p[1] - q[1], q[0] - p[0])) >= 0 for p, q in sides):
        return Rational(0)
    return min(square_between(point, nearest_on_segment(point, p, q)) for p, q in sides)


def edges_within(point: Point, square: Expr) -> list[Edge]:
    """The edges whose rhombus is within √square of the point, for a distance of at most 1/2."""
    b = 2 * point[1] / sqrt(3)
    a, b = int((point[0] - b / 2).round()), int(b.round())

    def may_be_near(edge: Edge) -> bool:
        # Floats only shortlist: a rhombus within 1/2 has its middle within 1.
        (i, j), (k, m) = edge
        x, y = (i + k) / 2 + (j + m) / 4, (j + m) / 4 * 3**0.5
        return (x - rough[0]) ** 2 + (y - rough[1]) ** 2 < 1.1

    rough = float(point[0]), float(point[1])
    nearby = filter(may_be_near, edges_around(a, b, 2))
    return sorted(edge for edge in nearby if square_to_rhombus(point, edge) <= square)
