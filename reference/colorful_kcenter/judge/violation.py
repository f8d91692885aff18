"""What an invariant returns when it is broken."""

from collections.abc import Iterable, Set
from dataclasses import dataclass
from decimal import Decimal

from ..basics.numbers import Exact, shown
from ..model.need import Need
from ..model.problem import Problem


@dataclass(frozen=True)
class Violation:
    """A statement of the paper that a run breaks. `str` gives it as a sentence.

    Attributes
    ----------
    statement : str
        Its name in the paper, such as "Claim 4".
    reason : str
    points : tuple of int
        Those that break it, in the order in which the reason speaks of them.
    step : str or None
        From `check_trace`, the step that went wrong: "guess", "lp", "clusters", "vertex", "grid",
        "regions", "matching" or "centers".
    margin : Decimal or None
        For a miss at a boundary, the length by which it misses, to two digits.
    run : int or None
        From `check_trace`, the position of the run in the trace.
    """

    statement: str  # Its name in the paper, such as "Claim 4".
    reason: str
    points: tuple[int, ...] = ()  # Those that break it, in the order of the reason.
    step: str | None = None
    margin: Decimal | None = None
    run: int | None = None

    def __str__(self) -> str:
        listed = ", ".join(map(str, self.points[:12])) + (", ..." if len(self.points) > 12 else "")
        where = f" (point{'s' * (len(self.points) > 1)} {listed})" if self.points else ""
        sentence = f"{self.statement} is broken: {self.reason}{where}"
        if self.margin is None:
            return sentence
        if not self.margin:
            return f"{sentence}; the margin is 0, and a boundary counts as inside"
        return f"{sentence}; the margin is {self.margin:g}"


def first(violations: Iterable[Violation | None]) -> Violation | None:
    return next(filter(None, violations), None)


def below(need: Need, amount: Exact) -> str:
    found, required = (shown(need.unscaled(x)) for x in (amount, need.required))
    return f"{found} of color {shown(need.color)}, below {required}"


def shortfall(problem: Problem, covered: Set[int]) -> str | None:
    """The first color of which too few of these points exist, in words."""
    for need in problem.needs:
        if (count := need.amount(covered)) < need.required:
            if need.weights:
                return below(need, count)
            return f"{count} points of color {shown(need.color)}, and {need.required} are required"
    return None
