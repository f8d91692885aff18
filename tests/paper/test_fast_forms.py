"""Each step as printed is the specification of its faster form."""

from dataclasses import replace
from fractions import Fraction
from random import Random

from hypothesis import assume, given, settings
from hypothesis import strategies as st

from colorful_kcenter import Radius, judge
from colorful_kcenter.algebra import Optimal, solve_lp
from colorful_kcenter.model.answer import Bound
from colorful_kcenter.model.effort import Effort
from colorful_kcenter.model.problem import Problem
from colorful_kcenter.model.settings import DEFAULT_ALPHA
from colorful_kcenter.oracle import Scope, instances
from colorful_kcenter.paper.component_matching import ComponentMatcher
from colorful_kcenter.paper.feasibility import feasibility_lp
from colorful_kcenter.paper.perfect_matching import literal_matching
from colorful_kcenter.paper.radius_search import least_feasible_radius, solve_feasibility
from colorful_kcenter.paper.regions import grid_side
from proofs_checks.support.cpsat import radii
from proofs_checks.support.matchings import grid_run, region_matchings
from tests.support import in_any_metric


def is_feasible(problem, radius):
    return isinstance(solve_lp(feasibility_lp(problem, radius)), Optimal)


@given(in_any_metric, st.data())
def test_the_covering_lp_is_feasible_just_when_figure_1_is(instance, data):
    removed = data.draw(st.frozensets(st.integers(0, len(instance) - 1), max_size=3))
    problem, radius = (
        Problem(instance, instance.k, removed),
        data.draw(st.sampled_from(radii(instance))),
    )
    result = solve_feasibility(problem, radius, Effort())
    assert isinstance(result, judge.FractionalSolution) == is_feasible(problem, radius)
    if isinstance(result, judge.FractionalSolution):
        run = judge.RoundingRun(radius=radius, k=problem.k, removed=removed, lp=result)
        assert judge.figure_1(instance, run) is None


@given(in_any_metric)
def test_the_search_ends_at_the_least_radius_where_figure_1_is_feasible(instance):
    problem = Problem.of(instance)
    assume(problem.needs)
    bound, lp = least_feasible_radius(problem, Effort(), Bound())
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
    found = [ComponentMatcher(Random(0), Effort()).matching(problem, run.regions)]
    if literal:
        found.append(literal_matching(problem, run.regions, Random(0), Effort()))
    for matching in found:
        assert (matching is not None) == exists
        if exists:
            assert (
                judge.lemma_13(instance, replace(run, matching=[r.edge for r in matching])) is None
            )


@settings(max_examples=40)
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
