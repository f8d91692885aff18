"""The trials so far, and whether more are worth their time."""

from collections import Counter
from dataclasses import dataclass, field

from ..generation.cases import Case
from .trials import BREAKDOWNS, Trial

# Every budget counts runs, not seconds, so that a test repeats. A timeout counts as many runs.
_RUNS_AFTER_A_VIOLATION = 8
_HOPELESS_RUNS = 25
_DEGENERATE_BREAKDOWNS = 16
_TIMEOUTS = 3


@dataclass
class Record:
    trials: list[Trial] = field(default_factory=list)
    violations: list[int] = field(default_factory=list)
    _breakdowns: Counter[frozenset[str]] = field(default_factory=Counter)
    _answered: set[frozenset[str]] = field(default_factory=set)
    _counts: Counter[str] = field(default_factory=Counter)

    def add(self, trial: Trial) -> bool:
        """True if that is enough."""
        self.trials.append(trial)
        if trial.is_violation:
            self.violations.append(len(self.trials))
        timeout = bool(trial.fault("timeout"))
        kind = "degenerate" if trial.case.degenerate else "ordinary"
        self._counts[kind] += 1
        self._counts[f"{kind} failures"] += bool(trial.faults)
        self._counts[f"{kind} timeouts"] += timeout
        if trial.fault(*BREAKDOWNS):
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
            any(trial.hopeless for trial in self.trials[-1:])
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
