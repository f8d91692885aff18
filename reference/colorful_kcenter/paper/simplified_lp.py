"""Figure 2, the LP over the clusters, and its optimal vertex."""

from collections.abc import Sequence
from fractions import Fraction

from ..algebra import Constraint, LinearProgram, Optimal, solve_lp
from ..basics.errors import InternalError
from ..model.problem import Problem
from ..model.trace import Cluster


def simplified_lp(problem: Problem, clusters: Sequence[Cluster]) -> LinearProgram:
    """Cover the most of the first color with k clusters, and enough of every other color."""
    if not problem.needs:  # Guessed balls cover enough already.
        return LinearProgram([0] * len(clusters), [], [(0, 0)] * len(clusters))
    gains = [problem.needs[0].amount(cluster.members) for cluster in clusters]
    others = color_rows(problem, clusters)[1:]  # (6)
    budget = Constraint([1] * len(clusters), "<=", problem.k)  # (7)
    bounds = [(0, 1)] * len(clusters)  # (8)
    return LinearProgram(gains, [*others, budget], bounds, maximize=True)


def color_rows(problem: Problem, clusters: Sequence[Cluster]) -> list[Constraint]:
    """For each color: the open clusters hold enough of it."""
    return [
        Constraint([need.amount(cluster.members) for cluster in clusters], ">=", need.required)
        for need in problem.needs
    ]


def optimal_vertex(program: LinearProgram, clusters: Sequence[Cluster]) -> dict[int, Fraction]:
    """The positive values of an optimal vertex, by head. At most c are fractional (Lemma 9)."""
    result = solve_lp(program)
    if not isinstance(result, Optimal):
        raise InternalError("the LP over the clusters has no solution, against Claims 3 and 4")
    return {cluster.head: value for cluster, value in zip(clusters, result.x, strict=True) if value}
