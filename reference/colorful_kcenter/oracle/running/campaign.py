"""Run a subject over many cases, search from the worst, and shrink each kind of failure."""

import math
import time
from collections.abc import Generator, Iterator
from contextlib import closing
from dataclasses import replace
from fractions import Fraction
from functools import partial
from itertools import chain, islice

from ...basics.errors import InputError
from ...basics.messages import Message, Option
from ...basics.words import counted
from ..generation.cases import fresh_cases, most_telling_first, vector_cases
from ..generation.corpus import CORPUS, TOOK_ALL_THE_TIME, corpus_case, read_corpus
from ..generation.parts.sizes import (
    FIRST_CLASSES,
    Series,
    share_of_small_cases,
    share_of_tiny_cases,
    size_classes,
)
from ..generation.scope import Scope
from ..generation.sketch import Sketch
from ..generation.strategies import require_hypothesis
from ..reporting.failure import Failure
from ..reporting.findings import Findings
from . import schedule
from .bench import Bench
from .failures import Shrinker, Status, unshrunk
from .options import Extent, for_scope
from .record import Record
from .schedule import Lane
from .search import HillClimb, worst_cores
from .stress import stress_trials
from .subjects import Subject
from .trials import Trial

SEARCH_PER_CASE = 25

_BEFORE_THE_WORST_CORES = 2_000  # Small cases.
_TINY, _TINY_CASES = 7, 300
_READABLE = 8  # Points.
_GAIN = 1.01


