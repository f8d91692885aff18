"""One run of the search: its state, and the steps that `plan` takes with it."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass
from fractions import Fraction
from random import Random

from ...basics.bitsets import bitset
from ...basics.effort import within_budget, work_done
from ...basics.errors import LimitError
from ...model.certificate import Leaf
from ..settings import Settings
from .goals.goal import Goal
from .heuristics.aggregation import Aggregation
from .heuristics.cells import SCATTERED_PAIRS, aggregate
from .heuristics.descent import NEARBY, Descent, descend
from .heuristics.few_centers import FewCenters
from .heuristics.homing import Homing
from .heuristics.sub_mip import best_among
from .heuristics.swaps import Swaps
from .proving.decision import Decider
from .proving.tree import Found, Refuted

FEW_CENTERS = 50  # So many are best moved about. More are best placed by the LP.
_HUGE_K = 1_000  # A round's work grows by one share for each so many centers.
PAIRS_PER_CENTER = 1_500  # In the LP's aggregation, at least.
_DRAWINGS = 2  # Of the LP's aggregation in one round, at most.
_CONFIRMATIONS = 3
_NARROW_GAP = 40  # Below one part in so many, bisecting is not worth it.


@dataclass(frozen=True)
class Round:
    pairs: int  # Of a site and a cell within the radius, in the LP's aggregation.
    sample: int  # The points on which centers are refined.
    work: int  # The unit of the round's budgets.
    trials: int = 1  # The starts that a few centers get.
    rows: int = 0  # The most in an LP that gets a tree. With 0, HiGHS is not asked either.
    for_bound: float = 1 / 2  # The units of work that the LP gets.


class Search:
    def __init__(self, goal: Goal, settings: Settings, distant: Sequence[int] = ()) -> None:
        """The `distant` points are those that were hardest for the first centers."""
        self.goal, self._random = goal, Random(settings.seed)
        goal.announces = True
        self._descent = Descent(goal, distant, self._random)
        self._decider = Decider(self._descent, settings.guide, self._random)
        self._centers = FewCenters(goal, self._descent, self._random)
        self.homing = Homing(goal)
        self._whole: Aggregation | None = None
        self._swaps: Swaps | None = None
        self._rounding_pays = True

    @property
    def branch(self) -> str:
        """In words, what gave the answer."""
        steps = "swap search with branch and bound" if self.goal.closed else "swap search"
        guides = ["numpy"] * self.goal.kernels.uses_numpy + sorted(self._decider.guides)
        return f"{steps}, guided by {' and '.join(guides)}" if guides else steps

    @property
    def has_few_centers(self) -> bool:
        return len(self.goal.centers) <= FEW_CENTERS

    def swap(self, work: int) -> None:
        """Local search on the problem itself."""
        with within_budget(work):
            self._descent.improve()

    def raise_bound(self, size: Round) -> None:
        """Solve an aggregation's LP roughly, and prove what its weights show."""
        pairs = max(size.pairs, PAIRS_PER_CENTER * len(self.goal.centers))
        # Merged cells suit one radius alone. If the LP has moved on from it, they are drawn again.
        for _ in range(_DRAWINGS):
            aggregation = self._aggregation(pairs, self.homing.cost)
            self.homing.raise_bound(aggregation, int(self._work(size) * size.for_bound))
            cost = self.homing.cost
            is_near = self.goal.bound > cost * (1 - NEARBY / 8)
            if is_near or aggregation.merged_at in (None, self.goal.to_beat(cost).max_key):
                return

    def round_the_lp(self, size: Round) -> None:
        """Open the sites that the LP likes, and swap them. For a few centers, while that pays."""
        goal, aggregation, before = self.goal, self.homing.aggregation, self.goal.cost
        if self.has_few_centers and not self._rounding_pays:
            return
        if (
            aggregation.kernels.pairs_within(goal.to_beat(self.homing.cost).max_key)
            > SCATTERED_PAIRS
        ):
            return
        aim, above = goal.cost, 1 + 3 * NEARBY / 2
        if not self._swaps or self._swaps.grouping is not aggregation:
            self._swaps = Swaps(aggregation, (), self.homing.opening, self._random)
            aim = self.homing.cost * above
        with within_budget(self._work(size) * (1 if self.has_few_centers else 2)):
            while aim < goal.cost and self._swaps.attempt(goal.to_beat(aim)) is None:
                aim *= above
            goal.offer(self._swaps.centers or goal.centers)
            descend(goal, self._swaps.attempt, NEARBY, aim)
        goal.offer(self._swaps.centers or goal.centers)
        self._rounding_pays = goal.cost < before

    def ask_highs(self, size: Round) -> None:
        """For the best centers among ours and the sites that the LP opens most."""
        goal, opening = self.goal, self.homing.opening
        if goal.kernels.uses_numpy and size.rows:
            liked = sorted(opening, key=opening.__getitem__, reverse=True)[: 4 * len(goal.centers)]
            if centers := best_among(goal.to_beat(goal.cost), bitset([*liked, *goal.centers])):
                self._decider.guides.add("highs")
                goal.offer(centers)

    def move_centers(self, size: Round) -> None:
        """Rearrange a few centers, from several starts. Of many, refine what the LP has placed."""
        goal, centers = self.goal, self._centers
        if self.has_few_centers:
            # Where every point is required, `rearrange` makes restarts of its own.
            trials = 1 if goal.view.all_mandatory else size.trials
            aggregation = self._aggregation(1 + size.pairs // (8 * trials**2), goal.cost)
            for trial in range(trials):
                start: Sequence[int] = centers.drawn_from(self.homing) if trial else goal.centers
                start = centers.rearrange(
                    start, aggregation, size.sample, 2 * size.work // (3 * trials)
                )
                centers.refine(start, aggregation, size.sample, size.work // (2 * trials))
        elif not self.homing.aggregation.is_whole and len(goal.centers) < _HUGE_K:
            centers.refine(goal.centers, self.homing.aggregation, size.sample, size.work)

    def close_a_little(self, size: Round) -> None:
        self.try_to_close(size.work, size.rows)

    def try_to_close(self, work: int, rows: int) -> None:
        """On a budget, and only if the LP has at most so many rows."""
        goal = self.goal
        with suppress(LimitError), within_budget(work):
            if not goal.closed and self._decider.is_affordable(goal.to_beat(goal.cost), rows):
                self.close()

    def close(self) -> None:
        """Decide targets until the centers are proven optimal."""
        goal, low = self.goal, self.goal.bound
        # Swaps often reach the optimum or come next to it, and then a short search settles it.
        for _ in range(_CONFIRMATIONS):
            if goal.closed or not self._decide(goal.cost, short=True):
                break
        # Bisect with short searches. When they settle no more, search just below the best.
        while not goal.closed:
            low, high = max(low, goal.bound), goal.cost
            middle = goal.rounded_up(max(3 * high / 4, (low + high) / 2))
            if middle >= high or _NARROW_GAP * (high - low) < high:
                self._decide(high, short=False)
            elif not self._decide(middle, short=True):
                low = middle

    def _decide(self, cost: Fraction, short: bool) -> bool:
        """Give the goal what the decider finds. False if it gave up."""
        goal, start = self.goal, work_done()
        result = self._decider.decide(goal.to_beat(cost), short)
        if isinstance(result, Found):
            goal.offer(result.centers)
            self._polish(work_done() - start)
        elif isinstance(result, Refuted):
            goal.refute(cost, result.proof)
            if isinstance(root := result.proof[0], Leaf) and not goal.closed:
                goal.prove_by(root, goal.cost)
        return result is not None

    def _polish(self, work: int) -> None:
        """What a tree finds often just meets its target."""
        with within_budget(work):
            self._descent.improve(NEARBY)

    def _aggregation(self, pairs: int, cost: Fraction) -> Aggregation:
        """It is most like the target of this cost. One that merges nothing serves from then on."""
        goal, critical = self.goal, self._descent.critical.weights
        aggregation = self._whole or aggregate(goal, goal.to_beat(cost), pairs, critical)
        self._whole = aggregation if aggregation.is_whole else None
        return aggregation

    def _work(self, size: Round) -> int:
        return size.work * (1 + len(self.goal.centers) // _HUGE_K)
