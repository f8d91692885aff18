"""What lies near many points at once, for those who read a large run.

To judge one run is to ask the same few questions again and again, so the last answers are kept.
They are kept by the values of their arguments, and so cannot be stale.
"""

import math
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from fractions import Fraction
from functools import lru_cache

from ..basics.numbers import Exact
from ..basics.radius import Radius
from ..distances.ball_sums import ball_sums
from ..distances.space import Space
from .instance import Instance


@dataclass(frozen=True)
class Opened:
    """x(B(j, ρ)) for each point j, in whole parts of 1/`unit`."""

    parts: tuple[int, ...]
    unit: int

    def near(self, point: int) -> Fraction:
        return Fraction(self.parts[point], self.unit)

    def is_below(self, point: int, value: Exact) -> bool:
        """As `near(point) < value`, but several times quicker."""
        top, bottom = value.as_integer_ratio()
        return self.parts[point] * bottom < top * self.unit


def opened_within(instance: Instance, x: Mapping[int, Fraction], radius: Radius) -> Opened:
    unit = math.lcm(*{value.denominator for value in x.values()})
    amounts = [(i, value.numerator * (unit // value.denominator)) for i, value in x.items()]
    return Opened(_sums(instance.space, tuple(amounts), instance.max_key(radius)), unit)


def balls(
    instance: Instance, centers: Iterable[int], radius: Radius
) -> tuple[tuple[int, ...], ...]:
    """The points within the radius of each center, in no order."""
    return _balls(instance.space, tuple(centers), instance.max_key(radius))


@lru_cache(8)
def _sums(space: Space, amounts: tuple[tuple[int, int], ...], max_key: int) -> tuple[int, ...]:
    return tuple(ball_sums(space, {site: amount for site, amount in amounts if amount}, max_key))


@lru_cache(8)
def _balls(space: Space, centers: tuple[int, ...], max_key: int) -> tuple[tuple[int, ...], ...]:
    return tuple(tuple(space.points_around(center, max_key)) for center in centers)
