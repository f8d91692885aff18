"""What `auto` and `exact` do, in order, for any of the three questions.

1. The goal starts with first centers and a plain bound, so there is always a valid certificate.
2. On a small input, swaps improve the centers. A large one gets rounds of growing size. Each
   raises the bound with the paper's LP on an aggregation of the points, and seeks better centers.
   The rounds end when one gains little.
3. Branch and bound closes the gap: for `exact` however long that takes, and for `auto` on a
   budget, and only where the LP is small enough.

Budgets count steps, of which about six million take a second, so that runs repeat.
"""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass

from ...basics.effort import OutOfTime
from ...basics.errors import LimitError
from .goals.given_radius import GivenRadius
from .kernels import LARGE
from .kernels.pure import Kernels
from .search import Round, Search

PURE_ROUNDS = (
    Round(pairs=100_000, sample=5_000, work=2_000_000),
    Round(pairs=1_000_000, sample=10_000, work=8_000_000),
    Round(pairs=3_000_000, sample=20_000, work=25_000_000, trials=2, rows=1_500, for_bound=1),
    Round(pairs=8_000_000, sample=40_000, work=50_000_000, trials=3, rows=1_500, for_bound=1),
)
NUMPY_ROUNDS = (
    Round(pairs=500_000, sample=7_500, work=1_200_000),
    Round(pairs=3_000_000, sample=15_000, work=4_000_000, rows=1_000),
    Round(pairs=30_000_000, sample=40_000, work=13_000_000, trials=4, rows=3_000),
    Round(pairs=100_000_000, sample=100_000, work=30_000_000, trials=7, rows=4_000),
)
LITTLE_GAIN = 0.2  # The share of the gap that the third round must close, for a fourth to follow.
SMALL_GAP = 0.01  # No round can gain much on it.

SWAP_BUDGET = 60_000_000
TREE_BUDGET, TREE_ROWS = 100_000_000, 4_000


def run(search: Search, to_the_end: bool) -> None:
    goal = search.goal
    goal.report()  # To the progress bar.
    if not goal.closed and not goal.sets_time_aside(()):
        raise OutOfTime
    if goal.view.space.size < LARGE:
        search.swap(SWAP_BUDGET)
    elif goal.view.open_to(()):
        _play_rounds(search)
    if to_the_end:
        search.close()
    elif isinstance(goal, GivenRadius):  # Twice the work proves a share among thousands of sites.
        search.try_to_close(2 * TREE_BUDGET, TREE_ROWS)
    else:
        search.try_to_close(TREE_BUDGET, TREE_ROWS)


def rounds_for(kernels: Kernels) -> Sequence[Round]:
    return NUMPY_ROUNDS if kernels.uses_numpy else PURE_ROUNDS


def _play_rounds(search: Search) -> None:
    goal = search.goal
    for number, size in enumerate(rounds_for(goal.kernels), 1):
        before = goal.gap
        with_the_lp = search.raise_bound, search.round_the_lp, search.ask_highs
        without_it = search.move_centers, search.close_a_little
        # A few centers move quickly, and show where the first aggregation should be drawn. Where
        # every point is required, they also show the points that an aggregation needs.
        moves_first = search.has_few_centers and (number == 1 or goal.view.all_mandatory)
        for step in without_it + with_the_lp if moves_first else with_the_lp + without_it:
            if goal.gap <= SMALL_GAP:
                return
            step(size)
        if number >= 3 and goal.gap >= (1 - LITTLE_GAIN) * before:
            return


@dataclass
class Ending:
    """How a search ended, if not by itself."""

    notes: tuple[str, ...] = ()
    interrupted: bool = False


@contextmanager
def keeping_the_best() -> Iterator[Ending]:
    ending = Ending()
    try:
        yield ending
    except OutOfTime:
        ending.notes = ("the time limit cut the search short",)
    except LimitError as limit:
        ending.notes = (f"the search stopped: {limit}",)
    except KeyboardInterrupt:
        ending.notes, ending.interrupted = ("the search was interrupted",), True
