"""One run of the search: its state, and the steps that `plan` takes with it."""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from random import Random

from ...basics.effort import charging, within_budget
from ...model.problem import Problem
from ..outcome import Bound
from ..settings import Settings
from .first_answer import first_bound, spread_out
from .heuristics.coarsening import Picture, picture_of
from .heuristics.descent import Descent
from .heuristics.few_centers import FewCenters
from .heuristics.many_centers import ManyCenters
from .heuristics.primal_dual import PrimalDual
from .incumbent import Incumbent
from .kernels import kernels_for
from .proving.decision import Decider
from .view import View

_FIRST_RADIUS = Fraction(4, 5)  # Of the first centers' radius, for the LP.
_HOPE = Fraction(11, 10)  # How far beyond its LP's radius a leaf may hold.
_FIRST_STAGES, _LATER_STAGES = 6, 3  # The radii that the LP tries in a round.
_SMALL_BALL = 400  # Cells, up to which swaps on lists are quick.
_PATIENCE = 60


@dataclass(frozen=True)
class Round:
    pairs: int  # Of a site and a cell within the radius, in the round's picture.
    sample: int  # The points on which centers are refined.
    work: int  # The unit of the round's budgets.
    trials: int = 1  # The starts that a few centers get.
    for_bound: float = 1 / 3  # The units of work that their bound gets.


class Search:
    def __init__(
        self,
        problem: Problem,
        settings: Settings,
        centers: Sequence[int] = (),
        bound: Bound | None = None,
    ) -> None:
        """There are sensible centers and a bound, however early the search ends. It can start from
        known `centers`, at most k that obey the quotas, and from a `bound` proven for this k."""
        self.problem, self._random = problem, Random(settings.seed)
        with charging(None):
            self.view = View.of(problem, kernels_for(problem.instance.space, settings.guide))
            first, distant = spread_out(self.view)
            self.incumbent = Incumbent(self.view, first, announced=True)
            if centers:
                self.incumbent.offer(centers)
            self.incumbent.prove(first_bound(problem, self.view, distant, self.incumbent.radius))
            self.incumbent.prove(bound or Bound())
        self.descent = Descent(self.incumbent, distant, self._random)
        self.decider = Decider(problem, self.incumbent, self.descent, settings.guide, self._random)
        self.centers = FewCenters(self.incumbent, self.descent, self._random)
        self._lp: PrimalDual | None = None

    def swap(self, work: int) -> None:
        """Local search on the instance itself."""
        with within_budget(work):
            self.descent.improve(patience=min(_PATIENCE, self.view.space.size))

    def picture(self, pairs: int) -> Picture:
        if self._lp and self._lp.picture.is_whole:
            return self._lp.picture
        critical = self.descent.critical.weights if self.descent.critical else ()
        return picture_of(self.incumbent, pairs, critical)

    def raise_bound(self, picture: Picture, work: int) -> None:
        """Solve the picture's LP roughly, and prove what its weights show."""
        incumbent, earlier = self.incumbent, self._lp
        if incumbent.closed:
            return
        if not earlier or earlier.picture is not picture:
            self._lp = PrimalDual(picture, incumbent.radius * _FIRST_RADIUS, earlier)
        assert self._lp
        leaf = self._lp.leaf(incumbent.radius, _LATER_STAGES if earlier else _FIRST_STAGES, work)
        likely = self._lp.radius * _HOPE if picture.is_whole else self._lp.radius
        kernels = self.view.kernels
        incumbent.prove(kernels.strongest_bound(self.problem, leaf, incumbent.radius, likely))

    def round_the_lp(self, picture: Picture, work: int) -> None:
        """Open the sites that the LP of `raise_bound` likes, and then swap them."""
        if not self._lp or self.incumbent.closed:
            return
        if picture.kernels.pairs_within(self.incumbent.top) <= _SMALL_BALL * len(picture.sites):
            with within_budget(work):
                swaps = ManyCenters(picture, self._lp.opening, self._random)
                swaps.improve(self.incumbent, self._lp.radius)

    def drawn_from_the_lp(self) -> Sequence[int]:
        """A new start for a few centers, at random, from the LP of `raise_bound`."""
        if not self._lp:
            return self.incumbent.centers
        return self.centers.drawn_from(self._lp.picture, self._lp.opening)
