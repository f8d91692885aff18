"""The search at one fixed radius, for any number of centers and any requirements."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache, cached_property, reduce
from operator import or_
from random import Random

from ....basics.bitsets import bitset, members
from ....basics.radius import Radius
from ....model.certificate import Leaf
from ....model.instance import Instance
from ....model.need import Need
from ....model.problem import Problem
from ....model.quotas import padded
from ...lp.incidence import Incidence
from ...settings import Settings
from ..heuristics.descent import Descent
from ..incumbent import Incumbent
from ..kernels import kernels_for
from ..proving.decision import Decider
from ..view import View


class Reach:
    """Who reaches whom within the radius. Each ball is computed once, for all the decisions."""

    def __init__(self, instance: Instance, radius: Radius, settings: Settings) -> None:
        self.instance, self.radius, self.settings = instance, radius, settings
        self.key, self.random = instance.reach(radius), Random(settings.seed)
        self.kernels = kernels_for(instance.space, settings.guide)
        self.ball, self.sites_near = cache(self.kernels.ball), cache(self.kernels.sites_near)

    @cached_property
    def beyond(self) -> Radius:
        """A greater radius, whose open balls are the closed balls of the given one."""
        ruler, wider = self.instance.space.ruler, Radius(self.radius.squared + 1)
        key = ruler.reach(self.radius)
        # On the globe there may be no next distance.
        return wider if ruler.reach(wider) == key else ruler.radius(key + 1)

    @cached_property
    def lost(self) -> int:
        """The points that no site reaches."""
        space = self.instance.space
        keys = () if space.symmetric else space.nearest_keys(range(space.sites))
        return bitset(point for point, key in enumerate(keys) if key > self.key)

    def covered_by(self, centers: Sequence[int]) -> int:
        sites = *centers, *self.instance.existing
        return reduce(or_, (self.ball(site, reach=self.key) for site in sites), 0)

    def view(self, k: int, needs: Sequence[Need]) -> View:
        return _View(self.kernels, k, needs, self.instance.limits, self.instance.existing, self)

    def obstacle(self, view: View) -> Leaf | None:
        """A proof that needs no search: of too few centers for the quotas, or of a color that has
        too much out of every center's reach."""
        if view.k < sum(quota.least for quota in view.quotas):
            return Leaf({}, {}, quotas={quota.group: (1, 0) for quota in view.quotas})
        lost = self.lost if view.k else ~self.covered_by(())
        for need in view.needs:
            if need.amount_in(need.bits & ~lost) < need.required:
                weights = {point: need.weight(point) for point in members(need.bits & lost)}
                return Leaf({need.color: need.scale}, weights)
        return None

    def allowed(self, view: View, centers: Sequence[int]) -> list[int]:
        """The first of these centers that k and the quotas allow."""
        if not view.quotas:
            return list(centers[: view.k])
        kept: list[int] = []
        for center in centers:
            if view.open_to(kept) >> center & 1:
                kept.append(center)
        return padded(kept, view.quotas)

    def engine(self, view: View, start: Sequence[int]) -> tuple[Descent, Decider]:
        aim = _Aim(view, start, self)
        descent = Descent(aim, members(view.incidence(self.key).clients)[:1], self.random)
        problem = Problem(self.instance, view.k)
        return descent, Decider(problem, aim, descent, self.settings.guide, self.random)


@dataclass(frozen=True)
class _View(View):
    source: Reach

    def incidence(self, reach: int) -> Incidence:
        return Incidence.of(
            self.source, self.space, reach, self.k, self.needs, self.quotas, self.existing
        )


class _Aim(Incumbent):
    """Centers to start from. Whatever their own radius, only the given one is an improvement."""

    def __init__(self, view: View, centers: Sequence[int], reach: Reach) -> None:
        self._reach = reach
        super().__init__(view, centers)

    @property
    def top(self) -> int:
        return self._reach.key

    def _scored(self, centers: Sequence[int]) -> tuple[Radius, tuple[int, ...]]:
        return self._reach.beyond, tuple(centers)
