"""`exact` and `auto` against CP-SAT, and what they keep when they are cut short."""

import math
import sys
from itertools import count
from random import Random

import pytest
from hypothesis import given, settings

from colorful_kcenter import Instance, Interrupted, solve, verify
from colorful_kcenter.basics import effort
from colorful_kcenter.methods.search import plan
from colorful_kcenter.methods.search.heuristics.swaps import Swaps
from colorful_kcenter.methods.search.proving import decision
from colorful_kcenter.methods.search.proving.guide import Proposal
from colorful_kcenter.methods.search.proving.relaxation import ExactRelaxation
from colorful_kcenter.methods.search.proving.solvers import Glop
from colorful_kcenter.methods.search.proving.tree import Tree
from colorful_kcenter.model.certificate import Split
from colorful_kcenter.oracle import generate
from proofs_checks.support.cpsat import cost, optimum, ratio_within
from tests.support import CASES, case, examples, in_any_metric, in_the_plane, long_but, on_graphs


def proves_the_optimum(instance, method="exact", **options):
    answer = solve(instance, method, **options)
    assert answer.optimal and len(answer.centers) <= instance.k
    assert (
        answer.radius == answer.lower_bound == cost(instance, answer.centers) == optimum(instance)
    )
    assert verify(instance, answer.certificate).optimal
    return answer


def is_honest(instance, answer):
    return (
        answer.lower_bound <= optimum(instance) <= answer.radius == cost(instance, answer.centers)
        and answer.optimal == (answer.lower_bound == answer.radius)
        and verify(instance, answer.certificate).valid
    )


@pytest.mark.parametrize("guide", long_but(["none", "glop"], ["glop"]))
@pytest.mark.parametrize("strategy", [in_the_plane, on_graphs], ids=["plane", "graphs"])
@pytest.mark.hypothesis
def test_exact_equals_cpsat(strategy, guide):
    given(strategy)(lambda instance: proves_the_optimum(instance, guide=guide) and None)()


@pytest.mark.parametrize("method", ["exact", "auto"])
@pytest.mark.parametrize("name", CASES)
def test_the_stored_cases(name, method):
    instance, best = case(name)
    assert proves_the_optimum(instance, method).radius == best


@pytest.mark.parametrize("guide", long_but(["none", "glop"], ["none"]))
def test_matrices_that_are_no_metric_and_need_deep_trees(guide):
    splits = 0
    for random in map(Random, range(12)):
        lengths = [[random.randint(1, 99) for _ in range(26)] for _ in range(26)]
        matrix = [[lengths[min(i, j)][max(i, j)] * (i != j) for j in range(26)] for i in range(26)]
        instance = Instance.from_distances(matrix, [i % 3 for i in range(26)], k=4, cover="85%")
        proof = proves_the_optimum(instance, guide=guide).certificate.proof
        splits = max(splits, sum(isinstance(node, Split) for node in proof))
    assert splits >= 5


@examples(50)
@given(in_any_metric)
def test_the_tree_finds_the_optimum_with_no_help_from_swaps(instance):
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(Swaps, "attempt", lambda *_, **__: None)
        proves_the_optimum(instance)


def test_highs_guides_the_tree_where_glop_is_missing(monkeypatch):
    exact_lps = []
    monkeypatch.setitem(sys.modules, "ortools", None)
    monkeypatch.setattr(decision, "SMALL_LP", 0)
    solve_exactly = ExactRelaxation.solve
    monkeypatch.setattr(
        ExactRelaxation, "solve", lambda *given: exact_lps.append(1) or solve_exactly(*given)
    )
    for family in "uniform", "integrality-gap", "towns", "graph":
        answer = proves_the_optimum(generate(family, n=30, k=3, colors=3))
        assert answer.branch.endswith("guided by highs")
    assert not exact_lps


LIES = {
    "silence": lambda truth, random: None,
    "zeros": lambda truth, random: Proposal([0.0] * len(truth.columns), [0.0] * len(truth.duals)),
    "noise": lambda truth, random: Proposal(
        *([random.uniform(-1, 2) for _ in v] for v in vars(truth).values())
    ),
    "not a number": lambda truth, random: Proposal(
        truth.columns, [float("nan")] * len(truth.duals)
    ),
    "too short": lambda truth, random: Proposal(truth.columns[1:], truth.duals[1:]),
    "always infeasible": lambda truth, random: Proposal(
        [9.0] * len(truth.columns), [1 + y for y in truth.duals]
    ),
    "always feasible": lambda truth, random: Proposal([x / 2 for x in truth.columns], truth.duals),
}


