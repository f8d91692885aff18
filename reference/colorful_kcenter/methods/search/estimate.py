"""A good lower bound without the simplex: a floating-point iteration on a coarse picture.

Any weights prove some bound, which `strongest_bound` finds exactly. So the floats only guide.
"""

import math
from collections.abc import Sequence
from fractions import Fraction

from ...basics.effort import spend, work_done
from ...basics.radius import Radius
from ...model.certificate import Leaf
from ...model.problem import Problem
from ..lp.refutation import leaf_with, strongest_bound
from ..outcome import Bound
from .net import Balls, Coarse

_STAGES = 10
_MOST_ROUNDS, _WORK_PER_ROUND = 250, 65_000  # A stage with more work may have more rounds.
_PRIMAL_WEIGHT = 2.0
_HEAVIEST = 1 << 14


def estimated_bound(problem: Problem, coarse: Coarse, upper: Radius, work: int) -> Bound:
    """Home in on the radius at which the picture needs k centers, and use its weights."""
    radius, iteration = upper * Fraction(9, 10), _Iteration(problem, coarse)
    for stage in range(_STAGES):
        balls = coarse.balls(problem.instance.reach(radius))
        centers = iteration.run(balls, problem.instance.reach(radius), work // _STAGES)
        if stage < _STAGES - 1:
            # In the plane, the number of centers goes as the inverse square of the radius.
            factor = min(1.3, max(0.5, math.sqrt(centers / problem.k / 1.005)))
            radius = min(upper, radius * Fraction(round(1000 * factor), 1000))
    return strongest_bound(problem, iteration.leaf(), min(upper, radius * Fraction(11, 10)))


class _Iteration:
    """The primal-dual hybrid gradient method, with Pock and Chambolle's steps, on the saddle point

    min over x ≥ 0 and 0 ≤ z ≤ 1, max over y, λ ≥ 0, of Σx + y·(z − Ax) + Σ λ·(t − the color's z).

    Amounts are in points of their color's mean weight. Quotas are left out, which only relaxes it.
    """

    def __init__(self, problem: Problem, coarse: Coarse) -> None:
        self._problem, self._cells = problem, coarse.cells
        self._loose = [need for need in problem.needs if not need.firm]
        self._firm = frozenset().union(*(need.points for need in problem.needs if need.firm))
        self._masses = [
            [sum(map(need.weight, cell)) * len(need.points) / need.total for cell in self._cells]
            for need in self._loose
        ]
        spend(2 * len(problem.instance) * len(problem.needs))
        self._required = [n.required * len(n.points) / n.total for n in self._loose]
        self._least_z = [float(not self._firm.isdisjoint(cell)) for cell in self._cells]
        self._y, self._z = [0.0] * len(self._cells), [1.0] * len(self._cells)
        self._x: list[float] = []
        self._covered: list[float] = []  # Ax
        self._prices = [0.0] * len(self._loose)  # λ

    def run(self, balls: Balls, reach: int, work: int) -> float:
        """Go on for about so much work. Returns how many centers the weights show to be needed."""
        instance, deadline = self._problem.instance, work_done() + work
        served = {p for s in instance.existing for p in instance.space.points_around(s, reach)}
        free = [float(not served.isdisjoint(cell)) * 1e9 for cell in self._cells]
        sizes = balls.over_cells([1.0] * len(self._cells))
        site_scales = [1 / max(1.0, size) for size in sizes]
        options = balls.over_sites([1.0] * len(sizes))
        scales = [1 / max(1.0, count) for count in options]
        x_steps = [
            _PRIMAL_WEIGHT * own / max(near, 1e-9)
            for own, near in zip(site_scales, balls.over_cells(scales), strict=True)
        ]
        y_steps = [
            own / (_PRIMAL_WEIGHT * near + 1)
            for own, near in zip(scales, balls.over_sites(site_scales), strict=True)
        ]
        price_step = len(options) ** 2 / max(1.0, sum(options)) / len(instance)
        loads = self._cell_prices([price_step] * len(self._loose))
        z_steps = [1 / (own + load) for own, load in zip(scales, loads, strict=True)]
        self._x = self._x or [0.0] * len(sizes)
        self._covered = balls.over_sites(self._x)
        for _ in range(max(_MOST_ROUNDS, work // _WORK_PER_ROUND)):
            self._step(balls, (x_steps, y_steps, z_steps), price_step, free)
            if work_done() > deadline:
                break
        slack = (sum(mass) - t for mass, t in zip(self._masses, self._required, strict=True))
        caps = zip(self._y, self._cell_prices(self._prices), self._least_z, strict=True)
        worth = [y if firm else min(y, price) for y, price, firm in caps]
        needed = sum(worth) - sum(map(float.__mul__, self._prices, slack))
        return max(0.0, needed) / max(1.0, _near_the_top(balls.over_cells(worth)))

    def leaf(self) -> Leaf:
        """Each cell's y goes to its firm points, or else to all by their prices."""
        shares: dict[int, float] = {}
        for cell, y, total in zip(
            self._cells, self._y, self._cell_prices(self._prices), strict=True
        ):
            if y and (firm := [point for point in cell if point in self._firm]):
                shares[firm[0]] = y
            elif y and total:
                for need, price in zip(self._loose, self._prices, strict=True):
                    share = price * min(1.0, y / total)
                    for point in need.points.intersection(cell):
                        # Divide the integers first: either may be too large for a float.
                        mass = need.weight(point) * len(need.points) / need.total
                        shares[point] = shares.get(point, 0) + share * mass
        spend(6 * len(shares))
        # Every λ is a whole number, so a color of heavy points needs large multipliers.
        heaviest = max((n.total // len(n.points) for n in self._loose), default=1)
        unit = Fraction(_HEAVIEST * heaviest) / Fraction(max(2.0**-40, *shares.values(), 0.0))
        top, bottom = float(unit / heaviest), heaviest
        weights = {p: int(s * top) * bottom for p, s in shares.items() if s * top >= 1}
        by_color = {
            need.color: int(Fraction(price) * unit * len(need.points) / need.total)
            for need, price in zip(self._loose, self._prices, strict=True)
        }
        return leaf_with(self._problem.needs, weights, by_color)

    def _step(
        self, balls: Balls, steps: tuple[list[float], ...], price_step: float, free: list[float]
    ) -> None:
        x_steps, y_steps, z_steps = steps
        moves = zip(self._x, x_steps, balls.over_cells(self._y), strict=True)
        x = [new if (new := old + h * (score - 1)) > 0 else 0.0 for old, h, score in moves]
        z = self._z
        if self._loose:
            prices = self._cell_prices(self._prices)
            z = [
                1.0 if (new := old + h * (price - y)) > 1 else new if new > least else least
                for old, h, price, y, least in zip(
                    z, z_steps, prices, self._y, self._least_z, strict=True
                )
            ]
        ahead = [2 * new - old for old, new in zip(self._z, z, strict=True)]
        covered = balls.over_sites(x)
        before, self._covered = self._covered, covered
        self._y = [
            new if (new := y + h * (wanted - 2 * now + then - excess)) > 0 else 0.0
            for y, h, wanted, now, then, excess in zip(
                self._y, y_steps, ahead, covered, before, free, strict=True
            )
        ]
        self._prices = [
            max(
                0.0,
                price + price_step / len(need.points) * (t - sum(map(float.__mul__, mass, ahead))),
            )
            for price, need, t, mass in zip(
                self._prices, self._loose, self._required, self._masses, strict=True
            )
        ]
        self._x, self._z = x, z
        spend(len(z) * (4 + 2 * len(self._loose)))

    def _cell_prices(self, prices: Sequence[float]) -> list[float]:
        totals = [0.0] * len(self._cells)
        for price, mass in zip(prices, self._masses, strict=True):
            totals = [total + price * m for total, m in zip(totals, mass, strict=True)]
        return totals


def _near_the_top(scores: list[float]) -> float:
    """The very highest are noise of the iteration, which a slightly smaller radius removes."""
    return sorted(scores)[len(scores) * 49 // 50]
