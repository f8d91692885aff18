"""Cosine distance, rounded up to a multiple of 10⁻¹⁵, as a Euclidean space of unit vectors.

The distance is half the squared chord between two unit vectors. They are held in fixed point,
with so many binary places that no pair is ever misrounded. Let S = 10¹⁵, and let M be the greatest
squared length of the d-dimensional integer vectors. The square of a cosine is a fraction whose
denominator is at most M², so a distance is a multiple of 1/S or at least g = 1/(2M²S²) from every
one. Coordinates that are off by less than 2 in U move it by less than 16d/U, which is below g/2.
"""

import math
from collections.abc import Sequence
from fractions import Fraction
from functools import cached_property, partial
from operator import mul
from typing import Any

from ..basics.errors import InputError
from ..basics.float_table import FloatTable
from ..basics.number_table import NumberTable
from .float_filter import NearestTwo, Undecided
from .key_scales import Ruler, SteppedRuler
from .norms import EUCLIDEAN, Vector
from .space import Space, VectorSpace
from .table_space import TableSpace

STEPS = 10**15  # In a distance of 1.
_SHORTEST = 1e-25  # Of a row of floats. A shorter one may consist of floats with few digits.


def cosine_space(points: NumberTable, sites: NumberTable | None) -> Space:
    for noun, table in ("point", points), ("site", sites):
        if table and (row := first_zero(table)) is not None:
            raise InputError(no_direction(f"{noun} {row}"))
    if not sites:
        if not isinstance(points, FloatTable):
            points.integers()  # A long denominator must be refused now.
        return CosineSpace(points)
    vectors, ruler = _unit_vectors([*points.integers()[0], *sites.integers()[0]])
    return VectorSpace(vectors[: len(points)], vectors[len(points) :], EUCLIDEAN, ruler, False)


def first_zero(table: NumberTable) -> int | None:
    rows = table.floats()[0] if isinstance(table, FloatTable) else table.rows
    filled = rows.any(axis=1).tolist() if hasattr(rows, "any") else list(map(any, rows))
    return None if all(filled) else int(filled.index(False))


def no_direction(place: str) -> str:
    return f"{place} is a zero vector, which has no direction and so no cosine distance; remove it"


class CosineSpace(TableSpace):
    known_metric = False

    def nearest_two(self) -> NearestTwo:
        return _NearestDirections(self.table)

    @cached_property
    def _exact(self) -> tuple[Sequence[Vector], Ruler]:
        return _unit_vectors(self.table.integers()[0])


class _NearestDirections(NearestTwo):
    """Scaling a row to length 1 doubles the share by which it is off, and adds (d+4)·2⁻⁵³.

    Distances are rounded, so two chords that differ by 2·10⁻¹⁵ in their squares may be equal. The
    allowance covers that for squares, and `_slack` for the chords themselves.
    """

    def _rows(self) -> tuple[Any, float]:
        table = self._table
        if not isinstance(table, FloatTable):
            # Divided by its largest number, every row fits floats.
            rows: Any = [_over(row, max(map(abs, row))) for row in table.integers()[0]]
            rounding = 2.0**-53
        else:
            rows, rounding = table.floats()
        if isinstance(rows, list):
            units: Any = [_over(row, math.hypot(*row)) for row in rows]
            self._slack = math.sqrt(2 / STEPS)
        else:
            units = rows.astype(float)
            lengths = (units * units).sum(axis=1, keepdims=True) ** 0.5
            if lengths.min() < _SHORTEST:
                raise Undecided
            units /= lengths
        return units, 2 * rounding + (table.width + 4) * 2.0**-53

    def _length(self, square: Fraction) -> float:
        return math.sqrt(2 * math.sqrt(square))

    def _squares(self, rows: Sequence[Vector], scale: int) -> list[Fraction]:
        (own, *others), ruler = _unit_vectors(rows)
        return [ruler.radius(key).squared for key in EUCLIDEAN.keys(own, others)]


def _over(row: Sequence[float], divisor: float) -> tuple[float, ...]:
    return tuple([x / divisor for x in row])


def _unit_vectors(rows: Sequence[Vector]) -> tuple[list[Vector], Ruler]:
    # In lowest terms, rows of one direction are equal, and so get the key 0.
    divisors = [math.gcd(*row) for row in rows]
    squares = [sum(map(mul, row, row)) // g**2 for row, g in zip(rows, divisors, strict=True)]
    half_gaps = 4 * (max(squares) * STEPS) ** 2  # In a distance of 1.
    bits = (16 * len(rows[0]) * half_gaps).bit_length()
    vectors = []
    for row, divisor, square in zip(rows, divisors, squares, strict=True):
        spare = square.bit_length() // 2 + 1
        factor = math.isqrt((1 << 2 * (bits + spare)) // square)
        vectors.append(tuple([x // divisor * factor >> spare for x in row]))
    unit = 2 << 2 * bits  # The key of a distance of 1.
    return vectors, SteppedRuler(STEPS, partial(_last_key, unit, half_gaps), partial(_steps, unit))


def _last_key(unit: int, half_gaps: int, steps: int) -> int:
    return steps and unit * (steps * half_gaps + STEPS) // (STEPS * half_gaps)


def _steps(unit: int, key: int) -> int:
    return key * STEPS // unit
