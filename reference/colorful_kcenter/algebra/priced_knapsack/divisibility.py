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
    # For each axis, a combination that is 0 on the axes before it. All 0 if there is none.
    pivots = [(0,) * len(wanted)] * len(wanted)
    for row in set(vectors):
        # Euclid's algorithm. Reducing on the later axes too keeps the numbers short.
        while any(row := _remainder(row, pivots)):
            axis = next(axis for axis, amount in enumerate(row) if amount)
            pivots[axis], row = row, pivots[axis]
    return not any(_remainder(wanted, pivots))


def _remainder(vector: Vector, pivots: Sequence[Vector]) -> Vector:
    spend(5 + len(vector) * (5 + len(vector)))
    for axis, pivot in enumerate(pivots):
        if pivot[axis] and (times := vector[axis] // pivot[axis]):
            vector = tuple(own - times * other for own, other in zip(vector, pivot, strict=True))
    return vector