class Campaign:
    """It keeps what it has found, so that a test which is cut short still has a report."""

    def __init__(
        self,
        bench: Bench,
        scope: Scope,
        extent: Extent,
        status: Status = lambda words, done, total: None,
    ) -> None:
        require_hypothesis()
        self._bench = replace(bench, examiner=for_scope(bench.examiner, scope))
        self._scope, self._extent, self._status = scope, extent, status
        self._record, self._planned, self._start = Record(), 0, time.monotonic()
        self._notes: list[Message] = []
        self._corpus = read_corpus(extent.corpus, partial(corpus_case, scope.variant.find))
        self._worst_cores: list[Sketch] = []
        self._small = Lane(
            "small", self._small_trials(), share_of_small_cases(bench.examiner.ratio)
        )
        self._large = self._large_lanes() if scope.stress else []
        first = size_classes(scope, FIRST_CLASSES) if scope.stress else []
        if extent.repeat and len(extent.repeat) - 1 not in (len(first), len(self._large)):
            raise InputError(
                Option("repeat"),
                f" has {len(extent.repeat)} counts, but a run with these options has "
                f"{1 + len(self._large)}; give the other options as they were",
            )

    def run(self) -> Findings:
        for _ in self.trials():
            pass
        return self._findings(self._failures())

    def trials(self) -> Iterator[Trial]:
        """Until the extent is reached, or enough has failed."""
        record, is_repeat = self._record, self._extent.repeat is not None
        try:
            for trial in chain(self._bench.run(self._corpus.cases), self._scheduled()):
                record.add(trial)
                self._show_progress()
                yield trial
                is_enough = record.is_enough or (trial.is_violation and not trial.case.is_solved)
                if record.is_hopeless or (is_enough and not is_repeat):
                    break
        finally:
            for lane in self._small, *self._large:
                lane.trials.close()
        if self._small.has_ended and not record.tally.cases:
            raise InputError(
                "no instance fits these restrictions; allow more, or ask for more cases"
            )

    def so_far(self) -> Findings:
        return replace(self._findings(unshrunk(self._record.trials)), interrupted=True)

    def fails_alone(self, failure: Failure, subject: Subject) -> bool:
        examiner = replace(self._bench.examiner, subject=subject)
        return examiner(failure.trial.case).fault(failure.kind) is not None

    def _scheduled(self) -> Iterator[Trial]:
        extent, lanes = self._extent, [self._small, *self._large]
        if extent.repeat is not None:
            return schedule.as_counted(extent.repeat, lanes)
        if extent.time_limit is not None:
            return schedule.until(self._start + extent.time_limit, lanes)
        # The large cases go first, as they find in seconds what the small ones never would.
        early = [lane for lane in self._large if not lane.is_behind(self._small)]
        late = [lane for lane in self._large if lane.is_behind(self._small)]
        return schedule.as_planned([*early, self._small, *late])

    def _show_progress(self) -> None:
        if (limit := self._extent.time_limit) is not None:
            self._status("testing", int(time.monotonic() - self._start), math.ceil(limit))
        elif self._small.count > self._planned or self._extent.repeat:
            self._status("searching", self._record.tally.cases, None)
        else:
            large = sum(lane.planned or 0 for lane in self._large)
            self._status("testing", self._record.tally.cases, large + self._planned)

    def _large_lanes(self) -> list[Lane]:
        lanes: list[Lane] = []
        last: dict[Series, Lane] = {}
        bench, seed = self._bench, self._extent.seed

        def quickest() -> float:
            return min(self._small.quickest, lanes[0].quickest)

        for size in size_classes(self._scope):
            trials = stress_trials(
                bench, self._scope, seed, size, self._record.wants, quickest, self._worst_cores
            )
            first = self._small if size.series.grows_the_worst else next(iter(lanes), None)
            after = last.get(size.series, first)
            needs = _BEFORE_THE_WORST_CORES if after is self._small else 0
            share = size.share_at(bench.examiner.ratio)
            lanes.append(Lane(str(size), trials, share, size.cases, after, needs))
            last[size.series] = lanes[-1]
        share = share_of_tiny_cases(bench.examiner.ratio)
        return [*lanes, Lane("stress: tiny", self._tiny_trials(), share, _TINY_CASES)]

    def _tiny_trials(self) -> Generator[Trial, None, None]:
        """Most faults show on a handful of points, and even a slow program gets through many."""
        search = HillClimb(self._bench, self._scope.with_at_most(_TINY), self._extent.seed, ())
        with closing(search.trials()) as trials:
            yield from islice(trials, self._extent.search)

    def _small_trials(self) -> Generator[Trial, None, None]:
        """The worst of the first ones become cores of large cases."""
        first: list[Trial] = []
        with closing(self._families_and_search()) as trials:
            for trial in islice(trials, _BEFORE_THE_WORST_CORES):
                first.append(trial)
                yield trial
            self._worst_cores += worst_cores(first)
            first.clear()
            yield from trials

    def _families_and_search(self) -> Generator[Trial, None, None]:
        """The vectors and the fresh instances, and then the search from the worst of them."""
        scope, extent, bench = self._scope.small, self._extent, self._bench
        fresh = fresh_cases(scope, extent.seed)
        cases = [*vector_cases(scope), *islice(fresh, extent.cases)]
        self._planned, seen = len(cases), []
        ordered = most_telling_first(cases, bench.examiner.ratio)
        with closing(bench.run(ordered, self._record.wants)) as trials:
            for trial in trials:
                seen.append(trial)
                yield trial
        if any(trial.is_violation for trial in seen):
            return
        yield from self._searched(scope, seen, is_endless=extent.is_open)
        if extent.is_open and not self._record.violations:
            yield from bench.run(fresh, self._record.wants)

    def _searched(
        self, scope: Scope, seen: list[Trial], is_endless: bool
    ) -> Generator[Trial, None, None]:
        """Up to the first violation."""
        given, claim = self._extent.search, self._bench.examiner.ratio
        most = given
        if given is None and not is_endless:
            most = SEARCH_PER_CASE * self._extent.cases
        worst, last_gain = max((trial.height for trial in seen), default=0), 0
        with closing(HillClimb(self._bench, scope, self._extent.seed, seen).trials()) as trials:
            for done, trial in enumerate(islice(trials, most)):
                yield trial
                if trial.is_violation:
                    return
                if trial.height > worst * _GAIN:
                    worst, last_gain = trial.height, done
                if most != given and done - last_gain >= _patience(worst, claim):
                    stopped = f"the search stopped after {done - last_gain:,} runs with no gain; "
                    self._notes.append((stopped, Option("search", most), " makes it go on"))
                    return

    def _failures(self) -> tuple[Failure, ...]:
        record, scope = self._record, self._scope
        has_answered = record.tally.worst is not None
        shrinker = Shrinker(
            self._bench, scope, self._extent.seed, self._status, has_answered, self._is_overdue
        )
        failures = shrinker.each_kind(record.trials)
        # Some violations vanish if any point goes. A smaller one of another shape may still exist.
        few = scope.with_at_most(_READABLE)
        if not record.violations or failures[0].origin.case.family == CORPUS:
            return failures
        if len(failures[0].instance) <= few.max_points:
            return failures
        drawn = (trial for trial in record.trials if trial.case.family != CORPUS)
        seen = [trial for trial in drawn if len(trial.case.sketch.rows) <= few.max_points]
        for trial in self._searched(few, seen, is_endless=False):
            if trial.is_violation:
                record.add(trial)
                (smaller,) = shrinker.each_kind([trial])[:1]
                return smaller, *(failure for failure in failures if failure.kind != smaller.kind)
            if self._is_overdue() or trial.fault("timeout"):
                break
        return failures

    def _is_overdue(self) -> bool:
        """Shrinking may go a little past a time limit."""
        limit = self._extent.time_limit
        return limit is not None and time.monotonic() - self._start > 1.25 * limit + 2

    def _findings(self, failures: tuple[Failure, ...]) -> Findings:
        lanes, planned = (self._small, *self._large), len(self._corpus.cases) + self._planned
        return Findings(
            examiner=self._bench.examiner,
            scope=self._scope,
            extent=self._extent,
            planned=None if self._extent.is_open or self._large else planned,
            tally=self._record.tally,
            trials=tuple(self._record.trials),
            failures=failures,
            ignored=(*self._corpus.notes, *self._notes_on_omissions()),
            notes=() if failures else (*self._notes_on_sizes(), *self._notes),
            counts=tuple(lane.count for lane in lanes),
        )

    def _notes_on_omissions(self) -> Iterator[Message]:
        tally = self._record.tally
        is_timed = self._extent.time_limit is not None and not tally.failed(CORPUS)
        if is_timed and 0 < tally.cases == tally.count(CORPUS) and not self._small.has_ended:
            yield TOOK_ALL_THE_TIME
        if tally.with_a_trace and not self._bench.examiner.checks_traces:
            yield (
                "the answers have a trace, which was ignored; ",
                Option("trace", True),
                " checks it",
            )

    def _notes_on_sizes(self) -> Iterator[Message]:
        if slow := [lane for lane in self._large if lane.given_up]:
            cases = sum(lane.given_up for lane in slow)
            yield (f"gave up on {counted(cases, 'slow case')}, from the row “{slow[0].name}” on",)


def _patience(worst: float, claim: Fraction) -> int:
    """Runs with no gain, after which the search stops.

    A wrong approximation often stays near its claim for a thousand runs before it crosses it.
    """
    return 2000 if claim > 1 and worst >= claim * Fraction(6, 10) else 500
