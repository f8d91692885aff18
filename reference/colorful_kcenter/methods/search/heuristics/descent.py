"""Find better centers, one radius at a time, by whichever local search suits the instance."""

from collections.abc import Sequence
from fractions import Fraction
from random import Random

from ...lp.covering import Covering
from ...lp.incidence import Incidence
from ..incumbent import Incumbent
from .critical_points import CriticalPoints
from .swaps import LocalSearch
from .weighting import Weighting

_FINEST_STEP = 200
# With every point required: from this many points for each center, only some are watched.
_POINTS_PER_CENTER = 60
_MANY_POINTS, _MOST_UNWATCHED = 400, 2_500
_MOST_WEIGHTED_POINTS = 6_000
_MOVES_PER_PATIENCE, _STEPS_PER_PATIENCE = 4, 25
_POINTS_PER_STEP = 40  # On a small input, the tree is quicker than a long search.


class Descent:
    def __init__(
        self, incumbent: Incumbent, distant: Sequence[int], random: Random, watch: bool = False
    ) -> None:
        """The `distant` points are the first to be watched. With `watch`, only some ever are."""
        self._incumbent, self._view, self._random = incumbent, incumbent.view, random
        view, size = self._view, self._view.space.size
        # With more centers, most points of a small input become critical anyway.
        least = max(_MANY_POINTS, _POINTS_PER_CENTER * view.k, min(_MOST_UNWATCHED, 5 * view.k**2))
        watch |= view.all_firm and size >= least
        self.critical = CriticalPoints(view.space, distant, random) if watch else None
        self.weighs = view.all_firm and not view.quotas and not watch
        self.weighs &= _MANY_POINTS // 4 <= size <= _MOST_WEIGHTED_POINTS
        self._latest: tuple[int, Incidence] | None = None
        self._weighting: tuple[int, Weighting] | None = None

    def incidence(self, reach: int) -> Incidence:
        if self._latest is None or self._latest[0] != reach:
            self._latest = reach, self._view.incidence(reach)
        return self._latest[1]

    def improve(self, patience: int, step: int = 4) -> None:
        """Aim at a radius smaller by 1/step, then ever finer, down to the next distance."""
        incumbent, failed = self._incumbent, -1
        while not incumbent.closed and failed < (reach := incumbent.top):
            if step < _FINEST_STEP:
                reach = incumbent.ruler.reach(incumbent.radius * Fraction(step - 1, step))
            if reach > max(failed, incumbent.floor):
                if (centers := self.attempt(reach, incumbent.centers, patience)) is not None:
                    incumbent.offer(centers)
                    failed = -1
                    continue
                failed = reach
            step *= 3

    def attempt(self, reach: int, start: Sequence[int], patience: int) -> Sequence[int] | None:
        """Centers within the reach. None proves nothing."""
        incidence = self.incidence(reach)
        if self.critical:
            return self.critical.run(incidence, reach, start, _MOVES_PER_PATIENCE * patience)
        if self.weighs:
            if self._weighting is None or self._weighting[0] != reach:
                self._weighting = reach, Weighting(Covering(incidence), start, self._random)
            steps = min(_STEPS_PER_PATIENCE, self._view.space.size // _POINTS_PER_STEP)
            return self._weighting[1].run(steps * patience)
        return LocalSearch(incidence, self._random).swap(start, patience)
