"""`--time-limit` uses the time, ends with a verdict, and can be repeated by its counts."""

import sys
from types import SimpleNamespace

import pytest

from colorful_kcenter import InputError
from colorful_kcenter.oracle import Scope, assert_solver
from colorful_kcenter.oracle.running import campaign, schedule, stress, subjects
from tests.oracle.documents import OnDocuments, findings_of
from tests.oracle.large_solvers import adapted, farthest_first
from tests.oracle.right_solvers import gonzalez
from tests.support import ROOT, validator

SMALL = {"problem": "k-center", "max_points": 6, "cases": 10}
STRESS = {"problem": "k-center", "stress": True, "max_points": 70, "cases": 10}


@pytest.fixture
def taking(monkeypatch):
    """The clock moves only while the solver runs, by what `seconds` gives for the instance."""
    clock = SimpleNamespace(now=0.0, sent=[])
    for module in campaign, schedule:
        monkeypatch.setattr(module, "time", SimpleNamespace(monotonic=lambda: clock.now))

    # So that no case is given up because the machine pauses.
    monkeypatch.setattr(stress, "_patience", lambda plan, number: 60)

    def slowed(solver, seconds):
        def slow(document):
            clock.now += seconds(document)
            clock.sent.append(document)
            return solver(document | {"points": [list(map(float, p)) for p in document["points"]]})

        clock.now, clock.sent, slow.clock = 0.0, [], clock
        return slow

    return slowed


@pytest.mark.parametrize("search", [None, 0])
@pytest.mark.long
def test_the_time_is_used_whatever_the_solver_takes(taking, search):
    for seconds, cases in (16, 4), (1 / 32, 2048):
        solver = taking(gonzalez, lambda _, seconds=seconds: seconds)
        findings = findings_of(solver, 9, time_limit=64, search=search, **SMALL)
        assert findings.passed and findings.document()["cases"] == cases


def test_a_slow_solver_meets_most_families_in_its_first_hundred_cases(taking):
    findings = findings_of(taking(gonzalez, lambda _: 1), 2, time_limit=100, problem="k-center")
    assert len(findings.document()["families"]) >= 25


def test_large_cases_that_are_slow_do_not_starve_the_small_ones(taking):
    solver = taking(gonzalez, lambda document: (len(document["points"]) / 70) ** 2)
    findings = findings_of(solver, 2, time_limit=20, **STRESS)
    sizes = [len(document["points"]) for document in solver.clock.sent]
    assert findings.passed and max(sizes) > 45 and sum(n <= 16 for n in sizes) > 300
    assert 20 <= solver.clock.now <= 21


@pytest.mark.long
def test_a_program_that_is_slow_with_three_centers_gets_large_cases_with_fewer(taking):
    def tries_every_set(document):
        if len(document["points"]) > 16 and document["k"] > 2:
            raise subjects._TimeIsUp
        return gonzalez(document)

    def seconds(document):
        return 0.2 if len(document["points"]) > 16 and document["k"] > 2 else 0.01

    solver = taking(tries_every_set, seconds)
    assert findings_of(solver, 2, time_limit=20, **STRESS).passed
    large = [own["k"] for own in solver.clock.sent if len(own["points"]) > 16]
    lost = sum(k > 2 for k in large)
    assert 0 < 0.2 * lost < 20 / 4 and len(large) > 8 * lost


def test_the_counts_of_the_first_lanes_alone_still_run():
    counts = "30,2,2,2,2,2,2,2,2,0"
    assert (
        findings_of(adapted(farthest_first), 2, repeat=counts, **STRESS).document()["cases"] == 46
    )
    with pytest.raises(InputError, match="has 40 counts"):
        findings_of(gonzalez, 2, repeat=",".join([counts] * 4), **STRESS)


def wrong_above_40(document):
    return gonzalez(document)[: 1 if len(document["points"]) > 40 else None]


@pytest.mark.parametrize("solver", [gonzalez, wrong_above_40])
def test_the_counts_repeat_a_run(taking, solver, monkeypatch):
    def seconds(document):
        return len(document["points"]) / 1000

    monkeypatch.setattr(campaign, "_BEFORE_THE_WORST_CORES", 100)
    timed = findings_of(first := taking(solver, seconds), 2, time_limit=5, **STRESS)
    sent = sorted(map(repr, first.clock.sent))
    again = findings_of(second := taking(solver, lambda _: 7), 2, repeat=timed.repeat, **STRESS)
    assert timed.passed == (solver is gonzalez) and again.text() == timed.text()
    if timed.passed:
        assert sorted(map(repr, second.clock.sent)) == sent and "worst cores" in timed.text()


def test_a_failure_ends_the_run_and_is_shrunk(taking):
    solver = taking(lambda document: [0], lambda _: 0.01)
    (failure,) = findings_of(solver, 2, time_limit=1000, min_k=1, **SMALL).failures
    assert len(failure.instance) == 3 and solver.clock.now < 20


def test_shrinking_stops_soon_after_the_limit(taking):
    solver = taking(lambda document: [0], lambda _: 1)
    findings = findings_of(solver, 2, time_limit=8, problem="k-center", min_k=2, min_points=9)
    assert findings.failures and solver.clock.now <= 13


def test_the_library_takes_both_options():
    options = {"ratio": 1, "scope": Scope(problem="k-center")}
    for extent in {"time_limit": 600}, {"repeat": "50"}:
        with pytest.raises(AssertionError, match=r'repeat="\d+" in place of time_limit='):
            assert_solver(OnDocuments(gonzalez), **options, **extent)


@pytest.mark.long
def test_the_command_ends_with_a_verdict_and_its_report_repeats(command):
    options = "test", "--stream", "--json", "--ratio", 2, "--problem", "k-center", "--positive"
    program = "--", sys.executable, ROOT / "tests" / "oracle" / "streams" / "right_in_doubles.py"
    timed = command(*options, "--time-limit", 1, *program)
    validator("test-report").validate(timed.json)
    assert timed.status == 0 and timed.json["repeat"] == str(timed.json["cases"])
    assert command(*options, "--repeat", timed.json["repeat"], "--jobs", 2, *program) == timed
