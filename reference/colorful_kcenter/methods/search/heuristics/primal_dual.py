"""Weights for a lower bound, without the simplex: a floating-point iteration on a picture.

It is the primal-dual hybrid gradient method, with Pock and Chambolle's diagonal steps, on the LP

    minimize Σx  with  Ax + u ≥ 1,  each color's mass of u ≤ its allowance,  and the quotas.

x opens the sites, A says who reaches whom, and u leaves cells out. The duals of the three kinds
of rows are the cells' weights y, the colors' prices and the quotas' bonuses. Any weights prove
some bound, which `strongest_bound` then finds, so the floats only guide.
"""

from __future__ import annotations

from dataclasses import dataclass, replace
from fractions import Fraction

from ....basics.radius import ZERO, Radius
from ....model.certificate import Leaf
from ..kernels.linear import Vector
from .coarsening import Picture
from .leaves import Duals, leaf_of, quota_rows

_PRIMAL_WEIGHT = 5.0  # How much longer the steps of x are than those of y.
_OVERSHOOT = 1.8  # Each step is taken this far. Anything below 2 converges.
_FEWEST_STEPS, _MOST_STEPS = 20, 1_500
_REPAIRS, _RETREATS = 3, 6
_MARGIN = 1.001  # For the rounding of the weights.
_NEAR = 1.02  # Within this factor of k, further radii gain little.
_TINY = 1e-12


@dataclass(frozen=True)
class _State:
    x: Vector
    u: Vector
    duals: Duals


