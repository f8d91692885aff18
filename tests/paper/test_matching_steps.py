"""The steps of Sections 3.2, 3.3 and 4, by hand."""

from fractions import Fraction
from random import Random

import pytest

from colorful_kcenter import Radius
from colorful_kcenter.model.problem import Problem
from colorful_kcenter.model.trace import LocationsRun, Region
from colorful_kcenter.paper.guessing import guesses, nearly_separated, residual
from colorful_kcenter.paper.perfect_matching import (
    WeightedGraph,
    auxiliary_graph,
    covering_matching,
    exact_matching,
)
from colorful_kcenter.paper.planar import attempts, planar
from colorful_kcenter.paper.radius_zero import choose_locations
from colorful_kcenter.paper.separated import separated
from colorful_kcenter.paper.weights import radix, target_weights
from tests.judge.by_hand import matching, road

ONE, ALPHA = Radius.of(1), Fraction(10)

# With side 5 and ρ = 1, the middle of an edge is in no other region.
A, B, C = ((0, 0), (1, 0)), ((1, 0), (2, 0)), ((2, 0), (3, 0))
GRAPH = Region(A, {0, 1}, {"r": 1, "b": 1}), Region(B, {2}, {"r": 1}), Region(C, {3}, {"r": 1})


def middles(k, red=1):
    places = "5/2", "5/2", "15/2", "25/2"
    return Problem.of(road(*places, colors="rbrr", cover={"r": red, "b": 1}, k=k))


def test_the_weights_count_each_color_in_radix_n_squared():
    assert radix(middles(1), GRAPH[:1]) == 64 and radix(Problem.of(road(0)), GRAPH[:2]) == 36
    assert sorted(target_weights(middles(1, red=2), GRAPH)) == [64 + 2, 64 + 3]


def test_g_joins_each_auxiliary_vertex_to_all_of_g_prime():
    extra = tuple((u, v) for u in range(4) for v in (4, 5))
    assert auxiliary_graph(middles(1), GRAPH, 1) == WeightedGraph(
        6, ((0, 1), (1, 2), (2, 3), *extra), (65, 1, 1, *[0] * 8)
    )


@pytest.mark.parametrize(
    ("k", "red", "found"), [(1, 1, GRAPH[:1]), (1, 2, None), (2, 2, GRAPH[::2]), (2, 3, None)]
)
def test_an_exact_matching_has_k_edges_that_hold_enough(k, red, found):
    assert exact_matching(middles(k, red), GRAPH, k, Random(0)) == found


def test_a_covering_matching_has_as_many_edges_as_will_do():
    assert covering_matching(middles(3), GRAPH, Random(0)) == GRAPH[::2]
    assert covering_matching(middles(3), GRAPH[:2], Random(0)) == GRAPH[:1]
    assert covering_matching(middles(1).without({0, 1}, k=0), GRAPH[1:], Random(0)) == ()
    assert covering_matching(middles(1, red=2), GRAPH, Random(0)) is None


def test_the_separated_case_opens_a_point_of_each_matched_region():
    graph = [(region.edge, region.points, region.counts) for region in GRAPH]
    run = separated(middles(2, red=2), ONE, ALPHA, Random(0))
    assert run == matching(graph, [A, C], k=2, centers=[0, 3])
    assert separated(middles(1, red=2), ONE, ALPHA, Random(0)) is None


def test_at_radius_0_the_fullest_locations_are_chosen():
    problem = Problem(road(0, 1, 1, 2, 2, 3, cover=5, k=3), 2, frozenset({5}))
    run = LocationsRun(radius=0, k=2, removed={5}, centers=[1, 3])
    assert separated(problem, Radius.of(0), ALPHA, Random(0)) == run
    assert choose_locations(Problem(problem.instance, 2)) is None


@pytest.mark.parametrize(
    ("colors", "k", "count"),
    [
        ("aaaa", 3, 1),
        ("aabb", 3, 1),
        ("abcc", 3, 1 + 4),
        ("abcd", 3, 1 + 4 + 6),
        ("abcd", 2, 1 + 4),
    ],
)
def test_at_most_c_minus_2_balls_are_guessed_and_one_is_left(colors, k, count):
    assert len({*guesses(Problem.of(road(0, 1, 2, 3, colors=colors, k=k)))}) == count


def test_a_guess_takes_its_points_and_one_of_k():
    left = residual(middles(2, red=2), ONE, (1,))
    assert (left.k, left.removed, left.required) == (1, {0, 1}, (1,))
    run = nearly_separated(middles(2, red=2), ONE, (1,), ALPHA, Random(0))
    assert (run.guessed, run.removed, run.regions, run.k) == ((1,), {0, 1}, GRAPH[1:], 1)
    assert nearly_separated(middles(2, red=3), ONE, (1,), ALPHA, Random(0)) is None


def test_both_branches_run_at_each_radius_and_the_cheapest_cover_wins():
    """At radius 0 two points cannot be reached; at radius 1 the two pairs are matched."""
    problem = Problem.of(road(0, 1, 50, 51, colors="rbrb", k=2))
    runs = list(attempts(problem, ALPHA, Random(0)))
    assert [run and run.k for run in runs[:4]] == [None, None, None, 2]
    assert [run and run.k for run in runs[-2:]] == [1, 2]
    assert planar(problem, ALPHA, Random(0)).centers == (0, 2)
