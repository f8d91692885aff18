"""`exact` and `auto`: the search, for the least radius."""

from collections.abc import Sequence
from fractions import Fraction
from typing import NamedTuple

from ..basics.effort import Effort, OutOfWork, charging, leaving_time, limited_to, seconds_left
from ..basics.errors import LimitError
from ..basics.limits import MAX_MATRIX_POINTS
from ..basics.radius import Radius
from ..distances.triangle import broken_triangle
from ..model.problem import Problem
from .lp.implied_k import for_k
from .lp.view import View
from .outcome import Bound, Outcome
from .round_or_cut import round_or_cut
from .search import plan
from .search.goals.radius import LeastRadius
from .search.heuristics.first_bounds import first_bound
from .search.heuristics.spreading import spread_out
from .search.kernels import kernels_for
from .search.search import Search
from .search.trips.step import SHARE_OF_TIME, shorten_trips
from .settings import Settings

FALLBACK_BUDGET = 100_000_000
_GRACE = 2  # The seconds beyond a time limit that the first bound may take.


class _Guarantee(NamedTuple):
    ratio: Fraction | None
    notes: tuple[str, ...] = ()
    branch: str | None = None  # If another method found the centers.


def exact(problem: Problem, settings: Settings) -> Outcome:
    """The optimum, with a proof. Cut short, it gives the best centers and bound so far."""
    return _searched(problem, settings, to_the_end=True)


def auto(problem: Problem, settings: Settings) -> Outcome:
    """The best answer for a fixed amount of work, with the ratio 4 unless a note says why not."""
    return _searched(problem, settings, to_the_end=False)


def _searched(problem: Problem, settings: Settings, to_the_end: bool) -> Outcome:
    """There are sensible centers, however early it ends."""
    with charging(None):
        view, kernels = View.of(problem), kernels_for(problem.instance.space, settings.guide)
        centers, distant = spread_out(view, kernels)
        goal = LeastRadius(view, kernels, centers)
        goal.offer(settings.start or centers)
    search = Search(goal, settings, distant)
    guarantee = _Guarantee(None)
    with plan.keeping_the_best() as ending, leaving_time(SHARE_OF_TIME):
        known = settings.proven
        bound = Bound(known.lower_bound, known.proof) if known else _first_bound(goal, distant)
        with charging(None):
            goal.prove(bound.radius.squared, bound.proof)
        plan.run(search, to_the_end)
        if goal.cost > 4**2 * goal.bound:
            guarantee = _by_round_or_cut(goal, problem, settings)
        else:
            guarantee = _Guarantee(Fraction(1 if to_the_end else 4))
    ending = shorten_trips(problem.instance, goal, Radius(goal.cost), settings, ending)
    with charging(None):
        proof = for_k(problem.k, view, problem.needs, goal.proof)
    return Outcome(
        centers=goal.centers,
        branch=guarantee.branch or search.branch,
        guarantee=guarantee.ratio,
        bound=Bound(Radius(goal.bound), proof),
        notes=guarantee.notes + ending.notes,
        interrupted=ending.interrupted,
    )


def _first_bound(goal: LeastRadius, distant: Sequence[int]) -> Bound:
    """It may go on past the time limit. But with no tree, to weigh more points than may be left
    out can take very long, so that ends a little later."""
    left, view = seconds_left(), goal.view
    is_quick = view.all_mandatory or view.space.has_tree
    with charging(None if is_quick or left is None else Effort(left + _GRACE)):
        return first_bound(goal, distant)


def _by_round_or_cut(goal: LeastRadius, problem: Problem, settings: Settings) -> _Guarantee:
    """For a radius that is still above 4 times its bound: a method with the ratio 4."""
    space = problem.instance.space
    if features := problem.instance.features:
        return _Guarantee(None, (f"with {features[0]}, no ratio is guaranteed beyond the bound",))
    try:
        with limited_to(FALLBACK_BUDGET):
            unchecked = space.size > MAX_MATRIX_POINTS
            if not space.known_metric and (unchecked or broken_triangle(space)):
                return _Guarantee(None, ("no ratio is guaranteed without the triangle inequality",))
            fallback = round_or_cut(problem, settings)
    except (OutOfWork, LimitError):
        return _Guarantee(None, ("no ratio is guaranteed: round-or-cut is out of reach here",))
    goal.offer(fallback.centers)
    goal.prove(fallback.bound.radius.squared, fallback.bound.proof)
    note = "the ratio of 4 rests on round-or-cut, not on the bound"
    took_over = goal.centers == fallback.centers
    return _Guarantee(Fraction(4), (note,), fallback.branch if took_over else None)
