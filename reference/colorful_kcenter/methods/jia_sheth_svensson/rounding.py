"""The LP rounding that the steps end in: clusters from Figure 1, then ALL or CLOSE."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction

from ...algebra import Constraint, LinearProgram, Optimal, solve_lp
from ...algebra.simplex.pivoting import dual_simplex
from ...basics.bitsets import members
from ...basics.errors import InternalError
from ..lp.covering import Covering
from .neighborhoods import Amounts, Garden, State


@dataclass(frozen=True)
class Head:
    point: int
    held: Amounts  # By its cluster.
    value: Fraction  # y


def coverage(garden: Garden, state: State, allowed: int) -> dict[int, Fraction] | None:
    """The positive z of a point of Figure 1 that covers only allowed points, if there is one."""
    points = state.left & allowed
    outside = members(garden.incidence.clients & ~points)
    needs = [
        replace(need.without(outside), required=t)
        for need, t in zip(garden.problem.needs, state.need, strict=True)
        if t
    ]
    if any(need.required > need.total for need in needs):
        return None
    covering = Covering(replace(garden.incidence, k=state.budget, needs=needs))
    basis = covering.basis()
    if dual_simplex(basis, state.budget) or basis.objective > state.budget * basis.determinant:
        return None
    x, z = covering.opening(basis), dict[int, Fraction]()
    for center, amount in x.amounts.items():
        for point in members(garden.balls[center] & points):
            z[point] = min(Fraction(1), z.get(point, 0) + Fraction(amount, x.unit))
    return z


def heads(garden: Garden, state: State, allowed: int) -> list[Head] | None:
    """None if Figure 1 is infeasible."""
    z = coverage(garden, state, allowed)
    return None if z is None else heads_of(garden, state, z)


def heads_of(garden: Garden, state: State, z: Mapping[int, Fraction]) -> list[Head]:
    """Those with y > 0, of which at most c are fractional."""
    left, clusters = state.left, {}
    for point in sorted(z, key=lambda point: -z[point]):
        if left >> point & 1:
            clusters[point] = garden.amounts(garden.flower(point) & left)
            left &= ~garden.flower(point)
    rows = [
        Constraint([held[color] for held in clusters.values()], ">=", t)
        for color, t in enumerate(state.need)
    ]
    vertex = solve_lp(LinearProgram([1] * len(clusters), rows, [(0, 1)] * len(clusters)))
    if not isinstance(vertex, Optimal) or vertex.value > state.budget:
        raise InternalError("the flowers do not meet the need within the budget")
    return [Head(*pair, y) for pair, y in zip(clusters.items(), vertex.x, strict=True) if y]


def open_all(state: State, found: Sequence[Head]) -> tuple[int, ...]:
    """ALL: up to c−1 centers beyond the budget."""
    return (*state.opened, *(head.point for head in found))


def close_some(state: State, found: Sequence[Head]) -> tuple[int, ...]:
    """CLOSE: the whole heads, then those richest in the exempt color, within the budget."""
    order = sorted(found, key=lambda head: (head.value < 1, -head.held[-1]))
    return open_all(state, order[: state.budget])
