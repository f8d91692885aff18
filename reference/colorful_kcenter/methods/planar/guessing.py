"""Guessing balls of an optimal solution (Section 4), and solving what they leave."""

import math
from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from itertools import combinations

from ...basics.errors import LimitError
from ...basics.radius import Radius
from ...model.problem import Problem
from ...model.trace import Run

MAX_GUESSES = 1_000_000


def guesses(
    problem: Problem, radius: Radius, sizes: Iterable[int]
) -> Iterator[tuple[tuple[int, ...], Problem]]:
    """Every set of balls of these sizes: their centers, and the problem that they leave."""
    balls: dict[frozenset[int], int] = {}
    for size in sizes:
        if size and not balls:
            for center in range(len(problem.instance)):
                balls.setdefault(problem.ball(center, radius), center)
        for count, chosen in enumerate(combinations(balls, size)):
            # Many guesses are fine as long as an early one secures the guarantee.
            if count == len(balls) and math.comb(len(balls), size) > MAX_GUESSES:
                raise LimitError(
                    f"with {len(problem.needs)} colors this method would try "
                    f"{math.comb(len(balls), size):,} sets of {size} balls at one radius, and the "
                    f"limit is {MAX_GUESSES:,}; use the method auto, "
                    "or pseudo if extra centers will do"
                )
            left = problem.without(frozenset().union(*chosen), problem.k - size)
            yield tuple(balls[ball] for ball in chosen), left


def after_each_guess(
    problem: Problem,
    radius: Radius,
    sizes: Iterable[int],
    solve: Callable[[Problem], Run | None],
) -> Iterator[Run | None]:
    for guessed, left in guesses(problem, radius, sizes):
        run = solve(left)
        yield replace(run, guessed=guessed, guessed_radius=radius) if run and guessed else run
