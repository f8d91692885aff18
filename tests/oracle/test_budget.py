"""`test --problem budget`, and `check` with a budget. test_problems.py has the rest."""

import json
import subprocess
import sys
from fractions import Fraction
from itertools import combinations, islice
from pathlib import Path
from random import Random

import pytest
from hypothesis import assume, given
from hypothesis import strategies as st

from colorful_kcenter import Radius
from colorful_kcenter.oracle import Scope, assert_solver, check, generate, instances
from colorful_kcenter.oracle.generation.cases import fresh_cases
from colorful_kcenter.oracle.generation.families.catalog import BUDGET_FAMILIES
from colorful_kcenter.oracle.generation.parts.drawing import greatest_plan
from colorful_kcenter.oracle.generation.parts.plans import built
from colorful_kcenter.oracle.generation.parts.sizes import size_classes
from colorful_kcenter.oracle.running.bench import Bench
from colorful_kcenter.oracle.running.campaign import Campaign
from colorful_kcenter.oracle.running.options import examiner_of, extent_of
from colorful_kcenter.oracle.running.subjects import Function
from tests.oracle import budget_solvers as programs
from tests.oracle.documents import exceeds, plain
from tests.questions import optima
from tests.support import ACTIVATED, long_but, validator

RARE = programs.greedy_by_ratio, programs.memo_without_the_count
STREAM = "test", "--problem", "budget", "--stream"


def findings_of(program, ratio=1, extent=None, **scope):
    examiner = examiner_of(Function(lambda instance: program(instance.to_dict())), ratio, 0, 0, 1)
    return Campaign(Bench(examiner), Scope(problem="budget", **scope), extent or extent_of()).run()


def is_confirmed(failure, program, ratio):
    """By brute force."""
    document = failure.instance.to_dict()
    centers = program(document)
    if failure.kind == "ratio-exceeded":
        return exceeds(ratio, document, centers)
    is_too_dear = plain(document).price(centers) > Fraction(document["budget"])
    return is_too_dear if failure.kind == "over-budget" else len(centers) > document["k"]


@pytest.mark.parametrize("program", programs.RIGHT)
@pytest.mark.parametrize("stress", [False, pytest.param(True, marks=pytest.mark.long)])
def test_a_right_program_passes(program, stress):
    ratio, scope = programs.RIGHT[program]
    scope = scope | ({"stress": True, "max_points": 40} if stress else {})
    findings = findings_of(program, ratio, extent_of(search=200), space="any", **scope)
    assert findings.passed and findings.tally.worst == ratio


COMMON = [own for own in programs.WRONG if own not in RARE]


@pytest.mark.parametrize("program", long_but(COMMON, COMMON[::4]))
def test_a_wrong_program_is_refuted_on_a_few_points(program):
    ratio, scope = programs.WRONG[program]
    failure = findings_of(program, ratio, extent_of(seed=1, search=600), **scope).failures[0]
    assert len(failure.instance) <= 8 and is_confirmed(failure, program, ratio)


@pytest.mark.long
@pytest.mark.parametrize("program", RARE)
def test_a_rare_slip_is_refuted_by_a_longer_test(program):
    ratio, scope = programs.WRONG[program]
    findings = findings_of(program, ratio, extent_of(seed=7, time_limit=200), stress=True, **scope)
    assert is_confirmed(findings.failures[0], program, ratio)


@pytest.mark.long
def test_a_large_failure_keeps_a_witness_that_the_budget_pays_for():
    def capped(task):
        return programs.hochbaum_shmoys(task | {"points": task["points"][:32]})

    failure = findings_of(capped, 3, stress=True, cover_all=True, max_points=100).failures[0]
    document, witness = failure.instance.to_dict(), list(failure.trial.case.good_centers)
    assert len(failure.instance) == 33 and exceeds(3, document, capped(document), witness)


def test_the_greatest_instances_have_costs_too():
    scope = Scope(problem="budget", stress=True)
    size = max(size_classes(scope), key=lambda size: size.most)
    sketch = built(greatest_plan(scope, size), scope, Fraction(3))
    assert len(sketch.costs) == 10_000
    assert sum(sketch.costs[center] for center in sketch.witness) == sketch.budget


@pytest.mark.long
def test_only_precision_refutes_sums_in_doubles():
    for program in programs.exact, programs.with_a_tolerance:
        findings = findings_of(program, precision=True, families=["close-costs"])
        assert findings.failures[0].kind in ("over-budget", "ratio-exceeded")
    single = programs.sums_in_single_precision
    extent = extent_of(cases=30, search=0)
    assert findings_of(single, 1, extent, float32=True, stress=True, max_points=9).passed


