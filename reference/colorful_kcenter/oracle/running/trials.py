"""What came of one case."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction

from ...basics.numbers import Exact, is_integer
from ...basics.radius import Radius
from ...judge.answers import Claim, Fault, FaultKind
from ...judge.violation import Violation
from ...model.trace import Run
from ..diagnosis import about_centers
from ..generation.cases import Case

# The program answered, and the answer is wrong. The gravest kind is first.
VIOLATIONS: tuple[FaultKind, ...] = (
    "wrong-step",
    "radius-exceeded",
    "ratio-exceeded",
    "oracle-beaten",
    "false-claim",
    "quota-broken",
    "over-budget",
    "too-many-centers",
)
BREAKDOWNS: tuple[FaultKind, ...] = "crash", "timeout", "unreadable-output"
GRAVEST_FIRST: tuple[FaultKind, ...] = (*VIOLATIONS, "invalid-centers", *BREAKDOWNS)


@dataclass(slots=True)
class Trial:
    case: Case
    output: str
    seconds: float
    faults: tuple[Fault, ...] = ()
    claim: Claim | None = None
    # Of a valid answer: the square of its ratio is cost / best. For the least radius they are its
    # own and the case's, in the terms of `Case.bound`.
    cost: Exact | None = None
    best: Exact = 0
    skipped: str | None = None  # The program's reason.
    hopeless: bool = False
    was_given_up: bool = False  # It ran past the case's patience.
    excused: tuple[Fault, ...] = ()  # Misses that the program's rounding explains.
    passes_in_float32: bool = False
    traced: Sequence[str] = ()  # The parts of its trace that were checked.
    violation: Violation | None = None  # By its trace.
    wrong_run: Run | None = None

    @property
    def ratio(self) -> Radius | None:
        """A lower bound, if the case is not solved. None if it is infinite, or there is none."""
        if self.cost is None or (self.cost and not self.best):
            return None
        return Radius(Fraction(self.cost, self.best) if self.best else Fraction(1))

    @property
    def height(self) -> float:
        """The ratio as a guide, or else 0."""
        if self.cost is None or not self.best:
            return float(self.cost == 0)
        return math.sqrt(self.cost / self.best)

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
        """What shrinking must keep, beside the kind of fault."""
        if self.violation:
            return self.violation.step
        invalid = self.fault("invalid-centers")
        return about_centers(self.case.sketch.instance(), self.centers) if invalid else None

    @property
    def is_violation(self) -> bool:
        return bool(self.faults and self.fault(*VIOLATIONS)) and not self.case.degenerate
