"""A problem as the LP and the search see it. It may also be a sample of one."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache, cached_property, partial
from typing import Protocol, Self

from ...basics.bitsets import bitset
from ...distances.space import Space
from ...model.limits import Limit, budget_in, most_affordable, open_to
from ...model.need import Need
from ...model.problem import Problem
from .incidence import Incidence


class BallSource(Protocol):
    def ball(self, site: int, max_key: int) -> int: ...

    def sites_near(self, point: int, max_key: int) -> int: ...


@dataclass(frozen=True)
class View:
    space: Space
    k: int
    needs: Sequence[Need]
    limits: Sequence[Limit]
    existing: Sequence[int]

    @classmethod
    def of(cls, problem: Problem) -> Self:
        """Its k may be smaller; see `implied_k`."""
        instance, k = problem.instance, problem.k
        if budget_in(limits := instance.limits):
            k = min(k, most_affordable(instance.new_sites, limits))
        return cls(instance.space, k, problem.needs, limits, instance.existing)

    @cached_property
    def all_mandatory(self) -> bool:
        """No color may leave a point out."""
        return all(need.mandatory for need in self.needs)

    @cached_property
    def mandatory_points(self) -> frozenset[int]:
        return frozenset().union(*(need.points for need in self.needs if need.mandatory))

    @cached_property
    def new_sites(self) -> int:
        return (1 << self.space.sites) - 1 - bitset(self.existing)

    def open_to(self, centers: Sequence[int]) -> int:
        """The bit set of the sites that may join these centers."""
        return open_to(centers, self.k, self.limits, self.new_sites)

    def at(self, max_key: int, source: BallSource | None = None) -> Incidence:
        """Balls are computed as they are needed: by the space, or by a quicker `source`."""
        source = source or self.space
        ball = cache(partial(source.ball, max_key=max_key))
        near = ball if self.space.symmetric else cache(partial(source.sites_near, max_key=max_key))
        whole = Incidence(max_key, self.k, self.needs, self.limits, self.new_sites, ball, near)
        return whole.without(whole.covered_by(self.existing))
