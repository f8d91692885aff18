"""Section 3.3: try the radii in turn, and keep the cheapest cover."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, replace
from fractions import Fraction

from ...basics.effort import announce
from ...basics.errors import InternalError
from ...basics.radius import ZERO, Radius
from ...model.instance import Instance
from ...model.trace import Run
from .. import radii
from ..outcome import Bound, Outcome, branch_of
from ..settings import Settings

MANY_POINTS = 100  # From so many on, one grid serves a range of radii.

Attempts = Callable[[Radius, Settings], Iterable[Run | None]]


@dataclass(frozen=True)
class Guess:
    """A run at this radius and α stands in for those at every distance from `least` on."""

    least: Radius
    radius: Radius
    alpha: Fraction


class RadiusScan:
    def __init__(
        self, instance: Instance, bound: Bound, guarantee: Fraction, settings: Settings
    ) -> None:
        self._instance = instance
        self._bound = bound
        self._guarantee = guarantee
        self._settings = settings
        self._best: Radius | None = None
        self._improvements: list[Run] = []

    @property
    def is_secure(self) -> bool:
        """The lower bound vouches for the guarantee, whatever else is left untried."""
        return self.suffices_from(self._bound.radius)

    def suffices_from(self, radius: Radius) -> bool:
        """The best cover is within the guarantee of any optimum from this radius on."""
        return self._best is not None and self._best <= self._guarantee * radius

    def offer(self, run: Run | None) -> None:
        if run is not None:
            radius = self._instance.radius_of(run.all_centers)
            if self._best is None or radius < self._best:
                self._best = radius
                self._improvements.append(run)

    def until_secure(self, runs: Iterable[Run | None]) -> None:
        for run in () if self.is_secure else runs:
            self.offer(run)
            if self.is_secure:
                return

    def over_radii(self, attempts: Attempts) -> None:
        """Go upward from the lower bound until the guarantee is secure; if exhaustive, try all.

        The optimum is at least the current guess, or it was tried and met the guarantee.
        """
        stops = not self._settings.exhaustive
        if stops and self.is_secure:
            return
        for guess in self._guesses():
            if stops and self.suffices_from(guess.least):
                return
            announce(f"covering at radius {guess.radius}")
            for run in attempts(guess.radius, replace(self._settings, alpha=guess.alpha)):
                self.offer(run)
                if stops and self.suffices_from(guess.least):
                    return

    def outcome(self) -> Outcome:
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

    def _guesses(self) -> Iterator[Guess]:
        space = self._instance.space
        alpha, exhaustive = self._settings.alpha, self._settings.exhaustive
        start = ZERO if exhaustive else self._bound.radius
        if space.size < (radii.LISTED if exhaustive else MANY_POINTS):
            return (Guess(radius, radius, alpha) for radius in radii.distances_from(space, start))
        smaller, growth = for_a_range(alpha)
        ranges = radii.ranges_from(space, start, growth)
        return (Guess(least, radius, smaller) for least, radius in ranges)


def for_a_range(alpha: Fraction) -> tuple[Fraction, Fraction]:
    """α′ > 8 and g > 1, such that Section 3.2 at α′ and ρ serves for α and each ρ* from ρ/g to ρ.

    As α′g ≤ α, balls that are αρ* apart are α′ρ apart, so the matching exists. Its cost is at
    most (α′/2+2)·gρ*, which is (α/2+2)ρ*.

    >>> for_a_range(Fraction(12))
    (Fraction(33, 4), Fraction(64, 49))
    """
    smaller = 8 + (alpha - 8) / 16
    return smaller, (alpha + 4) / (smaller + 4)
