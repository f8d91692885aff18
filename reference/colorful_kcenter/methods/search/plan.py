"""What `auto` and `exact` do, in order.

1. Take k spread-out centers and a simple bound. From here on there is always a valid certificate.
2. On a small input, improve the centers by swaps. On a large one, work in rounds of growing size.
   Each looks for better centers, and raises the bound with the paper's LP, on a picture of the
   input. The rounds end when one gains little.
3. Close the gap by branch and bound: `exact` for as long as that takes, and `auto` on a budget,
   and only where the LP is small enough.
4. If the radius is still above 4 times its bound, `auto` also runs round-or-cut, a method with the
   ratio 4.

A *picture* merges nearby points into cells, until only so many *pairs* of a site and a cell lie
within the radius. It is *whole* if it merges none. The *gap* is radius / bound − 1. Where every
point is required, a few *critical* ones, which earlier centers missed, stand for them all.

Budgets count steps, of which about six million take a second, so that runs repeat.
"""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from fractions import Fraction

from ...basics.effort import OutOfTime, OutOfWork, limited_to, within_budget
from ...basics.errors import LimitError
from ...basics.limits import MAX_MATRIX_POINTS
from ...distances.triangle import broken_triangle
from ...model.problem import Problem
from ..outcome import Outcome
from ..round_or_cut import round_or_cut
from ..settings import Settings
from .search import Round, Search

LARGE = 650  # From so many points on, the search works in rounds.
MANY_CENTERS = 30  # For a greater k, the LP places the centers; otherwise they are moved about.
PURE_ROUNDS = (
    Round(pairs=100_000, sample=5_000, work=2_000_000),
    Round(pairs=1_000_000, sample=10_000, work=8_000_000),
    Round(pairs=3_000_000, sample=20_000, work=25_000_000, trials=2, for_bound=1),
    Round(pairs=8_000_000, sample=40_000, work=50_000_000, trials=3, for_bound=1),
)
NUMPY_ROUNDS = (
    Round(pairs=500_000, sample=7_500, work=1_200_000),
    Round(pairs=3_000_000, sample=15_000, work=4_000_000),
    Round(pairs=30_000_000, sample=40_000, work=13_000_000, trials=4),
    Round(pairs=100_000_000, sample=100_000, work=30_000_000, trials=7),
)
HUGE_K = 1_000  # A round's work grows by one share for each so many centers.
PAIRS_PER_CENTER = 1_500  # In a picture for many centers, at least.
FEWEST_ROUNDS = 3  # An earlier one may gain little only because its picture is coarse.
LITTLE_GAIN = 0.2  # The share of the gap that a round must close, for another to follow.
SMALL_GAP = 0.01  # No round can gain much on it.

SWAP_BUDGET = 60_000_000
TREE_BUDGET = 100_000_000
FALLBACK_BUDGET = 100_000_000


def exact(problem: Problem, settings: Settings) -> Outcome:
    """The optimum, with a proof. Cut short, it gives the best centers and bound so far."""
    search = Search(problem, settings, settings.start, settings.bound)

    def steps() -> Outcome:
        narrow_the_gap(search)
        search.decider.close()
        return _outcome(search, Fraction(1))

    return _keeping_the_best(search, steps)


def auto(problem: Problem, settings: Settings) -> Outcome:
    """The best answer for a fixed amount of work, with the ratio 4 unless a note says why not."""
    search = Search(problem, settings, settings.start, settings.bound)

    def steps() -> Outcome:
        narrow_the_gap(search)
        with suppress(LimitError), within_budget(TREE_BUDGET):
            if search.decider.is_affordable():
                search.decider.close()
        if search.incumbent.radius <= 4 * search.incumbent.bound.radius:
            return _outcome(search, Fraction(4))
        return _with_round_or_cut(search, settings)

    return _keeping_the_best(search, steps)


def narrow_the_gap(search: Search) -> None:
    incumbent, view = search.incumbent, search.view
    incumbent.report()  # To the progress bar.
    if view.space.size < LARGE or not view.k:
        search.swap(SWAP_BUDGET)
        return
    rounds = NUMPY_ROUNDS if view.kernels.uses_numpy else PURE_ROUNDS
    play = _with_few_centers if view.k <= MANY_CENTERS else _with_many_centers
    for number, size in enumerate(rounds, start=1):
        if (before := incumbent.gap) <= SMALL_GAP:
            return
        play(search, size)
        if number >= FEWEST_ROUNDS and incumbent.gap >= (1 - LITTLE_GAIN) * before:
            return


