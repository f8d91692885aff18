"""Balls and flowers at one radius, and the LP rounding that the other steps end in."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import reduce
from operator import or_

from ...algebra import Constraint, LinearProgram, Optimal, solve_lp
from ...algebra.simplex.pivoting import dual_simplex
from ...basics.bitsets import members
from ...basics.effort import spend
from ...basics.errors import InternalError
from ...basics.radius import Radius
from ...model.problem import Problem
from ..lp.covering import Covering
from ..lp.incidence import Incidence

Amounts = tuple[int, ...]  # One for each color. The last color is *exempt*.


@dataclass(frozen=True)
class State:
    left: int  # U, the bit set of the points that are still in play.
    need: Amounts
    budget: int
    opened: tuple[int, ...] = ()

    def after(self, centers: Sequence[int], cost: int, credit: Amounts, removed: int) -> State:
        need = tuple(max(0, t - amount) for t, amount in zip(self.need, credit, strict=True))
        return State(self.left & ~removed, need, self.budget - cost, (*self.opened, *centers))


@dataclass(frozen=True)
class Head:
    point: int
    held: Amounts  # By its cluster.
    value: Fraction  # y


class Garden:
    """Points are removed, but never sites: every ball and flower is that of the whole instance."""

    def __init__(self, problem: Problem, radius: Radius) -> None:
        self.problem, self.radius = problem, radius
        self.incidence = Incidence.at(problem, problem.instance.reach(radius))
        self.sites = range(len(problem.instance))
        self.balls = list(map(self.incidence.ball, self.sites))
        self.flowers = [reduce(or_, map(self.balls.__getitem__, members(b))) for b in self.balls]
        spend(sum(map(int.bit_count, self.balls)))
        self.start = State(self.incidence.clients, problem.required, problem.k)

    def amounts(self, points: int) -> Amounts:
        spend(6 * len(self.problem.needs))
        return tuple([need.amount_in(points) for need in self.problem.needs])

    def heads(self, state: State, allowed: int) -> list[Head] | None:
        """Those with y > 0, of which at most c are fractional. None if Figure 1 is infeasible."""
        if state.budget < 0 or (z := self._coverage(state, state.left & allowed)) is None:
            return None
        left, clusters = state.left, {}
        for point in sorted(z, key=lambda point: -z[point]):
            if left >> point & 1:
                clusters[point] = self.amounts(self.flowers[point] & left)
                left &= ~self.flowers[point]
        rows = [
            Constraint([held[color] for held in clusters.values()], ">=", t)
            for color, t in enumerate(state.need)
        ]
        vertex = solve_lp(LinearProgram([1] * len(clusters), rows, [(0, 1)] * len(clusters)))
        if not isinstance(vertex, Optimal) or vertex.value > state.budget:
            raise InternalError("the flowers do not meet the need within the budget")
        return [Head(*pair, y) for pair, y in zip(clusters.items(), vertex.x, strict=True) if y]

    def _coverage(self, state: State, points: int) -> dict[int, Fraction] | None:
        """The positive z of a point of Figure 1 that covers only these points."""
        outside = members(self.incidence.clients & ~points)
        needs = [
            replace(need.without(outside), required=t)
            for need, t in zip(self.problem.needs, state.need, strict=True)
            if t
        ]
        if any(need.required > need.total for need in needs):
            return None
        covering = Covering(replace(self.incidence, k=state.budget, needs=needs))
        basis = covering.basis()
        if dual_simplex(basis, state.budget) or basis.objective > state.budget * basis.determinant:
            return None
        z: dict[int, Fraction] = {}
        for center, x in covering.opening(basis).items():
            for point in members(self.balls[center] & points):
                z[point] = min(Fraction(1), z.get(point, 0) + x)
        return z


def open_all(state: State, heads: Sequence[Head]) -> tuple[int, ...]:
    """ALL: up to c−1 centers beyond the budget."""
    return (*state.opened, *(head.point for head in heads))


def close_some(state: State, heads: Sequence[Head]) -> tuple[int, ...]:
    """CLOSE: the whole heads, then those richest in the exempt color, within the budget."""
    order = sorted(heads, key=lambda head: (head.value < 1, -head.held[-1]))
    return open_all(state, order[: state.budget])
