"""More centers and more points. Each change keeps the witness valid, and its radius about as it is.

`radius` is the witness's, rounded up, and `gap` is how far apart the new parts stand.
"""

import math
from collections import Counter
from collections.abc import Sequence
from itertools import count

from ..dice import Dice, Spot
from ..sketch import Sketch, moved

LAYOUTS = {
    "grid": "far parts on a grid",
    "line": "far parts on a line",
    "scattered": "far parts scattered",
    "axes": "far parts that differ in one coordinate each",
    "slanted": "far parts that differ a little in every coordinate",
}
FILLINGS = {
    "crowd": "one crowd",
    "inside": "the optimal balls filled",
    "twins": "many copies of one point",
}
IDLE = {
    "none": "no idle points",
    "points": "idle points far away",
    "cloud": "a loose cloud of idle points, very far away",
    "piles": "idle piles far away",
    "strays": "idle points among the others",
}

_MOST_EXISTING = 150  # Further ones.


def tiled(sketch: Sketch, offsets: Sequence[Spot]) -> Sketch:
    """The whole instance again at each offset."""
    times, n, sites = 1 + len(offsets), len(sketch.rows), len(sketch.places)

    def in_each(positions: Sequence[int]) -> list[int]:
        return [position + tile * sites for tile in range(times) for position in positions]

    spots = [moved(row, offset) for offset in offsets for row in sketch.rows]
    return sketch.with_points(spots, [*range(n)] * len(offsets), required=False).but(
        k=times * sketch.k,
        cover={color: times * amount for color, amount in sketch.cover.items()},
        sites=[*sketch.sites, *(moved(s, offset) for offset in offsets for s in sketch.sites)],
        existing=in_each(sketch.existing),
        quotas={color: times * most for color, most in sketch.quotas.items()},
        budget=times * sketch.budget,
        witness=in_each(sketch.witness),
    )


def with_lone_points(dice: Dice, sketch: Sketch, spots: Sequence[Spot]) -> Sketch:
    """Each is required, and gets a center of its own. Their colors take turns."""
    models = list(dict(zip(sketch.colors, count())).values())
    if dice.one_in(3):
        models = [dice.pick(models)]
    like, first = [models[i % len(models)] for i in range(len(spots))], len(sketch.places)
    quotas = Counter(sketch.quotas)
    quotas.update(sketch.amounts(like) if quotas else {})
    more = _at_one_cost(sketch.with_points(spots, like, required=True), first)
    return more.but(
        budget=sketch.budget + more.price(range(first, len(more.rows))),
        k=sketch.k + len(spots),
        sites=sketch.sites and [*sketch.sites, *spots],
        quotas=dict(quotas),
        witness=[*sketch.witness, *range(first, first + len(spots))],
    )


def with_a_remote_point(dice: Dice, sketch: Sketch, length: int, has_center: bool) -> Sketch:
    """So far beyond the others, along the first axis."""
    x, *others = max([*sketch.rows, *sketch.sites])
    spot = x + length, *others
    if has_center:
        return with_lone_points(dice, sketch, [spot])
    return sketch.with_points([spot], _models(dice, sketch, 1), required=False)


