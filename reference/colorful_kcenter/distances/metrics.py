"""The metrics by name, and the space that each makes of coordinates or of a matrix."""

import math
from collections.abc import Callable, Iterable, Sequence
from functools import partial
from typing import Literal, cast

from ..basics.coerce import one_of
from ..basics.errors import InputError
from ..basics.float_table import FloatMatrix, FloatTable
from ..basics.number_table import NumberTable
from ..basics.numbers import Exact, over_one_denominator, shown
from .array_space import ArraySpace
from .cosine import cosine_space
from .key_scales import KeyScale, SquaredScale, SteppedScale
from .norms import CHEBYSHEV, EUCLIDEAN, MANHATTAN, Norm, Vector
from .sets import hamming_space, jaccard_space
from .space import MatrixSpace, Space, VectorSpace
from .sphere import great_circle_space, tsplib_geo_space
from .table_space import TableSpace

Matrix = Sequence[Sequence[Exact | None]]  # A row for each point. None: there is no way.

_NORMS = {"euclidean": EUCLIDEAN, "manhattan": MANHATTAN, "chebyshev": CHEBYSHEV}
_FEW_DIMENSIONS = 3
_FEW_CELLS = 500_000  # Of a matrix. Up to so many, all keys are made at once.

MATRIX = "matrix"
SHORTEST_PATH = "shortest-path"

OTHER_NAMES = {
    "cityblock": "manhattan",
    "l1": "manhattan",
    "l2": "euclidean",
    "haversine": "great-circle",
}
# Their coordinates are features, not places.
FEATURE_METRICS = ("cosine", "jaccard", "hamming")

DESCRIPTIONS = {
    "great-circle": "great-circle, in km",
    "tsplib": "tsplib (rounded to the nearest integer)",
    "tsplib-ceil": "tsplib-ceil (rounded up)",
    "tsplib-geo": "tsplib-geo, in whole km",
    MATRIX: "matrix (distances as given)",
}
MetricName = Literal[
    "euclidean",
    "manhattan",
    "chebyshev",
    "great-circle",
    "cosine",
    "jaccard",
    "hamming",
    "tsplib",
    "tsplib-ceil",
    "tsplib-att",
    "tsplib-manhattan",
    "tsplib-chebyshev",
    "tsplib-geo",
    "cityblock",
    "l1",
    "l2",
    "haversine",
]


def metric_named(name: object) -> MetricName:
    """Our own name for it."""
    known = one_of(name, [*POINT_METRICS, *OTHER_NAMES], "metric")
    return cast(MetricName, OTHER_NAMES.get(known, known))


def space_of_points(points: NumberTable, sites: NumberTable | None, metric: str) -> Space:
    if metric in ("great-circle", "tsplib-geo") and points.width != 2:
        raise InputError(
            f"{metric} takes two coordinates, latitude and longitude; "
            f"the points have {points.width}"
        )
    if sites and sites.width != points.width:
        raise InputError(
            f"the points have {points.width} coordinates, but the sites have {sites.width}"
        )
    # A table with no scale may be refused for its long denominator, which must happen now.
    wide = not isinstance(points, FloatTable) and points.scale and points.width > _FEW_DIMENSIONS
    if metric in _NORMS and not sites and (wide or isinstance(points, FloatTable)):
        return TableSpace(points, _NORMS[metric])
    return POINT_METRICS[metric](points, sites)


def space_of_matrix(matrix: Matrix, known_metric: bool) -> Space:
    """From a symmetric matrix. With gaps it is no metric, and counts as a matrix by sites."""
    if isinstance(matrix, FloatMatrix):
        array = matrix.array
        if array.diagonal().any() or (array != array.T).any():
            _check_symmetric(matrix, map(tuple, array), map(tuple, array.T))
        return _listed_if_small(ArraySpace(matrix, symmetric=True, known_metric=known_metric))
    rows, scale, no_way = _keys(matrix, "distances")
    _check_symmetric(matrix, rows, zip(*rows, strict=True))
    whole = no_way is None
    return MatrixSpace(
        rows,
        SteppedScale(scale),
        symmetric=whole,
        known_metric=known_metric and whole,
        no_way=no_way,
    )


def space_of_site_matrix(matrix: Matrix) -> Space:
    if isinstance(matrix, FloatMatrix):
        return _listed_if_small(ArraySpace(matrix, symmetric=False))
    rows, scale, no_way = _keys(matrix, "site_distances")
    return MatrixSpace(rows, SteppedScale(scale), symmetric=False, no_way=no_way)


