"""Close the gap between the best centers found and the best bound proven, one radius at a time."""

from collections.abc import Iterator
from random import Random

from ...basics.effort import work_done
from ...basics.errors import LimitError
from ...basics.radius import Radius
from ...model.certificate import Leaf, Proof
from ..lp.covering import Covering
from ..lp.incidence import Incidence
from ..lp.refutation import strongest_bound
from ..outcome import Bound
from .descent import Descent
from .guide import Glop, is_installed
from .local_search import LocalSearch
from .rows import Rows
from .standing import Standing
from .tree import Found, Refuted, Tree

MAX_LP_ENTRIES = 20_000_000

# A smaller LP is solved exactly in less time than it takes to load the guide.
_GUIDED_ROWS = 50
_SHORT_SEARCH_WORK = 10_000_000
_CONFIRMATIONS = 3
_NARROW_GAP = 40  # Below one part in so many, bisecting is not worth it.
_PATIENCE = 60

Steps = Iterator[Found | Refuted | None]


class Search:
    def __init__(self, standing: Standing, descent: Descent, guide: str, random: Random) -> None:
        self._standing, self._descent, self._random = standing, descent, random
        self._guide = "none" if guide == "auto" and not is_installed() else guide
        self._space = standing.problem.instance.space
        self.was_guided = False

    @property
    def may_be_guided(self) -> bool:
        return self._guide != "none"

    def confirm(self) -> None:
        """Swaps often reach the optimum or come next to it, and then a short search settles it."""
        for _ in range(_CONFIRMATIONS):
            if self._standing.closed or not self._decide(self._standing.top, short=True):
                return

    def close(self) -> None:
        """Bisect with short searches; when they settle no more, search just below the best."""
        standing, ruler, floor = self._standing, self._standing.ruler, -1
        while not standing.closed:
            floor, top = max(floor, standing.floor), standing.top
            middle = ruler.reach(ruler.radius(max(3 * top // 4, (floor + top + 1) // 2)))
            if middle >= top or _NARROW_GAP * (top - floor) < top:
                self._decide(top, short=False)
            elif not self._decide(middle, short=True):
                floor = middle

    def _decide(self, reach: int, short: bool) -> bool:
        """Find centers within the reach or prove that there are none. False if it gave up."""
        standing, start, deadline = self._standing, work_done(), 0
        incidence = self._descent.incidence(reach)
        steps = self._on_rows(incidence, reach) if self._descent.chase else self._tree(incidence)
        for result in steps if short else self._with_swaps(steps, reach):
            deadline = deadline or work_done() + max(work_done() - start, _SHORT_SEARCH_WORK)
            if result is not None or (short and work_done() > deadline):
                break
        if isinstance(result, Found):
            standing.offer(result.centers)
            self._descent.improve(_PATIENCE, step=36)
        elif isinstance(result, Refuted):
            standing.prove(Bound(self._next_distance(reach, result.proof), result.proof))
            if isinstance(root := result.proof[0], Leaf) and not standing.closed:
                standing.prove(strongest_bound(standing.problem, root, standing.radius))
        return result is not None

    def _with_swaps(self, steps: Steps, reach: int) -> Steps:
        """A tree finds centers slowly, so a part of a long search's work goes to local search."""
        start, on_swaps = work_done(), 0
        for result in steps:
            yield result
            while self._descent.weighs and 2 * on_swaps < work_done() - start:
                before = work_done()
                centers = self._descent.attempt(reach, self._standing.centers, _PATIENCE)
                on_swaps += work_done() - before + 1
                if centers is not None:
                    yield Found(centers)

    def _on_rows(self, incidence: Incidence, reach: int) -> Steps:
        """Solve for the critical points. If their centers miss others, those become critical."""
        chase = self._descent.chase
        assert chase is not None
        chase.run(incidence, reach, self._standing.centers, patience=0)
        if not chase.weights and not chase.watch_more(incidence, ()):
            yield Found(())
        while True:
            rows = Rows(incidence, list(chase.weights))
            for result in self._tree(rows.incidence):
                if isinstance(result, Found):
                    break
                yield result and Refuted(rows.lifted(result.proof))
            assert isinstance(result, Found)
            centers = self._descent.attempt(reach, rows.sites(result.centers), _PATIENCE)
            yield None if centers is None else Found(centers)

    def _tree(self, incidence: Incidence) -> Steps:
        entries = 0
        for site in range(incidence.sites.bit_length()):
            if (entries := entries + incidence.ball(site).bit_count()) > MAX_LP_ENTRIES:
                raise LimitError(
                    f"the LP would have more than {MAX_LP_ENTRIES:,} entries, the limit"
                )
        covering = Covering(incidence)
        large = len(covering.rows) >= _GUIDED_ROWS
        guided = self._guide == "glop" or (self._guide == "auto" and large)
        self.was_guided |= guided
        search = LocalSearch(incidence, self._random)
        return Tree(covering, search, Glop(covering) if guided else None).steps()

    def _next_distance(self, reach: int, proof: Proof) -> Radius:
        """The proof holds up to the next distance that any of its points has."""
        least = self._standing.top + 1
        points = {point for node in proof if isinstance(node, Leaf) for point in node.points}
        for point in points if least > reach + 1 else ():
            keys = self._space.keys_at(point)
            least = min([key for key in keys if reach < key < least], default=least)
        return self._standing.ruler.radius(least)