def copied(dice: Dice, sketch: Sketch, copies: int, radius: int) -> Sketch:
    """Each point so many times, a little apart, and each requirement as often."""
    like = [*range(len(sketch.rows))] * (copies - 1)
    reach = dice.pick([1, 1, radius // 8 + 1])
    spots = _near(dice, sketch, [sketch.rows[point] for point in like], reach)
    cover = {color: copies * amount for color, amount in sketch.cover.items()}
    return sketch.with_points(spots, like, required=False).but(cover=cover)


def weighed(sketch: Sketch, sizes: Sequence[int]) -> Sketch:
    """Each point counts as so many."""
    colors = range(max(sketch.totals) + 1)
    weights = sketch.weights or [tuple(int(c == own) for c in colors) for own in sketch.colors]
    pairs = zip(sizes, weights, strict=True)
    return sketch.but(weights=[tuple(size * w for w in own) for size, own in pairs])


def heaped(
    dice: Dice, sketch: Sketch, sizes: Sequence[int], radius: int, is_spread: bool
) -> Sketch:
    """Each point becomes so many, on its spot or close around it. The requirement stays."""
    like = [point for point, size in enumerate(sizes) for _ in range(size - 1)]
    if is_spread:
        sketch = with_room(sketch, radius, dice.pick([4, 16, 100]) * math.isqrt(max(sizes)))
    spots = [sketch.rows[point] for point in like]
    return sketch.with_points(_near(dice, sketch, spots, 1) if is_spread else spots, like, False)


def with_room(sketch: Sketch, radius: int, room: int) -> Sketch:
    """Enlarged until the radius is more than that."""
    factor = 1 << (room // radius).bit_length()
    return sketch.mapped(lambda spot: tuple([factor * x for x in spot]))


def filled(dice: Dice, sketch: Sketch, filling: str, how_many: int, radius: int) -> Sketch:
    """With required points that the witness serves already."""
    hubs = [sketch.places[center] for center in (*sketch.witness, *sketch.existing)]
    like = _models(dice, sketch, how_many)
    if filling == "twins":
        spots = hubs[:1] * how_many
    elif filling == "crowd":
        spots = _near(dice, sketch, hubs[:1] * how_many, dice.pick([1, radius // 2]))
    else:
        spots = _near(dice, sketch, [dice.pick(hubs) for _ in like], radius - 1)
    return _at_one_cost(sketch.with_points(spots, like, required=True), len(sketch.rows))


def _at_one_cost(sketch: Sketch, first: int) -> Sketch:
    """The points from `first` on cost as much as the witness's dearest center. Cheaper ones would
    leave money to spare, and so forgive a program that wastes it."""
    if not sketch.costs:
        return sketch
    dearest = max(sketch.costs[center] for center in sketch.witness)
    return sketch.but(costs=[*sketch.costs[:first], *[dearest] * (len(sketch.costs) - first)])


def with_idle_points(
    dice: Dice, sketch: Sketch, kind: str, how_many: int, radius: int, gap: int
) -> Sketch:
    """No requirement needs them. Or else they have existing centers of their own."""
    sizes = {
        "points": 1,
        "cloud": 1,
        "piles": dice.pick([dice.between(2, 4), dice.magnitude(1, how_many), how_many // 2 + 1]),
        "strays": dice.magnitude(1, dice.pick([4, how_many])),
    }
    size = sizes[kind]
    size = max(size, -(-how_many // _MOST_EXISTING)) if sketch.existing else size
    piles, dimension = -(-how_many // size), len(sketch.rows[0])
    if kind == "strays":
        reach = gap * (1 + math.isqrt(piles // len(sketch.rows)))
        anchors = _near(dice, sketch, [dice.pick(sketch.rows) for _ in range(piles)], reach)
    else:
        layout = dice.pick(["grid", "scattered", "scattered"])
        # A cloud lures away any program whose radius or requirement is somewhat too great.
        away = gap * 10 * (1 + math.isqrt(piles)) if kind == "cloud" else gap
        anchors = beyond(sketch, far_offsets(dice, layout, piles, gap, dimension), away)
    models, first = _models(dice, sketch, piles), len(sketch.rows)
    sketch = sketch.with_points(anchors, models, required=False)
    others = [pile % piles for pile in range(how_many - piles)]
    spots = _near(dice, sketch, [anchors[pile] for pile in others], dice.pick([1, radius // 2]))
    sketch = sketch.with_points(spots, [models[pile] for pile in others], required=False)
    if sketch.existing:
        existing = [*sketch.existing, *range(first, first + piles)]
        return sketch.but(existing=existing, cover=sketch.totals)
    return sketch


def with_idle_sites(dice: Dice, sketch: Sketch, how_many: int, radius: int) -> Sketch:
    """Beside some points, all around one of them, or all over."""
    anchors = dice.pick([sketch.rows, sketch.rows, [dice.pick(sketch.rows)]])
    reach = radius * dice.pick([1, 2, 4, 20])
    spots = _near(dice, sketch, [dice.pick(anchors) for _ in range(how_many)], reach)
    return sketch.but(sites=[*sketch.sites, *spots])


def heavier(dice: Dice, sketch: Sketch, factor: int) -> Sketch:
    """Weights about so many times as great, and all that the witness covers is required."""
    served, noise = sketch.served(sketch.witness, sketch.cost(sketch.witness)), dice.pick([0, 9])
    rarity = dice.pick([2, 4, 1000])  # Of the points that stay light, as crumbs that still count.
    weights = [
        own
        if dice.one_in(rarity)
        else tuple(w and w * factor + dice.between(0, noise) for w in own)
        for own in sketch.weights
    ]
    return sketch.but(weights=weights).requiring(served)


def dearer(sketch: Sketch, factor: int) -> Sketch:
    """Costs so many times as great, and a little more for each site beside the witness. That much
    is lost in single precision, but not in a tolerance of a part in 10⁹."""
    budget, own = factor * sketch.budget, {*sketch.witness}
    more = 1 + budget // 10**8
    costs = [factor * cost + (0 if site in own else more) for site, cost in enumerate(sketch.costs)]
    return sketch.but(costs=costs, budget=budget, cost_unit=1)


def far_offsets(dice: Dice, layout: str, how_many: int, gap: int, dimension: int) -> list[Spot]:
    """At least the gap from each other. The first of several is 0."""

    def along(axis: int, length: int) -> Spot:
        return tuple(length if other == axis else 0 for other in range(dimension))

    last = dimension - 1
    if layout == "slanted":
        return [(i * -(-gap // math.isqrt(dimension)),) * dimension for i in range(how_many)]
    if layout == "axes":
        most = gap * dice.pick([1, 3, 30])  # With unequal strides, some axes look unimportant.
        strides = [dice.between(gap, most) for _ in range(dimension)]
        steps = (divmod(i, dimension) for i in range(how_many - 1))
        return [along(0, 0), *(along(last - a, (turn + 1) * strides[a]) for turn, a in steps)]
    side = how_many if layout == "line" or not last else math.isqrt(how_many - 1) + 1
    stride = 2 * gap if layout == "scattered" else gap
    offsets = [
        moved(along(last, i % side * stride), along(0, i // side * stride)) for i in range(how_many)
    ]
    if layout == "scattered":
        offsets[1:] = [moved(offset, dice.spot(gap, dimension)) for offset in offsets[1:]]
    return offsets


def beyond(sketch: Sketch, offsets: Sequence[Spot], gap: int) -> list[Spot]:
    """The offsets, from a corner that is the gap beyond every point, in the last coordinate."""
    *level, _ = sketch.rows[0]
    corner = *level, gap + max(row[-1] for row in sketch.rows)
    return [moved(corner, offset) for offset in offsets]


def _models(dice: Dice, sketch: Sketch, how_many: int) -> list[int]:
    """For the colors of new points: all like one point, or like any."""
    models = range(len(sketch.rows))
    if dice.one_in(2):
        return [dice.pick(models)] * how_many
    return [dice.pick(models) for _ in range(how_many)]


def _near(dice: Dice, sketch: Sketch, anchors: Sequence[Spot], reach: int) -> list[Spot]:
    """A free place within reach of each anchor. The reach grows if there is too little room."""
    taken, spots, dimension = {*sketch.rows, *sketch.sites}, [], len(sketch.rows[0])
    for anchor in anchors:
        tries = 0
        while (spot := moved(anchor, _offset(dice, reach, dimension))) in taken:
            if (tries := tries + 1) % 4 == 0:
                reach += reach // 4 + 1
        taken.add(spot)
        spots.append(spot)
    return spots


def _offset(dice: Dice, reach: int, dimension: int) -> Spot:
    """No longer than the reach, and in the plane of two neighboring axes."""
    if dimension <= 2:
        return dice.inside(reach)[:dimension]
    before = dice.between(0, dimension - 2)
    return (0,) * before + dice.inside(reach) + (0,) * (dimension - 2 - before)
