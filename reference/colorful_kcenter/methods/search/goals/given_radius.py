"""The two questions about a given radius: the fewest centers, and the greatest share."""

import math
from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction
from functools import cached_property
from itertools import accumulate
from operator import or_
from typing import Self

from ....basics.bitsets import members
from ....model.certificate import Leaf, Proof
from ....model.limits import asked_for, costs_in, multipliers_in, padded, with_multipliers
from ....model.need import Need
from ....model.question import percent
from ...lp.incidence import Incidence
from ...lp.refutation import bonuses, demand
from ...lp.view import View
from ..heuristics.spreading import spread_out
from ..kernels.pure import Kernels
from .goal import Goal, Scored


class GivenRadius(Goal):
    def __init__(self, view: View, kernels: Kernels, centers: Sequence[int], max_key: int) -> None:
        self.whole = view.at(max_key, kernels)  # Its balls serve every target.
        self.served = self.whole.covered_by(view.existing)
        super().__init__(view, kernels, centers)

    @cached_property
    def lost(self) -> int:
        """The points that no site reaches."""
        space = self.view.space
        reached = -1 if space.symmetric else self.whole.covered_by(range(space.sites))
        everyone = (1 << space.size) - 1
        return everyone & ~reached

    def on(self, view: View, kernels: Kernels, centers: Sequence[int]) -> Self:
        return type(self)(view, kernels, centers, self.whole.max_key)

    def _top_score(self, leaf: Leaf) -> int:
        extras = bonuses(multipliers_in(leaf, self.view.limits))
        return max(0, self.kernels.score_ceiling(leaf.points, extras, self.whole.max_key))


class FewestCenters(GivenRadius):
    """The view's k is the most centers that the limits allow. Under limits it can take a search to
    find any that are enough, and until then the cost is k + 1."""

    counts_centers = True

    @property
    def has_centers(self) -> bool:
        return self.cost <= self.view.k

    def start(self) -> None:
        if least := asked_for(self.view.limits):
            asking = [(limit, int(limit.asks)) for limit in self.view.limits]
            self.prove(Fraction(least), (with_multipliers(Leaf({}, {}), asking),))
        for need in self.whole.needs:
            self.prove(Fraction(1), (_out_of_reach(need, need.bits),))
            if need.amount_in(need.bits & ~self.lost) < need.required:
                self.prove(Fraction(self.view.k + 1), (_out_of_reach(need, self.lost),))

    def rounded_up(self, cost: Fraction) -> Fraction:
        return Fraction(math.ceil(cost))

    def to_match(self) -> Incidence:
        return replace(self.whole, k=len(self.centers))

    def prove_by(self, leaf: Leaf, likely: Fraction) -> None:
        needed = demand(self.view.needs, leaf, multipliers_in(leaf, self.view.limits))
        if needed > 0:
            top = self._top_score(leaf)
            self.prove(min(self.cost, Fraction(needed, top)) if top else self.cost, (leaf,))

    def _target(self, cost: Fraction) -> Incidence:
        return replace(self.whole, k=int(cost) - 1)

    def _scored(self, centers: Sequence[int]) -> Scored:
        enough = self._completed(list(centers))
        if enough is None:
            return Fraction(self.view.k + 1), ()
        kept = padded(self._without_idle(enough), self.view.limits)
        return Fraction(len(kept)), tuple(kept)

    def _completed(self, centers: list[int]) -> list[int] | None:
        """Open a site for each point in turn, while its color lacks something."""
        whole, symmetric = self.whole, self.view.space.symmetric
        covered = whole.covered_by(centers)
        for need in whole.needs:
            left = need.bits & ~self.lost
            while need.amount_in(covered) < need.required:
                if not (left := left & ~covered):
                    return None
                point = left.bit_length() - 1
                left ^= 1 << point
                room = whole.open_to(centers) if whole.limits else whole.sites
                if sites := costs_in(whole.limits).lightest(whole.near(point) & room):
                    is_a_site = symmetric and sites >> point & 1
                    centers.append(point if is_a_site else sites.bit_length() - 1)
                    covered |= whole.ball(centers[-1])
        return centers

    def _without_idle(self, centers: Sequence[int]) -> list[int]:
        balls = list(map(self.whole.ball, centers))
        before = list(accumulate(balls, or_, initial=0))
        kept, after = [], 0
        for slot in reversed(range(len(centers))):
            if not self.whole.is_met_by(before[slot] | after):
                kept.append(centers[slot])
                after |= balls[slot]
        return kept[::-1]

    def _status(self) -> str:
        return f"between {self.bound} and {min(self.cost, Fraction(self.view.k))} centers"


