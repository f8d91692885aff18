"""Run a subject over many cases, and shrink each kind of failure."""

from collections.abc import Callable, Generator, Iterable, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from typing import Any

from ..basics import doors
from ..basics.errors import InputError
from ..basics.numbers import whole_number
from ..judge.answers import Fault, FaultKind
from ..model.instance import Instance
from .cases import Case, Examiner, Trial, fresh_cases, vector_cases
from .checking import Ratio, checked_ratio
from .families.sketch import Sketch
from .findings import Failure, FamilyResult, Findings
from .scope import Scope, scope_or_default
from .shrinking import GiveUp, shrink
from .strategies import require_hypothesis
from .subjects import Function

FRESH_CASES = 200
MAX_CASES = 10**9

# Both budgets count runs, not seconds, so that a test repeats. A timeout counts as many runs.
_FAILURES_BEFORE_STOPPING = 25
_SHRINKING_RUNS = 800
_RUNS_PER_TIMEOUT = 100

_SHRINKING_STARTS = 4
_SMALL_ENOUGH = 6

Status = Callable[[str, int, int], None]


def assert_solver(
    solver: Callable[[Instance], Any],
    *,
    ratio: Ratio = 1,
    extra_centers: int = 0,
    scope: Scope | None = None,
    cases: int = FRESH_CASES,
    seed: int = 0,
) -> None:
    """Test a function from an `Instance` to centers, an `Answer` or a mapping in the answer format.

    Raises AssertionError with the smallest instance found for each kind of failure.
    """
    __tracebackhide__ = True  # pytest then shows the caller's line.
    examiner = Examiner(
        Function(doors.function(solver, "solver")),
        checked_ratio(ratio),
        whole_number(extra_centers, "extra_centers"),
    )
    findings = run_campaign(examiner, scope_or_default(scope), cases, doors.integer(seed, "seed"))
    if findings.failures:
        raise AssertionError(findings.text())


def run_campaign(
    examiner: Examiner,
    scope: Scope,
    fresh: int,
    seed: int,
    jobs: int = 1,
    status: Status | None = None,
) -> Findings:
    require_hypothesis()
    if (fresh := whole_number(fresh, "the number of cases")) > MAX_CASES:
        raise InputError(f"the number of cases is above the limit of {MAX_CASES:,}")
    cases = vector_cases(scope) + fresh_cases(scope, seed, fresh)
    if not cases:
        raise InputError("no instance fits these restrictions; allow more, or ask for more cases")
    trials: list[Trial] = []
    failing: dict[FaultKind, list[Trial]] = {}
    failed = 0
    with closing(_in_order(examiner, cases, jobs)) as results:
        for trial in results:
            trials.append(trial)
            if status:
                status("testing", len(trials), len(cases))
            for kind in dict.fromkeys(fault.kind for fault in trial.faults):
                failing.setdefault(kind, []).append(trial)
            failed += _cost(trial) * bool(trial.faults)
            if failed >= _FAILURES_BEFORE_STOPPING:
                break
    failures = [
        _smallest(
            _shrunk(examiner, trial, kind, scope, seed, status)
            for trial in sorted(found, key=_points)[:_SHRINKING_STARTS]
        )
        for kind, found in failing.items()
    ]
    return Findings(examiner.ratio, len(cases), _by_family(trials), tuple(failures))


def _in_order(examiner: Examiner, cases: Sequence[Case], jobs: int) -> Generator[Trial, None, None]:
    if jobs == 1:
        yield from map(examiner, cases)
        return
    pool = ThreadPoolExecutor(jobs)
    try:
        replies = pool.map(lambda case: examiner.subject(case.sketch.instance()), cases)
        yield from map(examiner.judge, cases, replies)
    finally:
        pool.shutdown(wait=False, cancel_futures=True)


def _smallest(attempts: Iterable[Failure]) -> Failure:
    """Shrinking can get stuck, and then another failing case may lead further."""
    failures = []
    for failure in attempts:
        failures.append(failure)
        if len(failure.instance) <= _SMALL_ENOUGH:
            break
    return min(failures, key=lambda failure: len(failure.instance))


def _shrunk(
    examiner: Examiner,
    trial: Trial,
    kind: FaultKind,
    scope: Scope,
    seed: int,
    status: Status | None,
) -> Failure:
    # The failing trials are kept, since a program may not fail the same way twice.
    failing, runs = {repr(trial.case.sketch): trial}, 0

    def fails(sketch: Sketch) -> bool:
        nonlocal runs
        if runs >= _SHRINKING_RUNS:
            raise GiveUp
        if status:
            status(f"shrinking {kind}", runs, _SHRINKING_RUNS)
        attempt = examiner(Case(trial.case.name, trial.case.family, sketch))
        runs += _cost(attempt)
        if _fault_of(attempt, kind):
            failing[repr(sketch)] = attempt
        return repr(sketch) in failing

    smallest = failing[repr(shrink(trial.case.sketch, fails, scope, seed))]
    fault = _fault_of(smallest, kind)
    assert fault is not None
    return Failure(
        fault, smallest.instance, smallest.output, smallest.optimum, trial.case.name, _points(trial)
    )


def _by_family(trials: Sequence[Trial]) -> tuple[FamilyResult, ...]:
    groups: dict[str, list[Trial]] = {}
    for trial in trials:
        groups.setdefault(trial.case.family, []).append(trial)
    return tuple(
        FamilyResult(
            family,
            cases=len(group),
            failed=sum(bool(trial.faults) for trial in group),
            worst_ratio=max((t.ratio for t in group if t.ratio is not None), default=None),
        )
        for family, group in groups.items()
    )


def _fault_of(trial: Trial, kind: FaultKind) -> Fault | None:
    return next((fault for fault in trial.faults if fault.kind == kind), None)


def _points(trial: Trial) -> int:
    return len(trial.case.sketch.rows)


def _cost(trial: Trial) -> int:
    return _RUNS_PER_TIMEOUT if _fault_of(trial, "timeout") else 1
