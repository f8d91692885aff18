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
from ...lp.incidence import Incidence
from ..goals.goal import Goal
from .fitting import filled, fitted

_NEIGHBORS = 160
_NEAREST, _FARTHER = 10, 6  # The neighbors that a center tries.
_LANDINGS = 10  # The sites that a thrown center tries.
_SURPLUS = 0.15  # What a point is worth beyond its color's requirement.
_RISE = 1.03  # Of a price, at each throw.
_HEAT = 0.1  # A throw that adds about this share to the shortfall is still kept.

# A ball as one bit set, and as a bit set for each color that it meets.
_Ball = tuple[int, list[tuple[int, int]]]


class Relocation:
    """For the goal of a `Sample`. It lowers the cost until the work runs out."""

    def __init__(self, goal: Goal, random: Random) -> None:
        self._goal, self._random = goal, random
        self._price_of = {need.color: len(need.points) ** -0.5 for need in goal.view.needs}
        self._beside = cache(partial(goal.kernels.sites_beside, count=_NEIGHBORS))
        self._bit_work = 1 + goal.view.space.size // 300

    def run(self, step: float, far: float) -> None:
        """Aim lower by this share of the cost. `far` is the share of throws that go anywhere."""
        goal, random, centers = self._goal, self._random, list(self._goal.centers)
        while not goal.closed:
            self._aim_at(goal.to_beat(goal.cost * Fraction(1 - step)))
            centers = filled(fitted(centers, self._target), self._target, random)
            if not centers or not self._runs:
                return
            self._settle(centers, list(range(len(centers))))
            lacks = self._lacks(self._uncovered(centers))
            record = math.inf
            while max(lacks) > 0:
                if (shortfall := sum(lack for lack in lacks if lack > 0)) < record:
                    record = shortfall
                    goal.offer(centers)
                trial = list(centers)
                self._settle(trial, self._throw(trial, lacks, random.random() < far))
                trial_lacks = self._lacks(self._uncovered(trial))
                noise = _HEAT * random.expovariate(1) * self._cost([max(0, lack) for lack in lacks])
                if max(trial_lacks) <= 0 or self._cost(trial_lacks) <= self._cost(lacks) + noise:
                    centers, lacks = trial, trial_lacks
                self._reprice(lacks)
            goal.offer(centers)
            colors = (need.color for need in self._target.needs)
            self._price_of |= zip(colors, self._prices, strict=True)

    def _aim_at(self, target: Incidence) -> None:
        self._target, self._ball = target, cache(self._cut_ball)
        starts = [min(need.points) for need in target.needs]
        self._runs = [(at, need.bits >> at) for at, need in zip(starts, target.needs, strict=True)]
        self._allowances = [need.total - need.required for need in target.needs]
        self._prices = [self._price_of[need.color] for need in target.needs]

    def _cut_ball(self, site: int) -> _Ball:
        bits = self._target.ball(site)
        return bits, [(color, own) for color, own in enumerate(self._by_color(bits)) if own]

    def _by_color(self, bits: int) -> list[int]:
        spend(len(self._runs) * (1 + self._bit_work // 6))
        return [(bits >> start) & mask for start, mask in self._runs]

    def _uncovered(self, centers: Sequence[int]) -> list[int]:
        covered = 0
        for center in centers:
            covered |= self._ball(center)[0]
        spend(10 + len(centers) * (1 + self._bit_work // 8))
        return self._by_color(self._target.clients & ~covered)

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
            sites = members(self._target.near(point))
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
            slot = slots.pop()
            old = centers[slot]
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
        if self._target.limits or self._goal.view.existing:
            room = self._target.open_to(others)
            sites = [site for site in sites if room >> site & 1]
        best, most, terms = centers[slot], -1.0, 0
        for site in [best, *sites] if stay else sites:
            gain, own = 0.0, ball(site)[1]
            for color, bits in own:
                count, lack = (bits & uncovered[color]).bit_count(), lacks[color]
                if count > lack:
                    gain += prices[color] * (_SURPLUS * count + (1 - _SURPLUS) * max(0, lack))
                else:
                    gain += prices[color] * count
            terms += len(own)
            if gain > most + 1e-9 and site not in others:
                best, most = site, gain
        spend(20 + 2 * terms + len(sites) * (1 + self._bit_work // 2))
        return best
