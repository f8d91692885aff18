"""Lemma 13. If the instance is α-separated and ρ > 0 is its optimum, G′ has a matching of k edges
whose regions hold enough points of each color.

The proof takes an optimal solution to have k balls, but Section 2 allows fewer. Corrected: at most
k edges. Theorem 18 is not harmed, since fewer balls are the case that Lemma 11's branch solves.
"""

from dataclasses import replace

from sympy import Rational

from colorful_kcenter import Instance, judge
from colorful_kcenter.methods.outcome import Bound
from colorful_kcenter.methods.planar.branches import with_fewer_centers
from colorful_kcenter.methods.settings import Settings
from colorful_kcenter.model.problem import Problem
from colorful_kcenter.model.trace import DEFAULT_ALPHA

from ..harness import Statement, suppose
from ..support.cpsat import centers_within, optimum, ratio_within, separated_optimum
from ..support.geometry import BASE, edges_within, rhombus, square_between
from ..support.matchings import grid_run, region_matchings
from ..support.samples import TOWNS, an_alpha, an_instance, two_colors

statement = Statement("Lemma 13", 'omitted case; holds with "at most k"')

# The least there is: k ≥ 2, and more than k points so that ρ > 0.
THREE_IN_A_ROW = Instance.from_points([(-1, 0), (0, 0), (1, 0)], ["red", "blue", "red"], k=2)


@statement.counterexample
def one_ball_is_optimal_and_the_graph_is_a_star():
    assert optimum(THREE_IN_A_ROW) == 1
    assert separated_optimum(THREE_IN_A_ROW, DEFAULT_ALPHA) == [1]
    regions = grid_run(THREE_IN_A_ROW, optimum(THREE_IN_A_ROW), DEFAULT_ALPHA).regions
    assert all((0, 0) in region.edge for region in regions)
    assert not any(region_matchings(regions, 2))


@statement.algebra
def centers_at_edges_that_meet_are_within_two_sides():
    """A rhombus is convex, so its farthest point from an end of its edge is a corner."""
    start, _, end, _ = corners = rhombus(BASE)
    assert max(square_between(p, corner) for p in (start, end) for corner in corners) == 1


@statement.sampled
def corrected_the_edges_of_the_centers_are_such_a_matching(random):
    """The proof itself: for each center, any edge whose rhombus holds it, found by SymPy."""
    instance, alpha = an_instance(random, families=TOWNS), an_alpha(random)
    centers = separated_optimum(instance, alpha)
    suppose(centers and optimum(instance))
    run = grid_run(instance, optimum(instance), alpha)
    in_sides = [tuple(Rational(x / run.side) for x in instance.points[c]) for c in centers]
    matching = tuple(random.choice(edges_within(point, 0)) for point in in_sides)
    assert judge.lemma_13(instance, replace(run, matching=matching)) is None


@statement.beside
def with_fewer_balls_the_other_branch_is_within_2(random):
    instance = two_colors(random, families=["ties", "coincident", "ball-boundary"])
    suppose(centers_within(instance, optimum(instance), k=instance.k - 1))
    run = next(with_fewer_centers(Problem.of(instance), Bound(), Settings()))
    ratio_within(2, instance, run.centers)
