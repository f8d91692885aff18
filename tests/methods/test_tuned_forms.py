"""Each step as printed is the specification of its faster form."""

from dataclasses import replace
from fractions import Fraction
from random import Random

import pytest
from hypothesis import assume, given
from hypothesis import strategies as st

from colorful_kcenter import Radius, judge, solve
from colorful_kcenter.algebra import Optimal, solve_lp
from colorful_kcenter.methods.lp.radius_search import exact_relaxations, solve_feasibility
from colorful_kcenter.methods.outcome import Bound
from colorful_kcenter.methods.planar.branches import with_fewer_centers
from colorful_kcenter.methods.planar.component_matching import ComponentMatcher
from colorful_kcenter.methods.planar.guessing import guesses
from colorful_kcenter.methods.planar.separated import grid_side, region_center, separated_solver
from colorful_kcenter.methods.radii import distances_from
from colorful_kcenter.methods.settings import Settings
from colorful_kcenter.model.problem import Problem
from colorful_kcenter.model.trace import DEFAULT_ALPHA
from colorful_kcenter.oracle import Scope, instances
from colorful_kcenter.paper.cover import cover
from colorful_kcenter.paper.feasibility import feasibility_lp
from colorful_kcenter.paper.guessing import guesses as printed_guesses
from colorful_kcenter.paper.guessing import residual
from colorful_kcenter.paper.non_separated import non_separated
from colorful_kcenter.paper.perfect_matching import covering_matching
from colorful_kcenter.paper.radii import candidate_radii
from colorful_kcenter.paper.separated import separated
from proofs_checks.support.cpsat import centers_within, radii
from proofs_checks.support.matchings import grid_run, region_matchings
from tests.support import examples, in_any_metric


def is_feasible(problem, radius):
    return isinstance(solve_lp(feasibility_lp(problem, radius)), Optimal)


@given(in_any_metric, st.data())
def test_the_covering_lp_is_feasible_just_when_figure_1_is(instance, data):
    removed = data.draw(st.frozensets(st.integers(0, len(instance) - 1), max_size=3))
    problem, radius = (
        Problem(instance, instance.k, removed),
        data.draw(st.sampled_from(radii(instance))),
    )
    result = solve_feasibility(problem, radius)
    assert isinstance(result, judge.FractionalSolution) == is_feasible(problem, radius)
    if isinstance(result, judge.FractionalSolution):
        run = judge.RoundingRun(radius=radius, k=problem.k, removed=removed, lp=result)
        assert judge.figure_1(instance, run) is None


@given(in_any_metric)
def test_the_search_ends_at_the_least_radius_where_figure_1_is_feasible(instance):
    problem = Problem.of(instance)
    assume(problem.needs)
    *_, least = exact_relaxations(problem, Bound())
    bound, lp = least.bound, least.point(problem)
    assert (
        judge.figure_1(instance, judge.RoundingRun(radius=bound.radius, k=instance.k, lp=lp))
        is None
    )
    below = [radius for radius in radii(instance) if radius < bound.radius]
    assert bound.radius in radii(instance) and not (below and is_feasible(problem, below[-1]))


def both_matchings_agree_with_enumeration(instance, radius, literal):
    problem, run = Problem.of(instance), grid_run(instance, radius, DEFAULT_ALPHA)
    exists = any(
        judge.lemma_13(instance, replace(run, matching=[r.edge for r in matching])) is None
        for size in range(min(instance.k, 4) + 1)
        for matching in region_matchings(run.regions, size)
    )
    found = [ComponentMatcher(Random(0)).matching(problem, run.regions)]
    if literal:
        found.append(covering_matching(problem, run.regions, Random(0)))
    for matching in found:
        assert (matching is not None) == exists
        if exists:
            assert (
                judge.lemma_13(instance, replace(run, matching=[r.edge for r in matching])) is None
            )


@examples(40)
@given(instances(Scope(colors=2, max_points=4, positive=True)), st.sampled_from([1, 2, 400]))
def test_matching_by_components_equals_the_literal_reduction(instance, square):
    assume(
        len({e for r in grid_run(instance, Radius(square), DEFAULT_ALPHA).regions for e in r.edge})
        <= 8
    )
    both_matchings_agree_with_enumeration(instance, Radius(square), literal=True)


