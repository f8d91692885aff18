"""A large instance in small: every so many of its points and sites, spread evenly."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from fractions import Fraction
from random import Random

from ...basics.effort import spend
from ...distances.raster import Raster
from ...distances.space import VectorSpace
from ...model.instance import Instance, build
from ...model.problem import Problem


class Sample:
    """Its colors are shares of the same size. Nothing that is found on it is taken on trust."""

    def __init__(
        self,
        problem: Problem,
        size: int,
        kept: Sequence[int],
        watched: Iterable[int],
        random: Random,
    ) -> None:
        """The `kept` and the existing sites are among its own, and so are the `watched` points."""
        instance, space = problem.instance, problem.instance.space
        order = _neighbors_together(instance, random)
        points = {*watched}
        for need in problem.needs:
            own = [point for point in order if point in need.points]
            share = max(len(own) * size // space.size, size // (4 * len(problem.needs)), 1)
            points.update(own[i * len(own) // share] for i in range(share))
            spend(2 * len(order))
        sites = {*kept, *instance.existing}
        for quota in instance.limits:
            sites.update(quota.sites[: quota.least + 1])
        sites.update(
            points if space.symmetric else random.sample(range(space.sites), min(space.sites, size))
        )
        self.points = chosen = sorted(points)
        self.sites = sorted(sites)
        self._position = {site: position for position, site in enumerate(self.sites)}
        weights = {need.color: list(map(need.weight, chosen)) for need in problem.needs}
        groups = instance.site_groups or instance.colors or ()
        small = build(
            space.part(chosen, self.sites),
            instance.metric,
            None,
            instance.k,
            0,
            None,
            weights,
            existing=self.positions(instance.existing),
            site_groups=[groups[site] for site in self.sites] if instance.quotas else None,
            quotas={
                quota.group: (quota.least, quota.most) for quota in instance.limits if quota.sites
            },
        )
        cover = {
            need.color: -(-Fraction(need.required, need.total) * sum(weights[need.color]) // 1)
            for need in problem.needs
        }
        self.problem = Problem.of(replace(small, _cover=cover))

    def positions(self, sites: Sequence[int]) -> list[int]:
        return [self._position[site] for site in sites]


def _neighbors_together(instance: Instance, random: Random) -> list[int]:
    """Every so many of this order are spread more evenly than points drawn at random."""
    order = list(range(len(instance)))
    spend(8 * len(order))
    if not isinstance(instance.space, VectorSpace):
        random.shuffle(order)
        return order
    return sorted(order, key=Raster(instance.space, 64).cell_of_point.__getitem__)
