"""The LP of `lp/covering.py` on an aggregation, solved roughly in floating point.

    minimize Σx  with  Ax + u ≥ 1,  each color's mass of u ≤ its allowance,  and the limits.

x opens the sites, A says who reaches whom, and u leaves cells out. The duals of the three kinds of
rows are the cells' weights, the colors' prices and the limits' bonuses. The method is the
primal-dual hybrid gradient, with Pock and Chambolle's diagonal steps.

A budget could make the LP infeasible, and then it would not say how far off it is. So a budget
counts as k centers, and the LP minimizes the greater of Σx and the cost in that unit. That is the
row Σx − cost + s ≥ 0, with s added to the objective, which keeps the row's bonus within 1.
"""

from __future__ import annotations

import math
from collections.abc import Mapping
from dataclasses import dataclass, replace

from ....model.limits import budget_in
from ..kernels.linear import Vector
from .aggregation import Aggregation, Demand
from .leaves import Duals

_PRIMAL_WEIGHT = 2.0  # How much longer the steps of x are than those of the weights.
_SMALLEST_BALL = 0.03  # Of what one center must cover. A smaller ball is scaled as one so large.
_OVERSHOOT = 1.8  # Each step is taken this far. Anything below 2 converges.
_FEWEST_STEPS, _MOST_STEPS = 20, 300
_REPAIRS = 3
_TINY = 1e-12


@dataclass(frozen=True)
class Iterate:
    x: Vector
    u: Vector
    duals: Duals


