"""Look for a few centers that cover every one of many points. A failure proves nothing.

Only some *critical* points are watched. When they are all covered, the points that are missed by
the most join them. A center moves to a site that serves a missed point and as much as it can of
what it alone served, which is an intersection of bit sets over all the sites.
"""

from collections.abc import Sequence
from random import Random

from ....basics.bitsets import bitset_where, members
from ....basics.effort import spend
from ....distances.space import Space
from ....model.limits import costs_in
from ...lp.incidence import Incidence

_MOST_MOVES = 240  # In one attempt to cover the points.
_LOOKED_AT = 100  # Of the missed points, when one is to join.
_NEAREST = 3  # The centers that may move to a missed point, beside one drawn at random.


class CriticalPoints:
    def __init__(self, space: Space, critical: Sequence[int], random: Random) -> None:
        self._space, self._random = space, random
        # By critical point. A weight grows while its point is missed.
        self.weights = dict.fromkeys(critical, 1)

    def run(self, incidence: Incidence, start: Sequence[int]) -> list[int] | None:
        """Centers that cover every point, or None if too many moves in a row find none."""
        centers = list(start)
        self.keep_to(incidence)
        while self._cover_the_critical(incidence, centers):
            if not self.watch_more(incidence, centers):
                return centers
        return None

    def keep_to(self, incidence: Incidence) -> None:
        """Forget the weights, and the points that existing centers serve."""
        self.weights = {point: 1 for point in self.weights if incidence.clients >> point & 1}

    def watch_more(self, incidence: Incidence, centers: Sequence[int]) -> bool:
        """Add the farthest point that each center misses. False if none is missed."""
        covered = 0
        for center in centers:
            covered |= incidence.ball(center)
        missed = incidence.clients & ~covered
        points = members(missed)
        spend(len(points) + missed.bit_length() // 100)
        points = points[:: 1 + len(points) // (_LOOKED_AT * max(1, len(centers)))]
        rows = [self._space.keys_to(center, points) for center in centers] or [[0] * len(points)]
        farthest: dict[int, tuple[int, int]] = {}
        for point, keys in zip(points, zip(*rows, strict=True), strict=True):
            key = min(keys)
            slot = keys.index(key)
            farthest[slot] = max(farthest.get(slot, (key, point)), (key, point))
        self.weights |= {point: 1 for _, point in farthest.values()}
        return bool(missed)

    def _cover_the_critical(self, incidence: Incidence, centers: list[int]) -> bool:
        """Here a set of points is a bit set over the critical ones."""
        points, weights = list(self.weights), list(self.weights.values())
        max_key = incidence.max_key
        keys = [self._space.keys_to(center, points) for center in centers]
        served, newest = [bitset_where(map(max_key.__ge__, own)) for own in keys], -1
        for _ in range(_MOST_MOVES):
            once = twice = 0
            for own in served:
                twice |= once & own
                once |= own
            missed = ((1 << len(points)) - 1) & ~once
            if not missed:
                self.weights = dict(zip(points, weights, strict=True))
                return True
            lacking = members(missed)
            aim = self._random.choice(lacking)
            moves = []
            for slot in self._movable(incidence, centers, [own[aim] for own in keys], newest):
                others = [*centers[:slot], *centers[slot + 1 :]]
                if sites := incidence.near(points[aim]) & incidence.open_to(others):
                    alone = served[slot] & ~twice if slot < len(centers) else 0
                    wanted = sorted(members(alone | missed), key=weights.__getitem__, reverse=True)
                    lost, sites = _keeping(
                        incidence, sites, [(points[j], weights[j]) for j in wanted]
                    )
                    moves.append((lost, self._random.random(), slot, sites))
            if moves:
                *_, newest, sites = min(moves)
                site = self._any_of(costs_in(incidence.limits).lightest(sites))
                place = slice(newest, newest + 1)
                centers[place], keys[place] = [site], [self._space.keys_to(site, points)]
                served[place] = [bitset_where(map(max_key.__ge__, keys[newest]))]
            for point in lacking:
                weights[point] += 1
        return False

    def _movable(
        self, incidence: Incidence, centers: list[int], keys: list[int], newest: int
    ) -> list[int]:
        """The slots that may take a new site. The last to move stays, unless it is the only one."""
        slots = sorted((s for s in range(len(centers)) if s != newest), key=keys.__getitem__)
        if not slots:
            slots = list(range(len(centers)))
        elif len(slots) > _NEAREST + 1:
            slots[_NEAREST:] = [self._random.choice(slots[_NEAREST:])]
        return [len(centers), *slots] if incidence.open_to(centers) else slots

    def _any_of(self, sites: int) -> int:
        lowest = (sites & -sites).bit_length()
        cut = self._random.randint(lowest, sites.bit_length())
        below_the_cut = sites & ((1 << cut) - 1)
        return below_the_cut.bit_length() - 1


def _keeping(incidence: Incidence, sites: int, wanted: list[tuple[int, int]]) -> tuple[int, int]:
    """The weight of the wanted points that are given up, and the sites that serve the others."""
    lost = 0
    for point, weight in wanted:
        if common := sites & incidence.near(point):
            sites = common
        else:
            lost += weight
    spend(30 + len(wanted) * (2 + incidence.sites.bit_length() // 12_000))
    return lost, sites
