"""Cosine distance, rounded up to a multiple of 10⁻¹⁵, as a Euclidean space of unit vectors.

The distance is half the squared chord between two unit vectors. They are held in fixed point,
with so many binary places that no pair is ever misrounded. Let S = 10¹⁵, and let M be at least the
squared length of each d-dimensional integer vector. The square of a cosine is a fraction whose
denominator is at most M², so a distance is a multiple of 1/S or at least g = 1/(2M²S²) from every
one. Coordinates that are off by less than 2 in U move it by less than 16d/U, which is below g/2.
"""

import math
from collections.abc import Callable, Sequence
from fractions import Fraction
from functools import cached_property, partial
from typing import Any

from ..basics.errors import InputError
from ..basics.float_table import FloatTable
from ..basics.number_table import NumberTable
from .float_filter import FloatRows, NearestTwo, Undecided
from .key_scales import KeyScale, SteppedScale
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
    vectors, key_scale = _unit_vectors([*points.integers()[0], *sites.integers()[0]])
    return VectorSpace(vectors[: len(points)], vectors[len(points) :], EUCLIDEAN, key_scale, False)


def first_zero(table: NumberTable) -> int | None:
    rows = table.floats()[0] if isinstance(table, FloatTable) else table.rows
    filled = rows.any(axis=1).tolist() if hasattr(rows, "any") else list(map(any, rows))
    return None if all(filled) else int(filled.index(False))


def no_direction(place: str) -> str:
    return f"{place} is a zero vector, which has no direction and so no cosine distance; remove it"


class CosineSpace(TableSpace):
    known_metric = False

    def nearest_two(self) -> NearestTwo:
        """Distances are rounded, so two chords that differ by 2·10⁻¹⁵ in their squares may be
        equal. The error covers that for squares, and a slack for the chords themselves."""
        slack = 0.0 if self._floats.is_array else math.sqrt(2 / STEPS)
        return _NearestDirections(self.table, self._floats, slack)

    @cached_property
    def _floats(self) -> FloatRows:
        """Scaling a row to length 1 doubles the share by which it is off, and adds (d+4)·2⁻⁵³."""
        table = self.table
        if not isinstance(table, FloatTable):
            # Divided by its largest number, every row fits floats.
            rows: Any = (_over(row, max(map(abs, row))) for row in table.integers()[0])
            rounding = 2.0**-53
        else:
            rows, rounding = table.floats()
        if hasattr(rows, "astype"):
            units = rows.astype(float)
            lengths = (units * units).sum(axis=1, keepdims=True) ** 0.5
            if lengths.min() < _SHORTEST:
                raise Undecided
            units /= lengths
        else:
            units = [_over(row, math.hypot(*row)) for row in rows]
        return FloatRows(units, 2 * rounding + (table.width + 4) * 2.0**-53)

    def _all_at_once(self) -> tuple[Sequence[Vector], KeyScale]:
        return _unit_vectors(self.table.integers()[0])

    def _one_by_one(self) -> tuple[Callable[[int], Vector], int, KeyScale]:
        integers, scale = self.table.row_by_row()
        if isinstance(self.table, FloatTable):
            most = math.ceil(2 * scale * Fraction(FloatRows.of(self.table).longest)) ** 2
        else:
            most = max(map(EUCLIDEAN.of, map(integers, range(self.size))))
        bits, key_scale = _fixed_point(most, self.table.width)
        return partial(_unit_vector_of, integers, bits), 1 << bits, key_scale


class _NearestDirections(NearestTwo):
    def _first_of(self, rivals: dict[int, Fraction]) -> int:
        squares = list(rivals.values())
        if squares.count(min(squares)) > 1:
            raise Undecided  # The space's keys are finer than its distances, and they choose.
        return super()._first_of(rivals)

    def _readable(self, lengths: list[float]) -> list[float]:
        return [chord * chord / 2 for chord in lengths]

    def _length(self, square: Fraction) -> float:
        return math.sqrt(2 * math.sqrt(square))

    def _squares(self, rows: Sequence[Vector], scale: int) -> list[Fraction]:
        (own, *others), key_scale = _unit_vectors(rows)
        return [key_scale.radius(key).squared for key in EUCLIDEAN.keys(own, others)]


def _over(row: Sequence[float], divisor: float) -> tuple[float, ...]:
    return tuple([x / divisor for x in row])


def _unit_vectors(rows: Sequence[Vector]) -> tuple[list[Vector], KeyScale]:
    most = max(EUCLIDEAN.of(row) // math.gcd(*row) ** 2 for row in rows)
    bits, key_scale = _fixed_point(most, len(rows[0]))
    return [_unit_vector(row, bits) for row in rows], key_scale


def _fixed_point(most: int, width: int) -> tuple[int, KeyScale]:
    """From M and d, the number of binary places."""
    half_gaps = 4 * (most * STEPS) ** 2  # In a distance of 1.
    bits = (16 * width * half_gaps).bit_length()
    unit = 2 << (2 * bits)  # The key of a distance of 1.
    return bits, SteppedScale(STEPS, partial(_last_key, unit, half_gaps), partial(_steps, unit))


def _unit_vector(row: Vector, bits: int) -> Vector:
    # In lowest terms, rows of one direction are equal, and so get the key 0.
    divisor = math.gcd(*row)
    square = EUCLIDEAN.of(row) // divisor**2
    spare = square.bit_length() // 2 + 1
    factor = math.isqrt(4 ** (bits + spare) // square)
    return tuple([(x // divisor * factor) >> spare for x in row])


def _unit_vector_of(integers: Callable[[int], Vector], bits: int, row: int) -> Vector:
    return _unit_vector(integers(row), bits)


def _last_key(unit: int, half_gaps: int, steps: int) -> int:
    return unit * (steps * half_gaps + STEPS) // (STEPS * half_gaps) if steps else 0


def _steps(unit: int, key: int) -> int:
    return key * STEPS // unit
