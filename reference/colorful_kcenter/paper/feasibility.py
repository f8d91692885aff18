"""Figure 1, the feasibility LP."""

from ..algebra import Constraint, LinearProgram, Optimal, solve_lp
from ..basics.radius import Radius
from ..model.problem import Problem
from ..model.trace import FractionalSolution


def feasibility_lp(problem: Problem, radius: Radius) -> LinearProgram:
    """Variable i is x_i, how far point i is opened; variable n+j is z_j, how far j is covered."""
    n = len(problem.instance)
    covering = [  # (1)
        Constraint({**dict.fromkeys(problem.instance.ball(j, radius), 1), n + j: -1}, ">=", 0)
        for j in problem.points
    ]
    budget = Constraint(dict.fromkeys(range(n), 1), "<=", problem.k)  # (2)
    requirements = [  # (3) and (4), and one more for each further color
        Constraint({n + j: need.weight(j) for j in need.points}, ">=", need.required)
        for need in problem.needs
    ]
    bounds = [(0, 1)] * 2 * n  # (5)
    return LinearProgram([0] * 2 * n, [*covering, budget, *requirements], bounds)


def feasible_solution(problem: Problem, radius: Radius) -> FractionalSolution | None:
    """(x′, z′), or None if the LP is infeasible."""
    result, n = solve_lp(feasibility_lp(problem, radius)), len(problem.instance)
    if not isinstance(result, Optimal):
        return None
    x, z = result.x[:n], result.x[n:]
    return FractionalSolution(dict(enumerate(x)), dict(enumerate(z)))
