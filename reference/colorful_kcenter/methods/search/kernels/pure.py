"""The kernels in pure Python. This is also their interface: the NumPy form overrides each."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

from ....basics.effort import spend
from ....basics.radius import Radius
from ....distances.scores import Bonuses
from ....distances.space import Space, VectorSpace
from ....model.certificate import Leaf
from ....model.need import Need
from ...lp.refutation import score_ceiling, strongest_bound
from ...lp.view import View
from ...outcome import Bound
from .linear import Matrix, Neighbors, Vector
from .pure_linear import BitNeighbors, ListNeighbors, ListVector, SparseRows

_SAMPLED_BALLS = 60
_LARGE_BALL = 60


class Kernels:
    """The methods down to `score_ceiling` are exact. Those after it may round."""

    uses_numpy = False

    def __init__(self, space: Space) -> None:
        self.space = space

    def part(self, points: Sequence[int], sites: Sequence[int]) -> Kernels:
        """For these points and these sites alone, numbered in this order."""
        return Kernels(self.space.part(points, sites))

    def ball(self, site: int, max_key: int) -> int:
        return self.space.ball(site, max_key)

    def sites_near(self, point: int, max_key: int) -> int:
        return self.space.sites_near(point, max_key)

    def key_of(self, sites: Sequence[int], needs: Sequence[Need]) -> int:
        """The least key at which these sites meet the needs."""
        spend(self.space.size)
        return self.space.picked_key(
            sites, lambda keys: max(need.key_that_suffices(keys) for need in needs)
        )

    def strongest_bound(
        self,
        view: View,
        leaf: Leaf,
        upper: Radius,
        likely: Radius | None = None,
        rough: bool = False,
    ) -> Bound:
        """A radius up to `upper` at which the leaf holds: the greatest, or nearly; if `rough`, any.

        To save time, it need not look beyond the next distance above a `likely` radius.
        """
        if likely is not None:
            upper = min(
                upper, self.space.key_scale.radius(self.space.key_scale.max_key(likely) + 1)
            )
        return strongest_bound(view, leaf, upper, rough)

    def score_ceiling(self, weights: Mapping[int, int], extras: Bonuses, max_key: int) -> int:
        """No site scores more than this, and some site scores nearly as much."""
        return score_ceiling(self.space, weights, extras, max_key)

    def remoteness(self, sites: Sequence[int]) -> Sequence[float]:
        """For each point, a number that grows with its distance from the nearest of the sites."""
        return self.space.remoteness(sites)

    def sites_beside(self, site: int, count: int) -> list[int]:
        """The nearest first. A matrix has no distances among sites, so a point stands in."""
        space = self.space
        keys: Sequence[float]
        if space.symmetric:
            keys = space.remoteness([site])
        elif isinstance(space, VectorSpace):
            keys = space.site_cloud.keys(space.site_cloud.vectors[site])
        else:
            own = space.keys_from(site)
            keys = space.keys_at(own.index(min(own)))
        spend(2 * len(keys))
        return sorted(range(len(keys)), key=keys.__getitem__)[:count]

    def pairs_within(self, max_key: int) -> int:
        """About how many pairs of a site and a point are within `max_key`."""
        sample = range(0, self.space.sites, 1 + self.space.sites // _SAMPLED_BALLS)
        found = sum(self.ball(site, max_key).bit_count() for site in sample)
        return found * self.space.sites // len(sample)

    def neighbors(self, max_key: int) -> Neighbors:
        """Who reaches whom, at this key and below."""
        if self.pairs_within(max_key) > _LARGE_BALL * self.space.sites:
            return BitNeighbors(self.space)
        return ListNeighbors(self.space, max_key)

    def vector(self, values: Sequence[float]) -> Vector:
        return ListVector(values)

    def matrix(self, rows: Sequence[Mapping[int, float]], columns: int) -> Matrix:
        return SparseRows(rows, columns)

    def stepped(
        self, start: Vector, lengths: Vector, up: Vector, down: Vector, most: Vector | None = None
    ) -> Vector:
        """start + lengths · (up − down), kept from 0 to `most`."""
        terms = zip(start.values, lengths.values, up.values, down.values, strict=True)
        moved = ListVector([x if (x := a + h * (u - d)) > 0 else 0.0 for a, h, u, d in terms])
        return moved if most is None else moved.clip(0, most)

    def toward(self, start: Vector, end: Vector, share: float) -> Vector:
        """So much of the way. A share above 1 goes beyond the end."""
        pairs = zip(start.values, end.values, strict=True)
        return ListVector([a + (b - a) * share for a, b in pairs])
