"""The steps of Sections 2 and 3.1, by hand and against an enumeration of the paper's choices."""

from dataclasses import replace
from fractions import Fraction
from random import Random

import pytest

from colorful_kcenter import Radius
from colorful_kcenter.algebra import Constraint, LinearProgram
from colorful_kcenter.basics.errors import InternalError
from colorful_kcenter.model.problem import Problem
from colorful_kcenter.model.trace import Cluster, FractionalSolution
from colorful_kcenter.paper.clustering import cluster
from colorful_kcenter.paper.feasibility import feasibility_lp, feasible_solution
from colorful_kcenter.paper.non_separated import non_separated
from colorful_kcenter.paper.pseudo import pseudo_approximation, round_lp
from colorful_kcenter.paper.radii import candidate_radii
from colorful_kcenter.paper.simplified_lp import optimal_vertex, simplified_lp
from tests.judge.by_hand import HALF, road
from tests.judge.by_the_paper import allows
from tests.judge.drawn_runs import a_rounding

ONE = Radius.of(1)
EXAMPLE_5 = Problem.of(road(0, 0, 0, 0, 9, 9, 9, 9, colors="rrrbrbbb", cover=2))
TOWNS = Cluster(0, frozenset(range(4))), Cluster(4, frozenset(range(4, 8)))


def test_the_radii_are_the_distances():
    assert candidate_radii(road(0, 3, 1, 4)) == [0, 1, 2, 3, 4]


def test_figure_1():
    problem = Problem.of(road(0, 1, 9, colors="rbb", cover=1, k=2))
    rows = [
        Constraint({0: 1, 1: 1, 3: -1}, ">=", 0),
        Constraint({0: 1, 1: 1, 4: -1}, ">=", 0),
        Constraint({2: 1, 5: -1}, ">=", 0),
        Constraint({0: 1, 1: 1, 2: 1}, "<=", 2),
        Constraint({3: 1}, ">=", 1),
        Constraint({4: 1, 5: 1}, ">=", 1),
    ]
    assert feasibility_lp(problem, ONE) == LinearProgram([0] * 6, rows, [(0, 1)] * 6)


def test_figure_1_has_a_point_only_at_a_large_enough_radius():
    problem = Problem.of(road(0, 1, 2))
    assert feasible_solution(problem, ONE) == FractionalSolution([0, 1, 0], [1, 1, 1])
    assert feasible_solution(problem, ONE / 2) is pseudo_approximation(problem, ONE / 2) is None


def test_algorithm_1_starts_at_the_best_covered_point():
    lp = FractionalSolution({1: 1, 2: HALF, 4: HALF}, {2: 1, 4: HALF})
    assert cluster(Problem.of(road(0, 2, 3, 5, 6)), ONE, lp) == (
        Cluster(2, {1, 2, 3}, 1),
        Cluster(4, {4}, HALF),
        Cluster(0, {0}, 0),
    )


def test_figure_2_and_its_vertex():
    program = simplified_lp(EXAMPLE_5, TOWNS)
    rows = [Constraint([1, 3], ">=", 2), Constraint([1, 1], "<=", 1)]
    assert program == LinearProgram([3, 1], rows, [(0, 1)] * 2, maximize=True)
    assert optimal_vertex(program, TOWNS) == {0: HALF, 4: HALF}


def test_figure_2_opens_nothing_if_nothing_is_required():
    program = simplified_lp(EXAMPLE_5.without(range(8), k=1), TOWNS)
    assert optimal_vertex(program, TOWNS) == {}


def test_figure_2_with_no_solution_is_our_bug():
    with pytest.raises(InternalError, match=r"^the LP over the clusters .* Claims 3 and 4$"):
        optimal_vertex(simplified_lp(replace(EXAMPLE_5, k=0), TOWNS), TOWNS)


def test_the_rounding_of_any_lp_point_is_one_that_the_paper_allows():
    for seed in range(30):
        world, drawn = a_rounding(Random(seed))
        run = round_lp(Problem(world.instance(), drawn.k, drawn.removed), drawn.radius, drawn.lp)
        guesses = {"guessed": drawn.guessed, "guessed_radius": drawn.guessed_radius}
        assert allows(world, replace(run, **guesses)), seed


def test_example_5_takes_one_extra_center():
    run = pseudo_approximation(EXAMPLE_5, ONE)
    assert (run.k, [center // 4 for center in run.centers]) == (1, [0, 1])
    assert sum(run.lp.opening.values()) == Fraction(1)


@pytest.mark.parametrize(
    ("colors", "cover", "k", "fewer"),
    [("aaa", 1, 1, 1), ("abb", 1, 2, 1), ("abc", 1, 4, 2), ("abc", 0, 2, 2), ("abb", 1, 1, None)],
)
def test_lemma_11_gives_up_one_center_for_each_further_color(colors, cover, k, fewer):
    run = non_separated(Problem.of(road(0, 1, 2, colors=colors, cover=cover, k=k)), ONE)
    assert (run and run.k) == fewer
