"""`exact` searches until the optimum is proven; `auto` is the same search on a budget."""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from fractions import Fraction

from ...basics.effort import WORK_LIMIT, OutOfTime, OutOfWork, limited_to
from ...basics.errors import LimitError
from ...basics.limits import MAX_MATRIX_POINTS
from ...distances.triangle import broken_triangle
from ...model.problem import Problem
from ..outcome import Outcome
from ..round_or_cut import round_or_cut
from ..settings import Settings
from .gap import Search

SWAP_BUDGET = 60_000_000
TREE_BUDGET = 100_000_000

# From this many points on, one LP takes longer than the estimate: by our simplex, and guided.
_ESTIMATE_FIRST = {"none": 650, "glop": 2_000}
# And from this many on, not even one fits into the budget.
_NO_TREE = {"none": 1_500, "glop": 4_000}


def exact(problem: Problem, settings: Settings) -> Outcome:
    """The optimum, with a proof. Cut short, it gives the best centers and bound so far."""
    search = Search(problem, settings)

    def run() -> Outcome:
        _open(search, problem, settings)
        search.confirm()
        search.close()
        return _outcome(search, Fraction(1))

    return _keeping_the_best(search, run)


def auto(problem: Problem, settings: Settings) -> Outcome:
    """The best answer for a fixed amount of work; within 4 times the optimum in any metric."""
    search = Search(problem, settings)

    def run() -> Outcome:
        estimated = _open(search, problem, settings)
        with suppress(OutOfWork), limited_to(TREE_BUDGET):
            if len(problem.instance) < _NO_TREE[settings.guide]:
                search.confirm()
                search.close()
            else:
                search.improve(patience=300, step=36)
        if not estimated:
            search.estimate()
        if search.radius <= 4 * search.bound.radius:
            return _outcome(search, Fraction(4))
        return _with_round_or_cut(search, problem, settings)

    return _keeping_the_best(search, run)


def _open(search: Search, problem: Problem, settings: Settings) -> bool:
    """Find good centers and, on a large instance, a first bound. Says whether it did the latter."""
    search.spread_out()
    with suppress(OutOfWork), limited_to(SWAP_BUDGET):
        search.improve(patience=min(60, len(problem.instance)))
    if large := len(problem.instance) >= _ESTIMATE_FIRST[settings.guide]:
        search.estimate()
    return large


def _with_round_or_cut(search: Search, problem: Problem, settings: Settings) -> Outcome:
    space = problem.instance.space
    if features := problem.instance.features:
        return _outcome(
            search, None, f"with {features[0]}, no ratio is guaranteed beyond the bound"
        )
    if not space.known_metric and (space.size > MAX_MATRIX_POINTS or broken_triangle(space)):
        return _outcome(search, None, "no ratio is guaranteed without the triangle inequality")
    try:
        with limited_to(WORK_LIMIT):
            fallback = round_or_cut(problem, settings)
    except (OutOfWork, LimitError):
        return _outcome(search, None, "no ratio is guaranteed: round-or-cut is out of reach here")
    search.offer(fallback.centers)
    search.prove(fallback.bound)
    outcome = _outcome(
        search, Fraction(4), "the ratio of 4 rests on round-or-cut, not on the bound"
    )
    return (
        replace(outcome, branch=fallback.branch) if search.centers == fallback.centers else outcome
    )


def _keeping_the_best(search: Search, run: Callable[[], Outcome]) -> Outcome:
    try:
        return run()
    except OutOfTime:
        return _outcome(search, None, "the time limit cut the search short")
    except LimitError as limit:
        return _outcome(search, None, f"the search stopped: {limit}")
    except KeyboardInterrupt:
        return replace(_outcome(search, None, "the search was interrupted"), interrupted=True)


def _outcome(search: Search, guarantee: Fraction | None, *notes: str) -> Outcome:
    return Outcome(
        centers=search.centers,
        branch="swap search with branch and bound" if search.closed else "swap search",
        guarantee=guarantee,
        bound=search.bound,
        notes=notes,
    )
