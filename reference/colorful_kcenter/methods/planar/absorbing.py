"""The repair of case 1: enlarge only the balls that absorb c−1 others, and round the rest."""

from collections.abc import Iterator
from dataclasses import replace

from ...basics.effort import announce
from ...basics.radius import Radius
from ...model.problem import Problem
from ...model.trace import UNSTATED_ALPHA, FractionalSolution, Run
from ...paper.pseudo import round_lp
from ..lp.radius_search import Relaxation, solve_feasibility
from ..outcome import Bound
from ..radii import Bracket
from ..relaxation import RoughSearch, is_large
from ..search.heuristics.sample import evenly
from ..settings import Settings
from .guessing import after_each_guess
from .radius_scan import RadiusScan

_FIRST_GUESSES = 20


def with_absorbing_balls(
    problem: Problem, radius: Radius, settings: Settings
) -> Iterator[Run | None]:
    """Every guess at one radius. One that succeeds does so at each greater radius too."""

    def solve(left: Problem) -> Run | None:
        fewer = replace(left, k=left.k - _absorbed(problem))
        if fewer.needs and not fewer.k:
            return None
        lp = solve_feasibility(fewer, radius) if fewer.needs else FractionalSolution({}, {})
        return _rounded(fewer, radius, lp, settings) if isinstance(lp, FractionalSolution) else None

    yield from after_each_guess(problem, (settings.alpha + 1) * radius, _sizes(problem), solve)


def first_absorbing_runs(
    problem: Problem, bound: Bound, settings: Settings
) -> Iterator[Run | None]:
    """Some that are cheap, and often secure the guarantee."""
    if not (sizes := _sizes(problem)):
        return
    fewer = replace(problem, k=problem.k - sizes[0] - _absorbed(problem))
    if not is_large(problem) or not fewer.k:
        radius = next(Bracket(problem.instance.space, bound.radius).guesses())
        yield from with_absorbing_balls(problem, radius, settings)
    else:
        relaxed = next(RoughSearch(fewer, settings, bound).relaxations())
        sites = evenly(list(relaxed.opening.amounts), _FIRST_GUESSES)
        for guessed in [(site,) for site in sites] if sizes[0] else [()]:
            yield _beside(fewer, guessed, relaxed, settings)


def absorb_until_secure(
    problem: Problem, bound: Bound, scan: RadiusScan, settings: Settings
) -> None:
    """In case 1, the optimum is above each radius at which every guess fails."""
    if scan.is_secure or not _sizes(problem):
        return
    bracket = Bracket(problem.instance.space, bound.radius)
    for radius in bracket.guesses():
        if scan.suffices_from(bracket.least):
            return
        announce(f"absorbing balls at radius {radius}")
        if run := next(filter(None, with_absorbing_balls(problem, radius, settings)), None):
            scan.offer(run)
            bracket.succeeded(radius)
        else:
            bracket.failed(radius)


def _beside(
    fewer: Problem, guessed: tuple[int, ...], relaxed: Relaxation, settings: Settings
) -> Run:
    radius, enlarged = relaxed.radius, (settings.alpha + 1) * relaxed.radius
    left = fewer.without((j for center in guessed for j in fewer.ball(center, enlarged)), fewer.k)
    run = _rounded(left, radius, relaxed.point(left), settings)
    return replace(run, guessed=guessed, guessed_radius=enlarged) if guessed else run


def _rounded(left: Problem, radius: Radius, lp: FractionalSolution, settings: Settings) -> Run:
    alpha = settings.alpha if settings.alpha > UNSTATED_ALPHA else None
    return replace(round_lp(left, radius, lp), alpha=alpha)


def _absorbed(problem: Problem) -> int:
    return len(problem.needs) - 1


def _sizes(problem: Problem) -> range:
    """How many balls may absorb the others."""
    absorbed = _absorbed(problem)
    return range(min(1, absorbed), min(absorbed, problem.k - absorbed) + 1)
