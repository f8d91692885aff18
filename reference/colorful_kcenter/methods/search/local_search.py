"""Look for k centers at one radius by greedy choice and swaps. A failure proves nothing."""

import heapq
from collections.abc import Callable, Mapping, Sequence
from functools import cache, partial, reduce
from itertools import accumulate
from operator import or_
from random import Random

from ...basics.bitsets import members
from ...basics.effort import spend
from ...model.problem import Problem

_CANDIDATES_PER_SWAP = 24
_TABU_SWAPS = 3


class LocalSearch:
    def __init__(
        self,
        problem: Problem,
        reach: int,
        random: Random,
        balls: Sequence[int] | None = None,
    ) -> None:
        """Without `balls`, they are computed as needed, which suits large inputs."""
        self._problem = problem
        self._random = random
        self._needs = [(need.bits, need.required) for need in problem.needs]
        self._clients = sum(bits for bits, _ in self._needs)
        self._step_work = (4 + len(problem.instance) // 400) * (1 + len(self._needs))
        compute = partial(problem.instance.space.ball, reach=reach)
        self._ball: Callable[[int], int] = balls.__getitem__ if balls else cache(compute)

    def shortfall(self, covered: int) -> int:
        """How many more points must be covered."""
        total = 0
        for bits, required in self._needs:
            missing = required - (covered & bits).bit_count()
            if missing > 0:
                total += missing
        return total

    def greedy(self, preference: Mapping[int, int]) -> list[int]:
        """Up to k of these centers, each in turn with the greatest gain times preference."""
        centers: list[int] = []
        covered, missing = 0, self.shortfall(0)
        queue = sorted((-weight * missing, center) for center, weight in preference.items())
        while queue and missing and len(centers) < self._problem.k:
            # Gains only fall, so a center that still leads after its update is the best.
            _, center = heapq.heappop(queue)
            spend(self._step_work)
            after = self.shortfall(covered | self._ball(center))
            entry = (preference[center] * (after - missing), center)
            if queue and entry > queue[0]:
                heapq.heappush(queue, entry)
            else:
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
            if len(centers) < self._problem.k:
                centers.append(
                    min(candidates, key=lambda c: self.shortfall(covered | self._ball(c)))
                )
                continue
            slot, center = self._best_swap(centers, covered, without, candidates, recent[-1])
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
        short = sum(
            bits for bits, required in self._needs if (covered & bits).bit_count() < required
        )
        point = self._random.choice(members(short & ~covered))
        nearby = [c for c in members(self._ball(point) & allowed) if c not in recent] or [point]
        spend(len(self._problem.instance) // 2)
        return self._random.sample(nearby, min(len(nearby), _CANDIDATES_PER_SWAP))

    def _best_swap(
        self,
        centers: Sequence[int],
        covered: int,
        without: Sequence[int],
        candidates: Sequence[int],
        newest: int,
    ) -> tuple[int, int]:
        slots = [slot for slot, center in enumerate(centers) if center != newest] or [0]
        self._random.shuffle(slots)
        # A center far from every candidate is worth dropping only if it is the least missed.
        cheapest = min(slots, key=lambda slot: self.shortfall(without[slot]))
        overlap = reduce(or_, map(self._ball, candidates)) & covered & self._clients
        slots = [slot for slot in slots if slot == cheapest or overlap & ~without[slot]]
        spend((len(centers) + len(slots) * len(candidates)) * self._step_work)
        swaps = [(slot, center) for center in candidates for slot in slots]
        return min(swaps, key=lambda swap: self.shortfall(without[swap[0]] | self._ball(swap[1])))
