"""The metrics by name, and the space that each makes of coordinates or of a matrix."""

import math
from collections.abc import Callable, Sequence
from fractions import Fraction
from functools import partial

from ..basics.errors import InputError
from ..basics.numbers import Exact, over_one_denominator, shown
from .norms import CHEBYSHEV, EUCLIDEAN, MANHATTAN, Norm
from .rulers import Ruler, SquaredRuler, SteppedRuler
from .space import MatrixSpace, Space, VectorSpace
from .sphere import great_circle_space, tsplib_geo_space

Coordinates = Sequence[Sequence[Fraction]]

MATRIX = "matrix"
SHORTEST_PATH = "shortest-path"


def space_of_points(points: Coordinates, metric: str) -> Space:
    if not isinstance(metric, str) or metric not in POINT_METRICS:
        raise InputError(f"unknown metric {shown(metric)}; choose from {', '.join(POINT_METRICS)}")
    if metric in ("great-circle", "tsplib-geo") and len(points[0]) != 2:
        raise InputError(
            f"{metric} takes two coordinates, latitude and longitude; "
            f"the points have {len(points[0])}"
        )
    return POINT_METRICS[metric](points)


def space_of_matrix(matrix: Sequence[Sequence[Exact]], known_metric: bool) -> Space:
    rows, scale = over_one_denominator(matrix)
    for i, (row, column) in enumerate(zip(rows, zip(*rows, strict=True), strict=True)):
        if row[i]:
            raise InputError(
                f"distances[{i}][{i}] is {shown(matrix[i][i])}; the diagonal must be 0"
            )
        if min(row) < 0:
            j = row.index(min(row))
            raise InputError(f"distances[{i}][{j}] is {shown(matrix[i][j])}, which is negative")
        if row != column:
            j = next(j for j in range(len(row)) if row[j] != column[j])
            raise InputError(
                f"the matrix is not symmetric: distances[{i}][{j}] is {shown(matrix[i][j])}, "
                f"but distances[{j}][{i}] is {shown(matrix[j][i])}"
            )
    return MatrixSpace(rows, SteppedRuler(scale), known_metric)


def _normed(norm: Norm, ruler: Callable[[int], Ruler], points: Coordinates) -> Space:
    vectors, scale = over_one_denominator(points)
    return VectorSpace(vectors, norm, ruler(scale))


def _rounded_up(divisor: int, points: Coordinates) -> Space:
    """⌈√(d² / divisor)⌉. Rounding up keeps the triangle inequality."""
    vectors, scale = over_one_denominator(points)
    unit = divisor * scale**2
    ruler = SteppedRuler(1, partial(_last_key_up, unit), partial(_whole_root, unit))
    return VectorSpace(vectors, EUCLIDEAN, ruler)


def _rounded_to_nearest(points: Coordinates) -> Space:
    """⌊d + 1/2⌋, which can break the triangle inequality."""
    vectors, scale = over_one_denominator(points)
    ruler = SteppedRuler(1, partial(_last_key_nearest, scale**2), partial(_whole_root, scale**2))
    return VectorSpace(vectors, EUCLIDEAN, ruler, known_metric=False)


def _last_key_up(unit: int, steps: int) -> int:
    return steps**2 * unit


def _last_key_nearest(unit: int, steps: int) -> int:
    return ((2 * steps + 1) ** 2 * unit - 1) // 4


def _whole_root(unit: int, key: int) -> int:
    return math.isqrt(key // unit)


POINT_METRICS: dict[str, Callable[[Coordinates], Space]] = {
    "euclidean": partial(_normed, EUCLIDEAN, SquaredRuler),
    "manhattan": partial(_normed, MANHATTAN, SteppedRuler),
    "chebyshev": partial(_normed, CHEBYSHEV, SteppedRuler),
    "great-circle": great_circle_space,
    "tsplib": _rounded_to_nearest,  # EUC_2D
    "tsplib-ceil": partial(_rounded_up, 1),  # CEIL_2D
    "tsplib-att": partial(_rounded_up, 10),  # ATT
    "tsplib-geo": tsplib_geo_space,  # GEO
}
