"""What `auto` and `exact` do at a given radius, in order.

1. Take a first answer and a plain bound. From here on there is a valid certificate.
2. Choose greedily, and improve by swaps.
3. On a large input, try a few scores with the search for the least radius. Centers within the
   given radius beat the score, and a bound beyond it proves that none do.
4. Close the gap by branch and bound: `exact` for as long as that takes, and `auto` on a budget.
"""

from contextlib import suppress
from dataclasses import replace
from fractions import Fraction

from ....basics.effort import charging, within_budget
from ....basics.errors import LimitError
from ....basics.numbers import Exact
from ....model.instance import with_cover
from ....model.problem import Problem
from ..plan import LARGE, SWAP_BUDGET, TREE_BUDGET, narrow_the_gap
from ..proving.tree import Found, Refuted
from ..search import Search
from .goals import Goal

_PATIENCE, _SMALL_PATIENCE = 60, 8
_FINEST_STEP = 500
_PROBES, _PROBE_BUDGET = 4, 15_000_000
_CONFIRMATIONS = 4
_NARROW_GAP = 200  # Below one part in so many, bisecting is not worth it.


class Steps:
    def __init__(self, goal: Goal) -> None:
        self.goal, self._reach = goal, goal.reach
        self._is_large = len(goal.instance) >= LARGE
        self._was_guided = False
        with charging(None):
            goal.first_answer()

    def run(self, to_the_end: bool) -> None:
        goal = self.goal
        if not goal.closed:
            with within_budget(SWAP_BUDGET):
                goal.greedy_answer()
            with within_budget(SWAP_BUDGET):
                self._swap()
        if self._is_large:
            self._probe()
        if to_the_end:
            self._close()
        elif not goal.closed:
            with suppress(LimitError), within_budget(2 * TREE_BUDGET):
                if self._reach.engine(goal.to_beat(goal.best[0]), ())[1].is_affordable():
                    self._close()

    @property
    def branch(self) -> str:
        used = {"numpy": self._reach.kernels.uses_numpy, "glop": self._was_guided}
        guides = " and ".join(name for name in used if used[name])
        search = "swap search with branch and bound" if self.goal.closed else "swap search"
        return search + (f", guided by {guides}" if guides else "")

    def _between(self, low: Exact, high: Exact, part: Fraction = Fraction(1, 2)) -> Exact:
        return self.goal.attainable(low + part * (high - low))

    def _swap(self) -> None:
        """Aim a part of the gap higher, then ever less, down to the next score."""
        goal, step, failed = self.goal, 4, self.goal.bound[0]
        while not goal.closed and goal.best[0] < failed:
            part = Fraction(step < _FINEST_STEP, step)
            if (aim := self._between(goal.best[0], goal.bound[0], part)) < failed:
                view, centers = goal.to_beat(aim), None
                if not self._reach.obstacle(view):
                    start = self._reach.allowed(view, goal.best[1])
                    patience = _PATIENCE if self._is_large else _SMALL_PATIENCE
                    descent, _ = self._reach.engine(view, start)
                    centers = descent.attempt(self._reach.key, start, patience)
                if centers is not None:
                    goal.offer(centers)
                    continue
                failed = aim
            step *= 5

    def _probe(self) -> None:
        """Look for centers just above the best score, and for a proof just below the bound."""
        goal = self.goal
        for part in Fraction(1, 4), Fraction(1, 2):
            low, high = goal.best[0], goal.bound[0]
            for _ in range(_PROBES):
                low, high = max(low, goal.best[0]), min(high, goal.bound[0])
                if goal.closed or low >= high or self._is_narrow(low, high):
                    break
                if self._search_radii(aim := self._between(low, high, part)):
                    continue
                if part < Fraction(1, 2):
                    high = aim
                elif aim == low:
                    break
                else:
                    low = aim

    def _search_radii(self, score: Exact) -> bool:
        """False if it settles nothing."""
        goal, reach, view = self.goal, self._reach, self.goal.to_beat(score)
        if not view.open_to(()) or reach.obstacle(view):
            return False
        cover = dict.fromkeys(goal.instance.cover, Fraction(0))
        cover |= {need.color: Fraction(need.required, need.scale) for need in view.needs}
        problem = Problem.of(with_cover(replace(goal.instance, k=view.k), cover))
        search = Search(problem, reach.settings, reach.allowed(view, goal.best[1]))
        incumbent = search.incumbent
        try:
            with suppress(LimitError), within_budget(_PROBE_BUDGET):
                if incumbent.floor < reach.key <= incumbent.top:
                    narrow_the_gap(search)
        finally:
            with charging(None):
                goal.offer(incumbent.centers)
                if incumbent.floor >= reach.key:
                    goal.prove(score, Refuted(incumbent.bound.proof, 0))
        return not incumbent.floor < reach.key <= incumbent.top

    def _close(self) -> None:
        """Swaps often reach the optimum, and then one short search settles it. If not, bisect with
        short searches. When they settle no more, search just above the best."""
        goal = self.goal
        for _ in range(_CONFIRMATIONS):
            if goal.closed or not self._decide(goal.best[0], short=True):
                break
        low = goal.best[0]
        while not goal.closed:
            low, high = max(low, goal.best[0]), goal.bound[0]
            if low >= high or self._is_narrow(low, high) or self._between(low, high) == low:
                self._decide(goal.best[0], short=False)
            elif not self._decide(middle := self._between(low, high), short=True):
                low = middle

    def _is_narrow(self, low: Exact, high: Exact) -> bool:
        return _NARROW_GAP * (high - low) < max(high, -high)

    def _decide(self, score: Exact, short: bool) -> bool:
        """Give the goal what the search finds. False if it gave up."""
        goal, view = self.goal, self.goal.to_beat(score)
        if leaf := self._reach.obstacle(view):
            goal.prove(score, Refuted((leaf,), 0))
            return True
        _, decider = self._reach.engine(view, self._reach.allowed(view, goal.best[1]))
        result = decider.decide(self._reach.key, short)
        self._was_guided |= decider.was_guided
        if isinstance(result, Found):
            goal.offer(result.centers)
            self._swap()
        elif isinstance(result, Refuted):
            goal.prove(score, result)
        return result is not None
