"""Section 3.3 (Theorem 18) and Section 4: run both subroutines, and keep the cheapest solution."""

from collections.abc import Iterator
from fractions import Fraction
from random import Random

from ..model.problem import Problem
from ..model.trace import Run
from .guessing import guesses, nearly_separated
from .non_separated import non_separated
from .radii import candidate_radii


def planar(problem: Problem, alpha: Fraction, random: Random) -> Run:
    """At most k centers within 2(α+1) times the optimum, with high probability.

    α is any number above 8, so the ratio is 18+ε; the printed 17+ε is an erratum.
    """
    solutions = filter(None, attempts(problem, alpha, random))
    return min(solutions, key=lambda run: problem.instance.radius_of(run.all_centers))


def attempts(problem: Problem, alpha: Fraction, random: Random) -> Iterator[Run | None]:
    """Both subroutines at every ρ, since we know neither the optimum nor if it is separated."""
    for radius in candidate_radii(problem.instance):
        yield non_separated(problem, radius)
        for guessed in guesses(problem):  # With two colors only the empty guess: Section 3.2.
            yield nearly_separated(problem, radius, guessed, alpha, random)
