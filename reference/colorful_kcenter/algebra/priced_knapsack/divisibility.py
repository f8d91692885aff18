"""What whole numbers rule out and an LP cannot, such as an odd sum of even gains."""

import math
from collections.abc import Iterable, Sequence

from ...basics.effort import spend
from ..knapsack import Vector
from .prices import Group


def rounded_up(target: Vector, groups: Sequence[Group]) -> Vector:
    """On each axis, to a multiple of what divides every gain."""
    raised = []
    for axis, amount in enumerate(target):
        spend(sum(map(len, groups)))
        divisor = math.gcd(*(option.gain[axis] for group in groups for option in group))
        raised.append(amount + -amount % (divisor or 1))
    return tuple(raised)


def is_integer_combination(wanted: Vector, vectors: Iterable[Vector]) -> bool:
    """Is it a sum of multiples of the vectors, which may be negative?

    >>> [is_integer_combination(wanted, [(1, 3), (3, 1)]) for wanted in [(2, -2), (2, 0)]]
    [True, False]
    """
    rows = set(vectors)
    for axis in range(len(wanted)):
        # Euclid's algorithm leaves just one row, the pivot, that is not 0 on this axis.
        pivot, cleared = (0,) * len(wanted), set()
        for row in rows:
            while row[axis]:
                pivot, row = row, _reduced(pivot, row, axis)
            cleared.add(row)
        rows = cleared
        if pivot[axis]:
            wanted = _reduced(wanted, pivot, axis)
    return not any(wanted)


def _reduced(vector: Vector, by: Vector, axis: int) -> Vector:
    spend(10)
    times = vector[axis] // by[axis]
    return tuple(own - times * other for own, other in zip(vector, by, strict=True))
