"""Large instances with a planted optimum find what small ones cannot."""

import json
import shlex
import signal
import subprocess
import sys
import time
from dataclasses import replace
from fractions import Fraction
from pathlib import Path

import numpy
import pytest
from hypothesis import assume, given
from hypothesis import strategies as st

from colorful_kcenter import InputError, solve
from colorful_kcenter.oracle import Scope, assert_solver, check
from colorful_kcenter.oracle.generation.planted import LAYOUTS, PLACES, Plan, planted
from colorful_kcenter.oracle.generation.problems import PROBLEMS
from colorful_kcenter.oracle.generation.sweeps import fitted, sweeps
from colorful_kcenter.oracle.running import stress
from proofs_checks.support.cpsat import optimum
from tests.oracle import tuned_solvers
from tests.oracle.documents import OnDocuments, findings_of
from tests.oracle.large_solvers import EDGES, adapted, farthest_first
from tests.support import ACTIVATED, validator

ANY = {"problem": "k-center", "space": "any", "stress": True, "cases": 5, "search": 0}
STREAM = """
import json, sys, time
time.sleep({start})
for line in sys.stdin:
    task = json.loads(line)
    points, centers = task["points"]{cut}, [0]
    {extra}
    def far(i):
        return min(sum((a - b) ** 2 for a, b in zip(points[i], points[c])) for c in centers)
    while len(centers) < min(task["k"], len(points)):
        centers.append(max(set(range(len(points))) - set(centers), key=far))
    print(json.dumps({{"centers": centers[: task["k"]]}}), flush=True)
"""


def stream(start=0, cut="", extra=""):
    program = STREAM.format(start=start, cut=cut, extra=extra)
    return "--stream", "--problem", "k-center", "--ratio", "2", "--", sys.executable, "-c", program


plans = st.builds(
    Plan,
    layout=st.sampled_from(list(LAYOUTS)),
    n=st.integers(3, 14),
    k=st.integers(1, 5),
    dimension=st.sampled_from([1, 2, 3, 17]),
    scale=st.none() | st.integers(-6, 6),
    place=st.sampled_from(list(PLACES)),
)
scopes = st.builds(
    Scope,
    problem=st.sampled_from(list(PROBLEMS)),
    colors=st.integers(1, 3),
    cover_all=st.booleans(),
    distinct=st.booleans(),
    space=st.just("any"),
)


@given(plans, scopes, st.sampled_from([1, 2, Fraction(91, 5)]))
def test_the_planted_centers_are_optimal(plan, scope, ratio):
    assume(plan := fitted(plan, scope))
    sketch, witness = planted(plan, scope, ratio)
    instance = sketch.instance()
    assert replace(scope, max_points=99).admits(sketch) and len(instance) == plan.n
    assert check(instance, witness, ratio=1, guide="none")


@pytest.mark.parametrize("layout", LAYOUTS)
def test_cp_sat_agrees(layout):
    scope = Scope(space="any", stress=True)
    sketch, witness = planted(Plan(layout=layout, n=18, k=4, dimension=3), scope, 2)
    assert optimum(sketch.instance()) == sketch.instance().radius_of(witness)


@pytest.mark.parametrize("program", EDGES, ids=lambda program: program.__name__)
def test_each_is_refuted_at_its_edge(program):
    findings = findings_of(adapted(program), 2, **ANY)
    (failure,) = findings.failures
    assert failure.kind == "ratio-exceeded" and EDGES[program] in failure.text()
    document = failure.document()
    points = numpy.array(failure.instance.points, dtype=float)

    def radius(centers):
        return numpy.linalg.norm(points[:, None] - points[centers], axis=2).min(axis=1).max()

    assert radius(program(points.tolist(), failure.instance.k)) > 2 * radius([*document["witness"]])


