"""A problem at one radius, where all that is left of the distances is who reaches whom."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property, reduce
from operator import or_
from typing import Self

from ...basics.bitsets import bitset, members
from ...basics.effort import spend
from ...model.limits import Limit, are_allowed, open_to
from ...model.need import Need


@dataclass(frozen=True)
class Incidence:
    """Sets of points and of sites are bit sets. What existing centers cover is in no need."""

    max_key: int
    k: int
    needs: Sequence[Need]
    limits: Sequence[Limit]
    sites: int  # All but the existing centers.
    ball: Callable[[int], int]  # The points that a site reaches.
    near: Callable[[int], int]  # The sites that reach a point.

    def without(self, served: int) -> Self:
        """What is still to do when these points are covered."""
        if not served:
            return self
        points = members(served)
        spend(100 + 5 * served.bit_length())
        left = (need.without(points) for need in self.needs)
        return replace(self, needs=[need for need in left if need.required > 0])

    @cached_property
    def clients(self) -> int:
        return reduce(or_, (need.bits for need in self.needs), 0)

    @cached_property
    def mandatory(self) -> int:
        """The points that must be covered, each and every one."""
        return reduce(or_, (need.bits for need in self.needs if need.mandatory), 0)

    def open_to(self, centers: Sequence[int]) -> int:
        return open_to(centers, self.k, self.limits, self.sites)

    def covered_by(self, centers: Sequence[int]) -> int:
        return reduce(or_, map(self.ball, centers), 0)

    def allows(self, centers: Sequence[int]) -> bool:
        """They break no limit, and leave room for what the limits still ask."""
        are_sites = (bitset(centers) & self.sites).bit_count() == len(centers)
        return are_sites and are_allowed(centers, self.k, self.limits)

    def is_solved_by(self, centers: Sequence[int]) -> bool:
        return self.is_met_by(self.covered_by(centers)) and self.allows(centers)

    def is_met_by(self, covered: int) -> bool:
        spend(10 + covered.bit_length() // 400)
        return all(need.amount_in(covered) >= need.required for need in self.needs)
