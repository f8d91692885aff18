"""Close the gap between the best centers found and the best bound proven."""

from collections.abc import Sequence
from fractions import Fraction
from random import Random

from ...basics.bitsets import members
from ...basics.effort import announce, charging, work_done
from ...basics.errors import LimitError
from ...basics.radius import Radius
from ...model.certificate import Leaf
from ...model.problem import Problem
from ...model.quotas import padded
from ..lp.covering import Covering
from ..lp.incidence import Incidence
from ..lp.refutation import strongest_bound
from ..outcome import Bound
from ..settings import Settings
from .estimate import estimated_bound
from .guide import Glop
from .local_search import LocalSearch
from .spread import spread_out
from .tree import Found, Refuted, Tree

MAX_LP_ENTRIES = 20_000_000

_SHORT_SEARCH_WORK = 10_000_000
_FINEST_STEP = 200


class Search:
    """`centers` and `bound` are valid at every moment, so the search can be cut short anywhere."""

    def __init__(self, problem: Problem, settings: Settings) -> None:
        self._problem = problem
        self._guided = settings.guide == "glop"
        self._random = Random(settings.seed)
        self._space = problem.instance.space
        self._ruler = self._space.ruler
        with charging(None):  # There is an answer however early the search ends.
            self._best = self._scored(
                members(problem.instance.open_to(()))[:1]
            )  # One assignment, so that Ctrl-C cannot part the two.
        self.bound = Bound()

    @property
    def radius(self) -> Radius:
        return self._best[0]

    @property
    def centers(self) -> tuple[int, ...]:
        return self._best[1]

    @property
    def closed(self) -> bool:
        return self.radius <= self.bound.radius

    def offer(self, centers: Sequence[int]) -> None:
        self._best = min(self._best, self._scored(centers), key=lambda scored: scored[0])
        self._report()

    def prove(self, bound: Bound) -> None:
        self.bound = max(self.bound, bound, key=lambda bound: bound.radius)
        self._report()

    def spread_out(self) -> None:
        self.offer([site for _, site in spread_out(self._problem) if site is not None])

    def improve(self, patience: int, step: int = 4) -> None:
        """Swap toward a radius smaller by 1/step, then ever finer, down to the next distance."""
        failed = -1
        while not self.closed and failed < (reach := self._ruler.reach_below(self.radius)):
            if step < _FINEST_STEP:
                reach = self._ruler.reach(self.radius * Fraction(step - 1, step))
            if reach > max(failed, self._ruler.reach_below(self.bound.radius)):
                search = LocalSearch(Incidence.at(self._problem, reach), self._random)
                if (centers := search.swap(self.centers, patience)) is not None:
                    self.offer(centers)
                    failed = -1
                    continue
                failed = reach
            step *= 3

    def estimate(self) -> None:
        if not self.closed and not self._problem.instance.features:
            self.prove(estimated_bound(self._problem, self.radius))

    def confirm(self) -> None:
        """Swaps often reach the optimum or come next to it, and then a short search settles it."""
        for _ in range(3):
            if self.closed or not self._decide(self._ruler.reach_below(self.radius), short=True):
                return

    def close(self) -> None:
        """Bisect with short searches; when they settle no more, search just below the best."""
        floor = -1
        while not self.closed:
            floor = max(floor, self._ruler.reach_below(self.bound.radius))
            top = self._ruler.reach_below(self.radius)
            middle = self._ruler.reach(
                self._ruler.radius(max(3 * top // 4, (floor + top + 1) // 2))
            )
            if middle >= top or 40 * (top - floor) < top:
                self._decide(top, short=False)
            elif not self._decide(middle, short=True):
                floor = self._ruler.reach_below(self._next_distance(middle))

    def _decide(self, reach: int, short: bool) -> bool:
        """Find centers within the reach or prove that there are none. False if it gave up."""
        start, deadline = work_done(), 0
        steps = self._tree(reach).steps()
        while (result := next(steps)) is None:
            deadline = deadline or work_done() + max(work_done() - start, _SHORT_SEARCH_WORK)
            if short and work_done() > deadline:
                break
        if isinstance(result, Found):
            self.offer(result.centers)
            self.improve(patience=60, step=36)
        elif isinstance(result, Refuted):
            self.prove(Bound(self._next_distance(reach), result.proof))
            if isinstance(root := result.proof[0], Leaf) and not self.closed:
                self.prove(strongest_bound(self._problem, root))
        return result is not None

    def _tree(self, reach: int) -> Tree:
        incidence = Incidence.at(self._problem, reach)
        balls = map(incidence.ball, range(self._space.sites))
        if (entries := sum(map(int.bit_count, balls))) > MAX_LP_ENTRIES:
            raise LimitError(
                f"the LP would have {entries:,} entries; the limit is {MAX_LP_ENTRIES:,}"
            )
        covering = Covering(incidence)
        search = LocalSearch(incidence, self._random)
        guide = Glop(covering) if self._guided else None
        return Tree(covering, search, guide)

    def _next_distance(self, reach: int) -> Radius:
        """The least distance beyond a reach: the open balls of that radius are the same balls."""
        least = self._ruler.reach_below(self.radius) + 1
        for point in range(self._space.sites if least > reach + 1 else 0):
            least = min(
                [key for key in self._space.keys_from(point) if reach < key < least], default=least
            )
        return self._ruler.radius(least)

    def _scored(self, centers: Sequence[int]) -> tuple[Radius, tuple[int, ...]]:
        instance = self._problem.instance
        distinct = tuple(padded(list(dict.fromkeys(centers)), instance.limits))
        return self._ruler.radius(instance.key_of(distinct) or 0), distinct

    def _report(self) -> None:
        announce(f"optimum between {self.bound.radius} and {self.radius}")
