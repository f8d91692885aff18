"""Round-or-cut and the classics against CP-SAT, and what every method does at the edges."""

import pytest
from hypothesis import given

from colorful_kcenter import InputError, Instance, LimitError, NotAMetricError, solve
from colorful_kcenter.methods.catalog import METHODS
from colorful_kcenter.methods.round_or_cut import FILLED, ROUNDED, rounds
from colorful_kcenter.model.problem import Problem
from colorful_kcenter.oracle import Scope, generate, instances
from proofs_checks.support.cpsat import optimum, ratio_within
from tests.support import case, in_any_metric


@pytest.mark.parametrize(
    ("method", "factor", "scope"),
    [
        ("gonzalez", 2, {"cover_all": True}),
        ("hochbaum-shmoys", 2, {"cover_all": True}),
        ("charikar", 3, {"colors": 1}),
        ("pseudo", 2, {"colors": 1}),
    ],
)
@pytest.mark.hypothesis
def test_each_classic_is_within_its_ratio_with_k_centers(method, factor, scope):
    @given(instances(Scope(space="any", **scope)))
    def holds(instance):
        answer = solve(instance, method)
        ratio_within(factor, instance, answer.centers)
        assert answer.lower_bound <= optimum(instance) and answer.guarantee in (1, factor)

    holds()


@pytest.mark.long
def test_round_or_cut_is_within_4_and_takes_every_step():
    steps = set()

    def holds(instance):
        answer, problem = solve(instance, "round-or-cut"), Problem.of(instance)
        ratio_within(4, instance, answer.centers)
        assert answer.lower_bound <= optimum(instance)
        for round_ in rounds(problem, answer.lower_bound) if problem.needs else ():
            steps.add(round_.branch if round_.centers else "cut")

    given(in_any_metric)(holds)()
    given(instances(Scope(min_colors=2, colors=4, families=["integrality-gap"])))(holds)()
    assert steps == {ROUNDED, FILLED, "cut"}


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize(
    ("points", "k"),
    [([(3, 4)], 1), ([(3, 4)] * 5, 1), ([(0, 0), (9, 0), (0, 0)], 2), ([(0, 0), (1, 1)], 10**18)],
)
def test_an_optimum_of_0_is_met_exactly(method, points, k):
    answer = solve(Instance.from_points(points, k=k), method)
    assert answer.radius == 0 and answer.optimal


@pytest.mark.parametrize("method", sorted(set(METHODS) - {"gonzalez", "hochbaum-shmoys"}))
def test_nothing_required_needs_no_center(method):
    answer = solve(Instance.from_points([(0, 0), (1, 1)], list("ab"), k=0, cover=0), method)
    assert (answer.centers, answer.radius, answer.covered) == ((), 0, {"a": 0, "b": 0})


@pytest.mark.parametrize("method", ["pseudo", "round-or-cut", "planar", "gonzalez", "charikar"])
def test_a_method_that_needs_a_metric_names_the_broken_triangle(method):
    instance = Instance.from_distances([[0, 1, 5], [1, 0, 1], [5, 1, 0]], k=1)
    with pytest.raises(NotAMetricError, match=r"d\(0,2\) = 5 is more than .* = 1 \+ 1"):
        solve(instance, method)


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"method": "gonzalez"}, "covers every point, but this instance requires 7 of 14"),
        ({"method": "hochbaum-shmoys"}, "covers every point"),
        ({"method": "charikar"}, "one color, but 2"),
        ({"method": "simplex"}, "unknown method 'simplex'"),
        ({"alpha": 8}, "alpha is 8, but must be above 8"),
        ({"guide": "cplex"}, "unknown guide"),
        ({"time_limit": 0}, "positive number of seconds"),
        ({"time_limit": float("nan")}, "positive number of seconds"),
    ],
)
def test_a_refusal_names_its_cause(options, message):
    with pytest.raises(InputError, match=message):
        solve(case("needs-the-matching")[0], **options)


def test_a_method_with_no_answer_in_time_says_so():
    with pytest.raises(LimitError, match="time limit"):
        solve(generate("uniform", n=60, k=4), "pseudo", time_limit=1e-9)
