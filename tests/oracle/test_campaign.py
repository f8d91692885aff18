"""What a campaign sends, what it allows, and what its report puts first."""

import math
from collections import Counter
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor
from multiprocessing import get_context

import pytest

from colorful_kcenter import InputError, Instance, solve
from colorful_kcenter.model.document import instance_document
from colorful_kcenter.oracle import Scope, assert_solver, check
from tests.oracle.campaigns import report
from tests.oracle.documents import OnDocuments, exceeds, findings_of, is_ordinary, plain
from tests.oracle.noisy_solvers import existing_gonzalez, jones_matching
from tests.oracle.right_solvers import RIGHT_SOLVERS, charikar, first_within_three_times, gonzalez

SMALL = {"cases": 20, "search": 30, "max_points": 6}

# By option: what it leaves out, as the report names it and as seen in the document.
CONDITIONS = {
    "--min-k 1": ("k = 0", {"min_k": 1}, lambda d: d["k"] == 0),
    "--k-below-n": ("k ≥ n", {"k_below_n": True}, lambda d: d["k"] >= len(d["points"])),
    "--positive": ("a requirement of 0", {"positive": True}, lambda d: 0 in d["cover"].values()),
    "--distinct": (
        "coincident points",
        {"distinct": True},
        lambda d: len({*map(tuple, d["points"])}) < len(d["points"]),
    ),
    "--positive-optimum": (
        "an optimum of 0",
        {"positive_optimum": True},
        lambda d: plain(d).by_brute_force() == 0,
    ),
}


def stumbling(solver, holds):
    return lambda document: 1 / 0 if holds(document) else solver(document)


@pytest.mark.parametrize("option", CONDITIONS)
def test_a_degenerate_failure_names_its_condition_and_the_option_that_avoids_it(option):
    name, precondition, holds = CONDITIONS[option]
    solver = stumbling(first_within_three_times, holds)
    findings = findings_of(solver, 3, **SMALL)
    (row,), (failure,) = (findings.document()[key] for key in ("degenerate", "failures"))
    assert (row["condition"], row["option"], row["kinds"]) == (name, option, ["crash"])
    assert not findings.passed and name in failure["degenerate"] and holds(failure["instance"])
    assert f"cases with {name} fail (crash); {option} leaves them out" in findings.text()
    assert findings.trials[-1].case.family == "search"
    assert findings_of(solver, 3, **SMALL, **precondition).passed


@pytest.mark.parametrize("problem", ["colorful", "supplier", "weighted", "quotas", "existing"])
def test_the_least_sizes_hold_in_the_search_and_in_shrinking(problem):
    seen = []

    def wrong_in_the_end(document):
        seen.append((len(document["points"]), document["k"]))
        return right(document)[: 1 if len(seen) > 150 else None]

    right, ratio = RIGHT_SOLVERS[problem]
    scope = {"problem": problem, "min_points": 5, "max_points": 7, "min_k": 2}
    (failure,) = findings_of(wrong_in_the_end, ratio, cases=10, search=300, **scope).failures
    assert failure.origin.case.family == "search"
    assert tuple(map(min, zip(*seen, strict=True))) == (5, 2)


def test_the_lead_is_ordinary_though_degenerate_instances_fail_first_and_are_smaller():
    findings = findings_of(stumbling(gonzalez, CONDITIONS["--k-below-n"][2]), 2)
    lead, crash = findings.document()["failures"]
    assert any(t.case.degenerate and t.fault("ratio-exceeded") for t in findings.trials)
    assert lead["degenerate"] == [] and is_ordinary(lead["instance"])
    assert exceeds(2, lead["instance"], gonzalez(lead["instance"]))
    assert len(lead["instance"]["points"]) == 3 and "k ≥ n" in crash["degenerate"]


def test_the_search_finds_what_the_cases_miss():
    claim = {"ratio": 2, "problem": "existing"}
    without = findings_of(existing_gonzalez, **claim, search=0)
    assert not any(trial.is_violation for trial in without.trials)
    lead = findings_of(existing_gonzalez, **claim).document()["failures"][0]
    assert lead["found_in"].startswith("the search from")
    assert exceeds(2, lead["instance"], existing_gonzalez(lead["instance"]))


def test_a_pass_gives_the_worst_ratio_that_was_reached():
    squares = []

    def watched(document):
        problem, centers = plain(document), charikar(document)
        squares.append(problem.cost(centers) / (problem.by_brute_force() or math.inf))
        return centers

    document = findings_of(watched, 3, problem="outliers", **SMALL).document()
    assert document["passed"] and document["families"]["search"]["cases"] == 30
    assert document["worst_ratio"] == pytest.approx(math.sqrt(max(squares)), rel=1e-5)


def test_a_violation_that_will_not_shrink_gives_way_to_a_smaller_one():
    def brittle(document):
        n, right = len(document["points"]), gonzalez(document)
        far = max(abs(x) for point in document["points"] for x in point) > 400_000
        return right[:1] if n == 16 or (n <= 8 and far) else right

    lead = findings_of(brittle, 2, problem="k-center", cases=40, search=2000).failures[0]
    assert len(lead.instance) <= 8 and lead.origin.case.family == "search"


