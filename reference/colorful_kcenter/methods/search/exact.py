"""`exact` searches until the optimum is proven; `auto` is the same search on a budget."""

import math
from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from fractions import Fraction
from random import Random

from ...basics.effort import OutOfTime, OutOfWork, charging, limited_to
from ...basics.errors import LimitError
from ...basics.limits import MAX_MATRIX_POINTS
from ...distances.raster import FLAT, Raster, flatness
from ...distances.space import VectorSpace
from ...distances.triangle import broken_triangle
from ...model.problem import Problem
from ..outcome import Outcome
from ..round_or_cut import round_or_cut
from ..settings import Settings
from .descent import Descent
from .estimate import estimated_bound
from .gap import Search
from .greedy import greedy_covers
from .net import Grid, Net
from .spread import first_bound, spread_out
from .standing import Standing

SWAP_BUDGET = 60_000_000
TREE_BUDGET = 100_000_000
ESTIMATE_BUDGET = 50_000_000
FALLBACK_BUDGET = 100_000_000

# Beyond this many points, each budget grows in step with the input, most by one part in `_GROWTH`.
_USUAL_SIZE, _GROWTH = 100_000, 4
# From this many points on, one LP takes longer than the estimate: by our simplex, and guided.
_ESTIMATE_FIRST = {False: 650, True: 2_000}
# And from this many on, not even one fits into the budget.
_NO_TREE = {False: 1_500, True: 4_000}
_MOST_POINTS_FOR_ROWS = 90_000
_SAMPLES = (1_200, 4, 6), (5_000, 36, 1), (20_000, 100, 1)  # Size, first step, restarts.
_CHASED_SAMPLES = (1_200, 4, 1), (10_000, 36, 1), (80_000, 100, 1)
_HUGE_CHASED_SAMPLES = (1_200, 4, 1), (10_000, 12, 6), (80_000, 100, 1)
_POINTS_PER_CENTER = 25  # In a sample, at least.
# Beyond so many points, only samples are searched: with outliers, and with a chase.
_MOST_POINTS_FOR_SWAPS = {False: 40_000, True: 200_000}
_NET_ENTRIES = 200_000
_GRID_CELLS = 12_000
_CELLS_PER_RADIUS = 6


def exact(problem: Problem, settings: Settings) -> Outcome:
    """The optimum, with a proof. Cut short, it gives the best centers and bound so far."""
    run = _Run(problem, settings)

    def steps() -> Outcome:
        run.open()
        run.search.confirm()
        run.search.close()
        return run.outcome(Fraction(1))

    return run.keeping_the_best(steps)