@given(instances(Scope(colors=4, max_points=9)), st.sampled_from([1, 2, 50, 400]))
def test_matching_by_components_equals_enumeration_on_larger_graphs(instance, square):
    assume(instance.k <= 3)
    both_matchings_agree_with_enumeration(instance, Radius(square), literal=False)


@given(st.fractions(min_value=Fraction(1, 10**30)), st.integers(0, 30))
def test_the_side_is_rational_and_between_its_limits(square, digits):
    alpha = 8 + Fraction(1, 10**digits)
    assert 16 * square < grid_side(Radius(square), alpha) ** 2 <= alpha**2 / 4 * square


@given(in_any_metric)
def test_the_distances_by_key_are_the_candidate_radii(instance):
    assert (
        list(distances_from(instance.space, Radius(0)))
        == candidate_radii(instance)
        == radii(instance)
    )


@given(in_any_metric)
def test_bisection_finds_the_first_radius_at_which_the_printed_rounding_succeeds(instance):
    problem = Problem.of(instance)
    assume(problem.needs and len(instance) <= 10)
    printed = next(filter(None, (non_separated(problem, r) for r in radii(instance))), None)
    tuned = next(with_fewer_centers(problem, Bound(), Settings()), None)
    assert (tuned and (tuned.radius, tuned.k)) == (printed and (printed.radius, printed.k))


@given(instances(Scope(min_colors=3, colors=4, max_points=8, positive=True)), st.data())
def test_merged_guesses_leave_every_problem_that_the_printed_ones_do(instance, data):
    problem, radius = Problem.of(instance), data.draw(st.sampled_from(radii(instance)))
    printed = list(printed_guesses(problem))
    tuned = [left for _, left in guesses(problem, radius, range(len(printed[-1]) + 1))]
    expected = {residual(problem, radius, guessed) for guessed in printed}
    assert set(tuned) <= expected
    # Two guesses of the same ball are one guess, with a center to spare.
    for left in expected:
        assert any(own.removed == left.removed and own.k >= left.k for own in tuned)


@pytest.mark.long
@examples(60)
@given(instances(Scope(colors=3, max_points=6, positive=True)), st.data())
def test_both_forms_of_section_3_2_succeed_alike_where_their_grids_are_the_same(instance, data):
    problem, radius = Problem.of(instance), Radius.of(data.draw(st.sampled_from([0, 1, 3, 10, 40])))
    printed = separated(problem, radius, DEFAULT_ALPHA, Random(0))
    tuned = separated_solver(instance, radius, DEFAULT_ALPHA, Random(0))(problem)
    assert (printed is None) == (tuned is None)
    assert getattr(printed, "regions", None) == getattr(tuned, "regions", None)
    assert judge.check_trace(instance, filter(None, [printed, tuned])) is None


@examples(40)
@given(instances(Scope(colors=3, max_points=6, positive=True)), st.sampled_from([1, 2, 50, 400]))
def test_each_side_finds_a_matching_wherever_lemma_13_promises_one(instance, square):
    problem, radius = Problem.of(instance), Radius(square)
    assume(centers_within(instance, radius, apart=DEFAULT_ALPHA * radius))
    assert separated(problem, radius, DEFAULT_ALPHA, Random(0))
    assert separated_solver(instance, radius, DEFAULT_ALPHA, Random(0))(problem)


@given(instances(Scope(max_points=9)), st.sampled_from([1, 50, 400]))
def test_the_central_point_covers_a_region_at_least_as_well_as_the_printed_one(instance, square):
    for region in grid_run(instance, Radius(square), DEFAULT_ALPHA).regions:
        central, printed = (
            max(instance.distance(center, point) for point in region.points)
            for center in (region_center(instance, region), *cover([region]))
        )
        assert central <= printed
        assert central == min(
            max(instance.distance(center, point) for point in region.points)
            for center in region.points
        )


@pytest.mark.long
@examples(25)
@given(instances(Scope(colors=3, max_points=6)))
def test_stopping_early_keeps_the_printed_guarantee(instance):
    printed, tuned = solve(instance, "planar-literal"), solve(instance, "planar")
    assert tuned.guarantee == printed.guarantee
    assert tuned.lower_bound <= printed.radius and tuned.radius <= tuned.guarantee * printed.radius
