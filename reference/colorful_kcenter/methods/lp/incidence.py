"""A problem at one radius, where all that is left of the distances is who reaches whom."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cache, cached_property, partial, reduce
from operator import or_
from typing import Protocol, Self

from ...basics.bitsets import bitset, members
from ...basics.effort import spend
from ...distances.space import Space
from ...model.need import Need
from ...model.problem import Problem
from ...model.quotas import Quota, open_to


class BallSource(Protocol):
    def ball(self, site: int, reach: int) -> int: ...

    def sites_near(self, point: int, reach: int) -> int: ...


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
        instance = problem.instance
        wider = instance.limits, instance.existing
        return cls.of(instance.space, instance.space, reach, problem.k, problem.needs, *wider)

    @classmethod
    def of(
        cls,
        source: BallSource,
        space: Space,
        reach: int,
        k: int,
        needs: Sequence[Need],
        quotas: Sequence[Quota],
        existing: Sequence[int],
    ) -> Self:
        """Balls are computed as they are needed."""
        ball = cache(partial(source.ball, reach=reach))
        near = ball if space.symmetric else cache(partial(source.sites_near, reach=reach))
        if existing:
            served = members(reduce(or_, map(ball, existing)))
            spend(100 + 5 * space.size)
            needs = [left for need in needs if (left := need.without(served)).required > 0]
        return cls(k, needs, quotas, (1 << space.sites) - 1 - bitset(existing), ball, near)

    @cached_property
    def clients(self) -> int:
        return reduce(or_, (need.bits for need in self.needs), 0)

    @cached_property
    def firm(self) -> int:
        """The points that must be covered, each and every one."""
        return reduce(or_, (need.bits for need in self.needs if need.firm), 0)

    def open_to(self, centers: Sequence[int]) -> int:
        return open_to(centers, self.k, self.quotas, self.sites)
