"""A problem at one radius, where all that is left of the distances is who reaches whom."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cache, cached_property, partial, reduce
from operator import or_
from typing import Self

from ...basics.bitsets import members
from ...model.need import Need
from ...model.problem import Problem
from ...model.quotas import Quota, open_to


@dataclass(frozen=True)
class Incidence:
    """Sets of points and of sites are bit sets. What existing centers cover is in no need."""

    k: int
    needs: Sequence[Need]
    quotas: Sequence[Quota]
    sites: int  # All but the existing centers.
    ball: Callable[[int], int]  # The points that a site reaches.
    near: Callable[[int], int]  # The sites that reach a point.

    @classmethod
    def at(cls, problem: Problem, reach: int) -> Self:
        """Balls are computed as they are needed."""
        instance, space = problem.instance, problem.instance.space
        ball = cache(partial(space.ball, reach=reach))
        near = ball if space.symmetric else cache(partial(space.sites_near, reach=reach))
        if instance.existing:
            served = reduce(or_, map(ball, instance.existing))
            problem = problem.without(members(served), problem.k)
        return cls(problem.k, problem.needs, instance.limits, instance.new_sites, ball, near)

    @cached_property
    def clients(self) -> int:
        return reduce(or_, (need.bits for need in self.needs), 0)

    @cached_property
    def firm(self) -> int:
        """The points that must be covered, each and every one."""
        return reduce(or_, (need.bits for need in self.needs if need.firm), 0)

    def open_to(self, centers: Sequence[int]) -> int:
        return open_to(centers, self.k, self.quotas, self.sites)
