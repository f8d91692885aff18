"""The first step that is wrong in someone's trace, once rounding is allowed for."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from fractions import Fraction
from itertools import chain, takewhile
from typing import Any

from ..basics.numbers import Numeral, is_integer
from ..basics.radius import Radius
from ..judge.answers import invalid_centers
from ..judge.margins import stretched
from ..judge.runs import checked_runs
from ..judge.traces import STEPS, from_a_run, judged, violations
from ..judge.violation import Violation
from ..model.instance import Instance
from ..model.trace import MatchingRun, RoundingRun, Run, Trace
from .floats import DOUBLE, allowed_margin, decides_ties

PARTS = "lp", "clusters", "vertex", "regions", "matching", "centers"

_HARMLESS = Fraction(1, 10**6)  # Of ρ: a miss on which no later step hangs.
_IN_THE_PAPER = {
    "guess": "Section 4",
    "lp": "Figure 1",
    "clusters": "Algorithm 1",
    "vertex": "Figure 2",
    "grid": "Figure 3",
    "regions": "Section 3.2",
    "weights": "Remark 17",
    "matching": "Section 3.2",
}


def parts_of(trace: Trace) -> list[str]:
    return [part for part in PARTS if any(getattr(run, part, None) is not None for run in trace)]


@dataclass(frozen=True)
class TraceVerdict:
    """What the steps of a trace come to."""

    violation: Violation | None  # The first that no rounding explains.
    excused: list[Violation]  # Before that, the first of each run that rounding does explain.
    snapped: list[int]  # Of the runs that were reached, those whose LP values were made exact.

    @property
    def gravest(self) -> Violation | None:
        """With no allowance. A miss by a hair still must not hide one by far."""
        return self.violation or next(iter(self.excused), None)


def judged_steps(
    instance: Instance, trace: Trace, centers: Iterable[object] | None, digits: int | None
) -> TraceVerdict:
    """`digits` are the binary ones of the program's numbers, or None if they are exact."""
    checked_runs(instance, trace)
    excused: list[Violation] = []
    snapped: list[int] = []
    for number, run in enumerate(trace):
        is_snapped, found = judged(instance, run)
        if is_snapped:
            snapped.append(number)
        violation = exactly = next(found, None)
        if exactly and exactly.margin is not None and digits:
            violation = _despite_rounding(instance, run, chain([exactly], found), digits)
        if violation:
            return TraceVerdict(replace(violation, run=number), excused, snapped)
        if exactly:
            excused.append(replace(exactly, run=number))
    answer = None if centers is None else _answered(instance, list(centers))
    return TraceVerdict(from_a_run(instance, trace, answer), excused, snapped)


def _despite_rounding(
    instance: Instance, run: Run, found: Iterable[Violation], digits: int
) -> Violation | None:
    """The first of those found to remain, if the program may have misplaced ρ and the grid."""
    length = run.radius * abs(run.alpha) / 2 if isinstance(run, MatchingRun) else run.radius
    allowed = allowed_margin(instance.points or (), length, digits)

    def is_narrow(violation: Violation) -> bool:
        return violation.margin is not None and violation.margin <= allowed

    def is_excused(violation: Violation) -> bool:
        """No other ρ mends these: a region has misses on both sides, and the rest are lengths."""
        is_a_length = violation.step in ("guess", "grid") and bool(violation.margin)
        return is_narrow(violation) and (violation.step == "regions" or is_a_length)

    def first_wide(run: Run, found: Iterable[Violation]) -> Violation | None:
        excused_steps = set()
        for violation in found:
            if not is_excused(violation) and violation.step not in excused_steps:
                return violation
            if _HARMLESS * run.radius < (violation.margin or 0):
                break  # So far from the origin, doubles spoil all that rests on the grid.
            excused_steps.add(violation.step)
        return None

    if (violation := first_wide(run, found)) is None or not is_narrow(violation):
        return violation
    is_a_tie = isinstance(run, RoundingRun) and not violation.margin
    if is_a_tie and decides_ties(run.radius.squared):
        return violation

    def with_radius_changed(length: Fraction) -> Iterator[Violation | None]:
        share = min(Fraction(1, 2), Fraction((Radius.of(length) / run.radius).decimal(3)))
        others = (stretched(run, 1 + sign * share) for sign in (1, -1))
        return (first_wide(other, violations(instance, other)) for other in others)

    # Only a change just past the miss may lay blame: a greater one can cross another boundary.
    just_past = 2 * Fraction(violation.margin) if violation.margin else allowed / 2**DOUBLE
    nearby = list(takewhile(bool, with_radius_changed(just_past)))  # Until one is without fault.
    if len(nearby) < 2 or None in with_radius_changed(allowed):
        return None
    return max(filter(None, [violation, *nearby]), key=lambda own: STEPS.index(own.step or "guess"))


def blame(violation: Violation) -> str:
    """The step first, and then the statement that shows it to be wrong."""
    place = _IN_THE_PAPER.get(violation.step or "", violation.statement)
    step = violation.step if place == violation.statement else f"{violation.step} ({place})"
    run = "" if violation.run is None else f" of run {violation.run}"
    return f"at the step {step}{run}, {violation}"


def is_at_a_boundary(violation: Violation | None) -> bool:
    """Such a failure may look like a matter of ties when it is not, so another shows more.

    Every miss of a region has a margin, however wide.
    """
    if violation is None or violation.margin is None:
        return False
    return violation.step != "regions" or not violation.margin


def violation_document(violation: Violation) -> dict[str, Any]:
    margin = None if violation.margin is None else Numeral(f"{violation.margin:e}")
    return {**vars(violation), "margin": margin}


def _answered(instance: Instance, centers: list[object]) -> set[int] | None:
    """What some run must open. A fault in the centers themselves is not the trace's."""
    return (
        None if invalid_centers(instance, centers) else {int(c) for c in centers if is_integer(c)}
    )
