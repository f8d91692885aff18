"""From the failing trials of the small families to one shrunk failure of each kind."""

from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass

from ...judge.answers import FaultKind
from ..generation.cases import Case
from ..generation.conditions import is_ordinary
from ..generation.families.sketch import Sketch
from ..generation.scope import Scope
from ..reporting.failure import Failure
from .shrinking import SMALL_ENOUGH, GiveUp, shrink
from .trials import GRAVEST_FIRST, Bench, Trial

_SHRINKING_RUNS = 800
_SIDE_RUNS = 15  # For shrinking a failure that does not lead the report.
_RUNS_PER_TIMEOUT = 100
_SHRINKING_STARTS = 4

Status = Callable[[str, int, int], None]


@dataclass(frozen=True)
class Shrinker:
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
