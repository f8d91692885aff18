"""What each site saves each point: the point's weight, times the radius less the distance.

To make Σ weight · min(distance, radius) small is to make the sum of the best savings large.
"""

import math
from collections import Counter
from collections.abc import Sequence
from functools import cache
from random import Random

from ....basics.effort import charging, spend
from ....basics.radius import Radius
from ....model.instance import Instance
from ...lp.view import View
from ..heuristics.sample import some_sites

# A sample has so many points, and as many sites.
FEWEST_POINTS, POINTS_PER_CENTER = 1_000, 50
_TIE_BITS = 24  # Below the saving, a 1 says that the point is reached at all.


class Savings:
    """On a large input, for a sample of the points and of the sites."""

    def __init__(
        self,
        instance: Instance,
        view: View,
        k: int,
        radius: Radius,
        centers: Sequence[int],
        random: Random,
    ) -> None:
        space = view.space
        size = max(FEWEST_POINTS, POINTS_PER_CENTER * min(k, space.sites))
        self._max_key, self._radius = instance.max_key(radius), radius
        self.existing = frozenset(view.existing)
        self.is_whole = max(space.size, space.sites) <= size
        self.sites = some_sites(view, range(space.sites), size)
        weights = _weights(instance, size, random)
        if self.is_whole:
            self._space, self._number_of = space, {site: site for site in range(space.sites)}
            self.weights = [weights.get(point, 0) for point in range(space.size)]
        else:
            sites = list(dict.fromkeys([*self.sites, *centers, *view.existing]))
            self._number_of = {site: number for number, site in enumerate(sites)}
            self.weights = list(weights.values())
            with charging(None):
                self._space = space.part(list(weights), sites)
        self.of = cache(self._of)

    def _of(self, site: int) -> list[tuple[int, int]]:
        """The points within the radius, each with its saving."""
        space, number, weights = self._space, self._number_of[site], self.weights
        points = [point for point in space.points_around(number, self._max_key) if weights[point]]
        lengths, unit = space.key_scale.lengths(space.keys_to(number, points))
        longest = math.isqrt(math.floor(self._radius.squared * unit**2))
        spend(30 + 4 * len(points))
        return [
            (point, ((weights[point] * max(0, longest - length)) << _TIE_BITS) + 1)
            for point, length in zip(points, lengths, strict=True)
        ]


def _weights(instance: Instance, size: int, random: Random) -> dict[int, int]:
    """Of all colors together. If there are more points than `size`, so many are drawn by weight."""
    everyone = range(len(instance))
    if instance.weights is None:
        drawn = everyone if len(instance) <= size else sorted(random.sample(everyone, size))
        return dict.fromkeys(drawn, 1)
    scale, totals = math.lcm(*(need.scale for need in instance.classes.values())), Counter[int]()
    for need in instance.classes.values():
        spend(len(need.points))
        totals.update({point: need.weight(point) * (scale // need.scale) for point in need.points})
    if len(totals) <= size:
        return dict(totals)
    heaviest = max(totals.values())
    return Counter(random.choices(list(totals), [w / heaviest for w in totals.values()], k=size))