class GreatestShare(GivenRadius):
    """The view's colors require nothing. A share of 0 costs as much as half the least other."""

    _LEAST_COST = Fraction(1)

    def start(self) -> None:
        lost = self.lost if self.view.k else ~self.served
        for need in self.view.needs:
            most = Fraction(need.amount_in(need.bits & ~lost), need.total)
            self.prove(self._cost_of(most), (_out_of_reach(need, lost),))
        if not self.closed and self.view.open_to(()):
            needs = self._needs_above((self.share + self.share_bound) / 2)
            self.offer(spread_out(replace(self.view, needs=needs), self.kernels)[0])

    @property
    def share(self) -> Fraction:
        return self._share_up_to(1 / self.cost)

    @property
    def share_bound(self) -> Fraction:
        return self._share_up_to(1 / self.bound)

    def to_match(self) -> Incidence:
        needs = [need.requiring(math.ceil(self.share * need.total)) for need in self.view.needs]
        return replace(self.whole, needs=needs).without(self.served)

    @property
    def refuted_needs(self) -> list[Need]:
        return self._needs_above(self.share_bound)

    def prove_at_most(self, share: Fraction, proof: Proof) -> None:
        self.prove(self._cost_of(share), proof)

    def rounded_up(self, cost: Fraction) -> Fraction:
        return self._cost_of(self._share_up_to(1 / max(cost, self._LEAST_COST)))

    def prove_by(self, leaf: Leaf, likely: Fraction) -> None:
        """The leaf's demand grows with the share, at the rate of the colors' whole price."""
        view = self.view
        rate = sum(leaf.colors.get(need.color, 0) // need.scale * need.total for need in view.needs)
        if rate:
            at_zero = demand(view.needs, leaf, multipliers_in(leaf, view.limits))
            share = Fraction(view.k * self._top_score(leaf) - at_zero, rate)
            self.prove(self._cost_of(share), (leaf,))

    @cached_property
    def _grains(self) -> list[tuple[Need, int]]:
        """Each color with its grain, of which every amount is a multiple."""
        return [(need, math.gcd(*(need.weights or {0: 1}).values())) for need in self.view.needs]

    def _share_up_to(self, share: Fraction) -> Fraction:
        """The greatest that centers could have."""
        shares = (Fraction(share * n.total // grain * grain, n.total) for n, grain in self._grains)
        return max(shares, default=Fraction(1))

    def _cost_of(self, share: Fraction) -> Fraction:
        return 1 / share if share > 0 else Fraction(2 * max(n.total for n in self.view.needs))

    def _needs_above(self, share: Fraction) -> list[Need]:
        return [n.requiring((share * n.total // grain + 1) * grain) for n, grain in self._grains]

    def _target(self, cost: Fraction) -> Incidence:
        return replace(self.whole, needs=self._needs_above(1 / cost)).without(self.served)

    def _scored(self, centers: Sequence[int]) -> Scored:
        chosen = tuple(padded(centers, self.view.limits))
        covered = self.served | self.whole.covered_by(chosen)
        shares = (Fraction(need.amount_in(covered), need.total) for need in self.view.needs)
        return self._cost_of(min(shares, default=Fraction(1))), chosen

    def _status(self) -> str:
        return f"share between {percent(self.share)} and {percent(self.share_bound, up=True)}"


def _out_of_reach(need: Need, lost: int) -> Leaf:
    """It holds if no center reaches these points, and the color cannot do without them."""
    weights = {point: need.weight(point) for point in members(need.bits & lost)}
    return Leaf({need.color: need.scale}, weights)
