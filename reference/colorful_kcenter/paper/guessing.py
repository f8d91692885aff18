"""Section 4, case 2: guess the few optimal balls that spoil the separation."""

from collections.abc import Iterator
from dataclasses import replace
from fractions import Fraction
from itertools import combinations
from random import Random

from ..basics.radius import Radius
from ..model.problem import Problem
from ..model.trace import Run
from .separated import separated


def guesses(problem: Problem) -> Iterator[tuple[int, ...]]:
    """The centers of S̄: at most c−2 points, so none for two colors. One ball is left for S."""
    most = min(max(0, len(problem.needs) - 2), problem.k - 1)
    for size in range(most + 1):
        yield from combinations(problem.points, size)


def residual(problem: Problem, radius: Radius, guessed: tuple[int, ...]) -> Problem:
    """Without the points that S̄ covers, with the requirements lowered, and k − |S̄| centers."""
    covered = (point for center in guessed for point in problem.ball(center, radius))
    return problem.without(covered, problem.k - len(guessed))


def nearly_separated(
    problem: Problem, radius: Radius, guessed: tuple[int, ...], alpha: Fraction, random: Random
) -> Run | None:
    """S̄ and a cover of the residual instance, at the ρ of the whole instance.

    The residual's own distances may lack ρ, as the guess can remove its two points (an erratum).
    """
    run = separated(residual(problem, radius, guessed), radius, alpha, random)
    return None if run is None else replace(run, guessed=guessed)
