"""What is sought at a given radius, with the best centers and the best bound so far.

Both goals have a *score* to raise: the share, or minus the number of centers. To *beat* a score is
a decision problem, so centers for it raise the best score, and a proof lowers the bound.
"""

import math
from abc import ABC, abstractmethod
from collections.abc import Iterator, Sequence
from dataclasses import replace
from fractions import Fraction
from itertools import accumulate
from operator import or_

from ....basics.bitsets import members
from ....basics.effort import announce, spend
from ....basics.numbers import Exact
from ....model.certificate import Leaf, Proof
from ....model.need import Need
from ....model.question import Question, percent
from ....model.quotas import padded
from ...lp.refutation import leaf_with
from ..first_answer import spread_out
from ..heuristics.sample import evenly
from ..heuristics.swaps import LocalSearch
from ..proving.tree import Refuted
from ..view import View
from .reach import Reach

_GREEDY_PAIRS = 100_000_000  # Of a site and a point. With more, only some sites are tried.


class Goal(ABC):
    """It is valid at every moment. Each pair is set at once, so that Ctrl-C cannot part it."""

    best: tuple[Exact, tuple[int, ...]]
    bound: tuple[Exact, Proof]

    def __init__(self, reach: Reach) -> None:
        self.reach, self.instance = reach, reach.instance

    @abstractmethod
    def to_beat(self, score: Exact) -> View: ...

    @abstractmethod
    def attainable(self, score: Exact) -> Exact:
        """The greatest score up to this one that centers could have."""

    @abstractmethod
    def offer(self, centers: Sequence[int]) -> None: ...

    @abstractmethod
    def prove(self, score: Exact, refuted: Refuted) -> None:
        """Nothing beats the score."""

    @abstractmethod
    def first_answer(self) -> None:
        """It costs about as much as checking one."""

    @abstractmethod
    def greedy_answer(self) -> None: ...

    @property
    @abstractmethod
    def question(self) -> Question: ...

    @property
    def closed(self) -> bool:
        return self.best[0] >= self.bound[0]

    def _richest_balls(self, needs: Sequence[Need]) -> Iterator[tuple[Need, int, int, Leaf]]:
        """For each color: what existing centers cover, the most that a new one can add, and the
        leaf that says so. There are none if that takes too many balls."""
        reach, space = self.reach, self.instance.space
        if space.size * space.sites > _GREEDY_PAIRS:
            return
        for need in needs:
            left = need.bits & ~reach.covered_by(())
            balls = (reach.ball(site, reach=reach.key) for site in range(space.sites))
            most = max(need.amount_in(ball & left) for ball in balls)
            spend(space.sites * (4 + space.size // 400))
            leaf = Leaf({need.color: need.scale}, {p: need.weight(p) for p in members(left)})
            yield need, need.total - need.amount_in(left), most, leaf

    def _greedy(self, view: View) -> list[int]:
        sites = evenly(members(view.new_sites), max(200, _GREEDY_PAIRS // view.space.size))
        search = LocalSearch(view.incidence(self.reach.key), self.reach.random)
        return search.greedy(dict.fromkeys(sites, 1))


class Fewest(Goal):
    def __init__(self, reach: Reach) -> None:
        super().__init__(reach)
        self.needs = [need for need in self.instance.classes.values() if need.required]
        barred = sum(len(quota.sites) - quota.room for quota in self.instance.limits)
        self.most = self.instance.new_sites.bit_count() - barred
        # Under quotas it takes a search to find any centers at all.
        self.best, self.bound = (-self.most - 1, ()), (0, ())

    @property
    def has_centers(self) -> bool:
        return -self.best[0] <= self.most

    @property
    def question(self) -> Question:
        return Question("centers", self.reach.radius, -self.bound[0])

    def to_beat(self, score: Exact) -> View:
        return self.reach.view(-int(score) - 1, self.needs)

    def attainable(self, score: Exact) -> Exact:
        return math.floor(score)

    def offer(self, centers: Sequence[int]) -> None:
        if self._suffice(self.reach.covered_by(centers)):
            kept = padded(self._without_idle(centers), self.instance.limits)
            self.best = max(self.best, (-len(kept), tuple(kept)), key=lambda pair: pair[0])
        self._report()

    def prove(self, score: Exact, refuted: Refuted) -> None:
        found = min(score, -refuted.least), refuted.proof
        self.bound = min(self.bound, found, key=lambda pair: pair[0])
        self._report()

    def first_answer(self) -> None:
        least = sum(quota.least for quota in self.instance.limits)
        for k in self.most, max(0, least - 1):
            if leaf := self.reach.obstacle(self.reach.view(k, self.needs)):
                self.prove(-k - 1, Refuted((leaf,), k + 1))
        if not self.closed:
            self.offer(self._completed([]))

    def greedy_answer(self) -> None:
        self._pack()
        for need, served, most, leaf in self._richest_balls(self.needs):
            if most and (least := -((served - need.required) // most)) > 0:
                self.prove(-least, Refuted((leaf,), least))
        if not self.closed:
            self.offer(self._completed(self._greedy(self.reach.view(self.most, self.needs))))

    def _completed(self, centers: list[int]) -> list[int]:
        """Open a site for each point in turn, while its color lacks something."""
        incidence = self.reach.view(self.most, self.needs).incidence(self.reach.key)
        covered, symmetric = self.reach.covered_by(centers), self.instance.space.symmetric
        for need in self.needs:
            left = need.bits & ~self.reach.lost
            while (left := left & ~covered) and need.amount_in(covered) < need.required:
                point = left.bit_length() - 1
                left ^= 1 << point
                room = incidence.open_to(centers) if incidence.quotas else incidence.sites
                if sites := incidence.near(point) & room:
                    own = symmetric and sites >> point & 1
                    centers.append(point if own else sites.bit_length() - 1)
                    covered |= incidence.ball(centers[-1])
        return centers

    def _pack(self) -> None:
        """Points that must be covered, no two by one site, need a center each."""
        incidence = self.reach.view(self.most, self.needs).incidence(self.reach.key)
        points = evenly(members(incidence.firm), _GREEDY_PAIRS // self.instance.space.sites)
        packed, taken = [], 0
        for point in sorted(points, key=lambda point: incidence.near(point).bit_count()):
            if not incidence.near(point) & taken:
                packed.append(point)
                taken |= incidence.near(point)
        if packed:
            firm = [need for need in incidence.needs if need.firm]
            leaf = leaf_with(firm, dict.fromkeys(packed, 1))
            self.prove(-len(packed), Refuted((leaf,), len(packed)))

    def _without_idle(self, centers: Sequence[int]) -> list[int]:
        balls = [self.reach.ball(center, reach=self.reach.key) for center in centers]
        before = list(accumulate(balls, or_, initial=self.reach.covered_by(())))
        kept, after = [], 0
        for slot in reversed(range(len(centers))):
            if not self._suffice(before[slot] | after):
                kept.append(centers[slot])
                after |= balls[slot]
        return kept[::-1]

    def _suffice(self, covered: int) -> bool:
        spend(10 + len(self.instance) // 400)
        return all(need.amount_in(covered) >= need.required for need in self.needs)

    def _report(self) -> None:
        announce(f"between {-self.bound[0]} and {min(-self.best[0], self.most)} centers")


class Greatest(Goal):
    def __init__(self, reach: Reach) -> None:
        super().__init__(reach)
        # Each color with its grain, of which every amount is a multiple.
        self._colors: list[tuple[Need, int]] = [
            (need, math.gcd(*map(need.weight, need.points)))
            for need in self.instance.classes.values()
            if need.total
        ]
        self.best, self.bound = (-1, ()), (1, ())

    @property
    def question(self) -> Question:
        return Question("share", self.reach.radius, Fraction(self.bound[0]))

    def to_beat(self, score: Exact) -> View:
        needs = [
            replace(need, required=(score * need.total // grain + 1) * grain)
            for need, grain in self._colors
        ]
        return self.reach.view(self.instance.k, needs)

    def attainable(self, score: Exact) -> Exact:
        return max(Fraction(score * n.total // grain * grain, n.total) for n, grain in self._colors)

    def offer(self, centers: Sequence[int]) -> None:
        chosen = tuple(padded(list(dict.fromkeys(centers)), self.instance.limits))
        found = self._share_of(self.reach.covered_by(chosen)), chosen
        self.best = max(self.best, found, key=lambda pair: pair[0])
        self._report()

    def prove(self, score: Exact, refuted: Refuted) -> None:
        self.bound = min(self.bound, (score, refuted.proof), key=lambda pair: pair[0])
        self._report()

    def first_answer(self) -> None:
        self.offer(())
        if self.closed:
            return
        reached = (1 << len(self.instance)) - 1 & ~self.reach.lost
        most = self._share_of(reached if self.instance.k else self.reach.covered_by(()))
        if most < 1 and (leaf := self.reach.obstacle(self.to_beat(most))):
            self.prove(most, Refuted((leaf,), 0))
        if not self.closed and self.instance.open_to(()):
            self.offer(spread_out(self.to_beat(Fraction(self.best[0] + self.bound[0], 2)))[0])

    def greedy_answer(self) -> None:
        """Colors that have enough stop counting, so the aim decides how the centers are shared."""
        for need, served, most, leaf in self._richest_balls([need for need, _ in self._colors]):
            self.prove(Fraction(served + self.instance.k * most, need.total), Refuted((leaf,), 0))
        for part in Fraction(9, 10), Fraction(1, 2), Fraction(1, 5):
            if not self.closed:
                aim = self.best[0] + part * (self.bound[0] - self.best[0])
                self.offer(self._greedy(self.to_beat(aim)))

    def _share_of(self, covered: int) -> Fraction:
        shares = (Fraction(need.amount_in(covered), need.total) for need, _ in self._colors)
        return min(shares, default=Fraction(1))

    def _report(self) -> None:
        announce(f"share between {percent(self.best[0])} and {percent(self.bound[0], up=True)}")
