"""Run the subject on one case, and judge its reply."""

import time
from dataclasses import dataclass
from fractions import Fraction

from ...basics.errors import InputError, InternalError
from ...basics.numbers import Exact
from ...basics.radius import ZERO
from ...judge.answers import Claim, Fault, FaultKind, Verdict, judge_answer
from ...judge.given_radius import GivenRadiusVerdict, judge_given_radius
from ...model.instance import WEIGHTS
from ..checking import bounds_from, loosest_bounds, trace_of
from ..diagnosis import explained
from ..floats import DOUBLE, SINGLE
from ..generation.cases import Case
from ..traces import blame, judged_steps, parts_of
from .replies import Skip
from .rounding import generous, hangs_on_a_tie, leeway
from .subjects import Subject
from .trials import Trial

# A printed radius is judged to six digits at most, so it may fall short by more than one such part.
_PARTS = 10**7


@dataclass(frozen=True)
class Examiner:
    subject: Subject
    ratio: Fraction
    extra_centers: int = 0
    outlier_slack: Fraction = Fraction(0)
    tries: int = 1
    digits: int | None = DOUBLE  # Binary ones, of the program's numbers. None if they are exact.
    checks_traces: bool = False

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
        elif case.sketch.find != "radius":
            trial.claim = reply.result
            self._judge_within(trial, reply.result)
        else:
            trial.claim, trial.best = reply.result, case.bound
            trial.cost = self._cost_if_plainly_right(case, reply.result)
            if trial.cost is None:
                self._judge(trial, reply.result)
            if self.checks_traces:
                judge_steps(trial, reply.result, self.digits)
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

    def _judge_within(self, trial: Trial, claim: Claim) -> None:
        """For a given radius."""
        case, sketch, best = trial.case, trial.case.sketch, trial.case.achieved
        by_witness = bounds_from(sketch.find, best)

        def judged(claim: Claim, square: Exact, bounds: tuple[Exact, Exact]) -> GivenRadiusVerdict:
            instance, radius = sketch.instance(), sketch.radius(square)
            allowances = self.ratio, self.extra_centers, self.outlier_slack
            return judge_given_radius(instance, claim, sketch.find, radius, bounds, *allowances)

        verdict = judged(claim, case.bound, (best, best) if case.is_solved else by_witness)
        if (own := verdict.achieved) is not None:
            more, less = (own, best) if sketch.find == "centers" else (best, own)
            trial.cost, trial.best = more**2, less**2
        if not verdict.faults:
            return
        loosest = loosest_bounds(sketch.instance(), sketch.find)
        if judged(Claim(centers=case.good_centers), case.bound, loosest).achieved != best:
            raise InternalError(f"the witness of the case {case.name} does not hold")
        trial.faults = tuple(explained(f, sketch.instance(), claim.centers) for f in verdict.faults)
        if self.digits and not trial.fault("oracle-beaten"):
            # Within a radius a hair greater, the optimum is at least as good.
            wider = case.bound * leeway(sketch, self.digits, case.bound)
            if not judged(claim, wider, by_witness).faults:
                trial.faults, trial.excused, trial.cost = (), trial.faults, None


def judge_steps(trial: Trial, claim: Claim, digits: int | None) -> None:
    """Adds what is wrong with the claim's trace."""
    instance = trial.case.sketch.instance()
    if {*instance.features} - {WEIGHTS}:  # From a corpus; the paper has no steps for it.
        return
    try:
        trace = trace_of(instance, claim)
        steps = judged_steps(instance, trace, claim.centers, digits)
    except InputError as error:
        trial.faults += (Fault("unreadable-output", str(error)),)
        return
    trial.traced = parts_of(trace)
    trial.excused += tuple(Fault("wrong-step", blame(violation)) for violation in steps.excused)
    if violation := steps.violation:
        trial.violation = violation
        trial.wrong_run = None if violation.run is None else trace[violation.run]
        trial.faults = Fault("wrong-step", blame(violation)), *trial.faults
        trial.passes_in_float32 = False
