"""The cores of plans. Each has a witness, and is None if the draw does not fit the scope."""

from ....basics.effort import OutOfWork, limited_to
from ....methods.least_radius import auto
from ....methods.settings import Settings
from ....model.problem import Problem
from ..conditions import is_ordinary
from ..dice import Dice
from ..families.untidy import untidy
from ..optima import MOST_SITES, detours
from ..scope import Scope
from ..sketch import Shape, Sketch
from . import growth
from .plans import plainest_core, rounded_radius

SMALL_CORE = 12  # Points.

_MOST_PLANTED, _MOST_HEAPS = 600, 8
_MOST_UNTIDY_DIMENSIONS, _CANDIDATES = 16, 3
_WORK_PER_POINT = 8_000  # Steps of `auto`, for the witness of an untidy instance.


def small_core(dice: Dice, scope: Scope, n: int, k: int) -> Sketch | None:
    if dice.one_in(8):
        return plainest_core(scope)
    within, colors = scope.for_cores, scope.drawn_colors(dice)
    size = dice.between(min(n, 3), min(n, SMALL_CORE))
    shape = Shape(size, dice.between(1, max(1, min(k, size // 2))), min(size, colors))
    core = within.shaped(dice, dice.pick(within.family_odds), shape)
    return core.with_best_centers() if core and is_ordinary(core) else None


def tricky_core(dice: Dice, scope: Scope, n: int, k: int) -> Sketch | None:
    """Of a few draws from one family, the one that misleads a greedy search the most. A wrong
    pruning rule or memo shows only where a program has to turn back."""
    within = scope.for_cores
    family = dice.pick(within.family_odds)
    shape = Shape(n, min(k, n), min(n, scope.drawn_colors(dice)), scope.every_point)
    draws = (within.shaped(dice, family, shape) for _ in range(_CANDIDATES))
    cores = [
        own.with_best_centers() for own in draws if own and 0 < own.k <= k and is_ordinary(own)
    ]
    return max(cores, key=detours, default=None)


def planted_core(dice: Dice, scope: Scope, n: int, k: int) -> Sketch | None:
    n = min(n, _MOST_PLANTED)
    shape = Shape(n, min(k, n), min(n, scope.drawn_colors(dice)), scope.every_point)
    return scope.for_cores.shaped(dice, "piles", shape)


def heaped_core(dice: Dice, scope: Scope, n: int, k: int) -> Sketch | None:
    """Each point of a small core becomes a heap, of any size from one point to nearly all. As
    weights the sizes keep the core small, so it can be solved for any requirement."""
    within, most = scope.for_cores, max(_MOST_HEAPS, min(2 * k, SMALL_CORE))
    places = dice.between(2, min(n, most))
    shape = Shape(places, min(k, places - 1), min(places, scope.drawn_colors(dice)))
    core = within.shaped(dice, dice.pick(within.family_odds), shape)
    if core is None or not 0 < core.k <= k:
        return None
    sizes = _heap_sizes(dice, len(core.rows), n - (k - core.k))
    core = core.with_best_centers()
    radius = rounded_radius(core)
    if not scope.every_point:
        core = _solved_for_heaps(dice, core, sizes)
    core = growth.heaped(dice, core, sizes, radius, scope.distinct or dice.one_in(2))
    return core.but(cover=core.totals) if scope.every_point else core


def untidy_core(dice: Dice, scope: Scope, n: int, k: int, dimension: int) -> Sketch | None:
    """With optimal centers, or else those of `auto`. None if it takes long to find them."""
    shape = Shape(n, k, min(n, scope.drawn_colors(dice)))
    core = untidy(dice, shape, min(dimension, _MOST_UNTIDY_DIMENSIONS))
    core = scope.trimmed(scope.variant.add(dice, core) if scope.variant.add else core)
    if not scope.variant.fits(core):
        return None
    if k <= 2 and n <= MOST_SITES:
        cover = {color: dice.between(1, total) for color, total in core.totals.items()}
        return scope.trimmed(core.but(cover=cover)).with_best_centers()
    try:
        with limited_to(_WORK_PER_POINT * n):
            centers = auto(Problem.of(core.instance()), Settings(guide="none")).centers
    except OutOfWork:
        return None
    return core.but(witness=centers) if centers else None


def _heap_sizes(dice: Dice, heaps: int, n: int) -> list[int]:
    """A few giants share what the small heaps leave. One may just fill a byte or a word."""
    sizes, most = [1] * heaps, dice.pick([1, 3, max(1, n // heaps)])
    left, giants = max(0, n - heaps), dice.shuffled(range(heaps))[: dice.pick([1, 1, 2, 3])]
    if dice.one_in(3):
        sizes[giants[0]] = 2 ** ((left + 1).bit_length() - 1)
        left -= sizes[giants[0]] - 1
        giants = [dice.pick([heap for heap in range(heaps) if heap != giants[0]] or giants)]
        most = 1
    for heap in range(heaps):
        more = min(left, dice.magnitude(1, most) - 1)
        sizes[heap], left = sizes[heap] + more, left - more
    for heap in giants:
        more = left if heap == giants[-1] else dice.pick([left // 2, dice.between(0, left)])
        sizes[heap], left = sizes[heap] + more, left - more
    return sizes


def _solved_for_heaps(dice: Dice, core: Sketch, sizes: list[int]) -> Sketch:
    """Each color needs a few points, or some of its heaps whole; or all that the optimum serves."""
    heavy = growth.weighed(core, sizes)
    some = heavy.amounts(point for point in range(len(sizes)) if not dice.one_in(3))
    cover = {
        color: dice.pick([core.cover.get(color, 0), *[some.get(color, 0)] * 2]) or 1
        for color in core.totals
    }
    heavy = heavy.but(cover=cover).with_best_centers()
    if dice.one_in(2):
        served = heavy.amounts(heavy.served(heavy.witness, heavy.cost(heavy.witness)))
        cover = {color: served[color] for color in cover}
    return core.but(cover=cover, witness=heavy.witness)
