"""Instances of any size whose optimum is known, because it is planted.

There are k clusters, far apart. One has a center with two points at exactly ρ on opposite sides of
it, and no cluster reaches farther from its center. So the centers are a witness for the radius ρ,
and nothing less will do. Most clusters are lone points: a program that overlooks one of those is
wrong by more than the ratio that it claims.
"""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from fractions import Fraction
from itertools import count, islice

from ...basics.numbers import Exact, simplest
from .families.catalog import seeded_dice
from .families.sketch import Dice, Sketch, Spot, moved
from .scope import Scope

# Each is the plain layout, `lone`, with one thing changed.
LAYOUTS = {
    "lone": "lone points at the end of the list, and where blocks of 2ⁿ meet",
    "lone-first": "a lone point at the start of the list",
    "even": "clusters of one size, shuffled",
    "sorted": "clusters of one size, one after the other",
    "line": "clusters on a line",
    "axes": "clusters that differ in one coordinate each",
    "dense": "clusters that differ in every coordinate",
    "slanted": "clusters that differ a little in every coordinate",
    "diagonal": "a cluster that is wide along the diagonal",
    "remote": "one cluster far beyond all the others",
    "copies": "many copies of one point",
    "matrix": "a matrix of distances",
}
PLACES = {
    "positive": "small positive coordinates",
    "origin": "a lone point at the origin",
    "near-origin": "a lone point right beside the origin",
    "negative": "negative coordinates",
    "mirrored": "two clusters that differ only in a sign",
    "far": "all points far from the origin",
    "very-far": "all points billions of times as far from the origin as from each other",
}

# Doubles hold the greatest of these with digits to spare. Single precision holds only `far`.
_MARGINS = {"far": 2**23, "very-far": 10**13}
_REMOTE, _REMOTE_IN_FLOAT32 = 2**20, 2**12


@dataclass(frozen=True, kw_only=True)
class Plan:
    """All that an instance is made from, so that shrinking can change one thing at a time."""

    layout: str = "lone"
    n: int
    k: int
    dimension: int = 2
    scale: int | None = None  # The optimum is about 10 to this power. None keeps small integers.
    place: str = "positive"
    seed: int = 0


def fewest_points(k: int, scope: Scope) -> int:
    """The centers, the two points at ρ, and an outlier if the problem has any."""
    clusters = k + (scope.problem == "existing")
    return max(clusters + 2 + (not scope.every_point), scope.min_points, scope.min_colors)


