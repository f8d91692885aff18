"""Run a subject over many cases, search from the worst, and shrink each kind of failure."""

from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from concurrent.futures import Executor
from contextlib import closing
from dataclasses import dataclass, field
from itertools import islice
from typing import Any

from ...basics import doors
from ...basics.errors import InputError
from ...basics.numbers import whole_number
from ...judge.answers import FaultKind
from ...model.instance import Instance
from ..checking import Ratio, checked_ratio, checked_slack
from ..generation.cases import Case, fresh_cases, most_telling_first, vector_cases
from ..generation.conditions import is_ordinary
from ..generation.families.sketch import Sketch
from ..generation.scope import Scope, scope_or_default
from ..generation.strategies import require_hypothesis
from ..reporting.findings import Failure, Findings
from .search import climb
from .shrinking import SMALL_ENOUGH, GiveUp, shrink
from .subjects import Function, Subject
from .trials import VIOLATIONS, Bench, Examiner, Trial

FRESH_CASES = 200
SEARCH_PER_CASE = 25
MAX_RUNS = 10**9

# Every budget counts runs, not seconds, so that a test repeats. A timeout counts as many runs.
_RUNS_AFTER_A_VIOLATION = 8
_HOPELESS_RUNS = 25
_DEGENERATE_BREAKDOWNS = 16
_TIMEOUTS = 3
_SHRINKING_RUNS = 800
_SIDE_RUNS = 15  # For shrinking a failure that does not lead the report.
_RUNS_PER_TIMEOUT = 100

_SHRINKING_STARTS = 4
_READABLE = 8  # Points.
_AHEAD = 64
_BREAKDOWNS: tuple[FaultKind, ...] = "crash", "timeout", "unreadable-output"

Status = Callable[[str, int, int], None]


def assert_solver(
    solver: Callable[[Instance], Any],
    *,
    ratio: Ratio = 1,
    extra_centers: int = 0,
    scope: Scope | None = None,
    cases: int = FRESH_CASES,
    seed: int = 0,
    search: int | None = None,
    outlier_slack: Ratio = 0,
    tries: int = 1,
    executor: Executor | None = None,
) -> None:
    """Test a function from an `Instance` to centers, an `Answer` or a mapping in the answer format.

    Raises AssertionError with the smallest instance found for each kind of failure.
    """
    __tracebackhide__ = True  # pytest then shows the caller's line.
    subject = Function(doors.function(solver, "solver"))
    examiner = examiner_of(subject, ratio, extra_centers, outlier_slack, tries)
    if executor is not None:
        doors.of_type(executor, Executor, "executor")
    findings = run_campaign(
        examiner,
        scope_or_default(scope),
        cases,
        doors.integer(seed, "seed"),
        search=search,
        bench=Bench(examiner, executor, _AHEAD),
    )
    if not findings.passed:
        raise AssertionError(findings.text())


def examiner_of(
    subject: Subject, ratio: Ratio, extra_centers: int, outlier_slack: Ratio, tries: int
) -> Examiner:
    if not (tries := _runs(tries, "the number of tries")):
        raise InputError("the number of tries is 0, but must be at least 1")
    extra = whole_number(extra_centers, "the number of extra centers")
    return Examiner(subject, checked_ratio(ratio), extra, checked_slack(outlier_slack), tries)


def run_campaign(
    examiner: Examiner,
    scope: Scope,
    fresh: int,
    seed: int,
    *,
    search: int | None = None,
    bench: Bench | None = None,
    status: Status = lambda words, done, total: None,
) -> Findings:
    require_hypothesis()
    fresh, bench = _runs(fresh, "the number of cases"), bench or Bench(examiner)
    search = SEARCH_PER_CASE * fresh if search is None else _runs(search, "the search's runs")
    if not (cases := vector_cases(scope) + fresh_cases(scope, seed, fresh)):
        raise InputError("no instance fits these restrictions; allow more, or ask for more cases")
    record = _Record()
    with closing(bench.run(most_telling_first(cases, examiner.ratio), record.wants)) as trials:
        for trial in trials:
            status("testing", len(record.trials), len(cases))
            if record.add(trial):
                break

    def search_finds_a_violation(scope: Scope) -> bool:
        seen = [trial for trial in record.trials if _points(trial) <= scope.max_points]
        with closing(climb(bench, scope, seed, seen)) as trials:
            for done, trial in enumerate(islice(trials, search)):
                status("searching", done, search)
                record.add(trial)
                if trial.is_violation or record.is_hopeless:
                    return trial.is_violation
        return False

    if not record.violations and not record.is_hopeless:
        search_finds_a_violation(scope)
    shrinker = _Shrinker(bench, scope, seed, status, any(t.ratio for t in record.trials))
    failures = shrinker.each_kind(record.trials)
    # Some violations vanish if any point goes. A smaller one of another shape may still exist.
    few = scope.with_at_most(_READABLE)
    is_stuck = record.violations and _points(failures[0].trial) > few.max_points
    if is_stuck and search_finds_a_violation(few):
        failures = shrinker.each_kind(record.trials)
    return Findings(examiner.ratio, len(cases), tuple(record.trials), failures)


