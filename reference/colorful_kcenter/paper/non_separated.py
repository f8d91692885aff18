"""Section 3.1 (Lemma 11), and for more colors case 1 of Section 4."""

from dataclasses import replace

from ..basics.radius import Radius
from ..model.problem import Problem
from ..model.trace import RoundingRun
from .pseudo import pseudo_approximation


def non_separated(problem: Problem, radius: Radius) -> RoundingRun | None:
    """The pseudo-approximation for k−(c−1) centers, which opens at most k.

    If c−1 optimal balls are each near another, it succeeds at a radius of at most α+1 times the
    optimum. With k < c that cannot be, and there is no center to run it for.
    """
    fewer = problem.k - max(0, len(problem.needs) - 1)
    return pseudo_approximation(replace(problem, k=fewer), radius) if fewer > 0 else None
