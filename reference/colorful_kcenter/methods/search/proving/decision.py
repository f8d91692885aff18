"""Decide one target: find centers that meet it, or prove that there are none."""

from functools import cached_property, partial
from random import Random

from ....basics.effort import work_done
from ....basics.extras import ORTOOLS, SCIPY_SOLVERS
from ...lp.covering import Covering, check_entries
from ...lp.incidence import Incidence
from ..heuristics.descent import Descent
from .guide import Guide
from .parts import has_only_small_parts, parts_of, solve_as_parts
from .row_generation import Rows
from .solvers import Glop, Highs
from .tree import Found, Refuted, Tree, TreeSteps

_LIBRARIES = {"glop": ORTOOLS, "highs": SCIPY_SOLVERS}  # The better guide first.

# A smaller LP is solved exactly in less time than it takes to load the guide, or to split it.
SMALL_LP = 50
_MOST_EXACT_ROWS = 1_500  # That a limited search can take with no guide.
# The most points that it can take: in all, and when only the critical ones get rows.
_MOST_POINTS, _MOST_WATCHED = 40_000, 200_000
_SHORT_SEARCH_WORK = 10_000_000
_WORK_PER_SWAP = 4  # A long search gives one step in so many to local search.


class Decider:
    def __init__(self, descent: Descent, guide: str, random: Random) -> None:
        self._descent, self._random = descent, random
        self._asked = guide
        self.guides: set[str] = set()  # Those that have run.

    @cached_property
    def _guide(self) -> str:
        """To choose one is to load it, so this waits until it matters."""
        if self._asked != "auto":
            return self._asked
        return next((name for name, library in _LIBRARIES.items() if library.loads()), "none")

    def decide(self, target: Incidence, short: bool = False) -> Found | Refuted | None:
        """Only a `short` search gives up."""
        start, deadline = work_done(), 0
        if self._descent.watches(target):
            steps = self._on_rows(target)
        else:
            steps = self._solve(target, careful=not short)
            steps = steps if short else self._with_swaps(steps, target)
        for result in steps:
            deadline = deadline or work_done() + max(work_done() - start, _SHORT_SEARCH_WORK)
            if result is not None or (short and work_done() > deadline):
                break
        return result

    def is_affordable(self, target: Incidence, most_rows: int) -> bool:
        """Whether a search on a budget has a chance to get through its LPs."""
        size = target.clients.bit_count()
        if self._descent.watches(target):
            return size < _MOST_WATCHED
        if min(size, most_rows) >= _MOST_EXACT_ROWS and self._guide == "none":
            most_rows = _MOST_EXACT_ROWS
        return size < most_rows or (size < _MOST_POINTS and has_only_small_parts(target, most_rows))

    def _with_swaps(self, steps: TreeSteps, target: Incidence) -> TreeSteps:
        """A tree finds centers slowly, so a part of a long search's work goes to local search."""
        start, on_swaps = work_done(), 0
        for result in steps:
            yield result
            while _WORK_PER_SWAP * on_swaps < work_done() - start:
                before = work_done()
                centers = self._descent.attempt(target)
                on_swaps += work_done() - before + 1
                if centers is not None and target.is_solved_by(centers):
                    yield Found(centers)

    def _on_rows(self, target: Incidence) -> TreeSteps:
        """Solve for the critical points. If their centers miss others, those become critical."""
        critical = self._descent.critical
        critical.keep_to(target)
        if not critical.weights and not critical.watch_more(target, ()):
            yield Found(())
        while True:
            rows = Rows(target, list(critical.weights))
            for result in self._solve(rows.incidence, careful=False):
                if isinstance(result, Found):
                    break
                yield result and Refuted(rows.lifted(result.proof), result.least)
            assert isinstance(result, Found)
            centers = self._descent.attempt(target, rows.sites(result.centers))
            yield None if centers is None else Found(centers)

    def _solve(self, incidence: Incidence, careful: bool) -> TreeSteps:
        check_entries(incidence)
        covering, tree_of = Covering(incidence), partial(self._tree, careful=careful)
        if len(covering.rows) >= SMALL_LP and (parts := parts_of(covering, tree_of)):
            return solve_as_parts(incidence, parts)
        return tree_of(covering).steps(incidence.k)

    def _tree(self, covering: Covering, careful: bool) -> Tree:
        guide: Guide | None = None
        if (len(covering.rows) >= SMALL_LP or self._asked == "glop") and self._guide != "none":
            self.guides.add(self._guide)
            guide = Glop(covering) if self._guide == "glop" else Highs(covering)
        return Tree(covering, guide, self._random, careful)
