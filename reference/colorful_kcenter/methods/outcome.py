"""What a method hands to `solve`."""

from dataclasses import dataclass, field
from fractions import Fraction

from ..basics.radius import ZERO, Radius
from ..basics.words import counted
from ..model.certificate import Proof
from ..model.trace import MatchingRun, RoundingRun, Run, Trace


@dataclass(frozen=True)
class Bound:
    """A lower bound on the optimum, with its proof."""

    radius: Radius = ZERO
    proof: Proof = ()


@dataclass(frozen=True, kw_only=True)
class Outcome:
    """A method's result before `solve` has checked it."""

    centers: tuple[int, ...]
    in_order: bool = False  # The centers stand as they were picked, and the answer says so.
    branch: str
    guarantee: Fraction | None
    bound: Bound = field(default_factory=Bound)
    notes: tuple[str, ...] = ()
    trace: Trace = ()
    interrupted: bool = False


def branch_of(run: Run) -> str:
    """In words, the part of the paper that a run comes from."""
    balls = counted(len(run.guessed), "guessed ball")
    if isinstance(run, RoundingRun):
        if run.guessed:
            return f"LP rounding after {balls} of radius (α+1)ρ (the refined step)"
        return f"LP rounding for k−c+1 = {run.k} (Lemma 11)"
    step = "exact matching" if isinstance(run, MatchingRun) else "a choice of locations at radius 0"
    return f"{step} after {balls} (Section 4)" if run.guessed else f"{step} (Section 3.2)"