def planted(plan: Plan, scope: Scope, ratio: Fraction) -> tuple[Sketch, list[int]]:
    """The instance, and optimal centers."""
    dice = seeded_dice("planted", plan.layout, plan.seed)
    clusters, outliers = plan.k + (scope.problem == "existing"), int(not scope.every_point)
    radius = _radius(plan, scope)
    rim = _rim(plan, radius)
    # As narrow as the argument allows, so that a program which only distorts lengths misses too.
    gap = math.ceil(ratio + 3) * (math.isqrt(sum(x * x for x in rim) - 1) + 1)
    centers = _centers(plan, dice, clusters + outliers, gap)
    if plan.layout == "remote" and len(centers) > 2:
        steps = _REMOTE_IN_FLOAT32 if scope.float32 else _REMOTE
        centers[-1] = _along(0, -steps * gap, plan.dimension)
    sharing = clusters if plan.layout in ("even", "sorted") else 1
    body = [moved(centers[0], rim), moved(centers[0], tuple(-x for x in rim))]
    spare = plan.n - len(centers) - 2
    offsets = list(islice(_offsets(plan, radius), spare // sharing + 1))
    body += [moved(centers[i % sharing], offsets[i // sharing]) for i in range(spare)]
    spots = _listed(plan, dice, body, centers)
    position = {spot: i for i, spot in reversed(list(enumerate(spots)))}
    witness = [position[center] for center in centers[:clusters]]
    left_out = [position[center] for center in centers[clusters:]]
    sketch = _colored(spots, witness, left_out, plan, scope)
    sketch, witness = _with_feature(sketch, witness, scope)
    if plan.layout == "matrix":
        rows = [tuple(sum(map(abs, map(int.__sub__, a, b))) for b in spots) for a in spots]
        return replace(sketch, rows=rows, is_matrix=True), witness
    shift, unit = _shift(plan, centers, gap), unit_for(plan.scale, radius, scope)
    return sketch.mapped(lambda spot: scaled(moved(spot, shift), unit)), witness


def unit_for(scale: int | None, length: int, scope: Scope) -> Exact:
    """It makes the length about 10 to the power `scale`, and keeps every number short or exact."""
    if scale is None:
        return 1
    if scope.float32:
        return simplest(Fraction(2) ** round(scale * math.log2(10) - math.log2(length)))
    return simplest(Fraction(10) ** (scale - round(math.log10(length))))


def scaled(spot: Spot, unit: Exact) -> Spot:
    return spot if unit == 1 else tuple([simplest(x * unit) for x in spot])


def _radius(plan: Plan, scope: Scope) -> int:
    """A round number that leaves room for all points in one cluster."""
    base, room = (16 if scope.float32 else 10), plan.n ** (1 / min(plan.dimension, 2))
    radius = base
    while radius < 2 * room + 2:
        radius *= base
    return radius


def _along(axis: int, length: int, dimension: int) -> Spot:
    return tuple(length if other == axis else 0 for other in range(dimension))


def _rim(plan: Plan, radius: int) -> Spot:
    if plan.layout == "diagonal":
        return (-(-radius // math.isqrt(plan.dimension)),) * plan.dimension
    return _along(0, radius, plan.dimension)


def _offsets(plan: Plan, radius: int) -> Iterator[Spot]:
    """Of the points that fill a cluster. None is 0, and each is shorter than ρ in any norm."""
    steps = [step for size in range(1, radius // 2) for step in (size, -size)]
    if plan.layout == "copies":
        return (_along(0, 1, plan.dimension) for _ in count())
    if plan.dimension == 1:
        return ((step,) for step in steps)
    return ((a, b, *[0] * (plan.dimension - 2)) for a in steps for b in steps)


def _centers(plan: Plan, dice: Dice, how_many: int, gap: int) -> list[Spot]:
    """The first is at the origin. The second differs from it in the last coordinate, if in one."""
    dimension, last = plan.dimension, plan.dimension - 1
    if plan.layout == "slanted":
        return [(i * -(-gap // math.isqrt(dimension)),) * dimension for i in range(how_many)]
    if plan.layout == "axes":
        steps = (divmod(i, dimension) for i in range(how_many - 1))
        return [(0,) * dimension] + [_along(last - a, (n + 1) * gap, dimension) for n, a in steps]
    side = how_many if plan.layout == "line" or not last else math.isqrt(how_many - 1) + 1
    centers = [
        moved(_along(last, i % side * gap, dimension), _along(0, i // side * gap, dimension))
        for i in range(how_many)
    ]
    if plan.layout == "dense" and dimension > 2:
        centers[1:] = [(c[0], *dice.spot(2 * gap, dimension - 2), c[-1]) for c in centers[1:]]
    return centers


def _listed(plan: Plan, dice: Dice, body: list[Spot], centers: list[Spot]) -> list[Spot]:
    if plan.layout == "even":
        return dice.shuffled([*body, *centers])
    if plan.layout == "sorted":
        return sorted([*body, *centers])
    edges = [2**power for power in range(plan.n.bit_length(), 1, -1)] + [1000, 100]
    wanted = [plan.n - 1, *edges, *(edge - 1 for edge in edges), plan.n - 2, 1, plan.n // 2]
    wanted = [0, *wanted] if plan.layout == "lone-first" else wanted
    positions = dict.fromkeys(i for i in (*wanted, *range(plan.n - 1, 0, -1)) if i < plan.n)
    lone, rest = dict(zip(positions, centers[1:], strict=False)), iter([*body, centers[0]])
    return [lone[i] if i in lone else next(rest) for i in range(plan.n)]


def _shift(plan: Plan, centers: list[Spot], gap: int) -> Spot:
    lone = centers[min(1, len(centers) - 1)]
    if plan.place in ("origin", "near-origin"):
        return tuple((plan.place == "near-origin") - x for x in lone)
    if plan.place == "mirrored":
        return tuple(-x // 2 if x else gap for x in lone)
    if plan.place == "negative":
        return tuple(-gap - max(axis) for axis in zip(*centers, strict=True))
    margin = _MARGINS.get(plan.place, gap)
    return tuple(margin - min(axis) for axis in zip(*centers, strict=True))


def _colored(
    spots: list[Spot], witness: list[int], left_out: list[int], plan: Plan, scope: Scope
) -> Sketch:
    """Every point of every cluster is required."""
    # A quota of 0 would make the instance degenerate.
    most = min(scope.most_colors, plan.k if scope.problem == "quotas" else len(witness) + 2)
    number = max(scope.min_colors, most)
    others = sorted({*range(len(spots))} - {*witness, *left_out})
    color_of = {point: i % number for i, point in enumerate([*witness, *others, *left_out])}
    sketch = Sketch(spots, [color_of[point] for point in range(len(spots))], plan.k, {})
    cover = sketch.totals
    for point in left_out:
        cover[color_of[point]] -= 1
    return replace(sketch, cover=cover)


def _with_feature(sketch: Sketch, witness: list[int], scope: Scope) -> tuple[Sketch, list[int]]:
    if scope.problem == "supplier":
        # A site at every center, and at some other points.
        kept = sorted({*witness, *range(0, len(sketch.rows), 2)})
        sites = [sketch.rows[point] for point in kept]
        return replace(sketch, sites=sites), list(map(kept.index, witness))
    if scope.problem == "weighted":
        weights = [tuple(3 * (c == own) for c in sorted(sketch.cover)) for own in sketch.colors]
        cover = {color: 3 * amount for color, amount in sketch.cover.items()}
        return replace(sketch, weights=weights, cover=cover), witness
    if scope.problem == "quotas":
        chosen = [sketch.colors[center] for center in witness]
        return replace(sketch, quotas={c: chosen.count(c) for c in sketch.cover}), witness
    if scope.problem == "existing":
        return replace(sketch, existing=witness[-1:]), witness[:-1]
    return sketch, witness
