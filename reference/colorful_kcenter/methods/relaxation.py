"""Points of Figure 1 at ever smaller radii, for the methods that round one.

Any exact point will do for a rounding. The least radius is needed only for the ratio, and a lower
bound can vouch for that too. So on a large input the search's rough LP proposes x and the weights
of a bound, and both are made exact. The simplex comes last, if the caller still asks for more.
"""

from collections.abc import Iterator
from dataclasses import replace
from fractions import Fraction

from ..basics.radius import Radius
from ..model.problem import Problem
from .lp.coverage import least_radius, topped_up
from .lp.opening import Opening
from .lp.radius_search import Relaxation, exact_relaxations
from .lp.view import View
from .outcome import Bound
from .search import kernels, plan
from .search.goals.fractional_radius import MOST_ROOM, FractionalRadius
from .search.heuristics.first_bounds import first_bound
from .search.heuristics.spreading import spread_out
from .search.search import Round, Search
from .settings import Settings

# The first x is in units of one over so many. A finer one is positive at more sites, and so dearer.
_COARSEST_UNIT, _FINEST_UNIT, _PAIRS = 32, 256, 8_000_000
_FIRST_ROOM = Fraction(1, 32)  # Of the squared radius.
_REDRAWINGS = 8


def is_large(problem: Problem) -> bool:
    return len(problem.instance) >= kernels.LARGE


def relaxations(problem: Problem, settings: Settings, lower: Bound) -> Iterator[Relaxation]:
    """The last has the least radius, and on a small input it is the only one."""
    if not is_large(problem):
        *_, least = exact_relaxations(problem, lower)
        yield least
        return
    for latest in RoughSearch(problem, settings, lower).relaxations():
        yield latest
    if not latest.is_least:
        yield from exact_relaxations(problem, latest.bound, latest)


def lower_bound(problem: Problem, settings: Settings) -> Bound:
    """That of the first relaxation. A large input is spared its point."""
    if is_large(problem):
        return RoughSearch(problem, settings, Bound()).bound
    return next(relaxations(problem, settings, Bound())).bound


class RoughSearch:
    """The rounds of the search, with no step but its LP. It starts by playing the first two."""

    def __init__(self, problem: Problem, settings: Settings, lower: Bound) -> None:
        view, chosen = View.of(problem), kernels.kernels_for(problem.instance.space, settings.guide)
        centers, distant = spread_out(view, chosen)
        goal = FractionalRadius(view, chosen, centers)
        self._problem, self._goal = problem, goal
        self._first = Relaxation(lower, goal.feasible, Opening(dict.fromkeys(centers, 1), 1))
        for bound in first_bound(goal, distant), lower:
            goal.prove(bound.radius.squared, bound.proof)
        first, *self._rounds = plan.rounds_for(chosen)
        self._search = Search(goal, settings, distant)
        # The first bound can be far off, so the first round is played for as long as it leaps.
        for _ in range(_REDRAWINGS):
            before = goal.bound
            self._raise_bound(first)
            if goal.bound < 2 * before:
                break
            if before:  # The LP is slow to forget a radius that was far too small.
                self._search = Search(goal, settings, distant)
        self._raise_bound(self._rounds[0])

    @property
    def bound(self) -> Bound:
        return self._goal.lower

    def relaxations(self) -> Iterator[Relaxation]:
        """At least one, and each is as good as the last."""
        best = None
        for number, size in enumerate(self._rounds):
            if number:
                self._raise_bound(size)
            # Centers that meet the bound are a point of Figure 1 at its least radius.
            is_optimal = self._first.radius == self.bound.radius
            found = self._first if is_optimal else self._exact_point(size.work, 2**number)
            best = best if best and best.radius <= found.radius else found
            self._goal.feasible = min(self._goal.feasible, best.radius)
            best = replace(best, bound=self.bound)
            yield best
            # So wide a gap is not from coarse cells, but from an LP that has no room in k.
            if best.is_least or best.radius > 2 * best.bound.radius:
                return

    def _raise_bound(self, size: Round) -> None:
        if not self._goal.closed:
            self._search.raise_bound(size)

    def _exact_point(self, work: int, fineness: int) -> Relaxation:
        """Solve a little above the least radius, and spend the spare part of k on the errors."""
        problem, homing, room = self._problem, self._search.homing, _FIRST_ROOM / fineness
        unit = fineness * min(_FINEST_UNIT, max(_COARSEST_UNIT, _PAIRS // len(problem.instance)))
        while True:
            cost = min((1 + room) * homing.cost, self._goal.cost)
            rough = Opening.near(homing.opening_at(cost, work), unit)
            radius = Radius((1 + room) * cost)  # Room again, as a cell is wider than its point.
            x = topped_up(problem, radius, rough)
            room *= 2
            if x.total <= problem.k or room > MOST_ROOM:
                break
        x = x.scaled_to(problem.k)
        return Relaxation(self.bound, least_radius(problem, x, self.bound.radius, radius), x)
