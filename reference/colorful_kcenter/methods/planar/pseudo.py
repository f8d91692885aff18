"""Section 2 alone, at the least radius where Figure 1 is feasible."""

from fractions import Fraction

from ...model.problem import Problem
from ...paper.pseudo import round_lp
from ..lp.radius_search import least_feasible_radius
from ..outcome import Bound, Outcome
from ..settings import Settings


def pseudo(problem: Problem, settings: Settings) -> Outcome:
    """At most k+c−1 centers, within twice the optimum for k."""
    bound, lp = least_feasible_radius(problem, Bound())
    run = round_lp(problem, bound.radius, lp)
    return Outcome(
        centers=run.centers or (),
        branch="LP rounding (Section 2)",
        guarantee=Fraction(2),
        bound=bound,
        trace=(run,),
    )