@dataclass
class _Record:
    """The trials so far, and whether more are worth their time."""

    trials: list[Trial] = field(default_factory=list)
    violations: list[int] = field(default_factory=list)
    _breakdowns: Counter[frozenset[str]] = field(default_factory=Counter)
    _answered: set[frozenset[str]] = field(default_factory=set)
    _counts: Counter[str] = field(default_factory=Counter)

    def add(self, trial: Trial) -> bool:
        """True if that is enough."""
        self.trials.append(trial)
        self.violations += [len(self.trials)] * trial.is_violation
        timeout, kind = (
            bool(trial.fault("timeout")),
            "degenerate" if trial.case.degenerate else "ordinary",
        )
        self._counts[kind] += 1
        self._counts[f"{kind} failures"] += bool(trial.faults)
        self._counts[f"{kind} timeouts"] += timeout
        if trial.fault(*_BREAKDOWNS):
            self._breakdowns[trial.case.conditions] += 1 + timeout
            self._counts[f"{kind} breakdowns"] += 1 + 7 * timeout
        else:
            self._answered.add(trial.case.conditions)
        enough = (
            self.violations and len(self.trials) >= self.violations[0] + _RUNS_AFTER_A_VIOLATION
        )
        return bool(enough) or self.is_hopeless

    @property
    def is_hopeless(self) -> bool:
        counts = self._counts
        return (
            self.trials[-1].hopeless
            or counts["ordinary timeouts"] >= _TIMEOUTS
            or counts["ordinary failures"] == counts["ordinary"] >= _HOPELESS_RUNS
        )

    def wants(self, case: Case) -> bool:
        """Not where the program keeps breaking down, as each time costs a start or a timeout."""
        if case.degenerate and self._counts["degenerate breakdowns"] >= _DEGENERATE_BREAKDOWNS:
            return False
        own = case.conditions
        return not any(
            count >= 2
            and bad not in self._answered
            and (bad == own or (case.degenerate and bad < own))
            for bad, count in self._breakdowns.items()
            if case.degenerate or bad - {"one color"}
        )


@dataclass(frozen=True)
class _Shrinker:
    bench: Bench
    scope: Scope
    seed: int
    status: Status
    has_answered: bool  # If not, it fails whatever the instance, and the least one says it best.

    def each_kind(self, trials: Sequence[Trial]) -> tuple[Failure, ...]:
        return tuple(
            self._smallest(found, kind, leads=not position)
            for position, (kind, found) in enumerate(_by_kind(trials).items())
        )

    def _smallest(self, trials: Sequence[Trial], kind: FaultKind, leads: bool) -> Failure:
        """Shrinking can get stuck, and then another failing case may lead further."""
        # On a point or two, one mistake looks like another. So keep to the usual diagnosis.
        ((usual, _),) = Counter(trial.diagnosis for trial in trials).most_common(1)
        failures, typical = [], [trial for trial in trials if trial.diagnosis == usual]
        for trial in sorted(typical, key=_points)[: _SHRINKING_STARTS if leads else 1]:
            failures.append(self._shrunk(trial, kind, _SHRINKING_RUNS if leads else _SIDE_RUNS))
            if _points(failures[-1].trial) <= SMALL_ENOUGH:
                break
        return min(failures, key=lambda failure: _points(failure.trial))

    def _shrunk(self, start: Trial, kind: FaultKind, budget: int) -> Failure:
        # The failing trials are kept, since a program may not fail the same way twice.
        failing, runs = {repr(start.case.sketch): start}, 0
        ordinary = self.has_answered and not start.case.degenerate

        def fails(sketch: Sketch) -> bool:
            nonlocal runs
            if runs >= budget or start.hopeless or (kind == "timeout" and budget < _SHRINKING_RUNS):
                raise GiveUp
            if ordinary and not is_ordinary(sketch):
                return False
            self.status(f"shrinking {kind}", runs, budget)
            trial = self.bench.trial(Case(start.case.name, start.case.family, sketch))
            runs += (
                _RUNS_PER_TIMEOUT if trial.fault("timeout") else 1 + 4 * bool(trial.fault("crash"))
            )
            if trial.fault(kind) and trial.diagnosis == start.diagnosis:
                failing[repr(sketch)] = trial
            return repr(sketch) in failing

        return Failure(
            failing[repr(shrink(start.case.sketch, fails, self.scope, self.seed))], kind, start
        )


def _by_kind(trials: Iterable[Trial]) -> dict[FaultKind, list[Trial]]:
    """Ordinary instances go before degenerate ones, and on those a wrong answer before none."""
    found: dict[FaultKind, list[Trial]] = {}
    for trial in trials:
        for kind in dict.fromkeys(fault.kind for fault in trial.faults):
            found.setdefault(kind, []).append(trial)
    found = {kind: [t for t in own if not t.case.degenerate] or own for kind, own in found.items()}
    gravity = [*VIOLATIONS, "invalid-centers", *_BREAKDOWNS]
    order = sorted(
        found, key=lambda kind: (bool(found[kind][0].case.degenerate), gravity.index(kind))
    )
    return {kind: found[kind] for kind in order}


def _points(trial: Trial) -> int:
    return len(trial.case.sketch.rows)


def _runs(value: object, name: str) -> int:
    if (runs := whole_number(value, name)) > MAX_RUNS:
        raise InputError(f"{name} is above the limit of {MAX_RUNS:,}")
    return runs
