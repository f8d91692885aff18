"""The same instance in another form: its order, dimension, position and scale.

Coordinates stay integers until they are scaled by a power of two, so doubles hold them exactly.
"""

import math
import operator

from ..dice import Dice, Spot
from ..sketch import Sketch, moved

ORDERS = {
    "edges": "the far parts at the end of the list, and where blocks of 2ⁿ meet",
    "kept": "the core at the start of the list",
    "first": "the far parts at the start of the list",
    "last": "the core at the end of the list",
    "shuffled": "a shuffled list",
    "sorted": "a list sorted by position",
    "by-color": "a list sorted by color",
}
EMBEDDINGS = {
    "first": "the core in the first coordinates",
    "last": "the core in the last coordinates",
    "dense": "the core spread over every coordinate",
}
PLACES = {
    "positive": "small positive coordinates",
    "origin": "a center at the origin",
    "near-origin": "a center right beside the origin",
    "negative": "negative coordinates",
    "mirrored": "two centers that differ only in a sign",
    "far": "all points far from the origin",
    "very-far": "all points billions of times as far from the origin as from each other",
}

# Single precision holds only the first.
_MARGINS = {"far": 2**23, "very-far": 2**43}


def embedded(dice: Dice, sketch: Sketch, dimension: int, embedding: str) -> Sketch:
    """Distances keep their proportions, unless there are fewer dimensions than before."""
    own = len(sketch.rows[0])
    if dimension <= own:
        return sketch.mapped(lambda spot: spot[:dimension])
    if embedding == "dense":
        idle = (0,) * (dimension % own)
        signs = [dice.pick([-1, 1]) for _ in range(dimension)]
        return sketch.mapped(
            lambda spot: tuple(map(operator.mul, idle + spot * (dimension // own), signs))
        )
    idle = (0,) * (dimension - own)
    return sketch.mapped(lambda spot: spot + idle if embedding == "first" else idle + spot)


def ordered(dice: Dice, sketch: Sketch, order: str, core: int, unfilled: int) -> Sketch:
    """The first `core` points are the core's, and the filling starts at `unfilled`."""
    n = len(sketch.rows)
    vital, filling = [*range(unfilled - 1, -1, -1)], [*range(unfilled, n)]
    if order == "kept":
        return sketch
    if order == "edges":
        blocks = [2**power for power in range(n.bit_length(), 1, -1)] + [1000, 100]
        wanted = n - 1, *blocks, *(size - 1 for size in blocks), n - 2, 1, n // 2
        positions = dict.fromkeys(i for i in (*wanted, *range(n - 1, -1, -1)) if i < n)
        placed, rest = dict(zip(positions, vital, strict=False)), iter(filling)
        points = [placed[i] if i in placed else next(rest) for i in range(n)]
    elif order == "first":
        points = vital + filling
    elif order == "last":
        points = [*range(n - 1, core - 1, -1), *range(core)]
    elif order == "sorted":
        points = sorted(range(n), key=sketch.rows.__getitem__, reverse=dice.one_in(3))
    else:
        points = dice.shuffled(range(n))
        if order == "by-color":
            points.sort(key=sketch.colors.__getitem__)
    sites = range(len(sketch.sites))
    if sites and order != "first":
        sketch = sketch.only_sites(dice.shuffled(sites) if order == "shuffled" else sites[::-1])
    return sketch.only(points)


def placed(sketch: Sketch, place: str) -> Sketch:
    axes = list(zip(*sketch.rows, *sketch.sites, strict=True))
    centers = [sketch.places[center] for center in (*sketch.existing, *sketch.witness)]
    shift: Spot
    if place in ("origin", "near-origin"):
        aim = 1 if place == "near-origin" else 0
        shift = tuple(aim - x for x in centers[-1])
    elif place == "mirrored":
        shift = tuple(-sum(pair) // 2 for pair in zip(centers[0], centers[-1], strict=True))
    elif place == "negative":
        shift = tuple(-1 - max(axis) for axis in axes)
    else:
        shift = tuple(_MARGINS.get(place, 1) - min(axis) for axis in axes)
    return sketch.mapped(lambda spot: moved(spot, shift))


def scaled(sketch: Sketch, radius: int, scale: int) -> Sketch:
    """So that the radius is about 10 to the power `scale`."""
    return sketch.but(power=round(scale * math.log2(10) - math.log2(radius)))


def as_matrix(sketch: Sketch) -> Sketch:
    """Of Manhattan distances in the plane, which are integers."""
    rows = [tuple([abs(x - a) + abs(y - b) for x, y in sketch.rows]) for a, b in sketch.rows]
    return sketch.but(rows=rows, is_matrix=True)
