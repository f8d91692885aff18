"""The trial of one case: run the subject, and judge its reply."""

import time
from collections import deque
from collections.abc import Callable, Generator, Iterable
from concurrent.futures import Executor, Future, ProcessPoolExecutor, ThreadPoolExecutor, wait
from dataclasses import dataclass, replace
from fractions import Fraction

from ...basics.numbers import is_integer
from ...basics.radius import ZERO, Radius
from ...judge.answers import Claim, Fault, FaultKind, Verdict, judge_answer
from ...model.instance import Instance
from ..diagnosis import about_centers, explained
from ..generation.cases import Case
from .processes import GLANCE
from .rounding import generous, widened
from .subjects import Skip, Subject

# The program answered, and the answer is wrong. The gravest kind is first.
VIOLATIONS: tuple[FaultKind, ...] = (
    "ratio-exceeded",
    "oracle-beaten",
    "false-claim",
    "quota-broken",
    "too-many-centers",
)
BREAKDOWNS: tuple[FaultKind, ...] = "crash", "timeout", "unreadable-output"
GRAVEST_FIRST: tuple[FaultKind, ...] = (*VIOLATIONS, "invalid-centers", *BREAKDOWNS)


@dataclass(frozen=True)
class Trial:
    case: Case
    output: str
    faults: tuple[Fault, ...] = ()
    ratio: Radius | None = None  # None if it is infinite, or there is no valid answer.
    claim: Claim | None = None
    skipped: str | None = None  # The program's reason.
    hopeless: bool = False
    rounding: tuple[Fault, ...] = ()  # Misses that single precision explains.
    seconds: float = 0

    @property
    def centers(self) -> tuple[object, ...]:
        return tuple(self.claim.centers) if self.claim else ()

    @property
    def valid_centers(self) -> list[int]:
        return [int(center) for center in self.centers if is_integer(center)]

    def fault(self, *kinds: FaultKind) -> Fault | None:
        return next((fault for fault in self.faults if fault.kind in kinds), None)

    @property
    def diagnosis(self) -> str | None:
        invalid = self.fault("invalid-centers")
        return about_centers(self.case.sketch.instance(), self.centers) if invalid else None

    @property
    def is_violation(self) -> bool:
        return bool(self.fault(*VIOLATIONS)) and not self.case.degenerate


@dataclass(frozen=True)
class Examiner:
    subject: Subject
    ratio: Fraction
    extra_centers: int = 0
    outlier_slack: Fraction = Fraction(0)
    tries: int = 1
    float32: bool = False

    def __call__(self, case: Case) -> Trial:
        instance = case.sketch.instance()
        for _ in range(self.tries - 1):
            trial = self._once(case, instance)
            if [fault.kind for fault in trial.faults] != ["ratio-exceeded"]:
                return trial
        return self._once(case, instance)

    def judged(self, case: Case, trial: Trial) -> Trial:
        """The trial's answer, as one to this case."""
        assert trial.claim is not None
        instance, claim = case.sketch.instance(), trial.claim
        verdict = self._verdict(instance, claim, case.bounds)
        faults = tuple(explained(fault, instance, claim.centers) for fault in verdict.faults)
        rounding = self._rounding(case, claim, faults) if faults else ()
        if self.float32:
            faults = tuple(fault for fault in faults if fault not in rounding)
        ratio = verdict.ratio if case.is_solved else None
        return replace(trial, case=case, faults=faults, ratio=ratio, rounding=rounding)

    def _once(self, case: Case, instance: Instance) -> Trial:
        start = time.monotonic()
        reply = self.subject(instance)
        trial = Trial(case, reply.text, hopeless=reply.hopeless, seconds=time.monotonic() - start)
        if isinstance(reply.result, Skip):
            return replace(trial, skipped=reply.result.why)
        if isinstance(reply.result, Fault):
            return replace(trial, faults=(reply.result,))
        return self.judged(case, replace(trial, claim=reply.result))

    def _rounding(self, case: Case, claim: Claim, faults: tuple[Fault, ...]) -> tuple[Fault, ...]:
        """The faults that vanish if every length may be off in its last binary digits."""
        bounds = case.bounds and (case.bounds[0], widened(case.bounds[1], case.sketch))
        lenient = self._verdict(case.sketch.instance(), generous(claim, case.sketch), bounds)
        return tuple(f for f in faults if f.kind not in [other.kind for other in lenient.faults])

    def _verdict(
        self, instance: Instance, claim: Claim, bounds: tuple[Radius, Radius] | None
    ) -> Verdict:
        ratio = self.ratio if bounds else None
        if bounds is None:  # Only what the answer says of its own centers can be judged.
            claim = replace(claim, optimal=False, lower_bound=None, rounded_lower_bound=None)
        allowances = self.extra_centers, self.outlier_slack
        return judge_answer(instance, claim, bounds or (ZERO, ZERO), ratio, *allowances)


@dataclass(frozen=True)
class Bench:
    """Runs trials, perhaps several at once. What comes of them never depends on how many."""

    examiner: Examiner
    executor: Executor | None = None
    ahead: int = 1

    def run(
        self, cases: Iterable[Case], wanted: Callable[[Case], bool] = lambda case: True
    ) -> Generator[Trial, None, None]:
        """In order. A case that is not wanted at some time must not be wanted later."""
        if self.executor is None:
            yield from map(self.examiner, filter(wanted, cases))
            return
        waiting, upcoming = deque[tuple[Case, Future[Trial]]](), filter(wanted, cases)
        try:
            while True:
                while len(waiting) < self.ahead and (case := next(upcoming, None)):
                    waiting.append((case, self.executor.submit(self.examiner, case)))
                if not waiting:
                    return
                case, future = waiting[0]
                while wanted(case) and not wait([future], GLANCE).done:
                    pass
                waiting.popleft()
                if wanted(case):
                    yield future.result()
        finally:
            # Dask logs a traceback for each future that is cancelled while it runs.
            if isinstance(self.executor, ThreadPoolExecutor | ProcessPoolExecutor):
                for _, future in waiting:
                    future.cancel()

    def trial(self, case: Case) -> Trial:
        (trial,) = self.run([case])
        return trial