def _with_few_centers(search: Search, size: Round) -> None:
    """The bound comes last, as its picture should be drawn for a good radius."""
    # Where every point is required, a trial is slow, and `rearrange` makes restarts within it.
    trials = 1 if search.view.all_firm else size.trials
    picture, work = search.picture(1 + size.pairs // (8 * trials**2)), size.work // trials
    starts_anew = search.view.all_firm and size.trials > 1
    if starts_anew:  # No trial will refine the best centers, so do that first.
        search.centers.refine(search.incumbent.centers, picture, size.sample, work // 2)
    for trial in range(trials):
        start = search.drawn_from_the_lp() if trial or starts_anew else search.incumbent.centers
        arrangement = search.centers.rearrange(start, picture, size.sample, 2 * work // 3)
        search.centers.refine(arrangement, picture, size.sample, work // 2)
    # With every point required, an LP on a few critical points often settles the optimum.
    if search.descent.critical and search.decider.is_affordable():
        with suppress(LimitError), within_budget(size.work):
            search.decider.close()
    if not search.incumbent.closed:
        search.raise_bound(search.picture(size.pairs), int(size.work * size.for_bound))


def _with_many_centers(search: Search, size: Round) -> None:
    """The bound comes first, as its LP shows where the centers should go."""
    k = min(search.view.k, search.view.space.size)
    work = size.work * (1 + k // HUGE_K)
    picture = search.picture(max(size.pairs, PAIRS_PER_CENTER * k))
    search.raise_bound(picture, work // 2)
    search.round_the_lp(picture, 2 * work)
    if search.descent.weighs:  # Swaps that weight the missed points: slow, but they get further.
        search.swap(work)
    elif not picture.is_whole and k < HUGE_K:
        search.centers.refine(search.incumbent.centers, picture, size.sample, work)


def _keeping_the_best(search: Search, steps: Callable[[], Outcome]) -> Outcome:
    try:
        return steps()
    except OutOfTime:
        return _outcome(search, None, "the time limit cut the search short")
    except LimitError as limit:
        return _outcome(search, None, f"the search stopped: {limit}")
    except KeyboardInterrupt:
        return replace(_outcome(search, None, "the search was interrupted"), interrupted=True)


def _outcome(search: Search, guarantee: Fraction | None, *notes: str) -> Outcome:
    incumbent = search.incumbent
    branch = "swap search with branch and bound" if incumbent.closed else "swap search"
    used = {"numpy": search.view.kernels.uses_numpy, "glop": search.decider.was_guided}
    if guides := [name for name in used if used[name]]:
        branch += f", guided by {' and '.join(guides)}"
    return Outcome(
        centers=incumbent.centers,
        branch=branch,
        guarantee=guarantee,
        bound=incumbent.bound,
        notes=notes,
    )


def _with_round_or_cut(search: Search, settings: Settings) -> Outcome:
    problem, incumbent, space = search.problem, search.incumbent, search.view.space
    if features := problem.instance.features:
        note = f"with {features[0]}, no ratio is guaranteed beyond the bound"
        return _outcome(search, None, note)
    try:
        with limited_to(FALLBACK_BUDGET):
            unchecked = space.size > MAX_MATRIX_POINTS
            if not space.known_metric and (unchecked or broken_triangle(space)):
                note = "no ratio is guaranteed without the triangle inequality"
                return _outcome(search, None, note)
            fallback = round_or_cut(problem, settings)
    except (OutOfWork, LimitError):
        return _outcome(search, None, "no ratio is guaranteed: round-or-cut is out of reach here")
    incumbent.offer(fallback.centers)
    incumbent.prove(fallback.bound)
    note = "the ratio of 4 rests on round-or-cut, not on the bound"
    outcome = _outcome(search, Fraction(4), note)
    took_over = incumbent.centers == fallback.centers
    return replace(outcome, branch=fallback.branch) if took_over else outcome
