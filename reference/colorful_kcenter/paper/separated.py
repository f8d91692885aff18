"""Section 3.2 at one radius, for the whole instance or for what a guess leaves of it."""

from collections.abc import Callable
from fractions import Fraction
from functools import partial
from random import Random

from ..algebra.knapsack import Option, choose
from ..model.effort import Effort
from ..model.instance import Instance
from ..model.problem import Problem
from ..model.radius import ZERO, Radius
from ..model.trace import LocationsRun, MatchingRun, Region, Run
from .component_matching import ComponentMatcher
from .regions import extended_regions, grid_side, region_graph


def separated_solver(
    instance: Instance, radius: Radius, alpha: Fraction, random: Random, effort: Effort
) -> Callable[[Problem], Run | None]:
    """Lay the grid once, and return a function that covers a problem within (α/2+2)ρ.

    It succeeds whenever an α-separated solution of radius ρ exists (Lemmas 13 and 16).
    """
    if not radius:
        return partial(choose_locations, effort=effort)
    side = grid_side(radius, alpha)
    regions = extended_regions(instance, radius, side, effort)
    matcher = ComponentMatcher(random, effort)

    def solve(problem: Problem) -> Run | None:
        graph = region_graph(problem, regions)
        matching = matcher.matching(problem, graph)
        if matching is None:
            return None
        return MatchingRun(
            radius=radius,
            k=problem.k,
            removed=problem.removed,
            alpha=alpha,
            side=side,
            regions=graph,
            matching=tuple(region.edge for region in matching),
            centers=tuple(sorted(region_center(instance, region) for region in matching)),
        )

    return solve


def region_center(instance: Instance, region: Region) -> int:
    """Any point of the region covers it (Lemma 16); the most central one does so best."""
    points = sorted(region.points)
    return min(points, key=lambda point: max(instance.space.keys_to(point, points)))


def choose_locations(problem: Problem, effort: Effort) -> Run | None:
    """At radius 0 there is no grid, but the balls are disjoint: choose among them exactly."""
    effort.spend(len(problem.points) * problem.instance.space.ball_work)
    locations = dict.fromkeys(problem.ball(point, ZERO) for point in problem.points)
    groups = [[Option(1, problem.counts(points), min(points))] for points in locations]
    centers = choose(groups, problem.required, problem.k, effort.spend)
    if centers is None:
        return None
    return LocationsRun(
        radius=ZERO, k=problem.k, removed=problem.removed, centers=tuple(sorted(centers))
    )
