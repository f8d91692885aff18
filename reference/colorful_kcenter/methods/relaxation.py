"""Points of Figure 1 at ever smaller radii, for the methods that round one.

Any exact point will do for a rounding. The least radius is needed only for the ratio, and a lower
bound can vouch for that too. So on a large input the search's rough LP proposes x and the weights
of a bound, and both are made exact. The simplex comes last, if the caller still asks for more.
"""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from fractions import Fraction

from ..basics.radius import Radius
from ..model.certificate import Leaf
from ..model.problem import Problem
from .lp.coverage import least_radius, topped_up
from .lp.opening import Opening
from .lp.radius_search import Relaxation, exact_relaxations
from .lp.view import View
from .outcome import Bound
from .search import kernels, plan
from .search.goals.radius import LeastRadius
from .search.heuristics.first_bounds import first_bound
from .search.heuristics.spreading import spread_out
from .search.kernels.pure import Kernels
from .search.search import Round, Search
from .settings import Settings

# The first x is in units of one over so many. A finer one is positive at more sites, and so dearer.
_COARSEST_UNIT, _FINEST_UNIT, _PAIRS = 32, 256, 8_000_000
# By so much the squared radius grows, so that the rough LP leaves some of k to mend its errors.
_FIRST_ROOM, _MOST_ROOM = Fraction(1, 32), Fraction(1, 2)
_REDRAWINGS = 8


def is_large(problem: Problem) -> bool:
    return len(problem.instance) >= kernels.LARGE


def relaxations(problem: Problem, settings: Settings, lower: Bound) -> Iterator[Relaxation]:
    """The last has the least radius, and on a small input it is the only one."""
    latest = None
    for latest in rough_relaxations(problem, settings, lower):
        yield latest
    if not (latest and latest.is_least):
        exact = exact_relaxations(problem, latest.bound if latest else lower, latest)
        yield from exact if is_large(problem) else [*exact][-1:]


def lower_bound(problem: Problem, settings: Settings) -> Bound:
    """That of the first relaxation, for less work."""
    if not is_large(problem):
        return next(relaxations(problem, settings, Bound())).bound
    goal, search = _started(problem, settings, Bound())
    _raise_bound(goal, search, _rounds(goal)[1])
    return goal.lower


def rough_relaxations(problem: Problem, settings: Settings, lower: Bound) -> Iterator[Relaxation]:
    """From the rounds of the search's LP. A small input has none."""
    if not is_large(problem):
        return
    goal, search = _started(problem, settings, lower)
    first_centers = Relaxation(lower, goal.least, Opening(dict.fromkeys(goal.centers, 1), 1))
    best = None
    for number, size in enumerate(_rounds(goal)[1:]):
        _raise_bound(goal, search, size)
        # Centers that meet the bound are a point of Figure 1 at its least radius.
        is_closed = goal.lower.radius == first_centers.radius
        found = (
            first_centers
            if is_closed
            else _exact_point(problem, goal, search, size.work, 2**number)
        )
        best = best if best and best.radius <= found.radius else found
        goal.least = min(goal.least, best.radius)
        yield (best := replace(best, bound=goal.lower))
        # So wide a gap is not from coarse cells, but from an LP that has no room in k.
        if best.is_least or best.radius > 2 * best.bound.radius:
            return


class _FractionalRadius(LeastRadius):
    """The least radius of Figure 1. Its cost only says up to where the LP may look."""

    def __init__(self, view: View, kernels: Kernels, centers: Sequence[int]) -> None:
        super().__init__(view, kernels, centers)
        self.least = Radius(super().cost)  # At which Figure 1 is known to have a point.

    @property
    def cost(self) -> Fraction:
        """Near the bound, as the LP may need just k over a wide range, and we seek its low end."""
        with_room = (1 + _MOST_ROOM) * self.least.squared
        return self.rounded_up(min(with_room, 4 * self.bound or with_room))

    @property
    def lower(self) -> Bound:
        return Bound(Radius(self.bound), self.proof)

    def prove_by(self, leaf: Leaf, likely: Fraction) -> None:
        super().prove_by(leaf, likely)
        if self.bound >= likely and self.least.squared > self.cost:  # It may hold across a gap.
            bound = self.kernels.strongest_bound(self.view, leaf, self.least)
            self.prove(bound.radius.squared, bound.proof)

    def _status(self) -> str:
        return f"LP between the radii {self.lower.radius} and {self.least}"


def _started(
    problem: Problem, settings: Settings, lower: Bound
) -> tuple[_FractionalRadius, Search]:
    """The first bound can be far off. So cheap pictures are drawn for as long as it leaps."""
    view, chosen = View.of(problem), kernels.kernels_for(problem.instance.space, settings.guide)
    centers, distant = spread_out(view, chosen)
    goal = _FractionalRadius(view, chosen, centers)
    for bound in first_bound(goal, distant), lower:
        goal.prove(bound.radius.squared, bound.proof)
    for _ in range(_REDRAWINGS):
        # Each starts anew, as the LP is slow to forget a radius that was far too small.
        search, before = Search(goal, settings, distant), goal.bound
        _raise_bound(goal, search, _rounds(goal)[0])
        if goal.bound < 2 * before:
            break
    return goal, search


def _rounds(goal: _FractionalRadius) -> Sequence[Round]:
    return plan.NUMPY_ROUNDS if goal.kernels.uses_numpy else plan.PURE_ROUNDS


def _raise_bound(goal: _FractionalRadius, search: Search, size: Round) -> None:
    if goal.lower.radius < goal.least:
        search.raise_bound(size)


def _exact_point(
    problem: Problem, goal: _FractionalRadius, search: Search, work: int, fineness: int
) -> Relaxation:
    """Solve a little above the least radius, and spend the spare part of k on the errors."""
    unit = fineness * min(_FINEST_UNIT, max(_COARSEST_UNIT, _PAIRS // len(problem.instance)))
    room = _FIRST_ROOM / fineness
    while True:
        cost = min((1 + room) * search.homing.cost, goal.cost)
        rough = Opening.near(search.homing.opening_at(cost, work), unit)
        radius = Radius((1 + room) * cost)  # Room again, as a cell is wider than its first point.
        opening = topped_up(problem, radius, rough)
        if opening.total <= problem.k or (room := 2 * room) > _MOST_ROOM:
            break
    opening = opening.scaled_to(problem.k)
    return Relaxation(
        goal.lower, least_radius(problem, opening, goal.lower.radius, radius), opening
    )
