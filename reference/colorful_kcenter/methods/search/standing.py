"""What a search has so far. It is valid at every moment, so the search can end anywhere."""

from collections.abc import Sequence

from ...basics.effort import announce
from ...basics.radius import Radius
from ...model.problem import Problem
from ...model.quotas import padded
from ..outcome import Bound


class Standing:
    def __init__(self, problem: Problem, centers: Sequence[int]) -> None:
        self.problem = problem
        self.ruler = problem.instance.space.ruler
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

    def offer(self, centers: Sequence[int]) -> None:
        self._best = min(self._best, self._scored(centers), key=lambda scored: scored[0])
        self.report()

    def prove(self, bound: Bound) -> None:
        self.bound = max(self.bound, bound, key=lambda bound: bound.radius)
        self.report()

    def report(self) -> None:
        announce(f"optimum between {self.bound.radius} and {self.radius}")

    def _scored(self, centers: Sequence[int]) -> tuple[Radius, tuple[int, ...]]:
        instance = self.problem.instance
        distinct = tuple(padded(list(dict.fromkeys(centers)), instance.limits))
        return self.ruler.radius(instance.key_of(distinct) or 0), distinct
