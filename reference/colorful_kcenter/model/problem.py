"""What is left of an instance after some balls are placed."""

from __future__ import annotations

from collections.abc import Iterable, Set
from dataclasses import dataclass
from functools import cached_property

from ..basics.effort import spend
from ..basics.radius import Radius
from .instance import Instance
from .need import Need


@dataclass(frozen=True)
class Problem:
    """Meet the instance's requirements with `k` centers, given that `removed` is covered already.

    Removed points may still serve as centers.
    """

    instance: Instance
    k: int
    removed: frozenset[int] = frozenset()

    @classmethod
    def of(cls, instance: Instance) -> Problem:
        return cls(instance, instance.k)

    @cached_property
    def points(self) -> tuple[int, ...]:
        return tuple(point for point in range(len(self.instance)) if point not in self.removed)

    @cached_property
    def needs(self) -> tuple[Need, ...]:
        """The paper's color classes; c is their number."""
        left = (need.without(self.removed) for need in self.instance.classes.values())
        return tuple(need for need in left if need.required > 0)

    @cached_property
    def required(self) -> tuple[int, ...]:
        return tuple(need.required for need in self.needs)

    def counts(self, points: Set[int]) -> tuple[int, ...]:
        """How much these points count toward each need."""
        spend(20 + len(points) // 3)
        return tuple(need.amount(points) for need in self.needs)

    def ball(self, center: int, radius: Radius) -> frozenset[int]:
        """The remaining points within the radius of the center."""
        return self.instance.ball(center, radius) - self.removed

    def without(self, points: Iterable[int], k: int) -> Problem:
        spend(100 + 5 * len(self.instance))
        return Problem(self.instance, k, self.removed.union(points))