def auto(problem: Problem, settings: Settings) -> Outcome:
    """The best answer for a fixed amount of work; within 4 times the optimum in any metric."""
    run = _Run(problem, settings)

    def steps() -> Outcome:
        run.open()
        if (size := len(problem.instance)) >= _NO_TREE[True]:
            run.estimate()
        most = _MOST_POINTS_FOR_ROWS if run.descent.chase else _NO_TREE[run.search.may_be_guided]
        with suppress(OutOfWork, LimitError), limited_to(TREE_BUDGET):
            if size < most:
                run.search.confirm()
                run.search.close()
            elif size <= _SAMPLES[-1][0] and not run.has_many_centers:
                with limited_to(TREE_BUDGET // 5):
                    run.descent.improve(patience=300, step=36)
        run.estimate()
        if run.standing.radius <= 4 * run.standing.bound.radius:
            return run.outcome(Fraction(4))
        return _with_round_or_cut(run, problem, settings)

    return run.keeping_the_best(steps)


class _Run:
    def __init__(self, problem: Problem, settings: Settings) -> None:
        """There are sensible centers and a bound, however early the search ends."""
        self._problem, self._size, random = problem, len(problem.instance), Random(settings.seed)
        clients = sorted(frozenset().union(*(need.points for need in problem.needs)))
        with charging(None):
            centers, distant = spread_out(problem, clients)
            self.standing = Standing(problem, centers)
            self.standing.prove(first_bound(problem, distant, self.standing.radius))
        self.descent = Descent(self.standing, distant, random)
        self.search = Search(self.standing, self.descent, settings.guide, random)
        self.has_many_centers = self._size > _SAMPLES[1][0] < _POINTS_PER_CENTER * problem.k
        self._estimated = False
        self._net: Net | None = None

    def open(self) -> None:
        """Find good centers and, where an LP is dear, a good bound."""
        self.standing.report()
        with suppress(OutOfWork), limited_to(self._scaled(2 * SWAP_BUDGET)):
            self._find_centers()
        if self._size >= _ESTIMATE_FIRST[self.search.may_be_guided] and not self.descent.all_firm:
            self.estimate()

    def estimate(self) -> None:
        standing, space = self.standing, self._problem.instance.space
        if standing.closed or self._estimated or not self._problem.k:
            return
        self._estimated, work = True, self._scaled(ESTIMATE_BUDGET)
        if self.descent.all_firm:  # Only the outermost points get weight, which takes more rounds.
            work = max(work, ESTIMATE_BUDGET * self._size // _USUAL_SIZE)
        with suppress(OutOfWork), limited_to(4 * work):
            grid = None
            if (
                isinstance(space, VectorSpace)
                and self._size > _SAMPLES[1][0]
                and flatness(space) > FLAT
            ):
                raster = Raster(space, math.isqrt(self._scaled(_GRID_CELLS)))
                fine = len(raster.disk(standing.top)) > _CELLS_PER_RADIUS
                grid = Grid(self._problem, raster) if fine else None
            coarse = grid or self._net or Net(self._problem, standing.radius, _NET_ENTRIES)
            standing.prove(estimated_bound(self._problem, coarse, standing.radius, work))

    def keeping_the_best(self, steps: Callable[[], Outcome]) -> Outcome:
        try:
            return steps()
        except OutOfTime:
            return self.outcome(None, "the time limit cut the search short")
        except LimitError as limit:
            return self.outcome(None, f"the search stopped: {limit}")
        except KeyboardInterrupt:
            return replace(self.outcome(None, "the search was interrupted"), interrupted=True)

    def outcome(self, guarantee: Fraction | None, *notes: str) -> Outcome:
        branch = "swap search with branch and bound" if self.standing.closed else "swap search"
        return Outcome(
            centers=self.standing.centers,
            branch=branch + ", guided by glop" * self.search.was_guided,
            guarantee=guarantee,
            bound=self.standing.bound,
            notes=notes,
        )

    def _find_centers(self) -> None:
        standing, descent = self.standing, self.descent
        if standing.closed:
            return
        if self.has_many_centers:
            self._net = Net(self._problem, standing.radius, 3 * _NET_ENTRIES)
            for centers in greedy_covers(self._problem, self._net, standing.radius):
                standing.offer(centers)
            return
        plan, work = _CHASED_SAMPLES if descent.chase else _SAMPLES, SWAP_BUDGET // 2
        only_samples = self._size > _MOST_POINTS_FOR_SWAPS[bool(descent.chase)]
        if only_samples and descent.chase:
            plan, work = _HUGE_CHASED_SAMPLES, self._scaled(work)
        least, most = _POINTS_PER_CENTER * self._problem.k, self._size / (6 if descent.chase else 2)
        samples = [sample for sample in plan if least <= sample[0] < most]
        for size, step, restarts in samples:
            descent.improve_on_a_sample(size, work, step, restarts)
        if not only_samples:
            with limited_to(self._scaled(SWAP_BUDGET)):
                descent.improve(patience=min(60, self._size), step=36 if samples else 4)

    def _scaled(self, budget: int) -> int:
        return budget + budget * max(0, self._size - _USUAL_SIZE) // (_GROWTH * _USUAL_SIZE)


def _with_round_or_cut(run: _Run, problem: Problem, settings: Settings) -> Outcome:
    space = problem.instance.space
    if features := problem.instance.features:
        return run.outcome(None, f"with {features[0]}, no ratio is guaranteed beyond the bound")
    try:
        with limited_to(FALLBACK_BUDGET):
            if not space.known_metric and (
                space.size > MAX_MATRIX_POINTS or broken_triangle(space)
            ):
                return run.outcome(None, "no ratio is guaranteed without the triangle inequality")
            fallback = round_or_cut(problem, settings)
    except (OutOfWork, LimitError):
        return run.outcome(None, "no ratio is guaranteed: round-or-cut is out of reach here")
    run.standing.offer(fallback.centers)
    run.standing.prove(fallback.bound)
    outcome = run.outcome(Fraction(4), "the ratio of 4 rests on round-or-cut, not on the bound")
    took_over = run.standing.centers == fallback.centers
    return replace(outcome, branch=fallback.branch) if took_over else outcome
