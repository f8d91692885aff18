"""Section 3.2 at one radius, for the whole instance or for what a guess leaves of it."""

import math
from collections.abc import Callable
from fractions import Fraction
from random import Random

from ...algebra.knapsack import KnapsackOption
from ...algebra.priced_knapsack import choose
from ...basics.effort import spend
from ...basics.radius import ZERO, Radius
from ...model.instance import Instance
from ...model.problem import Problem
from ...model.trace import LocationsRun, MatchingRun, Region, Run
from ...paper.regions import extended_regions, region_graph
from .component_matching import ComponentMatcher


def separated_solver(
    instance: Instance, radius: Radius, alpha: Fraction, random: Random
) -> Callable[[Problem], Run | None]:
    """Lay the grid once, and return a function that covers a problem within (α/2+2)ρ.

    It succeeds whenever an α-separated solution of radius ρ exists (Lemmas 13 and 16).
    """
    if not radius:
        return locations_solver(instance)
    side = grid_side(radius, alpha)
    regions = extended_regions(instance, radius, Radius.of(side))
    matcher = ComponentMatcher(random)

    def solve(problem: Problem) -> Run | None:
        spend(150 * len(regions) + 5 * len(instance))  # `paper` charges no work itself.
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


def grid_side(radius: Radius, alpha: Fraction) -> Fraction:
    """A rational side ℓ with 4ρ < ℓ ≤ αρ/2: the paper's αρ/2 if it is rational, else just below.

    Lemma 12 needs only the first inequality, and Lemma 13 only the second. ρ must be positive.

    >>> grid_side(Radius.of(2), Fraction(9)), grid_side(Radius(Fraction(2)), Fraction(9))
    (Fraction(9, 1), Fraction(6363, 1000))
    """
    ideal = alpha / 2 * radius
    if exact := ideal.rational:
        return exact
    digits = 4
    while True:
        unit = Fraction(10) ** (ideal.decimal(1).adjusted() + 1 - digits)
        side = math.isqrt(math.floor(ideal.squared / unit**2)) * unit
        if 4 * radius < side:
            return side
        digits *= 2


def region_center(instance: Instance, region: Region) -> int:
    """Any point of the region covers it (Lemma 16); the most central one does so best."""
    points = sorted(region.points)
    # For each point, the greatest key to some of the others. The least is made true, in turn.
    farthest = [0] * len(points)
    while True:
        likely = farthest.index(min(farthest))
        keys = instance.space.keys_to(points[likely], points)
        if max(keys) == farthest[likely]:
            return points[likely]
        witness = points[keys.index(max(keys))]
        farthest = list(map(max, farthest, instance.space.keys_to(witness, points)))


def locations_solver(instance: Instance) -> Callable[[Problem], Run | None]:
    """At ρ = 0: group the points by their places once, and return the knapsack over those."""
    by_place: dict[tuple[Fraction, ...], set[int]] = {}
    for point, place in enumerate(instance.points or ()):
        by_place.setdefault(place, set()).add(point)

    def solve(problem: Problem) -> Run | None:
        left = (points - problem.removed for points in by_place.values())
        groups = [
            [KnapsackOption(1, problem.counts(points), min(points))] for points in left if points
        ]
        centers = choose(groups, problem.required, problem.k)
        if centers is None:
            return None
        return LocationsRun(
            radius=ZERO, k=problem.k, removed=problem.removed, centers=tuple(sorted(centers))
        )

    return solve
