"""Guessing balls of an optimal solution (Section 4), and solving what they leave."""

import math
from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from itertools import combinations

from ...basics.bitsets import bitset
from ...basics.errors import LimitError
from ...basics.radius import Radius
from ...model.problem import Problem
from ...model.trace import Run

MAX_GUESSES = 1_000_000


def guesses(
    problem: Problem, radius: Radius, sizes: Iterable[int]
) -> Iterator[tuple[tuple[int, ...], Problem]]:
    """Every set of balls of these sizes: their centers, and the problem that they leave."""
    balls: dict[int, int] = {}  # Each distinct ball as a bit set, with its first center.
    for size in sizes:
        for centers in _sets_of_balls(problem, radius, size, balls):
            covered = (j for center in centers for j in problem.ball(center, radius))
            yield centers, problem.without(covered, problem.k - size) if size else problem


def _sets_of_balls(
    problem: Problem, radius: Radius, size: int, balls: dict[int, int]
) -> Iterator[tuple[int, ...]]:
    """Single balls are given as they are found, as the first is often enough."""
    if size and not balls:
        space, max_key = problem.instance.space, problem.instance.max_key(radius)
        left = bitset(problem.points)
        for center in range(space.size):
            is_new = balls.setdefault(space.ball(center, max_key) & left, center) == center
            if is_new and size == 1:
                yield (center,)
        if size == 1:
            return
    for count, centers in enumerate(combinations(balls.values(), size)):
        # Many guesses are fine as long as an early one secures the guarantee.
        if count == len(balls) and math.comb(len(balls), size) > MAX_GUESSES:
            raise LimitError(
                f"with {len(problem.needs)} colors this method would try "
                f"{math.comb(len(balls), size):,} sets of {size} balls at one radius, and the "
                f"limit is {MAX_GUESSES:,}; use the method auto, "
                "or pseudo if extra centers will do"
            )
        yield centers


def after_each_guess(
    problem: Problem,
    radius: Radius,
    sizes: Iterable[int],
    solve: Callable[[Problem], Run | None],
) -> Iterator[Run | None]:
    for guessed, left in guesses(problem, radius, sizes):
        run = solve(left)
        yield replace(run, guessed=guessed, guessed_radius=radius) if run and guessed else run