def test_k_and_the_budget_each_bind_in_some_cases_and_not_in_others():
    found = set()
    for case in islice(fresh_cases(Scope(problem="budget"), 0), 200):
        eased = case.sketch.but(k=16), case.sketch.but(budget=10**9)
        found.add(tuple(other.best[0] < case.bound for other in eased))
    assert found == {(False, False), (False, True), (True, False), (True, True)}


@pytest.mark.parametrize(("family", "n"), [("cheap-neighbors", 30), ("bargains", 70)])
def test_an_instance_too_large_to_enumerate_has_its_optimum_too(family, n):
    scope = Scope(problem="budget", min_points=n, max_points=n, max_k=6, families=[family])
    for case in islice(fresh_cases(scope, 0), 3):
        own = plain(case.sketch.instance().to_dict())
        assert own.allows(case.good_centers) and own.cost(case.good_centers) == case.bound
        assert own.cpsat_confirms(case.bound)


@given(instances(Scope(problem="budget", positive=True, min_k=2, max_k=3, k_below_n=True)))
def test_the_strategy_keeps_to_the_limits(instance):
    assert 2 <= instance.k <= 3 and instance.k < len(instance) == len(instance.costs)
    assert 0 < min(instance.costs) <= instance.budget


@pytest.mark.parametrize("family", BUDGET_FAMILIES)
def test_a_family_has_every_small_size(command, family):
    for n in range(1, 9):
        document = command("generate", family, "-n", n, "-k", 1 + n // 2, "--colors", 1).json
        validator("instance").validate(document)
        assert len(document["points"]) == len(document["costs"]) == n
    assert generate(family, seed=1).costs != generate(family, seed=2).costs


def test_a_stream_is_refuted_saved_reproduced_and_run_again(command):
    wrong = "--", sys.executable, programs.__file__, "costs_cut_to_integers"
    result = command(*STREAM, "--save", "found", "--json", *wrong)
    validator("test-report").validate(result.json)
    failure = result.json["failures"][0]
    assert (result.status, failure["kind"]) == (1, "over-budget")
    again = subprocess.run(
        failure["reproduce"], shell=True, env=ACTIVATED, capture_output=True, text=True, check=False
    )
    assert again.returncode == 1 and "over-budget" in again.stdout
    only_the_corpus = *STREAM, "--corpus", "found", "--cases", 0, "--search", 0
    assert command(*only_the_corpus, *wrong).status == 1
    assert command(*only_the_corpus, *wrong[:-1], "exact").status == 0


def test_an_instance_of_the_user_gets_a_k_and_is_shrunk_with_its_costs(tmp_path):
    own = {"points": [[x, 0] for x in range(12)], "costs": [0.5, 2.25] * 6, "budget": 1}
    Path(tmp_path, "own.json").write_text(json.dumps(own))
    seen, options = [], {"scope": Scope(problem="budget"), "cases": 0, "search": 0}

    def right(instance):
        seen.append(instance.to_dict())
        return [2, 8]

    assert_solver(right, corpus=tmp_path, **options)
    assert seen[0].items() >= {**own, "k": 12}.items()
    extent = extent_of(cases=0, search=0, corpus=tmp_path)
    failure = findings_of(lambda task: range(task["k"] // 2 + 1), 1, extent).failures[0]
    assert failure.kind == "over-budget" and len(failure.instance) < 12


def test_the_paper_has_no_steps_for_a_budget(command):
    assert command(*STREAM, "--trace", "--", sys.executable).is_refusal("no steps")


@given(
    st.integers(0, 10**9).map(Random), optima.mixes, st.sampled_from(["radius", "centers", "share"])
)
def test_check_agrees_with_brute_force(random, mix, find):
    wide, square = optima.drawn(random, mix, size=6, budget=True)
    wide = {"radius": wide, "centers": optima.for_centers(wide), "share": optima.for_share(wide)}[
        find
    ]
    if find == "radius":
        best, value = wide.by_brute_force(), wide.cost
    elif find == "centers":
        best, value = (
            optima.fewest(wide, square),
            lambda c: optima.suffice(wide, c, square) and len(c),
        )
    else:
        best, value = optima.greatest(wide, square), lambda c: optima.share_of(wide, c, square)
    instance = optima.instance_or_none(wide)
    assume(instance and best not in (None, float("inf")))
    given = {} if find == "radius" else {"find": find, "radius": Radius(square)}
    any_price = optima.changed(wide, budget=10**9)
    sets = [c for size in range(4) for c in combinations(range(len(wide.groups)), size)]
    for centers in random.sample(sets, 4):
        verdict = check(instance, centers, ratio=1, **given)
        if any_price.allows(centers) and not wide.allows(centers):
            assert [fault.kind for fault in verdict.faults] == ["over-budget"]
        own = value(centers)
        assert bool(verdict) == (wide.allows(centers) and own is not False and own == best)
