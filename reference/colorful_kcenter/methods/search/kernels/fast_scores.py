"""Up to which key does no site score too much? In NumPy, with each rounding on the safe side."""

from collections.abc import Mapping
from functools import partial

import numpy as np

from ....basics.effort import spend
from ....distances.scores import Bonuses, room_of
from ....distances.space import Space
from ...lp.refutation import KeySearch
from .float_keys import FloatKeys, Floats, Indices

_SITES_AT_ONCE = 96
_FIRST_SITES = 200


def key_that_suffices(floats: FloatKeys, back: float) -> KeySearch:
    """A site that scores too much lowers the key to its own, and then by the share `back`."""
    return partial(_key_that_suffices, floats, back)


def _key_that_suffices(
    floats: FloatKeys,
    back: float,
    space: Space,
    weights: Mapping[int, int],
    extras: Bonuses,
    limit: int,
    least: int,
) -> int:
    """A key up to `least` such that no site has more than its room at the keys below it."""
    # Weights are rounded up and rooms down, until every sum is a whole float.
    total = sum(weights.values())
    cut = max(0, total.bit_length() - 50)
    amounts = np.array([-(-weight >> cut) for weight in weights.values()], dtype=float)
    rooms = room_of(space, limit, extras) if extras else [limit]
    if min(rooms) < 0:
        return 0
    room = np.broadcast_to([float(min(own, 2 * total) >> cut) for own in rooms], space.sites)
    spend(2 * len(weights))
    scan = _Scan(floats, np.fromiter(weights, np.intp, len(weights)), amounts, room, back)
    start = floats.scaled(least) + 2 * floats.error
    found = scan.lowered(start)
    return least if found == start else min(least, floats.key_below(found))


class _Scan:
    def __init__(
        self, floats: FloatKeys, points: Indices, amounts: Floats, room: Floats, back: float
    ) -> None:
        self._floats, self._points, self._room, self._back = floats, points, room, back
        self._weight = np.zeros(points.max() + 1)
        self._weight[points] = amounts

    def lowered(self, key: float) -> float:
        """Boxes of sites are halved in turn. Each knows the weight that is in all of its balls,
        and the points that may be in some. What is cleared stays so as the key falls."""
        everyone = np.arange(len(self._room))
        for sites in np.array_split(everyone[:: 1 + len(everyone) // _FIRST_SITES], 20):
            key = self._lowered_by(sites, self._points, 0.0, key)
        # The sites, the points that are unsure, the sure weight, and the key that it is sure at.
        pending = [(everyone, self._points, 0.0, key)]
        while pending:
            sites, points, sure, then = pending.pop()
            if then != key:
                points, sure = self._points, 0.0
            least, greatest = self._floats.span(sites, points)
            sure += self._weight[points[greatest < key]].sum()
            points = points[(least < key) & (greatest >= key)]
            if sure + self._weight[points].sum() <= self._room[sites].min():
                continue
            if len(sites) > _SITES_AT_ONCE:
                pending += [(half, points, sure, key) for half in self._floats.halves(sites)]
            else:
                key = self._lowered_by(sites, points, sure, key)
        return key

    def _lowered_by(self, sites: Indices, points: Indices, sure: float, key: float) -> float:
        while len(sites):
            keys = self._floats.between(sites, points)
            excess = sure + (keys < key) @ self._weight[points] - self._room[sites]
            spend(100 + keys.size // 60)
            if excess.max() <= 0:
                break
            worst = int(excess.argmax())
            key = min(key, self._first_too_many(int(sites[worst]), key))
            excess[worst] = 0
            sites = sites[excess > 0]
            if sure:
                points, sure = self._points, 0.0
        return key

    def _first_too_many(self, site: int, below: float) -> float:
        """The key of the point with which the site passes its room."""
        keys = self._floats.between([site], self._points)[0]
        inside = np.flatnonzero(keys < below)
        order = inside[keys[inside].argsort()]
        spend(200 + len(order) // 3)
        held = self._weight[self._points[order]].cumsum()
        passing = order[held > self._room[site]]
        return float(keys[passing[0]]) * (1 - self._back) if len(passing) else below
