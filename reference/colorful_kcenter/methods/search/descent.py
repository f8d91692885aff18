"""Find better centers by whichever local search suits the instance. None of it is proof."""

from collections.abc import Sequence
from contextlib import suppress
from fractions import Fraction
from functools import cache
from random import Random

from ...basics.bitsets import members
from ...basics.effort import OutOfWork, limited_to, unannounced
from ...model.problem import Problem
from ..lp.covering import Covering
from ..lp.incidence import Incidence
from .chase import Chase
from .local_search import LocalSearch
from .sample import Sample
from .standing import Standing
from .weighting import Weighting

_FINEST_STEP = 200
# With every point required: from this many points for each center, only some are watched.
_POINTS_PER_CENTER = 60
_MANY_POINTS = 400
_MOST_WEIGHTED_POINTS = 6_000
_MOVES_PER_PATIENCE, _STEPS_PER_PATIENCE, _NUDGES_PER_PATIENCE = 4, 25, 10
_POINTS_PER_STEP = 40  # On a small input, the tree is quicker than a long search.
_NEIGHBORS, _NUDGE_CANDIDATES = 150, 10


class Descent:
    def __init__(self, standing: Standing, distant: Sequence[int], random: Random) -> None:
        problem = self._problem = standing.problem
        self._standing, self._random, self._space = standing, random, problem.instance.space
        size, self.all_firm = len(problem.instance), all(need.firm for need in problem.needs)
        few_centers = size >= max(_MANY_POINTS, _POINTS_PER_CENTER * problem.k)
        self.chase = Chase(self._space, distant, random) if self.all_firm and few_centers else None
        self.weighs = self.all_firm and not problem.instance.limits and size >= _MANY_POINTS // 4
        self.weighs &= not self.chase and size <= _MOST_WEIGHTED_POINTS
        self._neighbors = cache(self._nearest_sites)
        self._latest: tuple[int, Incidence] | None = None
        self._weighting: tuple[int, Weighting] | None = None

    def incidence(self, reach: int) -> Incidence:
        if self._latest is None or self._latest[0] != reach:
            self._latest = reach, Incidence.at(self._problem, reach)
        return self._latest[1]

    def improve(self, patience: int, step: int = 4) -> None:
        """Aim at a radius smaller by 1/step, then ever finer, down to the next distance."""
        standing, failed = self._standing, -1
        while not standing.closed and failed < (reach := standing.top):
            if step < _FINEST_STEP:
                reach = standing.ruler.reach(standing.radius * Fraction(step - 1, step))
            if reach > max(failed, standing.floor):
                if (centers := self.attempt(reach, standing.centers, patience)) is not None:
                    standing.offer(centers)
                    failed = -1
                    continue
                failed = reach
            step *= 3

    def attempt(self, reach: int, start: Sequence[int], patience: int) -> Sequence[int] | None:
        incidence = self.incidence(reach)
        if self.chase:
            return self.chase.run(incidence, reach, start, _MOVES_PER_PATIENCE * patience)
        if self.weighs:
            if self._weighting is None or self._weighting[0] != reach:
                self._weighting = reach, Weighting(Covering(incidence), start, self._random)
            steps = min(_STEPS_PER_PATIENCE, self._space.size // _POINTS_PER_STEP)
            return self._weighting[1].run(steps * patience)
        if self._space.sites < max(_MANY_POINTS, _POINTS_PER_CENTER * self._problem.k):
            return LocalSearch(incidence, self._random).swap(start, patience)
        search = LocalSearch(incidence, self._random, self._around)
        return search.swap(start, _NUDGES_PER_PATIENCE * patience)

    def improve_on_a_sample(self, size: int, work: int, step: int, restarts: int = 1) -> None:
        """Its best centers are offered, also if the work runs out."""
        standing = self._standing
        watched = self.chase.weights if self.chase else {}
        sample = Sample(self._problem, size, standing.centers, watched, self._random)
        start = sample.positions(standing.centers)
        critical = [position for position, point in enumerate(sample.points) if point in watched]
        best = Standing(sample.problem, start)
        for restart in range(restarts):
            if restart == 1:  # So that a run that is cut short has more than its first centers.
                standing.offer([sample.sites[center] for center in best.centers])
            start = _at_random(sample.problem, self._random) if restart else start
            trial = Standing(sample.problem, start)
            descent = Descent(trial, critical, self._random)
            with unannounced():
                with suppress(OutOfWork), limited_to(work // restarts):
                    descent.improve(patience=60, step=step)
                best.offer(trial.centers)
        if self.chase and descent.chase:
            self.chase.weights |= {sample.points[point]: 1 for point in descent.chase.weights}
        standing.offer([sample.sites[center] for center in best.centers])

    def _around(self, site: int) -> list[int]:
        """Some of its neighbors, from a neighborhood of a random size."""
        neighbors = self._neighbors(site)
        return self._random.choices(
            neighbors[: self._random.choice([12, 40, None])], k=_NUDGE_CANDIDATES
        )

    def _nearest_sites(self, site: int) -> list[int]:
        """Those of its nearest point, as sites have no distances among themselves."""
        own = self._space.keys_from(site)
        keys = self._space.keys_at(own.index(min(own)))
        return sorted(range(len(keys)), key=keys.__getitem__)[:_NEIGHBORS]


def _at_random(problem: Problem, random: Random) -> list[int]:
    centers: list[int] = []
    while len(centers) < problem.k and (room := problem.instance.open_to(centers)):
        centers.append(random.choice(members(room)))
    return centers
