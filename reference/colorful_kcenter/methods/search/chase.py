"""Look for a few centers that cover every one of many points. A failure proves nothing.

Only some *critical* points are watched. When they are all covered, the points that are missed by
the most join them. A center moves to a site that serves a missed point and as much as it can of
what it alone served, which is an intersection of bit sets over all the sites.
"""

from collections.abc import Sequence
from random import Random

from ...basics.bitsets import members
from ...basics.effort import spend
from ...distances.space import Space
from ..lp.incidence import Incidence

_LOOKED_AT = 300  # Of the missed points, when one is to join.


class Chase:
    def __init__(self, space: Space, critical: Sequence[int], random: Random) -> None:
        self._space, self._random = space, random
        self.weights = dict.fromkeys(
            critical, 1
        )  # By critical point. They grow while it is missed.

    def run(
        self, incidence: Incidence, reach: int, start: Sequence[int], patience: int
    ) -> list[int] | None:
        """Centers that cover every point, or None after `patience` moves in a row find none."""
        centers = list(start)
        self.weights = {point: 1 for point in self.weights if incidence.clients >> point & 1}
        while self._cover_the_critical(incidence, reach, centers, patience):
            if not self.watch_more(incidence, centers):
                return centers
        return None

    def watch_more(self, incidence: Incidence, centers: Sequence[int]) -> bool:
        """Add the farthest point that each center misses. False if none is missed."""
        missed = incidence.clients
        for center in centers:
            missed &= ~incidence.ball(center)
        points = members(missed)
        spend(len(points) + missed.bit_length() // 20)
        points = points[:: 1 + len(points) // _LOOKED_AT]
        rows = [self._space.keys_to(center, points) for center in centers] or [[0] * len(points)]
        farthest: dict[int, tuple[int, int]] = {}
        for point, keys in zip(points, zip(*rows, strict=True), strict=True):
            slot = keys.index(key := min(keys))
            farthest[slot] = max(farthest.get(slot, (key, point)), (key, point))
        self.weights |= {point: 1 for _, point in farthest.values()}
        return bool(missed)

    def _cover_the_critical(
        self, incidence: Incidence, reach: int, centers: list[int], patience: int
    ) -> bool:
        weights, points = self.weights, list(self.weights)

        def served_by(site: int) -> set[int]:
            keys = self._space.keys_to(site, points)
            return {point for point, key in zip(points, keys, strict=True) if key <= reach}

        served, newest = list(map(served_by, centers)), -1
        for _ in range(patience):
            once, twice = set[int](), set[int]()
            for own in served:
                twice |= once & own
                once |= own
            if not (missed := weights.keys() - once):
                return True
            point = self._random.choice(sorted(missed))
            slots = [slot for slot in range(len(centers)) if slot != newest] or [0] * len(centers)
            moves = []
            for slot in [len(centers)] * bool(incidence.open_to(centers)) + slots:
                others = [*centers[:slot], *centers[slot + 1 :]]
                if sites := incidence.near(point) & incidence.open_to(others):
                    alone = served[slot] - twice if slot < len(centers) else set()
                    lost, sites = self._keeping(incidence, sites, (alone | missed) - {point})
                    moves.append((lost, self._random.random(), slot, sites))
            if moves:
                *_, newest, sites = min(moves)
                site = self._any_of(sites)
                centers[newest : newest + 1], served[newest : newest + 1] = (
                    [site],
                    [served_by(site)],
                )
            for point in missed:
                weights[point] += 1
        return False

    def _keeping(self, incidence: Incidence, sites: int, points: set[int]) -> tuple[int, int]:
        """The weight of the points that are given up, and the sites that serve the others."""
        lost = 0
        for point in sorted(points, key=self.weights.__getitem__, reverse=True):
            if common := sites & incidence.near(point):
                sites = common
            else:
                lost += self.weights[point]
        spend(20 + len(points) * (3 + incidence.sites.bit_length() // 3_000))
        return lost, sites

    def _any_of(self, sites: int) -> int:
        lowest = (sites & -sites).bit_length()
        cut = self._random.randint(lowest, sites.bit_length())
        return (sites & (1 << cut) - 1).bit_length() - 1