class RoughLP:
    """For one target."""

    def __init__(self, aggregation: Aggregation, demand: Demand) -> None:
        self.aggregation, self.demand, kernels = aggregation, demand, aggregation.kernels
        self._balls = aggregation.balls(demand.target.max_key)
        self._masses = kernels.matrix(demand.masses, len(aggregation.cells))
        self._allowances = kernels.vector(demand.allowances)
        self._loose = kernels.vector([float(not mandatory) for mandatory in demand.mandatory])
        self._costs = kernels.vector([1.0] * len(aggregation.sites))
        self._wanted = kernels.vector([1.0] * len(aggregation.cells))
        self._rows: list[Mapping[int, float]] = [limit.coefficients for limit in demand.limits]
        bounds, most = [limit.bound for limit in demand.limits], [math.inf] * len(demand.limits)
        if budget_in(demand.limits):
            self._rows[-1] = {
                site: 1 - demand.size_of(site) for site in range(len(aggregation.sites))
            }
            bounds[-1], most[-1] = 0, 1
        self._limits = kernels.matrix(self._rows, len(aggregation.sites))
        self._bounds, self._most_bonuses = kernels.vector(bounds), kernels.vector(most)

    def start(self) -> Iterate:
        none = self._wanted * 0
        return Iterate(self._costs * 0, none, Duals(none, self._allowances * 0, self._bounds * 0))

    def carried(self, duals: Duals, earlier: RoughLP) -> Duals:
        """As much of another LP's duals as fits this one."""
        pairs = zip(earlier.demand.loose, duals.prices.tolist(), strict=True)
        known = {need.color: price for need, price in pairs}
        prices = self.aggregation.kernels.vector(
            [known.get(n.color, 0.0) for n in self.demand.loose]
        )
        weights = duals.weights if earlier.aggregation is self.aggregation else self._wanted * 0
        return Duals(weights, prices, duals.bonuses)

    def iterated(self, state: Iterate, work: int) -> tuple[Iterate, Duals]:
        """The state after about so much work, and a mean of the recent duals, which is steadier."""
        lengths, mean = self._step_lengths(), state.duals
        for step in range(self._steps(work)):
            state, duals = self._step(state, lengths)
            mean = self._toward(mean, duals, _recent_share(step))
        return state, mean

    def steadied(self, state: Iterate, work: int) -> tuple[Iterate, Vector]:
        """The same with a mean of the recent x, which takes twice the steps."""
        lengths, mean = self._step_lengths(), state.x
        for step in range(2 * self._steps(work // 2)):
            state, _ = self._step(state, lengths)
            mean = self.aggregation.kernels.toward(mean, state.x, _recent_share(step))
        return state, mean

    def repaired(self, duals: Duals) -> tuple[Duals, float]:
        """Duals under which no site scores above 1, and how many centers they show to be needed.

        Each weight is divided by the greatest overflow among its own sites, so a flaw stays local.
        """
        mandatory = self.aggregation.kernels.vector(
            [1 / _TINY if own else 0.0 for own in self.demand.mandatory]
        )
        caps = self._masses.transposed_times(duals.prices) + mandatory
        duals = replace(duals, weights=duals.weights.clip(0, caps))
        room = (self._costs + self._limits.transposed_times(duals.bonuses) * -1).clip(_TINY, None)
        for _ in range(_REPAIRS):
            highest = self._balls.highest(self._balls.times(duals.weights) / room).clip(0.5, None)
            duals = replace(duals, weights=(duals.weights / highest).clip(0, caps))
        worth = duals.weights.sum() - (duals.prices * self._allowances).sum()
        worth += (duals.bonuses * self._bounds).sum()
        return duals, float(worth) / max([_TINY, *self._scores(duals).tolist()])

    def _steps(self, work: int) -> int:
        return max(_FEWEST_STEPS, min(_MOST_STEPS, work // (2 * self._balls.work)))

    def _scores(self, duals: Duals) -> Vector:
        scores = self._balls.times(duals.weights)
        if self.demand.limits:
            scores = scores + self._limits.transposed_times(duals.bonuses)
        return scores

    def _step(self, old: Iterate, lengths: Iterate) -> tuple[Iterate, Duals]:
        """The next state, and the duals that it overshoots."""
        stepped, toward = self.aggregation.kernels.stepped, self.aggregation.kernels.toward
        duals, dual_lengths = old.duals, lengths.duals
        x = stepped(old.x, lengths.x, self._scores(duals), self._costs)
        x_ahead, u, u_ahead = toward(old.x, x, 2), self._loose, self._loose
        prices, bonuses = duals.prices, duals.bonuses
        if self.demand.loose:
            cell_prices = self._masses.transposed_times(prices)
            u = stepped(old.u, lengths.u, duals.weights, cell_prices, self._loose)
            u, u_ahead = toward(old.u, u, _OVERSHOOT), toward(old.u, u, 2)
            left_out = self._masses.times(u_ahead)
            prices = stepped(prices, dual_lengths.prices, left_out, self._allowances)
        if self.demand.limits:
            opened = self._limits.times(x_ahead)
            bonuses = stepped(
                bonuses, dual_lengths.bonuses, self._bounds, opened, self._most_bonuses
            )
        covered = self._balls.transposed_times(x_ahead) + u_ahead
        weights = stepped(duals.weights, dual_lengths.weights, self._wanted, covered)
        new = Duals(weights, prices, bonuses)
        return Iterate(toward(old.x, x, _OVERSHOOT), u, self._toward(duals, new, _OVERSHOOT)), new

    def _toward(self, start: Duals, end: Duals, share: float) -> Duals:
        toward = self.aggregation.kernels.toward
        return Duals(
            toward(start.weights, end.weights, share),
            toward(start.prices, end.prices, share),
            toward(start.bonuses, end.bonuses, share) if self.demand.limits else end.bonuses,
        )

    def _step_lengths(self) -> Iterate:
        """Each variable is scaled by its likely size. A site is opened by about one over the
        number of sites that its cells have, and a cell weighs about its share of a ball's mass."""
        balls, demand, vector = self._balls, self.demand, self.aggregation.kernels.vector
        cells, sites = self._wanted, self._costs
        masses = self._masses.transposed_times(vector([1.0] * len(demand.loose)))
        masses = (masses + vector([float(mandatory) for mandatory in demand.mandatory])).clip(
            _TINY, None
        )
        per_site = masses.sum() / len(self.aggregation.sites)
        by_site = sites * (per_site * _PRIMAL_WEIGHT) / balls.times(masses).clip(per_site, None)
        least = _SMALLEST_BALL * masses.sum() / max(1, demand.target.k)
        by_cell = masses / (balls.transposed_times(sites).clip(1, None) * per_site).clip(
            least, None
        )
        by_price = by_cell.sum() / masses.sum()
        rows = [{s: abs(own) for s, own in row.items()} for row in self._rows]
        sizes = self.aggregation.kernels.matrix(rows, len(self.aggregation.sites))
        by_limit = vector([1.0] * len(rows))
        on_sites = balls.times(by_cell) + sizes.transposed_times(by_limit)
        return Iterate(
            x=by_site / on_sites.clip(_TINY, None),
            u=cells / (by_cell + masses * by_price),
            duals=Duals(
                weights=by_cell / (balls.transposed_times(by_site) + 1),
                prices=vector([by_price / len(need.points) for need in demand.loose]),
                bonuses=by_limit / sizes.times(by_site).clip(1, None),
            ),
        )


def _recent_share(step: int) -> float:
    """Of the newest iterate in a mean that forgets the early ones."""
    return min(1.0, 4 / (step + 3))