def test_a_right_program_passes_and_the_pass_says_what_was_tried():
    findings = findings_of(adapted(tuned_solvers.centered_gram), 2, **ANY)
    assert findings.passed and "to 10,000 points, k = 1 to 500, 1 to 256 dim" in findings.text()
    assert findings.document()["tried"]["optimum"] == pytest.approx([1e-12, 1e12], abs=0)
    small = findings_of(adapted(farthest_first), 2, **ANY | {"stress": False}).text()
    assert "to 16 points" in small and "add --stress" in small


@pytest.mark.parametrize("problem", PROBLEMS)
def test_an_exact_solver_passes_on_every_problem(problem):
    def exact(instance):
        return solve(instance, "exact", guide="none")

    scope = Scope(problem=problem, stress=True, max_points=20, max_k=3, families=["uniform"])
    assert_solver(exact, scope=scope, cases=1, search=0)


@pytest.mark.parametrize(
    "limits",
    [
        {"max_points": 16},
        {"max_points": 700, "max_k": 7, "min_k": 3},
        {"space": "any", "max_dimensions": 5, "min_points": 30, "max_points": 99},
    ],
)
def test_the_limits_of_the_user_hold(limits):
    scope = Scope(stress=True, **limits)
    found = [plan for series in sweeps(scope, 0).values() for plan in series]
    assert max(plan.n for plan in found) == limits["max_points"]
    assert min(plan.n for plan in found) >= scope.min_points
    assert all(scope.min_k <= plan.k <= (scope.max_k or plan.k) for plan in found)
    assert max(plan.dimension for plan in found) == limits.get("max_dimensions", 2)


def test_and_in_the_small_families_too():
    seen = findings_of(
        adapted(farthest_first), 2, **ANY | {"stress": False}, max_k=2, max_dimensions=2
    )
    tried = seen.document()["tried"]
    assert (tried["k"][1], tried["dimensions"][1]) == (2, 2)


def test_a_relation_refutes_with_no_optimum(monkeypatch):
    only = stress.sweeps(Scope(problem="k-center", space="any", stress=True), 0)["relation"]
    monkeypatch.setattr(stress, "sweeps", lambda scope, seed: {"relation": only})
    (failure,) = findings_of(adapted(next(iter(EDGES))), 2, **ANY).failures
    assert "its own answer to the other form" in failure.text()
    assert failure.document()["optimum"] is None
    answer = failure.trial.valid_centers
    assert not check(failure.instance, answer, ratio=2, guide="none")


def test_a_crash_in_one_dimension_hides_nothing_else():
    def at_least_two(points, k):
        assert len(points[0]) > 1
        return farthest_first(points[:40], k)

    edges = [failure.edges for failure in findings_of(adapted(at_least_two), 2, **ANY).failures]
    assert edges == [
        ("fails from 41 points; passes at 40",),
        ("fails in 1 dimension; passes in 2",),
    ]


def test_a_slow_function_ends_its_sweeps_with_a_note(monkeypatch):
    monkeypatch.setattr(stress, "_TOO_SLOW", 0.3)

    def slow(points, k):
        while len(points) > 20:
            time.sleep(1)
        return farthest_first(points, k)

    findings = findings_of(adapted(slow), 2, **ANY)
    assert findings.passed and "the size sweep ends at 32 points" in findings.text()


def test_single_precision_is_told_from_a_bug():
    def in_float32(document):
        points = numpy.array(document["points"], dtype=float)
        assert (points.astype("float32") == points).all() or not exact
        costs = numpy.linalg.norm(points[:, None] - points, axis=2).astype("float32").max(axis=1)
        return [int(costs.argmin())]

    options = {
        "problem": "k-center",
        "families": ["near-ties"],
        "max_k": 1,
        "min_k": 1,
        "search": 0,
    }
    exact = False
    assert "see --float32" in findings_of(in_float32, **options).text()
    exact = True
    findings = findings_of(in_float32, **options, float32=True)
    assert findings.passed and "missed only by single precision" in findings.text()
    assert findings_of(in_float32, **options, float32=True, stress=True, max_points=40).passed
    assert not findings_of(lambda document: [0], **options, float32=True).passed


