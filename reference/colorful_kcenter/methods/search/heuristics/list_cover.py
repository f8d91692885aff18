"""Some open sites of a picture at one radius, kept in lists so that a swap costs two balls."""

import heapq
from collections.abc import Sequence

from ....basics.effort import spend
from .coarsening import Picture


class ListCover:
    """`loss` has the open sites, each with the weight that it alone covers. For each cell, `count`
    is the number of open sites that reach it, and `owner` is the sum of those sites."""

    def __init__(
        self, picture: Picture, reach: int, prices: Sequence[float], extra: list[float]
    ) -> None:
        """A loose cell is worth its mass at these `prices`, and a firm one its `extra`."""
        view, demand = picture.view, picture.demand(reach)
        self.cells_of, self.sites_of = picture.balls(reach).lists()
        self.firm, self.k, self.extra = demand.firm, view.k, extra
        self.holdings: list[list[tuple[int, float]]] = [[] for _ in demand.firm]
        for color, masses in enumerate(demand.masses):
            for cell, mass in masses.items():
                self.holdings[cell].append((color, mass))
        self.lacks = [
            sum(masses.values()) - allowance - 1e-9
            for masses, allowance in zip(demand.masses, demand.allowances, strict=True)
        ]
        self.count, self.owner = [0] * len(self.firm), [0] * len(self.firm)
        self.loss: dict[int, float] = {}
        self.missed = _Bag([cell for cell, firm in enumerate(self.firm) if firm])
        self.left_out = _Bag(
            [c for c, firm in enumerate(self.firm) if not firm and self.holdings[c]]
        )
        self.reprice(prices)
        # A site's group is the number of its quota, or −2 if it has none, or −1 if it exists.
        groups = {site: number for number, quota in enumerate(view.quotas) for site in quota.sites}
        groups |= dict.fromkeys(view.existing, -1)
        self.group = [groups.get(site, -2) for site in picture.sites]
        self.least = [*(quota.least for quota in view.quotas), 0, 0]
        self.most = [*(quota.room for quota in view.quotas), view.k, 0]
        self.opened = [0] * len(self.most)
        self.promised = sum(self.least)

    @property
    def is_done(self) -> bool:
        return not self.missed.items and max(self.lacks, default=0) <= 0

    @property
    def shortfall(self) -> float:
        return len(self.missed.items) + sum(lack for lack in self.lacks if lack > 0)

    def reprice(self, prices: Sequence[float]) -> None:
        self.weight = [
            sum([prices[color] * mass for color, mass in own]) + extra * firm
            for own, extra, firm in zip(self.holdings, self.extra, self.firm, strict=True)
        ]
        self.loss = dict.fromkeys(self.loss, 0.0)
        for count, owner, weight in zip(self.count, self.owner, self.weight, strict=True):
            if count == 1:
                self.loss[owner] += weight
        spend(8 * len(self.weight))

    def may_open(self, site: int, closing: int | None = None) -> bool:
        own = self.group[site]
        if closing is not None and self.group[closing] == own:
            return True
        room = self.k - len(self.loss) - self.promised + (self.opened[own] < self.least[own])
        if closing is not None:
            room += self.opened[self.group[closing]] > self.least[self.group[closing]]
        return room > 0 and self.opened[own] < self.most[own]

    def open(self, site: int) -> None:
        count, owner, weight, loss = self.count, self.owner, self.weight, self.loss
        own = 0.0
        for cell in self.cells_of[site]:
            if not count[cell]:
                own += weight[cell]
                (self.missed if self.firm[cell] else self.left_out).discard(cell)
                for color, mass in self.holdings[cell]:
                    self.lacks[color] -= mass
            elif count[cell] == 1:
                loss[owner[cell]] -= weight[cell]
            count[cell] += 1
            owner[cell] += site
        loss[site], group = own, self.group[site]
        self.promised -= self.opened[group] < self.least[group]
        self.opened[group] += 1

    def close(self, site: int) -> None:
        count, owner, weight, loss = self.count, self.owner, self.weight, self.loss
        for cell in self.cells_of[site]:
            count[cell] -= 1
            owner[cell] -= site
            if count[cell] == 1:
                loss[owner[cell]] += weight[cell]
            elif not count[cell] and (self.firm[cell] or self.holdings[cell]):
                (self.missed if self.firm[cell] else self.left_out).add(cell)
                for color, mass in self.holdings[cell]:
                    self.lacks[color] += mass
        del loss[site]
        self.opened[group := self.group[site]] -= 1
        self.promised += self.opened[group] < self.least[group]

    def fill(self, preference: Sequence[float]) -> None:
        """Open the site with the greatest gain times preference, again and again."""
        if len(self.loss) >= self.k:
            return
        count, cells_of = self.count, self.cells_of
        # A firm cell with few sites is the hardest to cover.
        worth = [0.0 if covers else w for covers, w in zip(count, self.weight, strict=True)]
        for cell in self.missed.items:
            worth[cell] *= 10 / (1 + len(self.sites_of[cell]))

        def entry(site: int) -> tuple[float, int]:
            spend(10 + len(cells_of[site]) // 3)
            gain = sum(map(worth.__getitem__, cells_of[site]))
            return -gain * preference[site], site

        queue = sorted(entry(site) for site in range(len(cells_of)) if site not in self.loss)
        while queue and len(self.loss) < self.k and not self.is_done:
            # Gains only fall, so a site that still leads after its update is the best.
            latest = entry(site := heapq.heappop(queue)[1])
            if queue and latest > queue[0]:
                heapq.heappush(queue, latest)
            elif self.may_open(site):
                self.open(site)
                for cell in cells_of[site]:
                    worth[cell] = 0.0


class _Bag:
    """A set from which a random member is quick to draw."""

    def __init__(self, items: list[int]) -> None:
        self.items = items
        self._place = {item: place for place, item in enumerate(items)}

    def add(self, item: int) -> None:
        self._place[item] = len(self.items)
        self.items.append(item)

    def discard(self, item: int) -> None:
        if (place := self._place.pop(item, None)) is not None and (
            last := self.items.pop()
        ) != item:
            self.items[place], self._place[last] = last, place
