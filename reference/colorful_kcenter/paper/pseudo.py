"""Theorem 8 and Lemma 9: twice the optimum with c−1 extra centers, in any metric."""

from fractions import Fraction

from ..model.answer import Bound, Outcome
from ..model.effort import Effort
from ..model.problem import Problem
from ..model.radius import Radius
from ..model.settings import Settings
from ..model.trace import FractionalSolution, RoundingRun
from .clustering import cluster
from .radius_search import least_feasible_radius
from .simplified_lp import optimal_vertex, simplified_lp


def pseudo(problem: Problem, settings: Settings) -> Outcome:
    """At most k+c−1 centers, within twice the optimum for k."""
    bound, lp = least_feasible_radius(problem, settings.effort, Bound())
    run = round_lp(problem, bound.radius, lp, settings.effort)
    return Outcome(
        centers=run.centers or (),
        branch="LP rounding (Section 2)",
        guarantee=Fraction(2),
        bound=bound,
        trace=(run,),
    )


def round_lp(
    problem: Problem, radius: Radius, lp: FractionalSolution, effort: Effort
) -> RoundingRun:
    """Open every cluster that the vertex opens at all. Their balls of radius 2ρ are enough."""
    clusters = cluster(problem, radius, lp)
    vertex = optimal_vertex(simplified_lp(problem, clusters), clusters, effort)
    return RoundingRun(
        radius=radius,
        k=problem.k,
        removed=problem.removed,
        lp=lp,
        clusters=clusters,
        vertex=vertex,
        centers=tuple(sorted(vertex)),
    )
