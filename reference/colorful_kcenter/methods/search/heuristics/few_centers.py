"""Better centers for a large problem, sought on samples of it."""

from collections.abc import Collection, Sequence
from random import Random

from ....basics.effort import within_budget
from ..goals.goal import Goal
from .aggregation import Aggregation
from .descent import FAR, NEARBY, Descent
from .fitting import filled
from .homing import Homing
from .relocation import Relocation
from .sample import Sample, drawn_colors, some_sites

_ROUGH_SAMPLE, _MOST_ROUGH = 5, 4_000  # A rough sample has one in so many of a fine one's points.
_LONG_STEP, _SHORT_STEP = 0.08, 0.014  # Shares of the cost.
_FAR_THROWS = 0.6


class FewCenters:
    """Each step offers what it finds to the goal."""

    def __init__(self, goal: Goal, descent: Descent, random: Random) -> None:
        self._goal, self._descent, self._random = goal, descent, random

    def rearrange(
        self, start: Sequence[int], aggregation: Aggregation, size: int, work: int
    ) -> Sequence[int]:
        """Try other arrangements on the aggregation's sites. Returns the one worth refining."""
        size = min(_MOST_ROUGH, size // _ROUGH_SAMPLE)
        return self._improve(start, aggregation, aggregation.sites, size, work, far=True)

    def refine(self, start: Sequence[int], aggregation: Aggregation, size: int, work: int) -> None:
        """Move the centers a little, on a sample of about so many points and sites."""
        space = self._goal.view.space
        sites = some_sites(
            self._goal.view, aggregation.order if space.symmetric else range(space.sites), size
        )
        self._improve(start, aggregation, [*sites, *aggregation.sites], size, work, far=False)

    def drawn_from(self, lp: Homing) -> list[int]:
        """Centers drawn as the LP opens them. Each uses up one center's worth around it."""
        goal, aggregation, opening, centers = self._goal, lp.aggregation, lp.opening, list[int]()
        left = [opening.get(site, 0.0) for site in aggregation.sites]
        for _ in goal.centers:
            if sum(left) <= 0:
                break
            (drawn,), worth = self._random.choices(range(len(left)), left), 1.0
            for site in aggregation.kernels.sites_beside(drawn, len(left)):
                left[site], worth = max(0.0, left[site] - worth), worth - left[site]
                if worth <= 0:
                    break
            if goal.view.open_to(centers) >> aggregation.sites[drawn] & 1:
                centers.append(aggregation.sites[drawn])
        return centers or list(goal.centers)

    def _improve(
        self,
        start: Sequence[int],
        aggregation: Aggregation,
        sites: Sequence[int],
        size: int,
        work: int,
        far: bool,
    ) -> list[int]:
        goal, critical = self._goal, self._descent.critical.weights
        if goal.closed:
            return list(start)
        colors = drawn_colors(goal.view, aggregation.order, size, [*critical, *aggregation.heads])
        sample = Sample(goal.view, goal.kernels, colors, [*sites, *start])
        trial = goal.on(sample.view, sample.kernels, sample.positions(start))
        if self._descent.watches(goal.to_beat(goal.cost)):
            trial, found = self._watch(trial, len(critical), work, far)
            critical |= {sample.points[point]: 1 for point in found}
        else:
            step = min(_LONG_STEP if far else _SHORT_STEP, float(1 - goal.bound / goal.cost))
            with within_budget(work):
                Relocation(trial, self._random).run(step, _FAR_THROWS if far else 0)
        centers = sample.originals(trial.centers)
        goal.offer(centers)
        return centers

    def _watch(self, best: Goal, known: int, work: int, far: bool) -> tuple[Goal, Collection[int]]:
        """Descend from its centers, and if `far` from random ones too. The first `known` points
        are critical. Returns the best descent, and the points that were critical for it."""
        start, found = list(best.centers), dict[int, int]()
        with within_budget(work):
            while not best.closed:
                trial = best.on(best.view, best.kernels, start)
                descent = Descent(trial, range(known), self._random, always_watches=True)
                try:
                    descent.improve(FAR if far else NEARBY)
                finally:
                    if trial.cost <= best.cost:
                        best, found = trial, descent.critical.weights
                if not far:
                    break
                start = filled([], best.to_beat(best.cost), self._random)
        return best, found
