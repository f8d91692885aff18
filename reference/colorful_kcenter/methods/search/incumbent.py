"""What a search has so far. It is valid at every moment, so the search can end anywhere."""

import math
from collections.abc import Sequence

from ...basics.effort import announce
from ...basics.radius import Radius
from ...model.quotas import padded
from ..outcome import Bound
from .view import View


class Incumbent:
    """The best centers and the best proven bound. Both only improve."""

    def __init__(self, view: View, centers: Sequence[int], announced: bool = False) -> None:
        self.view, self.ruler, self._announced = view, view.space.ruler, announced
        self._best = self._scored(centers)  # One assignment, so that Ctrl-C cannot part the two.
        self.bound = Bound()

    @property
    def radius(self) -> Radius:
        """A pair with no way counts as just beyond every other."""
        return self._best[0]

    @property
    def centers(self) -> tuple[int, ...]:
        return self._best[1]

    @property
    def top(self) -> int:
        """The greatest reach that would be an improvement."""
        return self.ruler.reach_below(self.radius)

    @property
    def floor(self) -> int:
        """The greatest reach that is refuted."""
        return self.ruler.reach_below(self.bound.radius)

    @property
    def closed(self) -> bool:
        return self.radius <= self.bound.radius

    @property
    def gap(self) -> float:
        """The most by which the radius can be above the optimum, as a share of the optimum."""
        if self.closed:
            return 0.0
        return float(self.radius / self.bound.radius) - 1 if self.bound.radius else math.inf

    def offer(self, centers: Sequence[int]) -> None:
        if tuple(centers) != self.centers:
            self._best = min(self._best, self._scored(centers), key=lambda scored: scored[0])
        self.report()

    def prove(self, bound: Bound) -> None:
        self.bound = max(self.bound, bound, key=lambda bound: bound.radius)
        self.report()

    def report(self) -> None:
        if self._announced:
            gap = f", a gap of {self.gap:.1%}" if self.gap < 100 else ""
            announce(f"optimum between {self.bound.radius} and {self.radius}{gap}")

    def _scored(self, centers: Sequence[int]) -> tuple[Radius, tuple[int, ...]]:
        distinct = tuple(padded(list(dict.fromkeys(centers)), self.view.quotas))
        return self.ruler.radius(self.view.key_of(distinct)), distinct
