"""`planar-literal`, the paper as printed, against CP-SAT's optima."""

import sys
from collections import Counter
from random import Random

import pytest
from hypothesis import given, settings

from colorful_kcenter import Instance, LimitError, Radius, judge, solve
from colorful_kcenter.algebra.matching import tutte
from colorful_kcenter.model.problem import Problem
from colorful_kcenter.model.trace import DEFAULT_ALPHA
from colorful_kcenter.oracle import Scope, generate, instances
from colorful_kcenter.paper import planar
from colorful_kcenter.paper.separated import separated
from proofs_checks.statements.theorem_18 import rounding_fails
from proofs_checks.support.cpsat import cost, optimum, radii, ratio_within
from proofs_checks.support.samples import TOWNS, far_towns
from tests.support import case

RATIO = 2 * (DEFAULT_ALPHA + 1)


@pytest.mark.long
def test_it_is_within_its_ratio_also_where_only_the_matching_is():
    seen = Counter()

    def holds(instance):
        answer = solve(instance, "planar-literal")
        ratio_within(RATIO, instance, answer.centers)
        assert judge.check_trace(instance, answer.trace) is None
        if optimum(instance) and rounding_fails(instance, DEFAULT_ALPHA):
            seen["only the matching"] += 1
            assert isinstance(answer.trace[-1], judge.MatchingRun) or answer.trace[-1].guessed
        seen.update(type(run) for run in answer.trace)

    for scope in Scope(colors=3, max_points=6), Scope(min_colors=2, max_points=7, families=TOWNS):
        settings(max_examples=40)(given(instances(scope))(holds))()
    assert seen["only the matching"] >= 5 and seen[judge.RoundingRun] and seen[judge.LocationsRun]


def test_a_guessed_ball_answers_where_nothing_else_does():
    """Two balls of radius 1 are 3 apart. With three colors and k = 2, rounding has no center."""
    instance = Instance.from_points([(x, 0) for x in range(6)], list("abcabc"), k=2)
    answer = solve(instance, "planar-literal")
    assert answer.radius < solve(instance, "separated", exhaustive=True).radius
    assert "after 1 guessed ball (Section 4)" in answer.branch


def test_every_radius_gets_both_branches_and_the_best_answer_wins():
    instance, _ = case("fewer-balls-than-k")
    runs = list(planar.attempts(Problem.of(instance), DEFAULT_ALPHA, Random(0)))
    assert len(runs) == 2 * len(radii(instance))
    best = min(cost(instance, run.all_centers) for run in runs if run)
    assert solve(instance, "planar-literal").radius == best


def test_the_pfaffian_is_that_of_all_of_g(monkeypatch):
    instance, sizes, pfaffian = (
        far_towns(["rb", "rr", "bb"], 2, {"r": 3, "b": 1}),
        [],
        tutte.pfaffian,
    )
    monkeypatch.setattr(tutte, "pfaffian", lambda m: sizes.append(len(m)) or pfaffian(m))
    run = separated(Problem.of(instance), Radius.of(1), DEFAULT_ALPHA, Random(0))
    ends = {end for region in run.regions for end in region.edge}
    assert sizes[0] == len(ends) + (len(ends) - 2 * 2) and run.side is None


def test_no_tuned_code_runs():
    instance, called = generate("towns", n=5, k=2, colors=3), set()
    sys.setprofile(lambda frame, *_: called.add(frame.f_globals["__name__"]))
    try:
        solve(instance, "planar-literal")
    finally:
        sys.setprofile(None)
    assert {name.rpartition(".methods.")[2] for name in called if ".methods." in name} <= {
        "solve",
        "catalog",
        "literal",
        "outcome",
        "settings",
    }
    assert "colorful_kcenter.algebra.matching.sparse_weights" in called
    assert "colorful_kcenter.algebra.matching.weights" not in called


@pytest.mark.parametrize(("n", "colors"), [(13, 2), (10_000, 2), (10, 3), (8, 4), (5, 5)])
def test_a_larger_input_is_refused_before_any_work(monkeypatch, n, colors):
    monkeypatch.delattr(planar, "attempts")
    with pytest.raises(LimitError, match=r"takes at most .* use the method planar"):
        solve(generate("uniform", n=n, colors=colors), "planar-literal")


def test_its_trace_passes_the_check(command, write):
    path = write(command("generate", "towns", "-n", 6).out)
    answer = command("solve", path, "--method", "planar-literal", "--json", "--trace", "t").out
    result = command("check", path, write(answer, "answer"), "--trace", "t", "--ratio", "18.2")
    assert result.status == 0 and "regions, matching, centers" in result.out