def _check_symmetric(matrix: Matrix, rows: Iterable[Vector], columns: Iterable[Vector]) -> None:
    def entry(i: int, j: int) -> str:
        return f"distances[{i}][{j}] is {shown(matrix[i][j])}"

    for i, (row, column) in enumerate(zip(rows, columns, strict=True)):
        if row[i]:
            raise InputError(f"{entry(i, i)}; the diagonal must be 0")
        if row != column:
            j = next(j for j in range(len(row)) if row[j] != column[j])
            raise InputError(
                f"the matrix is not symmetric: {entry(i, j)}, but {entry(j, i)}; "
                "one-way distances go in as site_distances"
            )


def _listed_if_small(space: ArraySpace) -> Space:
    if space.size * space.sites > _FEW_CELLS:
        return space
    return MatrixSpace(
        list(zip(*map(space.keys_from, range(space.sites)), strict=True)),
        space.key_scale,
        symmetric=space.symmetric,
        known_metric=space.known_metric,
        no_way=space.no_way,
    )


def _keys(matrix: Matrix, name: str) -> tuple[list[Vector], int, int | None]:
    rows, scale = over_one_denominator([[length or 0 for length in row] for row in matrix])
    for i, row in enumerate(rows):
        if min(row) < 0:
            j = row.index(min(row))
            raise InputError(f"{name}[{i}][{j}] is {shown(matrix[i][j])}, which is negative")
    if not any(type(None) in map(type, row) for row in matrix):
        return rows, scale, None
    no_way = max(map(max, rows)) + 1
    rows = [
        tuple([no_way if length is None else key for length, key in zip(*pair, strict=True)])
        for pair in zip(matrix, rows, strict=True)
    ]
    return rows, scale, no_way


def _normed(
    norm: Norm,
    key_scale: Callable[[int], KeyScale],
    points: NumberTable,
    sites: NumberTable | None,
    known_metric: bool = True,
) -> Space:
    (own, own_scale), (other, other_scale) = (
        points.integers(),
        sites.integers() if sites else ((), 1),
    )
    scale = math.lcm(own_scale, other_scale)
    own, other = _times(own, scale // own_scale), _times(other, scale // other_scale)
    return VectorSpace(own, other, norm, key_scale(scale), known_metric)


def _times(vectors: Sequence[Vector], factor: int) -> Sequence[Vector]:
    return vectors if factor == 1 else [tuple([x * factor for x in v]) for v in vectors]


def _rounded_up(divisor: int, scale: int) -> KeyScale:
    """⌈√(d² / divisor)⌉. Rounding up keeps the triangle inequality."""
    unit = divisor * scale**2
    return SteppedScale(1, partial(_last_key_up, unit), partial(_whole_root, unit))


def _rounded_to_nearest(scale: int) -> KeyScale:
    """⌊d + 1/2⌋, which can break the triangle inequality."""
    return SteppedScale(1, partial(_last_key_nearest, scale**2), partial(_whole_root, scale**2))


def _sum_to_nearest(scale: int) -> KeyScale:
    """The same for a norm whose keys are not squared."""
    return SteppedScale(1, partial(_last_sum_nearest, scale), scale.__rfloordiv__)


def _last_sum_nearest(scale: int, steps: int) -> int:
    return ((2 * steps + 1) * scale - 1) // 2


def _last_key_up(unit: int, steps: int) -> int:
    return steps**2 * unit


def _last_key_nearest(unit: int, steps: int) -> int:
    return ((2 * steps + 1) ** 2 * unit - 1) // 4


def _whole_root(unit: int, key: int) -> int:
    return math.isqrt(key // unit)


POINT_METRICS: dict[str, Callable[[NumberTable, NumberTable | None], Space]] = {
    "euclidean": partial(_normed, EUCLIDEAN, SquaredScale),
    "manhattan": partial(_normed, MANHATTAN, SteppedScale),
    "chebyshev": partial(_normed, CHEBYSHEV, SteppedScale),
    "great-circle": great_circle_space,
    "cosine": cosine_space,
    "jaccard": jaccard_space,
    "hamming": hamming_space,
    "tsplib": partial(_normed, EUCLIDEAN, _rounded_to_nearest, known_metric=False),  # EUC_2D
    "tsplib-ceil": partial(_normed, EUCLIDEAN, partial(_rounded_up, 1)),  # CEIL_2D
    "tsplib-att": partial(_normed, EUCLIDEAN, partial(_rounded_up, 10)),  # ATT
    "tsplib-manhattan": partial(_normed, MANHATTAN, _sum_to_nearest, known_metric=False),  # MAN_2D
    "tsplib-chebyshev": partial(_normed, CHEBYSHEV, _sum_to_nearest, known_metric=False),  # MAX_2D
    "tsplib-geo": tsplib_geo_space,  # GEO
}
