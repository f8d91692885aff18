"""Which sites score too much? In NumPy, with each rounding on the safe side."""

import math
from collections.abc import Iterator, Mapping, Sequence

import numpy as np

from ....basics.effort import spend
from ....distances.float_keys import ALL, FloatKeys, Floats, Indices
from ....distances.scores import Bonuses, room_of
from ....distances.space import Space

_SITES_AT_ONCE = 96
_FIRST_SITES = 200

# Some sites, the points that may be in their balls, and the weight of those that surely are.
_Block = tuple[Indices, Indices, float]


def key_that_suffices(
    floats: FloatKeys,
    back: float,
    space: Space,
    weights: Mapping[int, int],
    extras: Bonuses,
    limit: int,
    least: int,
) -> int:
    """A key up to `least` such that no site has more than its room at the keys below it.

    A site that scores too much lowers the key to its own, and then by the share `back`.
    """
    rooms = room_of(space, limit, extras)
    if min(rooms) < 0:
        return 0
    scan = _Scan(floats, weights, rooms, least)
    start = scan.key
    for sites, points, sure in scan.doubtful():
        while len(sites) and (excess := scan.excess(sites, points, sure)).max() > 0:
            worst = int(excess.argmax())
            scan.key = scan.first_too_many(int(sites[worst])) * (1 - back)
            excess[worst] = 0
            sites = sites[excess > 0]
            if sure:
                points, sure = scan.points, 0.0
    return least if scan.key == start else min(least, floats.key_below(scan.key))


def score_ceiling(
    floats: FloatKeys, weights: Mapping[int, int], rooms: Sequence[int], max_key: int, slack: float
) -> int:
    """With so much more room, no site has too little. Each rise is by the share `slack` more."""
    scan, ceiling = _Scan(floats, weights, rooms, max_key + 1), 0
    for block in scan.doubtful():
        if (excess := scan.excess(*block).max()) > 0:
            rise = math.ceil(excess + slack * (ceiling + excess))
            scan.room += rise
            ceiling += rise
    return ceiling << scan.cut


class _Scan:
    """A ball holds the points below the `key`. The key may fall and the `room` grow as it goes."""

    def __init__(
        self, floats: FloatKeys, weights: Mapping[int, int], rooms: Sequence[int], key: int
    ) -> None:
        self._floats = floats.part(list(weights), range(len(rooms)))
        self.key = floats.scaled(key) + 2 * floats.error
        # Weights are rounded up and rooms down, until every sum is a whole float.
        most = sum(weights.values()) + max(0, -min(rooms))
        self.cut = cut = max(0, most.bit_length() - 49)
        self.room: Floats = np.array([min(own, 2 * most) >> cut for own in rooms], dtype=float)
        self.points = np.arange(len(weights))
        self._weight = np.array([-(-weight >> cut) for weight in weights.values()], dtype=float)
        spend(2 * len(weights) + len(rooms))

    def doubtful(self) -> Iterator[_Block]:
        """A few sites from everywhere come first. Then boxes of sites are halved in turn."""
        everyone = np.arange(len(self.room))
        first = everyone[:: 1 + len(everyone) // _FIRST_SITES]
        yield from ((some, self.points, 0.0) for some in np.array_split(first, min(20, len(first))))
        pending = [(everyone, self.points, 0.0, self.key)]
        while pending:
            sites, points, sure, sure_at = pending.pop()
            if sure_at != self.key:
                points, sure = self.points, 0.0
            least, greatest = self._floats.span(sites, points)
            sure += self._weight[points[greatest < self.key]].sum()
            points = points[(least < self.key) & (greatest >= self.key)]
            if sure + self._weight[points].sum() <= self.room[sites].min():
                continue
            if len(sites) > _SITES_AT_ONCE:
                pending += [(half, points, sure, self.key) for half in self._floats.halves(sites)]
            else:
                yield sites, points, sure

    def excess(self, sites: Indices, points: Indices, sure: float) -> Floats:
        keys = self._floats.between(sites, ALL if len(points) == len(self.points) else points)
        spend(100 + keys.size // 60)
        held: Floats = sure + (keys < self.key) @ self._weight[points]
        return held - self.room[sites]

    def first_too_many(self, site: int) -> float:
        """The key of the point with which the site passes its room."""
        keys = self._floats.between([site], ALL)[0]
        inside = np.flatnonzero(keys < self.key)
        order = inside[keys[inside].argsort()]
        spend(200 + len(order) // 3)
        passing = order[self._weight[order].cumsum() > self.room[site]]
        return float(keys[passing[0]]) if len(passing) else self.key
