"""The case ρ = 0, which Section 3.2 omits (an erratum): there is no grid of side 0."""

from ..algebra.knapsack import KnapsackOption, choose
from ..basics.radius import ZERO
from ..model.problem import Problem
from ..model.trace import LocationsRun


def choose_locations(problem: Problem) -> LocationsRun | None:
    """Balls of radius 0 are disjoint, so dynamic programming finds k that hold enough."""
    locations = dict.fromkeys(problem.ball(point, ZERO) for point in problem.points)
    groups = [[KnapsackOption(1, problem.counts(points), min(points))] for points in locations]
    centers = choose(groups, problem.required, problem.k)
    if centers is None:
        return None
    return LocationsRun(
        radius=ZERO, k=problem.k, removed=problem.removed, centers=tuple(sorted(centers))
    )
