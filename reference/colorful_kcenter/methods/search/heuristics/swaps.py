"""Look for k centers at one radius by greedy choice and swaps. A failure proves nothing."""

import heapq
from collections.abc import Mapping, Sequence
from functools import reduce
from itertools import accumulate
from operator import or_
from random import Random

from ....basics.bitsets import members
from ....basics.effort import spend
from ...lp.incidence import Incidence

_CANDIDATES_PER_SWAP = 24
_TABU_SWAPS = 3
_FINER = 1_000


class LocalSearch:
    def __init__(self, incidence: Incidence, random: Random) -> None:
        self._incidence = incidence
        self._random = random
        self._ball = incidence.ball
        self._counted = [
            (need.bits, len(need.points) if need.firm else need.required)
            for need in incidence.needs
            if need.firm or need.weights is None
        ]
        self._weighted = [need for need in incidence.needs if need.weights and not need.firm]
        self._size = incidence.clients.bit_length()
        self._step_work = (4 + self._size // 400) * (1 + len(incidence.needs))

    def shortfall(self, covered: int) -> int:
        """How many more points must be covered; for weights, points of the mean weight."""
        total = 0
        for bits, required in self._counted:
            missing = required - (covered & bits).bit_count()
            if missing > 0:
                total += missing
        if self._weighted:
            total *= _FINER
            for need in self._weighted:
                missing = max(0, need.required - need.amount_in(covered))
                total -= -missing * _FINER * len(need.points) // need.total
        return total

    def greedy(self, preference: Mapping[int, int]) -> list[int]:
        """Up to k of these centers, each in turn with the greatest gain times preference."""
        centers: list[int] = []
        covered, missing = 0, self.shortfall(0)
        queue = sorted((-weight * missing, center) for center, weight in preference.items())
        while queue and missing and len(centers) < self._incidence.k:
            # Gains only fall, so a center that still leads after its update is the best.
            _, center = heapq.heappop(queue)
            spend(self._step_work)
            after = self.shortfall(covered | self._ball(center))
            entry = (preference[center] * (after - missing), center)
            if queue and entry > queue[0]:
                heapq.heappush(queue, entry)
            elif self._incidence.open_to(centers) >> center & 1:
                centers.append(center)
                covered, missing = covered | self._ball(center), after
        return centers

    def swap(self, start: Sequence[int], patience: int, allowed: int = -1) -> list[int] | None:
        """Centers that meet every requirement, or None after `patience` swaps without progress.

        Each swap brings in a center, among the `allowed`, near a random point that is still needed.
        """
        centers, recent = list(start), [-1] * _TABU_SWAPS
        least, idle = self.shortfall(0) + 1, 0
        while True:
            covered, without = self._coverage(centers)
            missing = self.shortfall(covered)
            least, idle = (missing, 0) if missing < least else (least, idle + 1)
            if not missing:
                return centers
            if idle > patience:
                return None
            candidates = self._candidates(covered, allowed, recent)
            room = self._incidence.open_to(centers)
            if joining := [center for center in candidates if room >> center & 1]:
                centers.append(min(joining, key=lambda c: self.shortfall(covered | self._ball(c))))
            elif swap := self._best_swap(centers, covered, without, candidates, recent[-1]):
                slot, center = swap
                recent = [*recent[2 - 2 * _TABU_SWAPS :], centers[slot], center]
                centers[slot] = center

    def _coverage(self, centers: Sequence[int]) -> tuple[int, list[int]]:
        """What all the centers cover, and what the others cover without each."""
        balls = list(map(self._ball, centers))
        before = list(accumulate(balls, or_, initial=0))
        after = list(accumulate(reversed(balls), or_, initial=0))
        spend(60 + 3 * len(centers))
        return before[-1], list(map(or_, before, reversed(after[:-1])))

    def _candidates(self, covered: int, allowed: int, recent: Sequence[int]) -> list[int]:
        incidence = self._incidence
        short = (need.bits for need in incidence.needs if need.amount_in(covered) < need.required)
        point = self._random.choice(members(reduce(or_, short) & ~covered))
        near = members(incidence.near(point) & incidence.sites & allowed)
        nearby = [center for center in near if center not in recent] or near
        spend(self._size // 2)
        return self._random.sample(nearby, min(len(nearby), _CANDIDATES_PER_SWAP))

    def _best_swap(
        self,
        centers: Sequence[int],
        covered: int,
        without: Sequence[int],
        candidates: Sequence[int],
        newest: int,
    ) -> tuple[int, int] | None:
        if not centers or not candidates:
            return None
        slots = [slot for slot, center in enumerate(centers) if center != newest] or [0]
        self._random.shuffle(slots)
        if self._incidence.quotas:
            rooms = [self._incidence.open_to([*centers[:s], *centers[s + 1 :]]) for s in slots]
            pairs = zip(slots, rooms, strict=True)
            swaps = [(slot, c) for slot, room in pairs for c in candidates if room >> c & 1]
        else:
            # A center far from every candidate is worth dropping only if it is the least missed.
            cheapest = min(slots, key=lambda slot: self.shortfall(without[slot]))
            overlap = reduce(or_, map(self._ball, candidates)) & covered & self._incidence.clients
            slots = [slot for slot in slots if slot == cheapest or overlap & ~without[slot]]
            swaps = [(slot, center) for center in candidates for slot in slots]
        spend((len(centers) + len(swaps)) * self._step_work)
        return min(
            swaps, key=lambda s: self.shortfall(without[s[0]] | self._ball(s[1])), default=None
        )
