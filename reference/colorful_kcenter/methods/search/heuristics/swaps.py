"""Look for centers that meet a target by swaps, with the balls as lists. A failure proves nothing.

Each swap opens a site for an uncovered cell. That cell gains weight (after Zhang, Lü, Su, Li, Fang
and Ma, IJCAI 2020), and a color's price rises while it is short.
"""

import heapq
import math
from collections.abc import Mapping, Sequence
from random import Random

from ....basics.effort import spend
from ...lp.incidence import Incidence
from .aggregation import Grouping
from .cover import Cover

_SWEEP = 3  # Swaps for each center, beside those for the cells.
_MOST_FOR_CELLS = 300
_IDLE_SWEEPS = 3  # Sweeps without progress, and one more for each further color.
_CANDIDATES = 4  # The sites that are tried for a cell; three times as many for a mandatory one.
_SPARES = 12  # So many of the cheapest centers are kept in mind.
_HEAT = 0.15  # A swap that loses about this much is still made.
_RISE = 0.04  # The least by which the logarithm of a price moves after a sweep.


class Swaps:
    """Each attempt goes on from where the last one ended."""

    def __init__(
        self, grouping: Grouping, start: Sequence[int], opening: Mapping[int, float], random: Random
    ) -> None:
        """Beside the `start`, centers are opened greedily, and sooner the more an LP opens them."""
        self.grouping, self._opening, self._random = grouping, opening, random
        self._start = list(dict.fromkeys(grouping.number_of[site] for site in start))
        self._cover: Cover | None = None

    @property
    def centers(self) -> list[int]:
        return [self.grouping.sites[site] for site in self._cover.loss] if self._cover else []

    def attempt(self, target: Incidence) -> list[int] | None:
        """Centers that meet the target, as far as the cells show."""
        cover, least, idle = self._aimed_at(target), math.inf, 0
        steps = _SWEEP * len(cover.loss) + min(_MOST_FOR_CELLS, len(self.grouping.cells) // 2)
        rises = [0.0] * len(cover.lacks)
        spend(steps)
        while not cover.is_done and idle < _IDLE_SWEEPS + len(rises[1:]):
            self._sweep(cover, steps)
            idle += 1
            if cover.shortfall < 0.9 * least:
                least, idle = cover.shortfall, 0
            if len(cover.lacks) > 1 and not cover.is_done:
                rises = [_next_rise(*pair) for pair in zip(rises, cover.lacks, strict=True)]
                cover.reprice(list(map(math.exp, rises)))
        return self.centers if cover.is_done else None

    def _aimed_at(self, target: Incidence) -> Cover:
        earlier = self._cover
        if earlier and earlier.demand.target is target:
            return earlier
        cover = Cover(self.grouping, target, earlier)
        for site in earlier.loss if earlier else self._start:
            cover.open(site)
        cover.trim()
        cover.fill([self._opening.get(site, 0.0) for site in self.grouping.sites])
        self._cover = cover
        return cover

    def _sweep(self, cover: Cover, steps: int) -> None:
        random, loss = self._random, cover.loss
        missed, left_out = cover.missed.items, cover.left_out.items
        newest, latest_out, spares = -1, -1, list[int]()
        for step in range(steps):
            if cover.is_done or not loss or not (missed or left_out):
                return
            if not step % (1 + len(loss) // 60) or not spares:
                spend(len(loss))
                spares = heapq.nsmallest(_SPARES, loss, key=loss.__getitem__)
            cell = random.choice(missed if missed and (step % 2 or not left_out) else left_out)
            is_mandatory, sites = cover.demand.mandatory[cell], cover.sites_of[cell]
            if len(sites) > (most := _CANDIDATES * (3 if is_mandatory else 1)):
                sites = random.choices(sites, k=most)
            sites = [site for site in sites if site != latest_out] or sites
            spare = min([site for site in spares if site != newest] or spares, key=loss.__getitem__)
            cost, entering, leaving = cover.best_swap(sites, spare, newest)
            cover.press(cell)
            if cost <= _HEAT * random.expovariate(1):
                cover.open(entering)
                cover.close(leaving)
                newest, latest_out = entering, leaving
                spares = [site for site in spares if site != leaving]


def _next_rise(last: float, lack: float) -> float:
    """A price moves ever faster while its color stays short, or stays in surplus."""
    size = 2 * abs(last) if last * lack > 0 else abs(last) / 2
    return math.copysign(min(max(size, _RISE), 8 * _RISE), lack)
