"""Instances that look like data: nothing is planted, and many answers are nearly as good."""

import math
from collections import Counter

from ..dice import Dice, Spot
from ..sketch import Shape, Sketch, moved


def untidy(dice: Dice, shape: Shape, dimension: int = 2) -> Sketch:
    """A cloud of some kind, with colors that are mixed, rare, or each in a region of its own."""
    extent = dice.pick([3, 10, 100]) * (math.isqrt(shape.n) + 1)
    rows = dice.pick([_even, _blobs, _blobs, _lattice, _tails, _roads])(
        dice, shape.n, extent, dimension
    )
    colors, kind = dice.colors(shape.n, shape.colors), dice.between(0, 2)
    if kind == 1:
        colors[shape.colors :] = [c if dice.one_in(6) else 0 for c in colors[shape.colors :]]
    elif kind == 2:
        rows, colors = sorted(rows), sorted(colors)
    cover = {color: _requirement(dice, size) for color, size in Counter(colors).items()}
    return Sketch(rows, colors, shape.k, cover)


def _requirement(dice: Dice, size: int) -> int:
    nearly_all = size + 1 - dice.magnitude(1, max(1, size // 3))
    return dice.pick([nearly_all, nearly_all, dice.between(1, size), dice.magnitude(1, size)])


def _even(dice: Dice, n: int, extent: int, dimension: int) -> list[Spot]:
    return [dice.spot(extent, dimension) for _ in range(n)]


def _blobs(dice: Dice, n: int, extent: int, dimension: int) -> list[Spot]:
    """Of unequal sizes and widths."""
    count = dice.magnitude(1, max(1, n // 3))
    blobs = [
        (dice.spot(4 * extent, dimension), dice.magnitude(2, extent)) for _ in range(count + 1)
    ]
    chosen = (blobs[min(dice.spot(count))] for _ in range(n))
    return [
        moved(corner, moved(dice.spot(width, dimension), dice.spot(width, dimension)))
        for corner, width in chosen
    ]


def _lattice(dice: Dice, n: int, extent: int, dimension: int) -> list[Spot]:
    """With holes, and perhaps shaken. A few points stand right beside another."""
    width, (step, shake) = math.isqrt(n) + 1, dice.pick([(1, 0), (20, 0), (20, 3), (200, 40)])
    cells = dice.shuffled(range(width * (width + dice.between(0, width))))[:n]
    corners = ((cell // width * step, cell % width * step, *[0] * dimension) for cell in cells)
    rows = [moved(corner, dice.spot(shake, dimension)) for corner in corners]
    for point in range(min(n, dice.between(0, 3))):
        rows[point] = tuple(x + 1 for x in dice.pick(rows))
    return rows


def _tails(dice: Dice, n: int, extent: int, dimension: int) -> list[Spot]:
    """Dense in the middle, and ever thinner."""
    widths = (dice.magnitude(extent // 2, 100 * extent) for _ in range(n))
    return [tuple(dice.between(-width, width) for _ in range(dimension)) for width in widths]


def _roads(dice: Dice, n: int, extent: int, dimension: int) -> list[Spot]:
    """Along lines that turn now and then."""
    rows: list[Spot] = [(0,) * dimension]
    stride, way = max(3, extent // 10), rows[0]
    while len(rows) < n:
        if not any(way) or dice.one_in(12):
            way = tuple(dice.between(-stride, stride) for _ in range(dimension))
        rows.append(moved(moved(rows[-1], way), dice.spot(stride // 3, dimension)))
    return rows
