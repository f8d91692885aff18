"""The algorithms for the plane: Section 3.2 alone, Theorem 18 with Section 4, and its repair."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import chain
from random import Random

from ...basics.radius import Radius
from ...model.problem import Problem
from ...model.trace import UNSTATED_ALPHA, FractionalSolution, Run
from ...paper.pseudo import round_lp
from ..lp.radius_search import least_feasible_radius, solve_feasibility
from ..outcome import Bound, Outcome
from ..settings import Settings
from .guessing import after_each_guess
from .separated import separated_solver
from .sweep import Sweep


def separated(problem: Problem, settings: Settings) -> Outcome:
    """Within α/2+2 of the optimum, if the instance is α-separated (Section 3.2)."""
    bound, _ = least_feasible_radius(problem, Bound())
    ratio = settings.alpha / 2 + 2
    outcome = Sweep(problem.instance, bound, ratio, settings).over_radii(
        lambda radius: nearly_separated(problem, radius, 0, settings)
    )
    # We cannot tell whether the instance is separated, so only the bound can vouch for the ratio.
    if problem.instance.radius_of(outcome.centers) <= ratio * bound.radius:
        return outcome
    note = (
        f"the radius is within {Radius.of(ratio)} times the optimum if the instance is α-separated"
    )
    return replace(outcome, guarantee=None, notes=(note,))


def planar(problem: Problem, settings: Settings) -> Outcome:
    """Within 2(α+1) of the optimum, with high probability (Theorem 18 and Section 4)."""
    bound, _ = least_feasible_radius(problem, Bound())
    sweep = Sweep(problem.instance, bound, 2 * (settings.alpha + 1), settings)
    sweep.offer(with_fewer_centers(problem, bound, settings))
    return sweep.over_radii(
        lambda radius: nearly_separated(problem, radius, len(problem.needs) - 2, settings)
    )


def planar_refined(problem: Problem, settings: Settings) -> Outcome:
    """Within α+1 of the optimum, with high probability. docs/audit.md has the proof."""
    bound, _ = least_feasible_radius(problem, Bound())
    return Sweep(problem.instance, bound, settings.alpha + 1, settings).over_radii(
        lambda radius: chain(
            with_absorbing_balls(problem, radius, settings),
            nearly_separated(problem, radius, len(problem.needs) - 2, settings),
        )
    )


def with_fewer_centers(problem: Problem, bound: Bound, settings: Settings) -> Run | None:
    """Lemma 11 and case 1 of Section 4: round for k−(c−1) centers, which opens at most k."""
    fewer = replace(problem, k=problem.k - (len(problem.needs) - 1))
    if fewer.k < 1:
        return None
    bound, lp = least_feasible_radius(fewer, bound)
    return round_lp(fewer, bound.radius, lp)


def nearly_separated(
    problem: Problem, radius: Radius, most_guessed: int, settings: Settings
) -> Iterator[Run | None]:
    """Case 2 of Section 4: guess the few balls that spoil the separation, and match the rest."""
    random = Random(settings.seed)
    solve = separated_solver(problem.instance, radius, settings.alpha, random)
    sizes = range(max(0, min(most_guessed, problem.k - 1)) + 1)
    yield from after_each_guess(problem, radius, sizes, solve)


def with_absorbing_balls(
    problem: Problem, radius: Radius, settings: Settings
) -> Iterator[Run | None]:
    """The repair of case 1: enlarge only the balls that absorb c−1 others, and round the rest."""
    absorbed = len(problem.needs) - 1

    def solve(left: Problem) -> Run | None:
        fewer = replace(left, k=left.k - absorbed)
        lp = solve_feasibility(fewer, radius)
        if not isinstance(lp, FractionalSolution):
            return None
        alpha = settings.alpha if settings.alpha > UNSTATED_ALPHA else None
        return replace(round_lp(fewer, radius, lp), alpha=alpha)

    sizes = range(min(1, absorbed), min(absorbed, problem.k - absorbed) + 1)
    enlarged = (settings.alpha + 1) * radius
    yield from after_each_guess(problem, enlarged, sizes, solve)
