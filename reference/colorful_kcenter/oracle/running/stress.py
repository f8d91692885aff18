"""Run the sweeps of `--stress`, until the program fails or gets slow."""

import math
import signal
import threading
from collections import Counter
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field, replace

from ...basics.words import counted
from ...judge.answers import Fault
from ..generation.cases import Case
from ..generation.families.sketch import Sketch
from ..generation.planted import LAYOUTS, PLACES, Plan, planted
from ..generation.relations import RELATIONS, twins
from ..generation.scope import Scope
from ..generation.sweeps import sweeps, work
from .subjects import Function
from .trials import Bench, Trial

_SLOW, _TOO_SLOW = 2.0, 10.0  # Seconds beyond the quickest run; and in all, for a function.
_MOST_FAULTS = 3  # In one sweep.
_PLAINEST = 8  # Points.


@dataclass
class Stress:
    bench: Bench
    scope: Scope
    seed: int
    notes: list[str] = field(default_factory=list)

    def __post_init__(self) -> None:
        series = sweeps(self.scope, self.seed)
        self.plans = sorted(((p, name) for name in series for p in series[name]), key=_order)

    def run(self) -> Iterator[tuple[Plan, Trial]]:
        ended, faults, quickest = set[str](), Counter[str](), math.inf
        for position, (plan, name) in enumerate(self.plans):
            if name in ended or not (trial := self.trial(plan, name)):
                continue
            if quickest == math.inf and trial.faults:
                yield plan, trial
                return  # It fails on the plainest of all, and the small cases will say why.
            # A slow start is no slow program, so the quickest run is taken off.
            quickest = min(quickest, trial.seconds)
            timeout = trial.fault("timeout")
            has_more = any(own == name for _, own in self.plans[position + 1 :])
            if timeout or (has_more and trial.seconds > quickest + _SLOW):
                took = timeout.reason if timeout else f"it took {trial.seconds:.0f} s"
                self.notes.append(f"the {name} sweep ends at {described(plan)}: {took}")
                ended.add(name)
            faults[name] += bool(trial.faults)
            if faults[name] == _MOST_FAULTS:
                ended.add(name)
            if not timeout:
                yield plan, trial

    def trial(self, plan: Plan, sweep: str) -> Trial | None:
        """None if the plan cannot be used."""
        if plan.layout in RELATIONS:
            return self._of_twins(plan, sweep)
        sketch, witness = planted(plan, self.scope, self.bench.examiner.ratio)
        if not self.scope.has_exact_numbers(sketch):
            return None
        optimum = sketch.instance().radius_of(witness)
        return self._timed(
            Case(described(plan), f"stress: {sweep}", sketch, optimum, tuple(witness))
        )

    def _of_twins(self, plan: Plan, sweep: str) -> Trial | None:
        examiner, pair = self.bench.examiner, twins(plan, self.scope)
        if examiner.extra_centers or examiner.outlier_slack:
            return None  # An answer that uses an allowance is no witness.
        if not self.scope.has_exact_numbers(pair.changed):
            return None

        def first_try(sketch: Sketch) -> Trial:
            case = Case(described(plan), f"stress: {sweep}", sketch, is_solved=False)
            return self._timed(case)

        plain, changed = first_try(pair.plain), first_try(pair.changed)
        for trial in plain, changed:
            if trial.faults or trial.skipped is not None:
                return trial
        back = [pair.order[int(center)] for center in changed.valid_centers]
        forth = [pair.order.index(int(center)) for center in plain.valid_centers]
        for trial, witness in (plain, back), (changed, forth):
            case = replace(trial.case, witness=tuple(witness))
            # A program that draws lots gets its tries again.
            if examiner.judged(case, trial).faults and (again := self._timed(case)).faults:
                return again
        return changed

    def _timed(self, case: Case) -> Trial:
        # A program has its timeout. A function that tries every set of centers would never return.
        here = isinstance(self.bench.examiner.subject, Function) and not self.bench.executor
        try:
            with _time_limit(_TOO_SLOW if here else None):
                return self.bench.trial(case)
        except _TimeIsUp:
            return Trial(case, "", (Fault("timeout", f"it gave no answer in {_TOO_SLOW:g} s"),))


def described(plan: Plan) -> str:
    parts = [counted(plan.n, "point"), f"k = {plan.k}"]
    if plan.dimension != 2 and plan.layout != "matrix":
        parts.append(counted(plan.dimension, "dimension"))
    if plan.scale is not None:
        parts.append(f"scale 1e{plan.scale}")
    if plan.place != "positive" and plan.layout in LAYOUTS:
        parts.append(PLACES[plan.place])
    return f"{', '.join(parts)} ({(LAYOUTS | RELATIONS)[plan.layout]})"


def _order(entry: tuple[Plan, str]) -> tuple[bool, bool, int]:
    """The plainest first, and then the cheapest, so that most faults show within seconds.

    The one that needs nearly all the digits of a double goes last, or it would hide the others.
    """
    plan, name = entry
    is_plainest = name == "size" and plan.n <= _PLAINEST
    return not is_plainest, plan.place == "very-far", work(plan)


class _TimeIsUp(BaseException):
    """It is no Exception, so that it is not taken for a crash of the function under test."""


@contextmanager
def _time_limit(seconds: float | None) -> Iterator[None]:
    """Where there is a timer to be had: on Unix, in the main thread, if no one else uses it."""
    free = hasattr(signal, "setitimer") and not signal.getitimer(signal.ITIMER_REAL)[0]
    if seconds is None or not free or threading.current_thread() is not threading.main_thread():
        yield
        return

    def give_up(*_: object) -> None:
        raise _TimeIsUp

    before = signal.signal(signal.SIGALRM, give_up)
    try:
        signal.setitimer(signal.ITIMER_REAL, seconds)
        yield
    finally:
        signal.setitimer(signal.ITIMER_REAL, 0)
        signal.signal(signal.SIGALRM, before)
