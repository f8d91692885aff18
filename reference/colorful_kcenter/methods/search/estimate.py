"""A good lower bound without the simplex: a floating-point iteration on a coarse net.

Any weights prove some bound, which `strongest_bound` finds exactly. So the floats only guide.
"""

import math
from collections import Counter
from collections.abc import Sequence
from fractions import Fraction

from ...algebra.simplex.sparse import Picker, picker
from ...basics.effort import spend
from ...basics.radius import Radius
from ...model.problem import Problem
from ..lp.refutation import demand, leaf_with, strongest_bound
from ..outcome import Bound
from .net import Net

_MAX_RADII = 12
_ROUNDS = 150
_PRIMAL_WEIGHT = 3.0
_HEAVIEST = 1 << 14


def estimated_bound(problem: Problem, upper: Radius) -> Bound:
    """Home in on the radius at which the net needs k centers, and use its weights."""
    radius, iteration = upper * Fraction(9, 10), None
    closest, best = math.inf, dict[int, int]()
    for attempt in range(_MAX_RADII):
        if iteration is None or 2 * radius < iteration.net.radius:
            iteration = _Iteration(Net(problem, radius))
        weights, centers = iteration.weights(radius)
        # Weights that just refute their radius are the best; those that do not are worth less.
        excess = centers / problem.k - 1
        if (miss := max(excess, -3 * excess)) < max(closest, 0.03):
            closest, best = miss, weights
        if closest < 0.03 and attempt >= 2:
            break
        # In the plane, the number of centers goes as the inverse square of the radius.
        factor = math.sqrt((1 + excess) / 1.01) if excess > -0.1 else (1 + excess) / 1.01
        radius = min(upper, radius * Fraction(round(1000 * min(1.3, max(0.25, factor))), 1000))
    return strongest_bound(problem, leaf_with(problem.needs, best))


class _Iteration:
    """The primal-dual hybrid gradient method, with Pock and Chambolle's steps, on the saddle point

    min over x ≥ 0 and 0 ≤ z ≤ 1, max over y, λ ≥ 0, of Σx + y·(z − Ax) + Σ λ·(t − the color's z).
    """

    def __init__(self, net: Net) -> None:
        self.net = net
        self._colors = net.problem.instance.colors or ()
        self._loose = [need for need in net.problem.needs if not need.bits & net.firm]
        counts = [Counter(self._colors[point] for point in cell) for cell in net.cells]
        self._masses = [
            [(cell, count[need.color]) for cell, count in enumerate(counts) if need.color in count]
            for need in self._loose
        ]
        self._least_z = [float(net.firm >> cell[0] & 1) for cell in net.cells]
        self._x, self._y, self._z = [0.0] * len(counts), [0.0] * len(counts), [1.0] * len(counts)
        self._prices = [0.0] * len(self._loose)  # λ

    def weights(self, radius: Radius) -> tuple[dict[int, int], float]:
        """Weights on the points, and about how many centers they show the radius to need."""
        balls = _Balls(self.net.neighbors(radius))
        self._iterate(balls)
        # Scaled down so that no ball holds more than 1, y is a solution of the dual.
        scores = balls.times(self._y)
        shares = self._on_points(
            [y / max(1.0, *b(scores)) for y, b in zip(self._y, balls.pickers, strict=True)]
        )
        unit = _HEAVIEST / max(2.0**-40, *shares.values(), 0.0)
        weights = {point: int(share * unit) for point, share in shares.items() if share * unit >= 1}
        return weights, demand(
            needs := self.net.problem.needs, (), leaf_with(needs, weights)
        ) / unit

    def _iterate(self, balls: "_Balls") -> None:
        sizes = balls.sizes
        scales = [1 / size for size in sizes]
        around = list(zip(scales, balls.times(scales), strict=True))
        x_steps = [_PRIMAL_WEIGHT * own / near for own, near in around]
        y_steps = [own / (_PRIMAL_WEIGHT * near + 1) for own, near in around]
        price_step = len(sizes) ** 2 / sum(sizes) / len(self._colors)
        loads = self._cell_prices([price_step] * len(self._loose))
        z_steps = [1 / (own + load) for own, load in zip(scales, loads, strict=True)]
        for _ in range(_ROUNDS):
            x = _ascended(self._x, x_steps, balls.times(self._y), [1.0] * len(sizes))
            z = _ascended(self._z, z_steps, self._cell_prices(self._prices), self._y)
            z = [min(1.0, max(pair)) for pair in zip(z, self._least_z, strict=True)]
            next_x, next_z = _extrapolated(self._x, x), _extrapolated(self._z, z)
            self._x, self._z = x, z
            self._y = _ascended(self._y, y_steps, next_z, balls.times(next_x))
            self._prices = _ascended(
                self._prices,
                [price_step / len(need.points) for need in self._loose],
                [need.required for need in self._loose],
                [sum([count * next_z[cell] for cell, count in mass]) for mass in self._masses],
            )

    def _cell_prices(self, prices: Sequence[float]) -> list[float]:
        totals = [0.0] * len(self._y)
        for price, mass in zip(prices, self._masses, strict=True):
            for cell, count in mass:
                totals[cell] += price * count
        return totals

    def _on_points(self, y: Sequence[float]) -> dict[int, float]:
        price = {need.color: p for need, p in zip(self._loose, self._prices, strict=True)}
        shares = {}
        for cell, value, total in zip(
            self.net.cells, y, self._cell_prices(self._prices), strict=True
        ):
            if self.net.firm >> cell[0] & 1:
                shares[cell[0]] = value
            elif total:
                shares |= {
                    p: price.get(self._colors[p], 0.0) * min(1.0, value / total) for p in cell
                }
        return shares


class _Balls:
    """The matrix A: which cells lie in the ball of which."""

    def __init__(self, neighbors: Sequence[Sequence[int]]) -> None:
        self.sizes = [len(near) for near in neighbors]
        self.pickers: list[Picker[float]] = [picker(near) for near in neighbors]

    def times(self, values: Sequence[float]) -> list[float]:
        spend(sum(self.sizes) // 8 + 6 * len(values))
        return [sum(pick(values)) for pick in self.pickers]


def _ascended(
    values: Sequence[float], steps: Sequence[float], up: Sequence[float], down: Sequence[float]
) -> list[float]:
    return [max(0.0, v + h * (a - b)) for v, h, a, b in zip(values, steps, up, down, strict=True)]


def _extrapolated(old: Sequence[float], new: Sequence[float]) -> list[float]:
    return [2 * b - a for a, b in zip(old, new, strict=True)]
