"""Section 3.3: try the radii in turn, and keep the cheapest cover."""

from collections.abc import Callable, Iterable
from fractions import Fraction

from ...basics.effort import announce
from ...basics.errors import InternalError
from ...basics.radius import ZERO, Radius
from ...model.instance import Instance
from ...model.trace import Run
from ..lp.radius_search import distances_from
from ..outcome import Bound, Outcome, branch_of
from ..settings import Settings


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
            radius = self._instance.radius_of(run.all_centers)
            if self._best is None or radius < self._best:
                self._best = radius
                self._improvements.append(run)

    def over_radii(self, attempts: Callable[[Radius], Iterable[Run | None]]) -> Outcome:
        """Go upward from the lower bound until the guarantee is secure; if exhaustive, try all."""
        start = ZERO if self._settings.exhaustive else self._bound.radius
        for radius in distances_from(self._instance, start):
            if self._secure(radius):
                break
            announce(f"covering at radius {radius}")
            for run in attempts(radius):
                self.offer(run)
                if self._secure(radius):
                    break
        if not self._improvements:
            raise InternalError("no radius gave a cover, though one ball of the largest is enough")
        best = self._improvements[-1]
        return Outcome(
            centers=best.all_centers,
            branch=branch_of(best),
            guarantee=self._guarantee,
            bound=self._bound,
            trace=tuple(self._improvements),
        )

    def _secure(self, radius: Radius) -> bool:
        """Either the optimum is at least this radius, or it was tried and met the guarantee."""
        if self._settings.exhaustive or self._best is None:
            return False
        return self._best <= self._guarantee * radius
