"""Section 2 alone: round points of Figure 1 until one costs at most twice the LP's bound."""

from collections.abc import Iterator
from fractions import Fraction
from functools import partial
from random import Random

from ...model.problem import Problem
from ...model.trace import RoundingRun
from ...paper.pseudo import round_lp
from ..outcome import Bound, Outcome
from ..relaxation import relaxations
from ..settings import Settings
from .ties import with_other_ties


def pseudo(problem: Problem, settings: Settings) -> Outcome:
    """At most k+c−1 centers, within twice the optimum for k."""
    *_, (bound, run) = roundings(problem, settings, Bound())
    return Outcome(
        centers=run.centers or (),
        branch="LP rounding (Section 2)",
        guarantee=Fraction(2),
        bound=bound,
        trace=(run,),
    )


def roundings(
    problem: Problem, settings: Settings, lower: Bound
) -> Iterator[tuple[Bound, RoundingRun]]:
    """Each with a bound on the LP's radius. The last costs at most twice its bound."""
    for relaxed in relaxations(problem, settings, lower):
        lp, aim = relaxed.point(problem), 2 * relaxed.bound.radius
        rounding = partial(round_lp, problem, relaxed.radius, lp)
        if relaxed.is_least:  # Any ties will do.
            yield relaxed.bound, rounding()
            return
        for run in with_other_ties(rounding, problem, lp, aim, Random(settings.seed)):
            yield relaxed.bound, run
            if problem.instance.radius_of(run.all_centers) <= aim:
                return