def test_a_large_failure_is_confirmed_from_its_files(command):
    result = command("test", "--stress", "--save", "f", "--json", *stream(cut="[:256]"))
    validator("test-report").validate(result.json)
    (failure,) = result.json["failures"]
    assert result.status == 1 and failure["edges"] == ["fails from 257 points; passes at 256"]
    assert subprocess.run(failure["reproduce"], shell=True, env=ACTIVATED).returncode == 1
    stem = failure["saved"].removesuffix(".json")
    files = failure["saved"], f"{stem}.answer.json", "--ratio", 2
    for witness in (), ("--witness", f"{stem}.witness.json"):
        assert (
            command("check", *files, *witness, "--json").json["faults"][0]["kind"]
            == failure["kind"]
        )
    words = command("check", *files, "--witness", f"{stem}.witness.json").out
    assert "at least" in words and "--time-limit" not in words
    Path("none").write_text('{"centers": [0, 1, 2, 3]}')
    assert command("check", *files, "--witness", "none").is_refusal("no valid answer")


def test_a_function_saves_its_failure_too(command, tmp_path):
    def solver(instance):
        return farthest_first(instance.points[:200], instance.k)

    with pytest.raises(AssertionError) as failure:
        assert_solver(solver, ratio=2, scope=Scope(problem="k-center", stress=True), save=tmp_path)
    _, *arguments = shlex.split(str(failure.value).partition("reproduce")[2])
    assert command(*arguments).status == 1


def test_the_search_stops_when_it_gains_nothing_unless_its_length_is_given():
    options = {"problem": "k-center", "cases": 40, "max_points": 6}
    usual = findings_of(adapted(farthest_first), 4, **options)
    whole = findings_of(adapted(farthest_first), 4, search=1000, **options)
    assert "500 runs with no gain; --search 1000" in usual.text() and not whole.notes
    assert len(usual.trials) < len(whole.trials)


def test_failing_only_degenerate_cases_is_said_so(command):
    refusing = stream(extra='assert task["k"] <= len(points)')
    headline = command("test", "--search", 0, *refusing).out.splitlines()[0]
    assert headline.startswith("FAILED: crash in") and "at ratio" not in headline
    assert "the ratio held elsewhere, and --k-below-n leaves them out" in headline


def test_the_library_advises_keywords():
    with pytest.raises(AssertionError, match="k_below_n=True leaves them out"):
        solver = OnDocuments(
            lambda task: (
                farthest_first(task["points"], task["k"])[: task["k"]]
                if task["k"] < len(task["points"])
                else None
            )
        )
        assert_solver(solver, ratio=2, scope=Scope(problem="k-center"), cases=30, search=0)


def test_a_slow_start_is_no_timeout(command):
    assert (
        command("test", "--timeout", 1, "--cases", 3, "--search", 0, *stream(start=2)).status == 0
    )


@pytest.mark.parametrize(("sign", "status"), [(signal.SIGTERM, 143), (signal.SIGINT, 130)])
def test_an_interruption_prints_the_report_so_far(tmp_path, sign, status):
    log = tmp_path / "log"
    program = stream(extra=f"print(file=open({str(log)!r}, 'a'))")
    arguments = sys.executable, "-m", "colorful_kcenter", "test", "--json", "--search", "999999"
    with subprocess.Popen(
        [*arguments, *program],
        stdout=subprocess.PIPE,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    ) as process:
        while process.poll() is None and not (log.exists() and log.stat().st_size > 5):
            time.sleep(0.05)
        process.send_signal(sign)
        report = json.loads(process.communicate()[0])
    assert process.returncode == status
    assert report["interrupted"] and report["cases"] >= 5 and not report["passed"]


@pytest.mark.parametrize(
    "limits", [{"max_k": 0}, {"max_dimensions": 1}, {"float32": True, "precision": True}]
)
def test_limits_that_leave_nothing_are_refused(limits):
    with pytest.raises(InputError):
        Scope(**limits)
