"""The trial of one case: run the subject, and judge its reply."""

from collections import deque
from collections.abc import Callable, Generator, Iterable
from concurrent.futures import Executor, Future, ProcessPoolExecutor, ThreadPoolExecutor, wait
from dataclasses import dataclass, replace
from fractions import Fraction

from ...basics.radius import Radius
from ...judge.answers import Fault, FaultKind, judge_answer
from ...model.instance import Instance
from ..diagnosis import about_centers, explained
from ..generation.cases import Case
from .processes import GLANCE
from .subjects import Skip, Subject

# The program answered, and the answer is wrong. The gravest kind is first.
VIOLATIONS: tuple[FaultKind, ...] = (
    "ratio-exceeded",
    "oracle-beaten",
    "false-claim",
    "quota-broken",
    "too-many-centers",
)


@dataclass(frozen=True)
class Trial:
    case: Case
    output: str
    faults: tuple[Fault, ...] = ()
    ratio: Radius | None = None  # None if it is infinite, or there is no valid answer.
    centers: tuple[object, ...] = ()
    skipped: str | None = None  # The program's reason.
    hopeless: bool = False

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

    def __call__(self, case: Case) -> Trial:
        instance = case.sketch.instance()
        for _ in range(self.tries - 1):
            trial = self._once(case, instance)
            if [fault.kind for fault in trial.faults] != ["ratio-exceeded"]:
                return trial
        return self._once(case, instance)

    def _once(self, case: Case, instance: Instance) -> Trial:
        reply = self.subject(instance)
        trial, claim = Trial(case, reply.text, hopeless=reply.hopeless), reply.result
        if isinstance(claim, Skip):
            return replace(trial, skipped=claim.why)
        if isinstance(claim, Fault):
            return replace(trial, faults=(claim,))
        bounds = case.optimum, case.optimum
        verdict = judge_answer(
            instance, claim, bounds, self.ratio, self.extra_centers, self.outlier_slack
        )
        faults = tuple(explained(fault, instance, claim.centers) for fault in verdict.faults)
        return replace(trial, faults=faults, ratio=verdict.ratio, centers=tuple(claim.centers))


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
