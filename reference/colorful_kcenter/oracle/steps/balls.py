"""Instances with a radius ρ, for the steps `lp` and `clusters`."""

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cache, partial
from itertools import chain, groupby, product
from typing import Any

from ...basics.errors import InputError
from ...basics.numbers import Exact, simplest
from ...formats.load import instance_from_document
from ...judge.runs import checked_run
from ...model.document import instance_document
from ...model.instance import Instance
from ...model.trace import RoundingRun
from ..floats import decides_ties
from ..generation.corpus import Verbatim
from ..generation.dice import Dice, Spot
from ..generation.scope import Scope, has_twins
from ..generation.sketch import Sketch, moved, squared
from ..running.shrinking import with_less, with_smaller_numbers
from .step import Task, below, drawn_size

OPTIONS = (
    *("space", "colors", "min_colors", "max_points", "min_points", "min_k", "max_k"),
    *("k_below_n", "distinct", "positive", "max_dimensions"),
)

_CLEAR = 10**7  # Unless two squares are equal, they differ by more than a part in so many.

Layout = Callable[[Dice, Scope], Sketch | None]  # Its `within` is ρ².


@dataclass(frozen=True)
class BallsTask(Task):
    sketch: Sketch  # Its `within` is ρ².

    def document(self) -> dict[str, Any]:
        instance = replace(self.sketch.instance(), radius=self.sketch.radius(self.sketch.within))
        return {key: value for key, value in instance_document(instance).items() if key != "radius"}

    @property
    def is_degenerate(self) -> bool:
        return not self.sketch.within or has_twins(self.sketch)

    def fits(self, scope: Scope) -> bool:
        return scope.admits(self.sketch) and (scope.precision or _is_clear(self.sketch))


def bare_run(sketch: Sketch) -> RoundingRun:
    return RoundingRun(radius=sketch.radius(sketch.within), k=sketch.k)


def sketch_of(document: dict[str, Any]) -> Sketch:
    instance: Instance = instance_from_document(document)
    if instance.radius is None or instance.lacks_k:
        raise InputError("this step needs an instance with 'k' and 'radius_squared'")
    checked_run(instance, RoundingRun(radius=instance.radius, k=instance.k))
    return Verbatim(instance, "share", ())


def plain(sketch: Sketch) -> Sketch | None:
    """One that can be changed."""
    if isinstance(sketch, Verbatim) and (not sketch.can_shrink or sketch.weights):
        return None
    return sketch.but(find="radius", witness=())


def with_less_of(sketch: Sketch) -> Iterator[Sketch]:
    """Fewer points, colors or centers, or lower requirements."""
    yield from with_less(sketch)
    for color, amount in sketch.cover.items():
        yield from (sketch.but(cover={**sketch.cover, color: own}) for own in below(amount))


def with_simpler_lengths(sketch: Sketch) -> Iterator[Sketch]:
    """The same points, in the same order."""
    scale = math.lcm(*(x.denominator for x in chain(*sketch.rows)))
    divisor = math.gcd(*(int(x * scale) for x in chain(*sketch.rows))) or 1
    yield _scaled(sketch, Fraction(scale, divisor))
    for other in with_smaller_numbers(sketch.but(find="share")):
        yield other.but(find="radius")
    for square in below(math.ceil(sketch.within)):
        yield sketch.but(within=square)
    for point, row in enumerate([] if sketch.is_matrix else sketch.rows):
        for axis, x in enumerate(row):
            for own in below(math.ceil(abs(x)))[:4]:
                spot = (*row[:axis], own, *row[axis + 1 :])
                yield sketch.but(rows=[*sketch.rows[:point], spot, *sketch.rows[point + 1 :]])


def families(dice: Dice, scope: Scope) -> Sketch | None:
    """An instance that a whole solver would get, at its optimum or at a distance near that."""
    if (sketch := scope.draw(dice, dice.pick(scope.family_names))) is None:
        return None
    near = sorted({square for square in chain(*sketch.squares) if square <= 4 * sketch.best[0]})
    square = dice.pick([sketch.best[0], sketch.best[0], dice.pick(near)])
    if scope.precision:
        return sketch.but(within=square)
    if sketch.is_matrix or square < _CLEAR // 8:
        candidates = (sketch.but(within=math.ceil(square) + step) for step in range(9))
        return next(filter(_is_clear, candidates), None)
    return sketch.but(within=math.ceil(square * Fraction(1001, 1000)))


def boundaries(dice: Dice, scope: Scope) -> Sketch:
    """Many pairs are just ρ or 2ρ apart."""
    unit, (steps, lossy) = dice.pick([1, 1, 2, 7]), _integer_steps()
    square = dice.pick([25, dice.pick([*steps]), dice.pick(lossy)])

    def offset() -> Spot:
        length = unit * dice.pick([1, 1, 1, 2, 2, 3])
        return tuple(dice.pick([-length, length]) * step for step in dice.pick(steps[square]))

    return _walk(dice, scope, unit**2 * square, offset)


