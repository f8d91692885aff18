"""Section 3.3: try the radii in turn, and keep the cheapest cover."""

from collections.abc import Callable, Iterable
from fractions import Fraction

from ..model.answer import Bound, Outcome
from ..model.errors import InternalError
from ..model.instance import Instance
from ..model.radius import ZERO, Radius
from ..model.settings import Settings
from ..model.trace import MatchingRun, RoundingRun, Run
from .radius_search import distances_from


class Sweep:
    def __init__(
        self, instance: Instance, bound: Bound, guarantee: Fraction, settings: Settings
    ) -> None:
        self._instance = instance
        self._bound = bound
        self._guarantee = guarantee
        self._settings = settings
        self._best: Radius | None = None
        self._improvements: list[Run] = []

    def offer(self, run: Run | None) -> None:
        if run is not None:
            self._settings.effort.spend(len(self._instance) * (1 + len(_centers(run))))
            radius = self._instance.radius_of(_centers(run))
            if self._best is None or radius < self._best:
                self._best = radius
                self._improvements.append(run)

    def over_radii(self, attempts: Callable[[Radius], Iterable[Run | None]]) -> Outcome:
        """Go upward from the lower bound until the guarantee is secure; if exhaustive, try all."""
        start = ZERO if self._settings.exhaustive else self._bound.radius
        for radius in distances_from(self._instance, start, self._settings.effort):
            if self._secure(radius):
                break
            self._settings.effort.status = f"covering at radius {radius}"
            for run in attempts(radius):
                self.offer(run)
                if self._secure(radius):
                    break
        if not self._improvements:
            raise InternalError("no radius gave a cover, though one ball of the largest is enough")
        best = self._improvements[-1]
        return Outcome(
            centers=_centers(best),
            branch=_branch(best),
            guarantee=self._guarantee,
            bound=self._bound,
            trace=tuple(self._improvements),
        )

    def _secure(self, radius: Radius) -> bool:
        """Either the optimum is at least this radius, or it was tried and met the guarantee."""
        if self._settings.exhaustive or self._best is None:
            return False
        return self._best <= self._guarantee * radius


def _centers(run: Run) -> tuple[int, ...]:
    return (*run.guessed, *(run.centers or ()))


def _branch(run: Run) -> str:
    balls = f"{len(run.guessed)} guessed ball{'s' * (len(run.guessed) != 1)}"
    if isinstance(run, RoundingRun):
        if run.guessed:
            return f"LP rounding after {balls} of radius (α+1)ρ (the refined step)"
        return f"LP rounding for k−c+1 = {run.k} (Lemma 11)"
    step = "exact matching" if isinstance(run, MatchingRun) else "a choice of locations at radius 0"
    return f"{step} after {balls} (Section 4)" if run.guessed else f"{step} (Section 3.2)"
