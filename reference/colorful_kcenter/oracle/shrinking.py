"""Make a failing instance small.

Plain reductions go first, as they are cheap. They stop where no single step helps; Hypothesis then
searches among the instances with fewer points, and shrinks any that fails in the same way.
"""

from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import replace
from itertools import combinations
from random import Random

from .families.sketch import Dice, Sketch
from .scope import Scope
from .strategies import rolled

Fails = Callable[[Sketch], bool]

_EXAMPLES = 100


class GiveUp(BaseException):
    """Raised by `fails` when its budget is spent. It is no Exception, so Hypothesis stops."""


def shrink(sketch: Sketch, fails: Fails, scope: Scope, seed: int) -> Sketch:
    """The smallest instance found within the scope for which `fails` is true."""
    best, known = sketch, dict[str, bool]()

    def try_(candidate: Sketch) -> bool:
        nonlocal best
        if (key := repr(candidate)) not in known:
            known[key] = scope.admits(candidate) and fails(candidate)
        if known[key] and _size(candidate) < _size(best):
            best = candidate
        return known[key]

    def reduce(steps: Callable[[Sketch], Iterator[Sketch]]) -> None:
        while any(
            try_(step) for step in map(scope.trimmed, steps(best)) if _size(step) < _size(best)
        ):
            pass

    with suppress(GiveUp):
        reduce(_with_less)
        while len(best.rows) > max(2, scope.min_colors) and _search_below(best, try_, scope, seed):
            reduce(_with_less)
        reduce(_with_smaller_numbers)
    return best


def _search_below(sketch: Sketch, fails: Fails, scope: Scope, seed: int) -> bool:
    from hypothesis import HealthCheck, Phase, find, settings
    from hypothesis.errors import HypothesisException

    smaller = replace(scope, max_points=len(sketch.rows) - 1)

    def variation(dice: Dice) -> Sketch | None:
        if dice.between(0, 1):
            return smaller.draw(dice, dice.pick(smaller.family_names))
        kept = dice.shuffled(range(len(sketch.rows)))[: dice.between(1, smaller.max_points)]
        part = sketch.only(sorted(kept))
        return scope.trimmed(
            replace(part, k=dice.between(1, max(1, part.k)), cover=dice.cover(part.colors))
        )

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
    magnitude = sum(abs(x) * (1 + (x < 0)) for row in sketch.rows for x in row)
    return (
        len(sketch.rows),
        sketch.k,
        len(set(sketch.colors)),
        sum(sketch.cover.values()),
        magnitude,
    )


def _with_less(sketch: Sketch) -> Iterator[Sketch]:
    n = len(sketch.rows)
    runs = [
        range(start, min(n, start + size))
        for size in (n // 2, n // 4)
        if size > 1
        for start in range(0, n, size)
    ]
    singles = [[point] for point in range(n)]
    # Dropping a whole town often needs k to drop with it.
    instance = sketch.instance()
    by_distance = (
        sorted(range(n), key=instance.space.keys_from(point).__getitem__) for point in range(n)
    )
    neighborhoods = [nearest[:size] for nearest in by_distance for size in (2, 3, 4)]
    for gone in (*runs, *singles, *neighborhoods):
        if len(gone) < n:
            part = sketch.only([point for point in range(n) if point not in gone])
            lost = [sketch.colors[point] for point in gone]
            eased = {
                color: max(0, sketch.cover.get(color, 0) - lost.count(color))
                for color in part.cover
            }
            yield part
            yield replace(part, cover=eased)
            yield replace(part, cover=eased, k=max(1, sketch.k - 1))
    yield replace(sketch, k=max(0, sketch.k - 1))
    for color, count in sketch.cover.items():
        yield replace(sketch, cover={**sketch.cover, color: max(0, count - 1)})
    for kept, merged in combinations(sorted(sketch.cover), 2):
        colors = [kept if color == merged else color for color in sketch.colors]
        cover = {**sketch.cover, kept: sketch.cover[kept] + sketch.cover[merged]}
        yield replace(sketch, colors=colors, cover=cover).only(range(n))


def _with_smaller_numbers(sketch: Sketch) -> Iterator[Sketch]:
    if sketch.is_matrix:
        # Rounding up keeps the triangle inequality.
        yield replace(sketch, rows=[tuple(-(-d // 2) for d in row) for row in sketch.rows])
        return
    corner = list(map(min, zip(*sketch.rows, strict=True)))
    yield replace(
        sketch, rows=[tuple(x - c for x, c in zip(row, corner, strict=True)) for row in sketch.rows]
    )
    for divisor in 10, 2:
        yield replace(sketch, rows=[tuple(x // divisor for x in row) for row in sketch.rows])
    for axis in range(len(corner)):
        for divisor in 10**30, 10, 2:
            yield replace(
                sketch, rows=[(*r[:axis], r[axis] // divisor, *r[axis + 1 :]) for r in sketch.rows]
            )
