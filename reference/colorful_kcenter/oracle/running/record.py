"""The trials so far, and whether more are worth their time."""

from collections import Counter
from dataclasses import dataclass, field

from ..generation.cases import Case
from ..reporting.tally import CampaignTally
from .trials import BREAKDOWNS, Trial

# Every budget counts runs, not seconds, so that a test repeats. A timeout counts as many runs.
_RUNS_AFTER_A_VIOLATION = 8
_HOPELESS_RUNS = 25
_DEGENERATE_BREAKDOWNS = 16
_TIMEOUTS = 3
_MOST_KEPT, _MOST_FAILING = 6_000, 8_000


@dataclass
class Record:
    tally: CampaignTally = field(default_factory=CampaignTally)
    trials: list[Trial] = field(default_factory=list)  # The first small ones, and those that fail.
    violations: list[int] = field(default_factory=list)
    _breakdowns: Counter[frozenset[str]] = field(default_factory=Counter)
    _answered: set[frozenset[str]] = field(default_factory=set)
    _counts: Counter[str] = field(default_factory=Counter)

    def add(self, trial: Trial) -> None:
        if trial.was_given_up:
            return
        self.tally.add(trial)
        if trial.is_violation:
            self.violations.append(self.tally.cases)
        most = _MOST_KEPT if trial.case.is_solved else 0
        if trial.faults:
            most = _MOST_FAILING
        is_kept = len(self.trials) < most or trial.is_violation or self._is_a_new_kind(trial)
        if is_kept:
            self.trials.append(trial)
        kind = "degenerate" if trial.case.degenerate else "ordinary"
        self._counts[kind] += 1
        if trial.faults:
            self._count_failure(trial, kind)
        if is_kept and not (trial.faults and trial.fault(*BREAKDOWNS)):
            self._answered.add(trial.case.conditions)

    def _is_a_new_kind(self, trial: Trial) -> bool:
        return any(not self._counts[fault.kind] for fault in trial.faults)

    def _count_failure(self, trial: Trial, kind: str) -> None:
        timeout = bool(trial.fault("timeout"))
        self._counts.update(fault.kind for fault in trial.faults)
        self._counts["hopeless"] += trial.hopeless
        self._counts[f"{kind} failures"] += 1
        self._counts[f"{kind} timeouts"] += timeout
        if trial.fault(*BREAKDOWNS) and trial.case.is_solved:
            self._breakdowns[trial.case.conditions] += 1 + timeout
            self._counts[f"{kind} breakdowns"] += 1 + 7 * timeout

    @property
    def is_enough(self) -> bool:
        """A few more runs after a violation may show other kinds of fault."""
        if self.violations and self.tally.cases >= self.violations[0] + _RUNS_AFTER_A_VIOLATION:
            return True
        return self.is_hopeless

    @property
    def is_hopeless(self) -> bool:
        counts = self._counts
        return "hopeless" in counts and (
            counts["hopeless"] > 0
            or counts["ordinary timeouts"] >= _TIMEOUTS
            or counts["ordinary failures"] == counts["ordinary"] >= _HOPELESS_RUNS
        )

    def wants(self, case: Case) -> bool:
        """Not where the program keeps breaking down, as each time costs a start or a timeout."""
        if not self._breakdowns:
            return True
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