class PrimalDual:
    """It keeps its state from one radius to the next."""

    def __init__(self, picture: Picture, radius: Radius, earlier: PrimalDual | None) -> None:
        """Starts at the radius, or where the iteration on an `earlier` picture ended."""
        self.picture, self._failures = picture, 0
        self.radius: Radius = earlier.radius if earlier else radius

        def zeros(count: int) -> Vector:
            return picture.kernels.vector([0.0] * count)

        cells, colors, rows = len(picture.cells), len(picture.loose), len(quota_rows(picture))
        self._mean: Duals = Duals(zeros(cells), zeros(colors), zeros(rows))
        if earlier:
            self._mean = replace(earlier._mean, weights=self._mean.weights)
        self._state = _State(zeros(len(picture.sites)), zeros(cells), self._mean)

    @property
    def opening(self) -> list[float]:
        """How much of each of the picture's sites the LP opens."""
        return self._state.x.clip(0, None).tolist()  # type: ignore[no-any-return]

    def leaf(self, upper: Radius, stages: int, work: int) -> Leaf:
        """Home in on the radius at which the picture needs k centers, and use its weights."""
        enough = self.picture.view.k * _MARGIN
        proven, best = ZERO, None  # The greatest radius at which the weights showed enough.
        for stage in range(1, stages + 1):
            program = _Program(self.picture, radius := min(upper, self.radius))
            self._state, self._mean = program.iterated(self._state, work // stages)
            duals, needed = program.repaired(self._mean)
            if needed > enough and radius >= proven:
                proven, best = radius, (program.demand, duals)
            # On a lattice the need falls in jumps, so each failure in a row goes back further.
            self._failures = 0 if needed > enough else self._failures + 1
            excess = (max(0, needed) / enough / _MARGIN) ** 2 ** min(4, max(0, self._failures - 1))
            self.radius = _adjusted(radius, excess)
            if 2 * stage >= stages and enough < needed < enough * _NEAR:
                break
        # A leaf that is short of k may hold at no radius at all, as a lone point scores at any.
        for retreat in range(_RETREATS):
            if needed > enough or radius <= proven:
                break
            radius = _adjusted(
                radius, min(0.998, max(0, needed) / enough / _MARGIN) ** (1 + retreat)
            )
            program = _Program(self.picture, radius)
            duals, needed = program.repaired(duals)
        if best and (needed <= enough or radius < proven):
            return leaf_of(self.picture, *best)
        return leaf_of(self.picture, program.demand, duals)


def _adjusted(radius: Radius, excess: float) -> Radius:
    """In the plane, the number of centers goes as the inverse square of the radius."""
    factor = min(1.3, max(0.6, max(0.0, excess) ** 0.5))
    return radius * Fraction(round(10_000 * factor), 10_000)


class _Program:
    """The LP at one radius."""

    def __init__(self, picture: Picture, radius: Radius) -> None:
        kernels, reach = picture.kernels, picture.view.space.ruler.reach(radius)
        self._picture, self._vector = picture, kernels.vector
        self.demand = demand = picture.demand(reach)
        self._balls = picture.balls(reach)
        self._masses = kernels.matrix(demand.masses, len(picture.cells))
        self._allowances = kernels.vector(demand.allowances)
        self._loose = kernels.vector([float(not firm) for firm in demand.firm])
        self._costs = kernels.vector([1.0] * len(picture.sites))
        self._wanted = kernels.vector([1.0] * len(picture.cells))
        self._rows = rows = quota_rows(picture)
        entries = [dict.fromkeys(row.sites, float(row.sign)) for row in rows]
        self._quotas = kernels.matrix(entries, len(picture.sites))
        self._counts = kernels.vector([row.sign * row.count for row in rows])

    def iterated(self, state: _State, work: int) -> tuple[_State, Duals]:
        """The state after about so much work, and a mean of the recent duals, which is steadier."""
        lengths, mean = self._step_lengths(), state.duals
        for step in range(max(_FEWEST_STEPS, min(_MOST_STEPS, work // (2 * self._balls.work)))):
            state, duals = self._step(state, lengths)
            mean = self._toward(mean, duals, min(1.0, 4 / (step + 3)))
        return state, mean

    def repaired(self, duals: Duals) -> tuple[Duals, float]:
        """Duals under which no site scores above 1, and how many centers they show to be needed.

        Each weight is divided by the highest score among its own sites, so a flaw stays local.
        """
        firm = self._vector([1e30 * firm for firm in self.demand.firm])
        caps = self._masses.transposed_times(duals.prices) + firm
        duals = replace(duals, weights=duals.weights.clip(0, caps))
        for _ in range(_REPAIRS):
            highest = self._balls.highest(self._scores(duals)).clip(0.5, None)
            duals = replace(duals, weights=(duals.weights / highest).clip(0, caps))
        worth = duals.weights.sum() - (duals.prices * self._allowances).sum()
        worth += (duals.bonuses * self._counts).sum()
        return duals, float(worth) / max(_TINY, *self._scores(duals).tolist())

    def _scores(self, duals: Duals) -> Vector:
        scores = self._balls.times(duals.weights)
        return scores + self._quotas.transposed_times(duals.bonuses) if self._rows else scores

    def _step(self, old: _State, lengths: _State) -> tuple[_State, Duals]:
        """The next state, and the duals that it overshoots."""
        stepped, toward = self._picture.kernels.stepped, self._picture.kernels.toward
        duals, dual_lengths = old.duals, lengths.duals
        x = stepped(old.x, lengths.x, self._scores(duals), self._costs)
        x_ahead, u, u_ahead = toward(old.x, x, 2), self._loose, self._loose
        prices, bonuses = duals.prices, duals.bonuses
        if self._picture.loose:
            cell_prices = self._masses.transposed_times(prices)
            u = stepped(old.u, lengths.u, duals.weights, cell_prices, self._loose)
            u, u_ahead = toward(old.u, u, _OVERSHOOT), toward(old.u, u, 2)
            left_out = self._masses.times(u_ahead)
            prices = stepped(prices, dual_lengths.prices, left_out, self._allowances)
        if self._rows:
            opened = self._quotas.times(x_ahead)
            bonuses = stepped(bonuses, dual_lengths.bonuses, self._counts, opened)
        covered = self._balls.transposed_times(x_ahead) + u_ahead
        weights = stepped(duals.weights, dual_lengths.weights, self._wanted, covered)
        new = Duals(weights, prices, bonuses)
        return _State(toward(old.x, x, _OVERSHOOT), u, self._toward(duals, new, _OVERSHOOT)), new

    def _toward(self, start: Duals, end: Duals, share: float) -> Duals:
        toward = self._picture.kernels.toward
        return Duals(
            toward(start.weights, end.weights, share),
            toward(start.prices, end.prices, share),
            toward(start.bonuses, end.bonuses, share) if self._rows else end.bonuses,
        )

    def _step_lengths(self) -> _State:
        """A site is scaled by the size of its ball, and a cell by the number of its sites."""
        picture, balls, vector = self._picture, self._balls, self._vector
        cells, sites = self._wanted, self._costs
        by_site = sites / balls.times(cells).clip(1, None)
        by_cell = cells / balls.transposed_times(sites).clip(1, None)
        sizes = [len(need.points) for need in picture.loose]
        by_price = by_cell.sum() / max(1, sum(sizes))
        by_quota = by_cell.sum() / len(picture.cells) if self._rows else _TINY
        scales = by_site.tolist()
        quota_sizes = [sum(map(scales.__getitem__, row.sites)) for row in self._rows]
        return _State(
            x=by_site * _PRIMAL_WEIGHT / (balls.times(by_cell).clip(_TINY, None) + 2 * by_quota),
            u=cells / (by_cell + self._masses.transposed_times(vector([by_price] * len(sizes)))),
            duals=Duals(
                weights=by_cell / (balls.transposed_times(by_site) * _PRIMAL_WEIGHT + 1),
                prices=vector([by_price / size for size in sizes]),
                bonuses=vector([by_quota / _PRIMAL_WEIGHT / max(1, size) for size in quota_sizes]),
            ),
        )
