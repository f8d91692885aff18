"""Decide one radius: find k centers within it, or prove that there are none."""

from functools import partial
from random import Random

from ....basics.bitsets import members
from ....basics.effort import work_done
from ....basics.errors import LimitError
from ....basics.radius import Radius
from ....model.certificate import Leaf, Proof
from ....model.problem import Problem
from ...lp.covering import Covering
from ...lp.incidence import Incidence
from ...outcome import Bound
from ..heuristics.descent import Descent
from ..incumbent import Incumbent
from .guide import Glop, is_installed
from .parts import has_only_small_parts, parts_of, solve_as_parts
from .row_generation import Rows
from .tree import Found, Refuted, Steps, Tree

MAX_LP_ENTRIES = 20_000_000

# A smaller LP is solved exactly in less time than it takes to load the guide, or to split it.
GUIDED_ROWS = PARTED_ROWS = 50
# The most points that a limited search can take: by our simplex, guided, as small parts, and
# when only the critical ones get rows.
_MOST_POINTS, _MOST_GUIDED, _MOST_PARTED, _MOST_WATCHED = 1_500, 4_000, 40_000, 200_000
_SHORT_SEARCH_WORK = 10_000_000
_CONFIRMATIONS = 3
_NARROW_GAP = 40  # Below one part in so many, bisecting is not worth it.
_PATIENCE = 60
_WORK_PER_SWAP = 4  # A long search gives one step in so many to local search.


class Decider:
    def __init__(
        self, problem: Problem, incumbent: Incumbent, descent: Descent, guide: str, random: Random
    ) -> None:
        self._problem, self._space = problem, problem.instance.space
        self._incumbent, self._descent, self._random = incumbent, descent, random
        self._guide = "none" if guide == "auto" and not is_installed() else guide
        self.was_guided = False

    def decide(self, reach: int, short: bool = False) -> Found | Refuted | None:
        """Centers within the reach, or a proof of none. Only a `short` search gives up."""
        start, deadline, incidence = work_done(), 0, self._descent.incidence(reach)
        if self._descent.critical:
            steps = self._on_rows(incidence, reach)
        else:
            steps = self._solve(incidence, careful=not short)
        for result in steps if short else self._with_swaps(steps, reach):
            deadline = deadline or work_done() + max(work_done() - start, _SHORT_SEARCH_WORK)
            if result is not None or (short and work_done() > deadline):
                break
        return result

    def close(self) -> None:
        """Decide radii until the incumbent is proven optimal."""
        incumbent, ruler, floor = self._incumbent, self._incumbent.ruler, -1
        # Swaps often reach the optimum or come next to it, and then a short search settles it.
        for _ in range(_CONFIRMATIONS):
            if incumbent.closed or not self._narrow(incumbent.top, short=True):
                break
        # Bisect with short searches. When they settle no more, search just below the best.
        while not incumbent.closed:
            floor, top = max(floor, incumbent.floor), incumbent.top
            middle = ruler.reach(ruler.radius(max(3 * top // 4, (floor + top + 1) // 2)))
            if middle >= top or _NARROW_GAP * (top - floor) < top:
                self._narrow(top, short=False)
            elif not self._narrow(middle, short=True):
                floor = middle

    def is_affordable(self) -> bool:
        """Whether a search on a budget has a chance to get through its LPs."""
        size, most = self._space.size, _MOST_POINTS if self._guide == "none" else _MOST_GUIDED
        if self._descent.critical:
            return size < _MOST_WATCHED
        if size < most or self._incumbent.closed:
            return True
        incidence = self._descent.incidence(self._incumbent.top)
        return size < _MOST_PARTED and has_only_small_parts(incidence, most)

    def _narrow(self, reach: int, short: bool) -> bool:
        """Give the incumbent what `decide` finds. False if it gave up."""
        incumbent, result = self._incumbent, self.decide(reach, short)
        if isinstance(result, Found):
            incumbent.offer(result.centers)
            self._descent.improve(_PATIENCE, step=36)
        elif isinstance(result, Refuted):
            incumbent.prove(Bound(self._next_distance(reach, result.proof), result.proof))
            if isinstance(root := result.proof[0], Leaf) and not incumbent.closed:
                kernels = incumbent.view.kernels
                incumbent.prove(kernels.strongest_bound(self._problem, root, incumbent.radius))
        return result is not None

    def _with_swaps(self, steps: Steps, reach: int) -> Steps:
        """A tree finds centers slowly, so a part of a long search's work goes to local search."""
        start, on_swaps = work_done(), 0
        for result in steps:
            yield result
            while self._descent.weighs and _WORK_PER_SWAP * on_swaps < work_done() - start:
                before = work_done()
                centers = self._descent.attempt(reach, self._incumbent.centers, _PATIENCE)
                on_swaps += work_done() - before + 1
                if centers is not None:
                    yield Found(centers)

    def _on_rows(self, incidence: Incidence, reach: int) -> Steps:
        """Solve for the critical points. If their centers miss others, those become critical."""
        critical = self._descent.critical
        assert critical is not None
        critical.run(incidence, reach, self._incumbent.centers, patience=0)
        if not critical.weights and not critical.watch_more(incidence, ()):
            yield Found(())
        while True:
            rows = Rows(incidence, list(critical.weights))
            for result in self._solve(rows.incidence, careful=False):
                if isinstance(result, Found):
                    break
                yield result and Refuted(rows.lifted(result.proof), result.least)
            assert isinstance(result, Found)
            centers = self._descent.attempt(reach, rows.sites(result.centers), _PATIENCE)
            yield None if centers is None else Found(centers)

    def _solve(self, incidence: Incidence, careful: bool) -> Steps:
        entries = 0
        for site in range(incidence.sites.bit_length()):
            if (entries := entries + incidence.ball(site).bit_count()) > MAX_LP_ENTRIES:
                raise LimitError(
                    f"the LP would have more than {MAX_LP_ENTRIES:,} entries, the limit"
                )
        covering, tree_of = Covering(incidence), partial(self._tree, careful=careful)
        if len(covering.rows) >= PARTED_ROWS and (parts := parts_of(covering, tree_of)):
            return solve_as_parts(incidence, parts)
        return tree_of(covering).steps(incidence.k)

    def _tree(self, covering: Covering, careful: bool) -> Tree:
        large = len(covering.rows) >= GUIDED_ROWS
        guided = self._guide == "glop" or (self._guide == "auto" and large)
        self.was_guided |= guided
        return Tree(covering, Glop(covering) if guided else None, self._random, careful)

    def _next_distance(self, reach: int, proof: Proof) -> Radius:
        """The proof holds up to the next distance that any of its points has."""
        least, kernels = self._incumbent.top + 1, self._incumbent.view.kernels
        points = {point for node in proof if isinstance(node, Leaf) for point in node.points}
        near = self._descent.incidence(reach).near
        for point in points:
            if least > reach + 1:
                ring = members(kernels.sites_near(point, least - 1) & ~near(point))
                least = min([self._space.keys_to(site, [point])[0] for site in ring], default=least)
        return self._incumbent.ruler.radius(least)
