"""Make a failing instance small.

Plain reductions go first, as they are cheap. They stop where no single step helps; Hypothesis then
searches among the instances with fewer points, and shrinks any that fails in the same way.
"""

from collections.abc import Callable, Container, Iterator
from contextlib import suppress
from dataclasses import replace
from functools import partial
from itertools import chain, combinations, product
from random import Random

from ..generation.costs import with_smaller_costs
from ..generation.dice import Dice, Spot
from ..generation.problems import root_above
from ..generation.scope import Scope
from ..generation.sketch import Sketch, moved
from ..generation.strategies import rolled

Fails = Callable[[Sketch], bool]

SMALL_ENOUGH = 6

_EXAMPLES = 100
_MOST_IN_PAIRS = 16  # Points.


class GiveUp(BaseException):
    """Raised by `fails` when its budget is spent. It is no Exception, so Hypothesis stops."""


def shrink(sketch: Sketch, fails: Fails, scope: Scope, seed: int) -> Sketch:
    """The smallest instance found within the scope for which `fails` is true."""
    best, known = sketch, dict[str, bool]()

    def try_(candidate: Sketch) -> bool:
        nonlocal best
        if (key := repr(candidate)) not in known:
            known[key] = (
                scope.admits(candidate) and scope.has_exact_numbers(candidate) and fails(candidate)
            )
        if known[key] and _size(candidate) < _size(best):
            best = candidate
        return known[key]

    def reduce(steps: Callable[[Sketch], Iterator[Sketch]]) -> None:
        while any(
            try_(step) for step in map(scope.trimmed, steps(best)) if _size(step) < _size(best)
        ):
            pass

    with suppress(GiveUp):
        reduce(with_less)
        if SMALL_ENOUGH < len(best.rows) <= _MOST_IN_PAIRS:
            reduce(lambda sketch: chain(_with_two_less(sketch), with_less(sketch)))
        while len(best.rows) > max(
            SMALL_ENOUGH, scope.min_colors, scope.min_points
        ) and _search_below(best, try_, scope, seed):
            reduce(with_less)
        reduce(with_smaller_numbers)
    return best


def _search_below(sketch: Sketch, fails: Fails, scope: Scope, seed: int) -> bool:
    from hypothesis import HealthCheck, Phase, find, settings
    from hypothesis.errors import HypothesisException

    smaller = replace(scope, max_points=max(scope.min_k, len(sketch.rows) - 1))

    def variation(dice: Dice) -> Sketch | None:
        if dice.between(0, 1):
            return smaller.draw(dice, dice.pick(smaller.family_names))
        kept = dice.shuffled(range(len(sketch.rows)))[: dice.between(1, smaller.max_points)]
        part = sketch.only(sorted(kept))
        cover = {color: dice.between(min(1, total), total) for color, total in part.totals.items()}
        return scope.trimmed(part.but(k=dice.between(1, max(1, part.k)), cover=cover))

    options = settings(
        settings.get_profile("default"),
        max_examples=_EXAMPLES,
        phases=[Phase.generate, Phase.shrink],
        database=None,
        deadline=None,
        suppress_health_check=list(HealthCheck),
    )
    try:
        find(rolled(variation), fails, settings=options, random=Random(seed))
    except HypothesisException:
        return False
    return True


def _size(sketch: Sketch) -> tuple[object, ...]:
    # A negative number counts double, so that it shrinks to its opposite.
    magnitude = sum(max(x, -2 * x) for row in (*sketch.rows, *sketch.sites) for x in row)
    return (
        len(sketch.rows),
        len(sketch.sites) + len(sketch.existing),
        sketch.k,
        len(sketch.totals),
        sum(sketch.totals.values()),
        sum(sketch.cover.values()),
        abs(sketch.power),
        magnitude,
        sketch.within,
        sketch.cost_unit != 1,
        sum(sketch.costs) + sketch.budget,
    )


