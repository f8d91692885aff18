"""Theorem 8 and Lemma 9: twice the optimum with c−1 extra centers, in any metric."""

from collections.abc import Sequence

from ..basics.radius import Radius
from ..model.problem import Problem
from ..model.trace import FractionalSolution, RoundingRun
from .clustering import cluster
from .feasibility import feasible_solution
from .simplified_lp import optimal_vertex, simplified_lp


def pseudo_approximation(problem: Problem, radius: Radius) -> RoundingRun | None:
    """At most k+c−1 centers of cost 2ρ. None only if ρ is below the optimum."""
    lp = feasible_solution(problem, radius)
    return None if lp is None else round_lp(problem, radius, lp)


def round_lp(
    problem: Problem, radius: Radius, lp: FractionalSolution, ties: Sequence[int] = ()
) -> RoundingRun:
    """Cluster, find an extreme point x* of Figure 2, and round every positive value up to 1."""
    clusters = cluster(problem, radius, lp, ties)
    vertex = optimal_vertex(simplified_lp(problem, clusters), clusters)
    return RoundingRun(
        radius=radius,
        k=problem.k,
        removed=problem.removed,
        lp=lp,
        clusters=clusters,
        vertex=vertex,
        centers=tuple(sorted(vertex)),
    )
