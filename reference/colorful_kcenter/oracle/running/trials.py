"""The trial of one case: run the subject, and judge its reply."""

import math
import time
from dataclasses import dataclass
from fractions import Fraction

from ...basics.errors import InternalError
from ...basics.numbers import Exact, is_integer
from ...basics.radius import ZERO, Radius
from ...judge.answers import Claim, Fault, FaultKind, Verdict, judge_answer
from ..diagnosis import about_centers, explained
from ..generation.cases import Case
from .rounding import DOUBLE, SINGLE, generous, hangs_on_a_tie, leeway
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


# A printed radius is judged to six digits at most, so it may fall short by more than one such part.
_PARTS = 10**7


@dataclass(slots=True)
class Trial:
    case: Case
    output: str
    seconds: float
    faults: tuple[Fault, ...] = ()
    claim: Claim | None = None
    cost: Exact | None = None  # The radius of a valid answer, in the terms of `Case.bound`.
    skipped: str | None = None  # The program's reason.
    hopeless: bool = False
    was_given_up: bool = False  # It ran past the case's patience.
    excused: tuple[Fault, ...] = ()  # Misses that the program's rounding explains.
    passes_in_float32: bool = False

    @property
    def ratio(self) -> Radius | None:
        """A lower bound, if the case is not solved. None if it is infinite, or there is none."""
        if self.cost is None or (self.cost and not self.case.bound):
            return None
        return Radius(Fraction(self.cost, self.case.bound) if self.case.bound else Fraction(1))

    @property
    def height(self) -> float:
        """The ratio as a guide, or else 0."""
        if self.cost is None or not self.case.bound:
            return float(self.cost == 0)
        return math.sqrt(self.cost / self.case.bound)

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
        return bool(self.faults and self.fault(*VIOLATIONS)) and not self.case.degenerate


@dataclass(frozen=True)
class Examiner:
    subject: Subject
    ratio: Fraction
    extra_centers: int = 0
    outlier_slack: Fraction = Fraction(0)
    tries: int = 1
    digits: int | None = DOUBLE  # Binary ones, of the program's numbers. None if they are exact.

    def __call__(self, case: Case) -> Trial:
        for _ in range(self.tries - 1):
            trial = self._once(case)
            if [fault.kind for fault in trial.faults] != ["ratio-exceeded"]:
                return trial
        return self._once(case)

    def _once(self, case: Case) -> Trial:
        start = time.monotonic()
        reply = self.subject(case.sketch, case.patience)
        trial = Trial(case, reply.text, time.monotonic() - start, hopeless=reply.hopeless)
        if isinstance(reply.result, Skip):
            trial.skipped = reply.result.why
        elif isinstance(reply.result, Fault):
            is_slow = case.patience is not None and reply.result.kind == "timeout"
            trial.was_given_up = is_slow and not reply.hopeless
            trial.faults = () if trial.was_given_up else (reply.result,)
        else:
            trial.claim, trial.cost = reply.result, self._cost_if_plainly_right(case, reply.result)
            if trial.cost is None:
                self._judge(trial, reply.result)
        return trial

    def _cost_if_plainly_right(self, case: Case, claim: Claim) -> Exact | None:
        """A shortcut for nearly every case. Only the judge ever finds a fault."""
        centers = [center for center in claim.centers if type(center) is int]
        if self.outlier_slack or len(centers) < len(claim.centers):
            return None
        if not case.sketch.allows(centers, self.extra_centers):
            return None
        optimum, cost = case.bound, case.sketch.cost(centers)
        times, over = (1, 1) if claim.optimal else self.ratio.as_integer_ratio()
        if cost * over**2 > optimum * times**2:
            return None
        if cost < optimum and case.is_solved and len(centers) <= case.sketch.k:
            return None
        square = case.sketch.radius(cost).squared if case.sketch.power else cost
        if claim.rounded_radius is not None:
            top, bottom = claim.rounded_radius.as_integer_ratio()
            if top < 0 or square * (bottom * _PARTS) ** 2 > (top * (_PARTS + 1)) ** 2:
                return None
        if claim.radius is not None and claim.radius.squared < square:
            return None
        return cost if claim.lower_bound is None and claim.rounded_lower_bound is None else None

    def _judge(self, trial: Trial, claim: Claim) -> None:
        case, sketch = trial.case, trial.case.sketch
        verdict = self._verdict(case, claim, Fraction(1))
        trial.cost = None if verdict.radius is None else (verdict.radius / sketch.radius(1)).squared
        if not (faults := verdict.faults):
            return
        witness = judge_answer(sketch.instance(), Claim(centers=case.good_centers), (ZERO, ZERO))
        if witness.faults or witness.radius is None or witness.radius > sketch.radius(case.bound):
            raise InternalError(f"the witness of the case {case.name} does not hold")
        kinds = self._kinds_despite_rounding(trial, claim, self.digits) if self.digits else None
        trial.excused = tuple(f for f in faults if kinds is not None and f.kind not in kinds)
        trial.faults = tuple(
            explained(fault, sketch.instance(), claim.centers)
            for fault in faults
            if fault not in trial.excused
        )
        trial.passes_in_float32 = not self._kinds_despite_rounding(trial, claim, SINGLE)
        if any(fault.kind == "ratio-exceeded" for fault in trial.excused):
            trial.cost = None

    def _kinds_despite_rounding(self, trial: Trial, claim: Claim, digits: int) -> set[FaultKind]:
        case = trial.case
        least = min(filter(None, (case.bound, trial.cost)), default=0)
        factor = leeway(case.sketch, digits, least)
        kinds = {f.kind for f in self._verdict(case, generous(claim, factor), factor).faults}
        if "ratio-exceeded" in kinds and hangs_on_a_tie(case.sketch, case.bound, self.ratio):
            kinds.remove("ratio-exceeded")
        return kinds

    def _verdict(self, case: Case, claim: Claim, factor: Fraction) -> Verdict:
        lower = case.sketch.radius(case.bound) if case.is_solved else ZERO
        bounds = lower, case.sketch.radius(factor * case.bound)
        allowances = self.extra_centers, self.outlier_slack
        return judge_answer(case.sketch.instance(), claim, bounds, self.ratio, *allowances)