def with_less(sketch: Sketch) -> Iterator[Sketch]:
    n = len(sketch.rows)
    runs = [
        range(start, min(n, start + size))
        for size in (n // 2, n // 4)
        if size > 1
        for start in range(0, n, size)
    ]
    singles = [[point] for point in range(n)]
    # Dropping a whole town often needs k to drop with it.
    by_distance = (sorted(range(n), key=row.__getitem__) for row in sketch.squares)
    neighborhoods = [nearest[:size] for nearest in by_distance for size in (2, 3, 4)]
    for gone in (*runs, *singles, *neighborhoods):
        if len(gone) < n:
            part = sketch.only([point for point in range(n) if point not in gone])
            yield part
            yield _eased(part, sketch)
            fewer = _eased(part, sketch).but(k=max(1, sketch.k - 1))
            yield fewer
            if sketch.costs:
                yield fewer.but(budget=sketch.budget - min(sketch.costs[point] for point in gone))
    yield sketch.but(k=max(0, sketch.k - 1))
    for color, count in sketch.cover.items():
        yield sketch.but(cover={**sketch.cover, color: max(0, count - 1)})
    for site in range(len(sketch.sites)):
        yield sketch.but(sites=[*sketch.sites[:site], *sketch.sites[site + 1 :]])
    for site in sketch.existing:
        yield sketch.but(existing=[other for other in sketch.existing if other != site])
    if sketch.weights:
        halved = [tuple(-(-weight // 2) for weight in own) for own in sketch.weights]
        cover = {color: -(-amount // 2) for color, amount in sketch.cover.items()}
        yield sketch.but(weights=halved, cover=cover)
        yield sketch.but(weights=[own[:-1] or own for own in sketch.weights]).only(range(n))
        return
    for kept, merged in combinations(sorted(sketch.cover), 2):
        colors = [kept if color == merged else color for color in sketch.colors]
        cover = {**sketch.cover, kept: sketch.cover[kept] + sketch.cover[merged]}
        yield sketch.but(colors=colors, cover=cover).only(range(n))


def _with_two_less(sketch: Sketch) -> Iterator[Sketch]:
    """A failure that hangs on a balance needs both sides to shrink at once."""
    points = range(len(sketch.rows))
    for gone in combinations(points, 2):
        if len(points) > 2:
            yield _eased(sketch.only([point for point in points if point not in gone]), sketch)


def _eased(part: Sketch, whole: Sketch) -> Sketch:
    """It may leave out as much of each color as the whole may."""
    spare = {color: total - whole.cover.get(color, 0) for color, total in whole.totals.items()}
    return part.but(cover={c: max(0, total - spare[c]) for c, total in part.totals.items()})


def with_smaller_numbers(sketch: Sketch) -> Iterator[Sketch]:
    yield sketch.but(power=0)
    if sketch.costs:
        yield from with_smaller_costs(sketch)
    yield from _with_radius_over(2, sketch)
    if sketch.is_matrix:
        # Rounding up keeps the triangle inequality.
        halved = sketch.but(rows=[tuple(-(-d // 2) for d in row) for row in sketch.rows])
        yield from (halved, *_with_radius_over(2, halved))
        return
    corner = [-min(axis) for axis in zip(*sketch.rows, *sketch.sites, strict=True)]
    yield sketch.mapped(partial(moved, offset=tuple(corner)))
    axes = range(len(corner))
    for divisor, chosen in *product([10, 2], [axes]), *product([10**30, 10, 2], zip(axes)):
        divided = sketch.mapped(partial(_divided, divisor, chosen))
        yield from (divided, *_with_radius_over(divisor, divided))


def _with_radius_over(divisor: int, sketch: Sketch) -> list[Sketch]:
    """Rounded down and up, if it has a given radius."""
    radius = root_above(sketch.within) // divisor
    return [sketch.but(within=own**2) for own in (radius, radius + 1) if sketch.find != "radius"]


def _divided(divisor: int, axes: Container[int], spot: Spot) -> Spot:
    return tuple(x // divisor if axis in axes else x for axis, x in enumerate(spot))