@pytest.mark.parametrize("lie", long_but(LIES, ["silence", "noise"]))
def test_a_lying_guide_cannot_change_the_result(lie, monkeypatch):
    told, random = [], Random(0)

    class Liar(Glop):
        def propose(self, path):
            told.append(lie)
            return LIES[lie](super().propose(path), random)

    monkeypatch.setattr(decision, "Glop", Liar)
    for family in "uniform", "integrality-gap", "towns", "graph":
        for seed in range(3):
            proves_the_optimum(generate(family, n=24, k=3, colors=3, seed=seed), guide="glop")
    assert told


@pytest.mark.parametrize(
    "minimum", long_but([None, math.nan, math.inf, -math.inf, 0.0, 1e300], [None, 0.0])
)
def test_a_wrong_estimate_of_a_split_cannot_change_the_result(minimum, monkeypatch):
    asked = []

    class Liar:
        def __init__(self, covering):
            self.propose = Glop(covering).propose

        def minimum(self, path):
            asked.append(path)
            return minimum

    def careful_tree(covering, guide, random, careful):
        return Tree(covering, Liar(covering), random, careful=True)

    monkeypatch.setattr(decision, "Tree", careful_tree)
    for family in "uniform", "integrality-gap", "towns", "graph":
        for seed in range(3):
            proves_the_optimum(generate(family, n=24, k=3, colors=3, seed=seed))
    assert asked


def test_a_time_limit_keeps_the_best_answer_wherever_it_falls(monkeypatch):
    instance, cut_short = generate("uniform", n=40, k=5, seed=2), 0
    for ticks in (2**power for power in range(14)):
        monkeypatch.setattr(effort, "time", type("Clock", (), {"monotonic": count().__next__}))
        answer = solve(instance, "exact", time_limit=ticks)
        assert is_honest(instance, answer)
        cut_short += not answer.optimal
        assert answer.optimal or (answer.guarantee is None and "time limit" in answer.notes[0])
    assert cut_short > 5


def test_ctrl_c_keeps_the_best_answer():
    instance, calls = generate("uniform", n=40, k=5, seed=2), count()

    def press(progress):
        if next(calls) == 100:
            raise KeyboardInterrupt

    with pytest.raises(Interrupted) as interruption:
        solve(instance, "exact", progress=press)
    assert is_honest(instance, interruption.value.answer) and not interruption.value.answer.optimal


def test_auto_copes_with_many_colors():
    proves_the_optimum(generate("uniform", n=60, k=4, colors=15), "auto")


@pytest.fixture
def no_budget(monkeypatch):
    monkeypatch.setattr(plan, "SWAP_BUDGET", 0)
    monkeypatch.setattr(plan, "TREE_BUDGET", 0)


def test_out_of_budget_auto_is_within_4_and_falls_back_only_beyond_it(no_budget):
    fell_back = set()

    @settings(max_examples=100)
    @given(in_any_metric)
    def holds(instance):
        answer = solve(instance)
        assert is_honest(instance, answer) and answer.guarantee in (1, 4)
        ratio_within(4, instance, answer.centers)
        assert answer.notes or answer.radius <= 4 * answer.lower_bound
        fell_back.add(any("round-or-cut" in note for note in answer.notes))

    holds()
    assert fell_back == {True, False}


def test_without_the_triangle_inequality_auto_promises_only_its_bound(no_budget):
    instance = Instance.from_distances([[0, 1, 99], [1, 0, 1], [99, 1, 0]], k=1)
    answer = solve(instance)
    assert is_honest(instance, answer) and answer.guarantee is None


def test_a_large_input_gets_a_checked_bound_that_repeats(monkeypatch):
    """A lattice of 45 by 45, which nine balls of radius 7√2 cover."""
    monkeypatch.setattr(plan, "NUMPY_ROUNDS", plan.NUMPY_ROUNDS[:1])
    monkeypatch.setattr(plan, "TREE_BUDGET", 0)
    instance = Instance.from_points([divmod(i, 45) for i in range(2025)], k=9)
    answer = solve(instance)
    assert (
        7
        < answer.lower_bound
        <= instance.radius_of(45 * x + y for x in (7, 22, 37) for y in (7, 22, 37))
    )
    assert answer.radius <= 2 * answer.lower_bound and answer == solve(instance)
