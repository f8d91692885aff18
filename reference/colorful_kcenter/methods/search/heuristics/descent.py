"""Lower the cost one target at a time, by whichever local search suits the problem."""

from collections.abc import Callable, Sequence
from fractions import Fraction
from random import Random

from ...lp.covering import Covering
from ...lp.incidence import Incidence
from ..goals.goal import Goal
from .aggregation import Grouping
from .critical_points import CriticalPoints
from .fitting import fitted
from .swaps import Swaps

# From a target to centers that meet it. None proves nothing.
Attempt = Callable[[Incidence], Sequence[int] | None]

FAR, NEARBY = Fraction(2, 3), Fraction(1, 12)  # Shares of the cost.
_PARTS = Fraction(1, 2), Fraction(1, 5), Fraction(1, 12), Fraction(1, 36), Fraction(0)
_POINTS_PER_CENTER, _FEWEST_WATCHED = 60, 400  # From so many on, only critical points are watched.


def descend(goal: Goal, attempt: Attempt, widest: Fraction, met: Fraction) -> None:
    """From a cost that is `met`, aim lower by a part of the gap, and by less after each failure.

    A gap counts as at most the `widest` share of the cost. What is met on an aggregation can be
    below the true cost of the centers.
    """
    failed = None
    for part in _PARTS:
        while goal.bound < (met := min(met, goal.cost)):
            aim = goal.rounded_up(met - part * min(met - goal.bound, widest * met))
            if aim == failed or (centers := attempt(goal.to_beat(aim))) is None:
                failed = aim
                break
            goal.offer(centers)
            if aim == met and goal.cost >= met:
                return
            met = aim


class Descent:
    """Local search on the problem itself."""

    def __init__(
        self, goal: Goal, distant: Sequence[int], random: Random, always_watches: bool = False
    ) -> None:
        """The `distant` points are the first critical ones."""
        self.goal, self._random, self._always_watches = goal, random, always_watches
        self.critical = CriticalPoints(goal.view.space, distant, random)
        self._listed: tuple[Incidence, Swaps] | None = None

    def watches(self, target: Incidence) -> bool:
        """Whether a few critical points stand for all."""
        least = max(_FEWEST_WATCHED, _POINTS_PER_CENTER * target.k)
        view = self.goal.view
        return self._always_watches or (view.all_mandatory and view.space.size >= least)

    def improve(self, widest: Fraction = FAR) -> None:
        descend(self.goal, self.attempt, widest, self.goal.cost)

    def attempt(self, target: Incidence, start: Sequence[int] | None = None) -> list[int] | None:
        start = fitted(self.goal.centers if start is None else start, target)
        if self.watches(target):
            return self.critical.run(target, start)
        if self._listed is None or self._listed[0] is not target:
            covering = Covering(target)
            grouping = Grouping(covering.groups, covering.centers)
            start = [covering.stand_ins[site] for site in start]
            self._listed = target, Swaps(grouping, start, {}, self._random)
        return self._listed[1].attempt(target)