def test_skips_are_counted_and_are_no_fault():
    skipped = []

    def picky(document):
        if document["k"] != 1:
            return gonzalez(document)
        skipped.append(document)
        return {"skip": "k is 1"}

    findings = findings_of(picky, 2, problem="k-center", **SMALL)
    assert findings.passed and findings.document()["skipped"] == len(skipped) > 0
    assert f"skipped      {len(skipped)}: k is 1" in findings.text()


@pytest.mark.parametrize(
    "answers", [lambda d: False, lambda d: len(d["points"]) == 5, lambda d: not is_ordinary(d)]
)
def test_a_run_that_skips_nearly_all_is_no_pass(answers):
    solver = OnDocuments(lambda d: gonzalez(d) if answers(d) else {"skip": "too hard"})
    scope = Scope(problem="k-center", max_points=8, families=["uniform", "many-centers"])
    with pytest.raises(AssertionError, match=r"^NO VERDICT at ratio 2: it skipped"):
        assert_solver(solver, ratio=2, scope=scope, cases=6, search=50)


def lucky_every(period, otherwise):
    calls = Counter()

    def solver(document):
        calls[repr(document)] += 1
        return otherwise if calls[repr(document)] % period else gonzalez(document)

    return OnDocuments(solver)


def test_a_ratio_is_exceeded_only_if_every_try_exceeds_it():
    options = {"ratio": 2, "scope": Scope(problem="k-center"), "cases": 0, "search": 0}
    assert_solver(lucky_every(3, [0]), tries=3, **options)
    with pytest.raises(AssertionError, match="ratio-exceeded"):
        assert_solver(lucky_every(3, [0]), tries=2, **options)
    with pytest.raises(AssertionError, match="invalid-centers"):
        assert_solver(lucky_every(2, [0, 0]), tries=3, **options)


def test_slack_allows_so_many_more_outliers_and_no_more():
    def with_twice_the_outliers(instance):
        cover = {c: max(0, 2 * t - instance.colors.count(c)) for c, t in instance.cover.items()}
        eased = Instance.from_points(instance.points, instance.colors, k=instance.k, cover=cover)
        return solve(eased).centers or [0][: instance.k]

    options = {"scope": Scope(families=["uniform"]), "cases": 30, "search": 30}
    assert_solver(with_twice_the_outliers, outlier_slack=1, **options)
    with pytest.raises(AssertionError, match="ratio-exceeded"):
        assert_solver(with_twice_the_outliers, outlier_slack="0.9", **options)


def test_slack_is_held_against_the_optimum_without_it():
    # The optimum is 10, from the point 10. The point 0 needs 20 for four points, and 10 for three.
    instance = Instance.from_points([(0,), (1,), (10,), (20,), (99,)], k=1, cover=4)
    assert check(instance, [0], ratio=1, outlier_slack=1)
    assert not check(instance, [0], ratio=1, outlier_slack="0.99")


@pytest.mark.parametrize(
    "options", [{"tries": 0}, {"search": -1}, {"outlier_slack": -1}, {"executor": map}]
)
def test_bad_options_are_refused(options):
    with pytest.raises(InputError):
        assert_solver(solve, **options)


@pytest.mark.parametrize(
    ("form", "words"),
    [
        (lambda d, centers: [c + 1 for c in centers], "count from 1"),
        (lambda d, centers: [d["points"][c] for c in centers], "give coordinates"),
        (lambda d, centers: [int(p in centers) for p in range(len(d["points"]))], "0/1 mask"),
        (lambda d, centers: [p in centers for p in range(len(d["points"]))], "0/1 mask"),
        (lambda d, centers: list(map(float, centers)), "positions as floats"),
        (lambda d, centers: list(map(str, centers)), "positions as text"),
        (lambda d, centers: [*centers[:1], -1], "pad its list"),
    ],
)
def test_an_answer_in_the_wrong_form_is_diagnosed(form, words):
    findings = findings_of(lambda d: form(d, gonzalez(d)), 2, problem="k-center", search=0)
    head, lead, *_ = findings.text().split("\n\n")
    assert words in head + lead.splitlines()[0]


def test_a_plain_mistake_gets_no_diagnosis():
    text = findings_of(lambda d: [0, len(d["points"]) + 1], problem="k-center", search=0).text()
    assert "invalid-centers" in text and "seems" not in text


@pytest.mark.long
def test_an_executor_gives_the_same_report():
    with ThreadPoolExecutor(3) as threads, ProcessPoolExecutor(1, get_context("spawn")) as others:
        for solver, executor in (existing_gonzalez, threads), (jones_matching, others):
            alone = report(solver)
            assert alone.startswith("FAILED") and report(solver, executor=executor) == alone


def test_the_solver_runs_on_the_executor():
    class Counting(ThreadPoolExecutor):
        def submit(self, job, case):
            submitted.append(instance_document(case.sketch.instance()))
            return super().submit(job, case)

    submitted, solved = [], []
    with Counting(1) as executor, pytest.raises(AssertionError, match="ratio-exceeded"):
        solver = OnDocuments(lambda d: solved.append(d) or gonzalez(d))
        assert_solver(solver, ratio=2, executor=executor, cases=0)
    assert solved and all(document in submitted for document in solved)


def test_ids_in_place_of_positions_are_recognized():
    instance = Instance.from_points([[0], [5]], k=1, ids=["west", "east"])
    assert "it seems to give ids" in check(instance, ["west"]).faults[0].reason
