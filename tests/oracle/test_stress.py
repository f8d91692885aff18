"""Large instances find what small ones cannot."""

import json
import shlex
import signal
import subprocess
import sys
import time
from contextlib import suppress
from pathlib import Path

import numpy
import pytest

from colorful_kcenter import InputError, solve
from colorful_kcenter.oracle import Scope, assert_solver
from colorful_kcenter.oracle.generation.sketch import Sketch
from colorful_kcenter.oracle.running import subjects
from tests.oracle import tuned_solvers
from tests.oracle.documents import LEAST_RADIUS, OnDocuments, exceeds, findings_of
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


@pytest.mark.long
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


@pytest.mark.long
def test_a_right_program_passes_and_the_pass_says_what_was_tried():
    findings = findings_of(adapted(tuned_solvers.centered_gram), 2, **ANY)
    assert findings.passed and "to 10,000 points, k = 1 to 500, 1 to 256 dim" in findings.text()
    least, most = findings.document()["tried"]["positive_optimum"]
    assert least <= 1e-12 and most >= 1e12
    small = findings_of(adapted(farthest_first), 2, **ANY | {"stress": False}).text()
    assert "to 16 points" in small and "add --stress" in small


@pytest.mark.long
@pytest.mark.parametrize("problem", LEAST_RADIUS)
def test_an_exact_solver_passes_on_every_problem(problem):
    def exact(instance):
        return solve(instance, "exact", guide="none")

    scope = Scope(problem=problem, stress=True, max_points=20, max_k=3, families=["uniform"])
    assert_solver(exact, scope=scope, cases=1, search=0)


def test_the_limits_of_the_user_hold_in_the_small_families():
    seen = findings_of(
        adapted(farthest_first), 2, **ANY | {"stress": False}, max_k=2, max_dimensions=2
    )
    tried = seen.document()["tried"]
    assert (tried["k"][1], tried["dimensions"][1]) == (2, 2)


def test_a_large_failure_shrinks_to_a_few_points_where_a_few_are_enough():
    def near_sighted(points, k):
        """Wrong at any size, but only far from where the small families lie."""
        return farthest_first([[float(numpy.float32(x)) for x in point] for point in points], k)

    scope = ANY | {"space": "plane", "min_points": 4}
    (failure,) = findings_of(adapted(near_sighted), 2, **scope).failures
    document = failure.document()["instance"]
    assert failure.origin.case.plan and len(document["points"]) == 4
    assert exceeds(2, document, adapted(near_sighted)(document))


def test_a_crash_in_one_dimension_hides_nothing_else():
    def at_least_two(points, k):
        assert len(points[0]) > 1
        return farthest_first(points[:40], k)

    edges = [failure.edges for failure in findings_of(adapted(at_least_two), 2, **ANY).failures]
    assert edges == [
        ("fails from 41 points; passes at 40",),
        ("fails in 1 dimension; passes in 2",),
    ]


@pytest.mark.long
def test_a_slow_case_is_given_up_with_a_note_and_the_pass_says_how_far_it_got(monkeypatch):
    monkeypatch.setattr(subjects, "_FUNCTION_PATIENCE", 0.05)

    def slow(points, k):
        while len(points) > 64:
            time.sleep(1)
        return farthest_first(points, k)

    findings = findings_of(
        adapted(slow), 2, **ANY | {"space": "plane", "max_k": 4, "max_points": 256}
    )
    assert findings.passed and "gave up on" in findings.text()
    assert "more than 64 points" in findings.text()


@pytest.mark.long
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


@pytest.mark.long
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


@pytest.mark.long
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


def test_no_search_means_none_among_the_tiny_cases_either():
    def tally(search):
        options = {"problem": "k-center", "stress": True, "max_points": 6, "cases": 5}
        return findings_of(adapted(farthest_first), 2, search=search, **options).tally

    assert (tally(0).count("search"), tally(20).count("search")) == (0, 2 * 20)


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


def test_a_function_is_stopped_though_the_first_signal_is_lost():
    def deaf_at_first(instance):
        with suppress(BaseException):
            time.sleep(60)
        time.sleep(60)

    reply = subjects.Function(deaf_at_first)(Sketch([(0, 0)], [0], 1, {0: 1}), 0.05)
    assert reply.result.kind == "timeout"
