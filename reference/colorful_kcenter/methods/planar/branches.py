"""The algorithms for the plane: Section 3.2 alone, Theorem 18 with Section 4, and its repair."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from random import Random

from ...basics.radius import Radius
from ...model.problem import Problem
from ...model.trace import Run
from ..outcome import Bound, Outcome
from ..relaxation import lower_bound
from ..settings import Settings
from . import radius_scan
from .absorbing import absorb_until_secure, first_absorbing_runs, with_absorbing_balls
from .guessing import after_each_guess
from .pseudo import roundings
from .radius_scan import RadiusScan
from .separated import separated_solver


def separated(problem: Problem, settings: Settings) -> Outcome:
    """Within α/2+2 of the optimum, if the instance is α-separated (Section 3.2)."""
    ratio = settings.alpha / 2 + 2
    scan = RadiusScan(problem.instance, lower_bound(problem, settings), ratio, settings)
    scan.over_radii(partial(nearly_separated, problem, most_guessed=0))
    # We cannot tell whether the instance is separated, so only the bound can vouch for the ratio.
    if scan.is_secure:
        return scan.outcome()
    note = (
        f"the radius is within {Radius.of(ratio)} times the optimum if the instance is α-separated"
    )
    return replace(scan.outcome(), guarantee=None, notes=(note,))


def planar(problem: Problem, settings: Settings) -> Outcome:
    """Within 2(α+1) of the optimum, with high probability (Theorem 18 and Section 4)."""
    bound = lower_bound(problem, settings)
    scan = RadiusScan(problem.instance, bound, 2 * (settings.alpha + 1), settings)
    rounded = with_fewer_centers(problem, bound, settings)
    scan.offer(next(rounded, None))
    _match(problem, scan)
    scan.until_secure(rounded)
    return scan.outcome()


def planar_refined(problem: Problem, settings: Settings) -> Outcome:
    """Within α+1 of the optimum, with high probability. docs/audit.md has the proof."""
    bound = lower_bound(problem, settings)
    scan = RadiusScan(problem.instance, bound, settings.alpha + 1, settings)
    scan.until_secure(first_absorbing_runs(problem, bound, settings))
    if settings.exhaustive:
        scan.over_radii(lambda radius, _: with_absorbing_balls(problem, radius, settings))
    _match(problem, scan)
    absorb_until_secure(problem, bound, scan, settings)
    return scan.outcome()


def with_fewer_centers(problem: Problem, bound: Bound, settings: Settings) -> Iterator[Run]:
    """Lemma 11 and case 1 of Section 4: round for k−(c−1) centers, which opens at most k.

    The last run costs at most twice the least radius of that LP.
    """
    fewer = replace(problem, k=problem.k - (len(problem.needs) - 1))
    if fewer.k >= 1:
        yield from (run for _, run in roundings(fewer, settings, bound))


def nearly_separated(
    problem: Problem, radius: Radius, settings: Settings, most_guessed: int
) -> Iterator[Run | None]:
    """Case 2 of Section 4: guess the few balls that spoil the separation, and match the rest."""
    random = Random(settings.seed)
    solve = separated_solver(problem.instance, radius, settings.alpha, random)
    sizes = range(max(0, min(most_guessed, problem.k - 1)) + 1)
    yield from after_each_guess(problem, radius, sizes, solve)


def _match(problem: Problem, scan: RadiusScan) -> None:
    """Case 2 at each radius that needs it."""
    most = len(problem.needs) - 2
    if most > 0 and len(problem.instance) >= radius_scan.MANY_POINTS:
        # All the radii with no guess cost less than all the guesses at one, and often suffice.
        scan.over_radii(partial(nearly_separated, problem, most_guessed=0))
    scan.over_radii(partial(nearly_separated, problem, most_guessed=most))
