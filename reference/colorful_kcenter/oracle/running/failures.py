"""From the failing trials of the small families to one shrunk failure of each kind."""

import math
from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass

from ...judge.answers import FaultKind
from ..generation.cases import Case
from ..generation.corpus import Verbatim
from ..generation.parts.plans import Plan, plainest_core
from ..generation.problems import root_above
from ..generation.scope import Scope
from ..generation.sketch import Sketch
from ..reporting.failure import Failure
from ..traces import is_at_a_boundary
from .bench import Bench
from .edges import Edges
from .shrinking import SMALL_ENOUGH, Fails, GiveUp, shrink
from .stress import case_of
from .thinning import thinned
from .trials import GRAVEST_FIRST, Trial

_SHRINKING_RUNS = 800
_SIDE_RUNS = 15  # For shrinking a failure that does not lead the report.
_RUNS_PER_TIMEOUT = 100
_POINTS_PER_RUN = 100  # A larger instance counts as several runs.
_SHRINKING_STARTS = 4
_SOLVABLE = 30  # Points, and sites.
_FORMS = (
    "dimension",
    "scale",
    "place",
    "weight",
    "cost",
    "remote",
)  # Edges that outlast dropped points.

Status = Callable[[str, int, int | None], None]


@dataclass(frozen=True)
class Shrinker:
    bench: Bench
    scope: Scope
    seed: int
    status: Status
    has_answered: bool  # If not, it fails whatever the instance, and the least one says it best.
    is_overdue: Callable[[], bool]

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
        typical = [own for own in typical if not is_at_a_boundary(own.violation)] or typical
        budget = _SHRINKING_RUNS if leads else _SIDE_RUNS
        starts = _SHRINKING_STARTS if leads else 1
        for trial in sorted(typical, key=_points)[:starts]:
            if trial.case.plan:
                failures.append(self._from_parts(trial, trial.case.plan, kind, budget))
                break
            if isinstance(sketch := trial.case.sketch, Verbatim):
                shrunk = self._from_the_corpus(trial, sketch, kind, budget)
            else:
                shrunk = self._shrunk(trial, kind, budget, self.scope.small)
            failures.append(Failure(shrunk, kind, trial))
            if _points(failures[-1].trial) <= SMALL_ENOUGH:
                break
        return min(failures, key=lambda failure: _points(failure.trial))

    def _from_parts(self, start: Trial, plan: Plan, kind: FaultKind, budget: int) -> Failure:
        """First by its plan, then by its points, and if few are left as any small failure."""

        def trial_of(plan: Plan) -> Trial | None:
            if self.is_overdue():
                raise GiveUp
            self.status(f"shrinking {kind}", 0, None)
            case = case_of(plan, self.scope, self.bench.examiner.ratio, start.case.family, math.inf)
            is_usable = case and (start.case.degenerate or not case.degenerate)
            return self.bench.trial(case) if case and is_usable else None

        edges = Edges(trial_of, plan, start, kind)
        edges.shrink(plainest_core(self.scope))
        sentences = edges.sentences()
        trial = self._thinned(edges.trial, kind, budget)
        if not {"scale", "remote"} & sentences.keys():
            trial = self._shrunk_if_small(trial, kind, budget)
        sketch = trial.case.sketch
        if len(sketch.rows) < edges.plan.n:  # What was said of the whole may not hold of the rest.
            lasting = [*_FORMS, "k"] if sketch.k == edges.plan.k else [*_FORMS]
            sentences = {name: words for name, words in sentences.items() if name in lasting}
        return Failure(trial, kind, start, tuple(sentences.values()))

    def _from_the_corpus(self, start: Trial, own: Verbatim, kind: FaultKind, budget: int) -> Trial:
        """It stays as it is, unless the same points fail with our names and in integers."""
        plain = own.but(within=root_above(own.within) ** 2)
        if not own.can_shrink or not self.scope.admits_large(plain):
            return start
        trial = self.bench.trial(Case(start.case.name, start.case.family, plain, is_solved=False))
        if not trial.fault(kind) or trial.diagnosis != start.diagnosis:
            return start
        trial = self._shrunk_if_small(self._thinned(trial, kind, budget), kind, budget)
        return trial if _points(trial) < _points(start) else start

    def _thinned(self, start: Trial, kind: FaultKind, budget: int) -> Trial:
        fails, failing = self._tester(start, kind, budget, is_solved=False)
        return failing[repr(thinned(start.case.sketch, start.case.bound, fails, self.scope))]

    def _shrunk_if_small(self, start: Trial, kind: FaultKind, budget: int) -> Trial:
        size = max(len(start.case.sketch.rows), len(start.case.sketch.sites))
        if size > _SOLVABLE:
            return start
        return self._shrunk(start, kind, budget, self.scope.with_at_most(size))

    def _shrunk(self, start: Trial, kind: FaultKind, budget: int, scope: Scope) -> Trial:
        fails, failing = self._tester(start, kind, budget, is_solved=True)
        return failing[repr(shrink(start.case.sketch, fails, scope, self.seed))]

    def _tester(
        self, start: Trial, kind: FaultKind, budget: int, is_solved: bool
    ) -> tuple[Fails, dict[str, Trial]]:
        """The failing trials are kept, since a program may not fail the same way twice."""
        failing, runs = {repr(start.case.sketch): start}, 0
        ordinary = self.has_answered and not start.case.degenerate
        patience = None if start.case.patience is None else math.inf

        def fails(sketch: Sketch) -> bool:
            nonlocal runs
            if runs >= budget or start.hopeless or (kind == "timeout" and budget < _SHRINKING_RUNS):
                raise GiveUp
            if self.is_overdue():
                raise GiveUp
            case = Case(start.case.name, start.case.family, sketch, is_solved, patience=patience)
            if ordinary and case.degenerate:
                return False
            self.status(f"shrinking {kind}", runs, budget)
            trial = self.bench.trial(case)
            runs += 1 + len(sketch.rows) // _POINTS_PER_RUN
            if trial.fault("crash"):
                runs += 4
            if trial.was_given_up or trial.fault("timeout"):
                runs += _RUNS_PER_TIMEOUT
            is_murkier = is_at_a_boundary(trial.violation) > is_at_a_boundary(start.violation)
            if trial.fault(kind) and trial.diagnosis == start.diagnosis and not is_murkier:
                failing[repr(sketch)] = trial
            return repr(sketch) in failing

        return fails, failing


def unshrunk(trials: Iterable[Trial]) -> tuple[Failure, ...]:
    least = {kind: min(found, key=_points) for kind, found in _by_kind(trials).items()}
    return tuple(Failure(trial, kind, trial) for kind, trial in least.items())


def _by_kind(trials: Iterable[Trial]) -> dict[FaultKind, list[Trial]]:
    """Ordinary instances go before degenerate ones, and on those a wrong answer before none."""
    found: dict[FaultKind, list[Trial]] = {}
    for trial in trials:
        for kind in dict.fromkeys(fault.kind for fault in trial.faults):
            found.setdefault(kind, []).append(trial)
    found = {kind: [t for t in own if not t.case.degenerate] or own for kind, own in found.items()}
    order = sorted(
        found, key=lambda kind: (bool(found[kind][0].case.degenerate), GRAVEST_FIRST.index(kind))
    )
    return {kind: found[kind] for kind in order}


def _points(trial: Trial) -> int:
    return len(trial.case.sketch.rows)
