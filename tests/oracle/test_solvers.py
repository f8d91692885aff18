"""The oracle catches every wrong solver with its default cases, and passes the right ones."""

import operator
from fractions import Fraction
from functools import partial

import pytest

from colorful_kcenter import Instance, solve
from colorful_kcenter.oracle import Scope, assert_solver
from colorful_kcenter.oracle.running.bench import Bench
from colorful_kcenter.oracle.running.campaign import Campaign
from colorful_kcenter.oracle.running.examiner import Examiner
from colorful_kcenter.oracle.running.options import extent_of
from colorful_kcenter.oracle.running.subjects import Function
from proofs_checks.support.cpsat import cost, optimum
from tests.oracle.blind_solvers import BLIND_SOLVERS
from tests.oracle.more_blind_solvers import MORE_BLIND_SOLVERS
from tests.oracle.wrong_solvers import (
    WRONG_SOLVERS,
    brute_force_in_doubles,
    colors_ignored,
    open_balls,
)

pytestmark = pytest.mark.long

BLIND = BLIND_SOLVERS | MORE_BLIND_SOLVERS
CLAIMS = WRONG_SOLVERS | {solver: claim.ratio for solver, claim in BLIND.items()}


def is_really_wrong(solver, instance, ratio):
    answer = solver(instance)
    if isinstance(answer, dict):
        return answer["radius"] < cost(instance, answer["centers"])
    distinct_and_few = len(answer) == len(set(answer)) <= instance.k
    return not distinct_and_few or cost(instance, answer) > ratio * optimum(instance)


@pytest.mark.parametrize("solver", CLAIMS)
def test_a_wrong_solver_is_caught_and_shrunk_to_8_points(solver):
    examiner = Examiner(Function(solver), Fraction(CLAIMS[solver]), 0)
    scope = Scope(colors=1 if solver is open_balls else 2)
    failures = Campaign(Bench(examiner), scope, extent_of()).run().failures
    assert failures
    for failure in failures:
        assert len(failure.instance) <= 8 and is_really_wrong(
            solver, failure.instance, CLAIMS[solver]
        )


@pytest.mark.parametrize("solver", BLIND)
def test_a_blind_solver_is_wrong_where_it_says_it_is(solver):
    claim = BLIND[solver]
    assert is_really_wrong(solver, Instance.from_points(**claim.counterexample), claim.ratio)


@pytest.mark.parametrize(
    ("method", "ratio", "extra", "scope"),
    [
        ("exact", 1, 0, {"space": "any"}),
        ("auto", 4, 0, {"space": "any"}),
        ("planar", "18.2", 0, {}),
        ("planar-refined", "9.1", 0, {}),
        ("round-or-cut", 4, 0, {"space": "any"}),
        ("pseudo", 2, 2, {"space": "any"}),
        ("gonzalez", 2, 0, {"cover_all": True}),
        ("hochbaum-shmoys", 2, 0, {"cover_all": True}),
        ("charikar", 3, 0, {"colors": 1}),
    ],
)
def test_our_methods_pass_at_their_ratios(method, ratio, extra, scope):
    scope = Scope(**{"colors": 3, "precision": True, **scope})
    assert_solver(
        partial(solve, method=method),
        ratio=ratio,
        extra_centers=extra,
        scope=scope,
        cases=50,
        search=0,
    )


def test_doubles_pass_until_precision_is_asked_for():
    assert_solver(brute_force_in_doubles, search=100)
    with pytest.raises(AssertionError, match="ratio-exceeded"):
        assert_solver(brute_force_in_doubles, scope=Scope(families=["precision"]))


def test_the_solver_with_open_balls_passes_once_they_are_closed():
    assert_solver(
        partial(open_balls, is_inside=operator.le),
        ratio=3,
        scope=Scope(colors=1),
        cases=50,
        search=100,
    )


def test_a_solver_is_judged_only_within_its_scope():
    assert_solver(colors_ignored, scope=Scope(colors=1), cases=20, search=0)

    def picky(instance):
        assert len(instance.cover) == 2 and len(set(instance.points)) == len(instance) <= 9
        assert min(instance.cover.values()) > 0 and instance.k <= len(instance)
        return solve(instance)

    assert_solver(
        picky, scope=Scope(min_colors=2, distinct=True, positive=True, max_points=9), search=100
    )
    with pytest.raises(AssertionError, match="crash: it raised AssertionError"):
        assert_solver(picky, search=0)
