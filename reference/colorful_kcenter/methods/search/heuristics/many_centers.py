"""Many centers, whose balls are small: a greedy cover that follows the LP, and then swaps."""

import heapq
import math
from collections.abc import Sequence
from fractions import Fraction
from random import Random

from ....basics.effort import spend
from ....basics.radius import Radius
from ..incumbent import Incumbent
from .coarsening import Picture
from .list_cover import ListCover

_FIRST_AIM = Fraction(106, 100)  # Of the LP's radius.
_FIRST_STEP, _LAST_STEP = Fraction(1, 40), Fraction(1, 400)
_UNOPENED = 0.02  # The preference for a site that the LP leaves closed.
_SWEEP, _SHORTEST_SWEEP = 3, 300  # Swaps for each center, and at least.
_PATIENCE = 3  # Sweeps without progress.
_CANDIDATES = {"firm": 12, "loose": 4}  # The sites that are tried for a cell.
_SPARES, _SPARES_LAST = 12, 40  # So many of the cheapest centers are known, for so many swaps.
_HEAT = 0.15  # A swap that loses about this much is still made.
_RISE = 1.04  # Of a color's price, in a sweep that leaves the color short.


class ManyCenters:
    def __init__(self, picture: Picture, opening: Sequence[float], random: Random) -> None:
        self._picture, self._random = picture, random
        self._preference = [amount + _UNOPENED for amount in opening]
        self._prices = [1.0] * len(picture.loose)
        self._firm_weights = [1.0] * len(picture.cells)

    def improve(self, incumbent: Incumbent, lp_radius: Radius) -> None:
        """Aim a little above the LP's radius, then ever lower, until the work runs out."""
        ruler, step, best = incumbent.ruler, _FIRST_STEP, None
        aim, sites = min(lp_radius * _FIRST_AIM, incumbent.radius), list[int]()
        while not incumbent.closed:
            aim = max(min(aim, ruler.radius(incumbent.top)), incumbent.bound.radius)
            cover = self._cover(min(ruler.reach(aim), incumbent.top), sites)
            sites = list(cover.loss)
            if cover.is_done:
                incumbent.offer([self._picture.sites[site] for site in sites])
                if best is not None and aim >= best:
                    return  # The picture has no more to give.
                best = min(aim, incumbent.radius)
            elif best is None and aim < ruler.radius(incumbent.top):
                aim *= _FIRST_AIM
                continue
            else:
                best, step = best or aim, max(_LAST_STEP, step / 2)
            aim = best * (1 - step)

    def _cover(self, reach: int, start: Sequence[int]) -> ListCover:
        cover = ListCover(self._picture, reach, self._prices, self._firm_weights)
        for site in start:
            cover.open(site)
        cover.fill(self._preference)
        least, idle = math.inf, 0
        while not cover.is_done and idle < _PATIENCE:
            self._sweep(cover)
            least, idle = (
                (cover.shortfall, 0) if cover.shortfall < 0.9 * least else (least, idle + 1)
            )
            if len(self._prices) > 1 and not cover.is_done:
                pairs = zip(self._prices, cover.lacks, strict=True)
                prices = [price * _RISE if lack > 0 else price / _RISE for price, lack in pairs]
                self._prices = [price * len(prices) / sum(prices) for price in prices]
                cover.reprice(self._prices)
        return cover

    def _sweep(self, cover: ListCover) -> None:
        """Each swap opens a site for an uncovered cell. A firm cell gains weight each time."""
        random, loss = self._random, cover.loss
        missed, left_out = cover.missed.items, cover.left_out.items
        newest, latest_out, spares = -1, -1, list[int]()
        for step in range(max(_SHORTEST_SWEEP, _SWEEP * len(loss))):
            if cover.is_done or not loss or not (missed or left_out):
                return
            if not step % _SPARES_LAST or not spares:
                spend(len(loss))
                spares = heapq.nsmallest(_SPARES, loss, key=loss.__getitem__)
            cell = random.choice(missed if missed and (step % 2 or not left_out) else left_out)
            sites, most = cover.sites_of[cell], _CANDIDATES["firm" if cover.firm[cell] else "loose"]
            if len(sites) > most:
                sites = random.choices(sites, k=most)
            sites = [site for site in sites if site != latest_out] or sites
            spare = min([site for site in spares if site != newest] or spares, key=loss.__getitem__)
            cost, entering, leaving = _best_swap(cover, sites, spare, newest)
            if cover.firm[cell]:
                cover.weight[cell] += 1
                self._firm_weights[cell] += 1
            if cost <= _HEAT * random.expovariate(1):
                cover.open(entering)
                cover.close(leaving)
                newest, latest_out = entering, leaving
                spares = [site for site in spares if site != leaving]


def _best_swap(
    cover: ListCover, sites: Sequence[int], spare: int, newest: int
) -> tuple[float, int, int]:
    """The weight that is lost, the site that opens, and the center that closes: a neighbor of the
    site, or else the `spare`."""
    count, owner, weight, loss = cover.count, cover.owner, cover.weight, cover.loss
    best, work = (math.inf, -1, -1), 35
    for site in sites:
        gain, relief = 0.0, {spare: 0.0}
        for cell in cover.cells_of[site]:
            if not (covers := count[cell]):
                gain += weight[cell]
            elif covers == 1:
                relief[owner[cell]] = relief.get(owner[cell], 0.0) + weight[cell]
        work += 8 + len(cover.cells_of[site]) // 2
        for center, saved in relief.items():
            cost = loss[center] - saved - gain
            movable = center != newest or center == spare
            if cost < best[0] and movable and cover.may_open(site, center):
                best = cost, site, center
    spend(work)
    return best
