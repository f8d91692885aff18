"""Figure 1, the feasibility LP, as printed. `covering` is the form that we solve."""

import math
from collections.abc import Mapping
from fractions import Fraction

from ..algebra import Constraint, LinearProgram
from ..model.problem import Problem
from ..model.radius import Radius
from ..model.trace import FractionalSolution


def feasibility_lp(problem: Problem, radius: Radius) -> LinearProgram:
    """Variable i is x_i, how far point i is opened; variable n+j is z_j, how far j is covered."""
    n = len(problem.instance)
    covering = [
        Constraint({**dict.fromkeys(problem.instance.ball(j, radius), 1), n + j: -1}, ">=", 0)
        for j in problem.points
    ]
    budget = Constraint(dict.fromkeys(range(n), 1), "<=", problem.k)
    requirements = [
        Constraint({n + j: 1 for j in need.points}, ">=", need.required) for need in problem.needs
    ]
    return LinearProgram([0] * 2 * n, [*covering, budget, *requirements], [(0, 1)] * 2 * n)


def with_coverage(
    problem: Problem, radius: Radius, opening: Mapping[int, Fraction]
) -> FractionalSolution:
    """Complete x with the greatest z that it allows."""
    unit = math.lcm(*(amount.denominator for amount in opening.values()))
    reached: dict[int, int] = {}
    for center, amount in opening.items():
        units = int(amount * unit)
        for point in problem.ball(center, radius):
            reached[point] = reached.get(point, 0) + units
    coverage = {point: Fraction(min(unit, reached[point]), unit) for point in sorted(reached)}
    return FractionalSolution(opening, coverage)
