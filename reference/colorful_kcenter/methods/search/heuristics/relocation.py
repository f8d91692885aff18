"""Few centers, and colors that may leave points out: iterated local search on a sample.

The search aims at a radius a little below the best. It throws one center somewhere else, lets its
neighbors settle, and keeps the result unless it is much worse. A color's price rises while the
color stays short.
"""

import math
from collections.abc import Sequence
from fractions import Fraction
from functools import cache, partial
from random import Random

from ....basics.bitsets import members
from ....basics.effort import spend
from ..incumbent import Incumbent

_NEIGHBORS = 160
_NEAREST, _FARTHER = 10, 6  # The neighbors that a center tries.
_LANDINGS = 10  # The sites that a thrown center tries.
_SURPLUS = 0.15  # What a point is worth beyond its color's requirement.
_RISE = 1.03  # Of a price, at each throw.
_HEAT = 0.1  # A throw that adds about this share to the shortfall is still kept.

# A ball as one bit set, and as a bit set for each color that it meets.
_Ball = tuple[int, list[tuple[int, int]]]


class Relocation:
    """For the view of a `Sample`. It improves the incumbent until the work runs out."""

    def __init__(self, incumbent: Incumbent, random: Random) -> None:
        self._incumbent, self._random = incumbent, random
        self._view = view = incumbent.view
        self._runs = [(min(need.points), (1 << len(need.points)) - 1) for need in view.needs]
        self._allowances = [len(need.points) - need.required for need in view.needs]
        self._everyone = (1 << view.space.size) - 1
        self._prices = [len(need.points) ** -0.5 for need in view.needs]
        self._beside = cache(partial(view.kernels.sites_beside, count=_NEIGHBORS))
        self._bit_work = 1 + view.space.size // 300

    def run(self, start: Sequence[int], step: float, far: float) -> None:
        """Aim lower by this share of the radius. `far` is the share of throws that go anywhere."""
        incumbent, random = self._incumbent, self._random
        centers = self._filled(start)
        while centers and not incumbent.closed:
            self._aim_at(incumbent.ruler.reach_below(incumbent.radius * Fraction(1 - step)))
            self._settle(centers, list(range(len(centers))))
            lacks = self._lacks(self._uncovered(centers))
            record = math.inf
            while max(lacks) > 0:
                if (shortfall := sum(lack for lack in lacks if lack > 0)) < record:
                    record = shortfall
                    incumbent.offer(centers)
                trial = list(centers)
                self._settle(trial, self._throw(trial, lacks, random.random() < far))
                trial_lacks = self._lacks(self._uncovered(trial))
                noise = _HEAT * random.expovariate(1) * self._cost([max(0, lack) for lack in lacks])
                if max(trial_lacks) <= 0 or self._cost(trial_lacks) <= self._cost(lacks) + noise:
                    centers, lacks = trial, trial_lacks
                self._reprice(lacks)
            incumbent.offer(centers)

    def _aim_at(self, reach: int) -> None:
        self._reach, self._ball = reach, cache(self._cut_ball)
        self._served = 0
        for site in self._view.existing:
            self._served |= self._ball(site)[0]

    def _cut_ball(self, site: int) -> _Ball:
        bits = self._view.kernels.ball(site, self._reach)
        return bits, [(color, own) for color, own in enumerate(self._by_color(bits)) if own]

    def _by_color(self, bits: int) -> list[int]:
        spend(len(self._runs) * (1 + self._bit_work // 6))
        return [bits >> start & mask for start, mask in self._runs]

    def _filled(self, start: Sequence[int]) -> list[int]:
        centers = list(start)
        while room := self._view.open_to(centers):
            centers.append(self._random.choice(members(room)))
        return centers

    def _uncovered(self, centers: Sequence[int]) -> list[int]:
        covered = self._served
        for center in centers:
            covered |= self._ball(center)[0]
        spend(10 + len(centers) * (1 + self._bit_work // 8))
        return self._by_color(covered ^ self._everyone)

    def _lacks(self, uncovered: Sequence[int]) -> list[int]:
        return [own.bit_count() - may for own, may in zip(uncovered, self._allowances, strict=True)]

    def _cost(self, lacks: Sequence[int]) -> float:
        pairs = zip(self._prices, lacks, strict=True)
        return sum([price * (lack if lack > 0 else _SURPLUS * lack) for price, lack in pairs])

    def _reprice(self, lacks: Sequence[int]) -> None:
        prices = [p * _RISE if lack > 0 else p for p, lack in zip(self._prices, lacks, strict=True)]
        mean = sum(prices) / len(prices)
        self._prices = [price / mean + 0.001 for price in prices]

    def _throw(self, centers: list[int], lacks: Sequence[int], far: bool) -> list[int]:
        """Move one center, for better or worse. Returns the slots to settle, that one first."""
        random, slot = self._random, self._random.randrange(len(centers))
        if far:
            color = random.choice([color for color, lack in enumerate(lacks) if lack > 0])
            point = self._runs[color][0] + random.choice(members(self._uncovered(centers)[color]))
            sites = members(self._view.kernels.sites_near(point, self._reach))
            spend(len(sites) + self._bit_work * 10)
            sites = random.sample(sites, min(len(sites), _LANDINGS))
        else:
            sites = [random.choice(self._beside(centers[slot])[: random.choice([20, 60, None])])]
        old = centers[slot]
        centers[slot] = self._best(centers, slot, sites, stay=False)
        return [slot, *self._touched(centers, slot, old)]

    def _settle(self, centers: list[int], slots: list[int]) -> None:
        """Move each center to a better site nearby, and then those whose balls that touches."""
        while slots:
            old = centers[slot := slots.pop()]
            beside = self._beside(old)
            farther = self._random.choices(beside, k=_FARTHER)
            centers[slot] = self._best(centers, slot, [*beside[:_NEAREST], *farther], stay=True)
            if centers[slot] != old:
                touched = [slot, *self._touched(centers, slot, old)]
                slots[:0] = [other for other in touched if other not in slots]

    def _touched(self, centers: Sequence[int], slot: int, old: int) -> list[int]:
        changed = self._ball(old)[0] ^ self._ball(centers[slot])[0]
        spend(len(centers) * (1 + self._bit_work // 8))
        return [s for s, site in enumerate(centers) if s != slot and changed & self._ball(site)[0]]

    def _best(self, centers: list[int], slot: int, sites: list[int], stay: bool) -> int:
        """The site that does most beside the other centers."""
        others = [*centers[:slot], *centers[slot + 1 :]]
        uncovered = self._uncovered(others)
        lacks, prices, ball = self._lacks(uncovered), self._prices, self._ball
        if self._view.quotas or self._view.existing:
            room = self._view.open_to(others)
            sites = [site for site in sites if room >> site & 1]
        best, most, terms = centers[slot], -1.0, 0
        for site in [best, *sites] if stay else sites:
            gain, own = 0.0, ball(site)[1]
            for color, bits in own:
                count, lack = (bits & uncovered[color]).bit_count(), lacks[color]
                if count > lack:
                    gain += prices[color] * (_SURPLUS * count + (1 - _SURPLUS) * (lack > 0) * lack)
                else:
                    gain += prices[color] * count
            terms += len(own)
            if gain > most + 1e-9 and site not in others:
                best, most = site, gain
        spend(20 + 2 * terms + len(sites) * (1 + self._bit_work // 2))
        return best
