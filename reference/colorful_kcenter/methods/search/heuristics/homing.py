"""Home in on the cost at which the LP needs just k centers, and raise the bound to it.

The LP says how far off a target is: its *excess* is the centers that it needs, over k. In all
three questions a greater cost needs fewer, so the excess tells which way to move, and how far.
"""

import math
from dataclasses import dataclass, replace
from fractions import Fraction

from ....basics.effort import work_done
from ..goals.goal import Goal
from ..kernels.linear import Vector
from .aggregation import Aggregation
from .leaves import Duals, leaf_of
from .rough_lp import Iterate, RoughLP

_FIRST_COST = Fraction(2, 3)  # Of the first centers' cost.
_MARGIN = 1.001  # For the rounding of the weights.
_LONGEST_STEP = 1.0  # In the logarithm of the cost.
# The work is shared among so many probes. Quick ones leave room for as many again.
_FIRST_PROBES, _LATER_PROBES = 6, 3
_RETREATS = 6
_NOISE = 0.02  # Of a rough LP, in the logarithm of its excess.
_LEARNING = 2  # By at most this factor a probe changes the slope.


@dataclass(frozen=True)
class _Probe:
    cost: Fraction
    log_excess: float
    lp: RoughLP
    duals: Duals

    @property
    def is_exact(self) -> bool:
        """Its leaf loses nothing on the points themselves."""
        return self.lp.aggregation.merged_at == self.lp.demand.target.max_key


class Homing:
    """It goes on from where it ended, also on another aggregation."""

    def __init__(self, goal: Goal) -> None:
        self._goal = goal
        self._next: Fraction | None = None
        self._slope = 1.0  # By how much the logarithm of the cost moves for that of the excess.
        self._latest: tuple[RoughLP, Iterate] | None = None

    @property
    def cost(self) -> Fraction:
        """Where the LP is likely to need k centers, within the gap."""
        goal = self._goal
        first = max(goal.cost * _FIRST_COST, (goal.bound + goal.cost) / 2)
        cost = min(self._next or first, goal.cost)
        return cost if cost > goal.bound else goal.bound + (goal.cost - goal.bound) / 8

    @property
    def aggregation(self) -> Aggregation:
        """That of the latest LP."""
        assert self._latest
        return self._latest[0].aggregation

    @property
    def opening(self) -> dict[int, float]:
        """How much of each site the latest LP opens."""
        assert self._latest
        return self._by_site(self._latest[1].x)

    def opening_at(self, cost: Fraction, work: int) -> dict[int, float]:
        """The same after about so much more work at one cost, and with smaller errors."""
        lp = RoughLP(self.aggregation, self.aggregation.demand(self._goal.to_beat(cost)))
        state, mean = lp.steadied(self._start(lp), work)
        self._latest = lp, state
        return self._by_site(mean)

    def raise_bound(self, aggregation: Aggregation, work: int) -> None:
        start, planned = work_done(), _LATER_PROBES if self._latest else _FIRST_PROBES
        probes: list[_Probe] = []
        while len(probes) < planned or (len(probes) < 2 * planned and work_done() - start < work):
            probe = self._probe(aggregation, work // planned, probes[-1] if probes else None)
            probes.append(probe)
            is_settled = 0 < probe.log_excess < min(_NOISE, self._goal.gap / 10)
            if is_settled and (2 * len(probes) > planned or probe.is_exact):
                break
        # The next aggregation is drawn a little lower, so that its first probe is likely to refute.
        self._next = _moved(self.cost, -_NOISE / 8)
        refuting = [probe for probe in reversed(probes) if probe.log_excess > 0]
        best = max(refuting or [self._retreated(probe)], key=lambda own: (own.is_exact, own.cost))
        self._goal.prove_by(leaf_of(aggregation, best.lp.demand, best.duals), best.cost)

    def _by_site(self, x: Vector) -> dict[int, float]:
        pairs = zip(self.aggregation.sites, x.tolist(), strict=True)
        return {site: value for site, value in pairs if value > 0}

    def _probe(self, aggregation: Aggregation, work: int, earlier: _Probe | None) -> _Probe:
        goal, cost = self._goal, self.cost
        lp = RoughLP(aggregation, aggregation.demand(goal.to_beat(cost)))
        state, mean = lp.iterated(self._start(lp), work)
        self._latest, probe = (lp, state), _probed(goal.rounded_up(cost), lp, mean)
        if earlier:
            self._learn_the_slope(earlier, probe)
        self._next = _moved(cost, self._slope * probe.log_excess)
        return probe

    def _retreated(self, probe: _Probe) -> _Probe:
        """Weights that show too few centers may prove nothing at all, as a lone point scores at
        any radius. Repaired for a lower cost, they can show enough."""
        goal, aggregation = self._goal, probe.lp.aggregation
        for retreat in range(1, _RETREATS):
            cost = _moved(probe.cost, self._slope * retreat * (probe.log_excess - _NOISE / 4))
            if probe.log_excess > 0 or cost <= goal.bound:
                break
            lp = RoughLP(aggregation, aggregation.demand(goal.to_beat(cost)))
            probe = _probed(cost, lp, lp.carried(probe.duals, probe.lp))
        return probe

    def _learn_the_slope(self, earlier: _Probe, later: _Probe) -> None:
        """From two probes that differ by more than the noise of a rough LP."""
        step, fall = _log(later.cost / earlier.cost), earlier.log_excess - later.log_excess
        if step and max(abs(step), abs(fall)) > _NOISE:
            slope = step / fall if step * fall > 0 else math.inf
            self._slope = min(max(slope, self._slope / _LEARNING), self._slope * _LEARNING)

    def _start(self, lp: RoughLP) -> Iterate:
        if not self._latest:
            return lp.start()
        earlier, state = self._latest
        duals = lp.carried(state.duals, earlier)
        return replace(state if earlier.aggregation is lp.aggregation else lp.start(), duals=duals)


def _probed(cost: Fraction, lp: RoughLP, duals: Duals) -> _Probe:
    duals, needed = lp.repaired(duals)
    excess = needed / max(1, lp.demand.target.k) / _MARGIN
    return _Probe(cost, math.log(min(max(excess, 1 / math.e), math.e)), lp, duals)


def _log(ratio: Fraction) -> float:
    return math.log(ratio.numerator) - math.log(ratio.denominator)


def _moved(cost: Fraction, step: float) -> Fraction:
    factor = math.exp(max(-_LONGEST_STEP, min(step, _LONGEST_STEP)))
    return cost * Fraction(round(factor * 2**16), 2**16)
