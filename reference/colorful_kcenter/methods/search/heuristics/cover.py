"""Some open sites of a grouping, for one target, kept so that a swap costs two balls."""

from __future__ import annotations

import heapq
import math
from collections.abc import Sequence

from ....basics.effort import spend
from ....model.limits import open_to
from ...lp.incidence import Incidence
from .aggregation import Grouping

_FIRST_PRESSURE = 0.2
_UNOPENED = 0.02  # The preference for a site that the LP leaves closed.


class Cover:
    """`loss` has the open sites, each with the weight that it alone covers. For each cell, `count`
    is the number of open sites that reach it, and `owner` is the sum of those sites."""

    def __init__(self, grouping: Grouping, target: Incidence, earlier: Cover | None) -> None:
        """A cell weighs its mass at the colors' prices, a unit if mandatory, and its pressure."""
        self.demand = demand = grouping.demand(target)
        self.cells_of, self.sites_of = grouping.lists(target)
        size = len(demand.mandatory)
        # A missed mandatory cell must outweigh much of what a center covers of the others.
        mass = sum(sum(masses.values()) for masses in demand.masses)
        self._unit = 1 + _FIRST_PRESSURE * mass / max(1, target.k)
        self._pressure: list[float] = earlier._pressure if earlier else [0.0] * size
        self._prices = dict.fromkeys((need.color for need in demand.loose), 1.0)
        if earlier and earlier._prices.keys() == self._prices.keys():
            self._prices = earlier._prices
        self._holdings: list[list[tuple[int, float]]] = [[] for _ in range(size)]
        for color, masses in enumerate(demand.masses):
            for cell, mass in masses.items():
                self._holdings[cell].append((color, mass))
        pairs = zip(demand.masses, demand.allowances, strict=True)
        self.lacks = [sum(masses.values()) - allowance - 1e-9 for masses, allowance in pairs]
        self._slacks = [-limit.bound for limit in demand.limits]
        self._count, self._owner = [0] * size, [0] * size
        self.loss: dict[int, float] = {}
        self.missed = _Bag([cell for cell in range(size) if demand.mandatory[cell]])
        self.left_out = _Bag(
            [c for c in range(size) if self._holdings[c] and not demand.mandatory[c]]
        )
        self.reprice([1.0] * len(self.lacks))

    @property
    def is_done(self) -> bool:
        return not self.missed.items and max(self.lacks, default=0) <= 0

    @property
    def shortfall(self) -> float:
        return len(self.missed.items) + sum(lack for lack in self.lacks if lack > 0)

    def press(self, cell: int) -> None:
        """Add weight to an uncovered cell: the more, the less its colors can spare it."""
        amount = self._unit if self.demand.mandatory[cell] else 0.0
        prices, allowances = list(self._prices.values()), self.demand.allowances
        for color, mass in self._holdings[cell]:
            if (lack := self.lacks[color]) > 0:
                amount += prices[color] * mass * lack / (lack + allowances[color]) / 2
        self._pressure[cell] += amount
        self._weight[cell] += amount

    def reprice(self, factors: Sequence[float]) -> None:
        prices = [old * factor for old, factor in zip(self._prices.values(), factors, strict=True)]
        prices = [price * len(prices) / sum(prices) for price in prices]
        self._prices = dict(zip(self._prices, prices, strict=True))
        cells = zip(self._holdings, self._pressure, self.demand.mandatory, strict=True)
        self._weight = [
            sum([prices[color] * mass for color, mass in own])
            + pressure
            + (self._unit if mandatory else 0.0)
            for own, pressure, mandatory in cells
        ]
        self.loss = dict.fromkeys(self.loss, 0.0)
        for count, owner, weight in zip(self._count, self._owner, self._weight, strict=True):
            if count == 1:
                self.loss[owner] += weight
        spend(8 * len(self._weight))

    def open(self, site: int) -> None:
        count, owner, weight, loss = self._count, self._owner, self._weight, self.loss
        own, mandatory = 0.0, self.demand.mandatory
        for cell in self.cells_of[site]:
            if not count[cell]:
                own += weight[cell]
                (self.missed if mandatory[cell] else self.left_out).discard(cell)
                for color, mass in self._holdings[cell]:
                    self.lacks[color] -= mass
            elif count[cell] == 1:
                loss[owner[cell]] -= weight[cell]
            count[cell] += 1
            owner[cell] += site
        loss[site], self._slacks = own, self._slacks_after(site, -1)

    def close(self, site: int) -> None:
        count, owner, weight = self._count, self._owner, self._weight
        mandatory = self.demand.mandatory
        for cell in self.cells_of[site]:
            count[cell] -= 1
            owner[cell] -= site
            if count[cell] == 1:
                self.loss[owner[cell]] += weight[cell]
            elif not count[cell] and (mandatory[cell] or self._holdings[cell]):
                (self.missed if mandatory[cell] else self.left_out).add(cell)
                for color, mass in self._holdings[cell]:
                    self.lacks[color] += mass
        del self.loss[site]
        self._slacks = self._slacks_after(-1, site)

    def trim(self) -> None:
        """Close the sites that are least missed, until k is enough."""
        while len(self.loss) + sum(-own for own in self._slacks if own < 0) > self.demand.target.k:
            spend(len(self.loss))
            spare = [site for site in self.loss if self._allows(-1, site)]
            self.close(min(spare or self.loss, key=self.loss.__getitem__))

    def fill(self, opening: Sequence[float]) -> None:
        """Open the site with the greatest gain times its opening, again and again."""
        cells_of, everyone = self.cells_of, (1 << len(self.cells_of)) - 1
        k, limits = self.demand.target.k, self.demand.limits
        if not (room := open_to(list(self.loss), k, limits, everyone)):
            return
        # A mandatory cell with few sites is the hardest to cover.
        worth = [0.0 if covers else w for covers, w in zip(self._count, self._weight, strict=True)]
        for cell in self.missed.items:
            worth[cell] *= 10 / (1 + len(self.sites_of[cell]))

        def entry(site: int) -> tuple[float, int]:
            spend(10 + len(cells_of[site]) // 3)
            return -sum(map(worth.__getitem__, cells_of[site])) * (opening[site] + _UNOPENED), site

        queue = sorted(entry(site) for site in range(len(cells_of)) if site not in self.loss)
        while queue and room and not self.is_done:
            # Gains only fall, so a site that still leads after its update is the best.
            _, site = heapq.heappop(queue)
            latest = entry(site)
            if queue and latest > queue[0]:
                heapq.heappush(queue, latest)
            elif room >> site & 1:
                self.open(site)
                room = open_to(list(self.loss), k, limits, everyone)
                for cell in cells_of[site]:
                    worth[cell] = 0.0

    def best_swap(self, sites: Sequence[int], spare: int, newest: int) -> tuple[float, int, int]:
        """The weight that is lost, the site that opens, and the center that closes: a neighbor of
        the site, or else the `spare`."""
        count, owner, weight, loss = self._count, self._owner, self._weight, self.loss
        best, work = (math.inf, -1, -1), 35
        for site in sites:
            gain, relief = 0.0, {spare: 0.0}
            for cell in self.cells_of[site]:
                if not (covers := count[cell]):
                    gain += weight[cell]
                elif covers == 1:
                    relief[owner[cell]] = relief.get(owner[cell], 0.0) + weight[cell]
            work += 8 + len(self.cells_of[site]) // 2
            for center, saved in relief.items():
                cost = loss[center] - saved - gain
                movable = center != newest or center == spare
                if cost < best[0] and movable and self._allows(site, center):
                    best = cost, site, center
        spend(work)
        return best

    def _slacks_after(self, entering: int, leaving: int) -> list[int]:
        return [
            slack + limit.coefficients.get(entering, 0) - limit.coefficients.get(leaving, 0)
            for slack, limit in zip(self._slacks, self.demand.limits, strict=True)
        ]

    def _allows(self, entering: int, leaving: int) -> bool:
        """No limit is broken more than it was."""
        if not self._slacks:
            return True
        pairs = zip(self._slacks, self._slacks_after(entering, leaving), strict=True)
        return all(after >= min(0, before) for before, after in pairs)


class _Bag:
    """A set from which a random member is quick to draw."""

    def __init__(self, items: list[int]) -> None:
        self.items = items
        self._place = {item: place for place, item in enumerate(items)}

    def add(self, item: int) -> None:
        self._place[item] = len(self.items)
        self.items.append(item)

    def discard(self, item: int) -> None:
        if item not in self._place:
            return
        place, last = self._place.pop(item), self.items.pop()
        if last != item:
            self.items[place], self._place[last] = last, place
