"""Run a subject over many cases, search from the worst, and shrink each kind of failure."""

from contextlib import closing
from dataclasses import replace
from fractions import Fraction
from itertools import islice

from ...basics.errors import InputError
from ...basics.messages import Message, Option
from ...basics.numbers import whole_number
from ...basics.radius import ZERO, Radius
from ..checking import Ratio, checked_ratio, checked_slack
from ..generation.cases import fresh_cases, most_telling_first, vector_cases
from ..generation.scope import Scope
from ..generation.strategies import require_hypothesis
from ..reporting.failure import Failure
from ..reporting.findings import Findings
from .edges import Edges
from .failures import Shrinker, Status, unshrunk
from .record import Record
from .search import climb
from .stress import Stress
from .subjects import Subject
from .trials import GRAVEST_FIRST, VIOLATIONS, Bench, Examiner, Trial

FRESH_CASES = 200
SEARCH_PER_CASE = 25
MAX_RUNS = 10**9

_READABLE = 8  # Points.
_GAIN = Fraction(101, 100)


def examiner_of(
    subject: Subject, ratio: Ratio, extra_centers: int, outlier_slack: Ratio, tries: int
) -> Examiner:
    if not (tries := _runs(tries, "the number of tries")):
        raise InputError("the number of tries is 0, but must be at least 1")
    extra = whole_number(extra_centers, "the number of extra centers")
    return Examiner(subject, checked_ratio(ratio), extra, checked_slack(outlier_slack), tries)


class Campaign:
    """It keeps what it has found, so that a test which is cut short still has a report."""

    def __init__(
        self,
        bench: Bench,
        scope: Scope,
        fresh: int,
        seed: int,
        search: int | None = None,
        status: Status = lambda words, done, total: None,
    ) -> None:
        require_hypothesis()
        self._bench = replace(bench, examiner=replace(bench.examiner, float32=scope.float32))
        self._scope, self._seed, self._status = scope, seed, status
        self._fresh = _runs(fresh, "the number of cases")
        self._search = None if search is None else _runs(search, "the search's runs")
        self._record, self._planned = Record(), 0
        self._stress = Stress(self._bench, scope, seed) if scope.stress else None
        self._notes: list[Message] = []
        self._stress_trials: list[Trial] = []
        self._stress_failures: list[Failure] = []

    def run(self) -> Findings:
        # The sweeps go first, as they find in seconds what the small cases never would.
        if self._stress:
            self._sweep(self._stress)
        if any(f.kind in VIOLATIONS and not f.trial.case.degenerate for f in self._stress_failures):
            return self._findings(())
        return self._findings(self._small_failures(self._scope.small))

    def so_far(self) -> Findings:
        return replace(self._findings(unshrunk(self._record.trials)), interrupted=True)

    def _sweep(self, stress: Stress) -> None:
        self._planned += len(stress.plans)
        for plan, trial in stress.run():
            self._status("sweeping", len(self._stress_trials), len(stress.plans))
            self._stress_trials.append(trial)
            kinds = sorted((fault.kind for fault in trial.faults), key=GRAVEST_FIRST.index)
            if kinds and kinds[0] not in [failure.kind for failure in self._stress_failures]:
                self._stress_failures.append(Failure(trial, kinds[0], trial))
                if len(self._stress_trials) == 1 and not trial.is_violation:
                    continue
                self._status(f"shrinking {kinds[0]}", 0, 1)
                (edges := Edges(stress, plan, trial, kinds[0])).shrink()
                self._stress_failures[-1] = Failure(
                    edges.trial, kinds[0], trial, (*edges.sentences(),)
                )
            if trial.is_violation:
                return
        self._planned -= len(stress.plans) - len(self._stress_trials)

    def _small_failures(self, scope: Scope) -> tuple[Failure, ...]:
        record, bench = self._record, self._bench
        if not (cases := vector_cases(scope) + fresh_cases(scope, self._seed, self._fresh)):
            if self._stress_trials:
                return ()
            raise InputError(
                "no instance fits these restrictions; allow more, or ask for more cases"
            )
        self._planned += len(cases)
        ordered = most_telling_first(cases, bench.examiner.ratio)
        with closing(bench.run(ordered, record.wants)) as trials:
            for trial in trials:
                self._status("testing", len(record.trials), len(cases))
                if record.add(trial):
                    break
        if not record.violations and not record.is_hopeless:
            self._search_finds_a_violation(scope)
        has_answered = any(trial.ratio for trial in record.trials)
        shrinker = Shrinker(bench, scope, self._seed, self._status, has_answered)
        failures = shrinker.each_kind(record.trials)
        # Some violations vanish if any point goes. A smaller one of another shape may still exist.
        few = scope.with_at_most(_READABLE)
        is_stuck = record.violations and len(failures[0].instance) > few.max_points
        if is_stuck and self._search_finds_a_violation(few):
            failures = shrinker.each_kind(record.trials)
        return failures

    def _search_finds_a_violation(self, scope: Scope) -> bool:
        record = self._record
        claim = self._bench.examiner.ratio
        most = SEARCH_PER_CASE * self._fresh if self._search is None else self._search
        seen = [trial for trial in record.trials if len(trial.case.sketch.rows) <= scope.max_points]
        worst, last_gain = max((trial.ratio or ZERO for trial in seen), default=ZERO), 0
        with closing(climb(self._bench, scope, self._seed, seen)) as trials:
            for done, trial in enumerate(islice(trials, most)):
                self._status("searching", done, most)
                record.add(trial)
                if trial.is_violation or record.is_hopeless:
                    return trial.is_violation
                if trial.ratio and trial.ratio > worst * _GAIN:
                    worst, last_gain = trial.ratio, done
                if self._search is None and done - last_gain >= _patience(worst, claim):
                    self._notes.append(
                        (
                            f"the search stopped after {done - last_gain:,} runs with no gain; ",
                            Option("search", most),
                            " makes it go on",
                        )
                    )
                    break
        return False

    def _findings(self, small: tuple[Failure, ...]) -> Findings:
        """Of two failures of one kind, the small one is easier to read, unless it is degenerate."""
        failures = sorted([*small, *self._stress_failures], key=_rank)
        kinds = dict.fromkeys(failure.kind for failure in failures)
        slow = [(note,) for note in self._stress.notes] if self._stress else []
        return Findings(
            ratio=self._bench.examiner.ratio,
            scope=self._scope,
            planned=self._planned,
            trials=(*self._stress_trials, *self._record.trials),
            failures=tuple(next(f for f in failures if f.kind == kind) for kind in kinds),
            notes=(*slow, *self._notes),
        )


def _patience(worst: Radius, claim: Fraction) -> int:
    """Runs with no gain, after which the search stops.

    A wrong approximation often stays near its claim for a thousand runs before it crosses it.
    """
    return 2000 if claim > 1 and worst >= claim * Fraction(6, 10) else 500


def _rank(failure: Failure) -> tuple[bool, int]:
    return bool(failure.origin.case.degenerate), GRAVEST_FIRST.index(failure.kind)


def _runs(value: object, name: str) -> int:
    if (runs := whole_number(value, name)) > MAX_RUNS:
        raise InputError(f"{name} is above the limit of {MAX_RUNS:,}")
    return runs