def near_ties(dice: Dice, scope: Scope) -> Sketch:
    """Many pairs are a hair more or less than ρ or 2ρ apart."""
    radius = dice.between(10**11, 10**12) if scope.precision else dice.between(20, 1500)

    def offset() -> Spot:
        length = dice.pick([1, 1, 2]) * radius
        outside, inside = (length, 1), (length - 1, math.isqrt(2 * length - 2))
        steps = dice.shuffled(dice.pick([outside, outside, inside]))
        return tuple(dice.pick([-step, step]) for step in steps)

    sketch = _walk(dice, scope, radius**2, offset)
    parts = dice.pick([1, 1000, 1000, 3] if scope.precision else [1, 1000, 1000])
    return _scaled(sketch, Fraction(1, parts))


def crowds(dice: Dice, scope: Scope) -> Sketch:
    """Overlapping balls with an irrational radius, coincident points, and far towns."""
    radius = dice.magnitude(1, 40)

    def offset() -> Spot:
        return dice.inside(dice.pick([0, 1, 1, 1, 2, 2, 3, 30]) * radius)

    return _walk(dice, scope, radius**2 + dice.between(0, radius), offset)


def rings(dice: Dice, scope: Scope) -> Sketch:
    """Each point of a ring reaches its neighbors alone, so centers are opened by thirds."""
    n = drawn_size(dice, scope.min_points, scope.max_points)
    first = n if n < 9 else dice.pick([n, dice.between(4, n - 4)])
    rows = [
        (round(500 * ring + 16 * size * math.cos(angle)), round(16 * size * math.sin(angle)))
        for ring, size in enumerate([first, n - first])
        for angle in (math.tau * point / size for point in range(size))
    ]
    return _colored(dice, scope, rows, 110**2)


def towns(dice: Dice, scope: Scope) -> Sketch:
    """Far apart, each mostly of one color, as in Example 5. Only its hub reaches all of a town."""
    n, hubs = drawn_size(dice, scope.min_points, scope.max_points), dice.between(2, 5)
    arms = [(0, 0), (-9, 0), (9, 0), (0, 9), (0, -9), (6, 6), (-6, -6), (6, -6), (-6, 6)]
    rows = [moved((100 * (point % hubs), 0), arms[point // hubs % len(arms)]) for point in range(n)]
    count = min(n, scope.drawn_colors(dice))
    colors = [
        dice.between(0, count - 1) if point < hubs or dice.one_in(6) else point % hubs % count
        for point in range(n)
    ]
    k = max(scope.min_k, dice.between(1, hubs - 1))
    sketch = Sketch(rows, colors, k, dice.cover(colors), within=90)
    return sketch.only(dice.shuffled(range(n)))


LAYOUTS: dict[str, Layout] = {
    "families": families,
    "boundaries": boundaries,
    "near-ties": near_ties,
    "crowds": crowds,
    "rings": rings,
    "towns": towns,
}


@cache
def _integer_steps() -> tuple[dict[Exact, list[tuple[int, ...]]], list[Exact]]:
    """The short steps by squared length; and the squares that are not the square of their root in
    doubles, though a right program sees a tie there."""
    square_of = partial(squared, (0, 0))
    ascending = sorted(product(range(25), repeat=2), key=square_of)[1:]
    steps = {square: list(own) for square, own in groupby(ascending, square_of)}
    lossy = [own for own in steps if decides_ties(own) and math.sqrt(own) * math.sqrt(own) != own]
    return steps, lossy


def _walk(dice: Dice, scope: Scope, square: Exact, offset: Callable[[], Spot]) -> Sketch:
    rows = [dice.inside(dice.pick([0, 9, 2000]))]
    for _ in range(drawn_size(dice, scope.min_points, scope.max_points) - 1):
        rows.append(moved(dice.pick([rows[-1], dice.pick(rows)]), offset()))
    return _colored(dice, scope, list(dict.fromkeys(rows)) if scope.distinct else rows, square)


def _colored(dice: Dice, scope: Scope, rows: list[Spot], square: Exact) -> Sketch:
    colors = dice.colors(len(rows), min(len(rows), scope.drawn_colors(dice)))
    k = dice.between(max(1, scope.min_k), max(1, scope.min_k, len(rows) // 3))
    sketch = Sketch(dice.shuffled(rows), colors, k, dice.cover(colors), within=square)
    return sketch.but(cover=sketch.totals) if dice.one_in(3) else sketch


def _scaled(sketch: Sketch, factor: Fraction) -> Sketch:
    scaled = sketch.mapped(lambda spot: tuple(simplest(factor * x) for x in spot))
    return scaled.but(within=simplest(factor**2 * sketch.within))


def _is_clear(sketch: Sketch) -> bool:
    """A right program in doubles gets each ball of radius ρ or 2ρ right."""
    square: Exact = sketch.within
    numbers = [square, *chain(*sketch.rows)]
    if not all(-(2**50) < x < 2**50 and 10**9 % x.denominator == 0 for x in numbers):
        return False
    ties_are_clear = all(x.denominator == 1 for x in numbers) and decides_ties(square)
    return all(
        ties_are_clear if own == limit else abs(Fraction(own - limit)) * _CLEAR > limit
        for own in {own for row in sketch.squares for own in row}
        for limit in (square, 4 * square)
    )
