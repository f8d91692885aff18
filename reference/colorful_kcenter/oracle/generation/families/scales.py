"""Families with distances over many scales, for solvers that guess or bisect the radius."""

from ..dice import Dice, Spot
from ..sketch import Shape, Sketch, moved

# Squared distances stay exact in doubles.
LARGEST_STEP = 200_000


def scales(dice: Dice, shape: Shape) -> Sketch:
    """Each point stands beside an earlier one, at a distance of any order of magnitude."""
    rows: list[Spot] = [(0, 0)]
    while len(rows) < shape.n:
        extent = min(LARGEST_STEP, 3 ** dice.pick([1, 1, 2, 2, 3, dice.between(4, 11)]))
        rows.append(moved(dice.pick(rows), (dice.between(1, extent), dice.between(0, extent))))
    colors = dice.colors(shape.n, shape.colors)
    return Sketch(rows, colors, shape.k, dice.cover(colors))


def ladder(dice: Dice, shape: Shape) -> Sketch:
    """On a line, each gap a few times the last, and perhaps one far beyond them all."""
    places, gap = [0], 1
    while len(places) < shape.n:
        places.append(places[-1] + gap)
        gap = gap * dice.between(1, 4) + dice.between(0, 1) if 4 * gap < LARGEST_STEP else 1
    places[-1] += LARGEST_STEP * dice.between(0, 1)
    colors = dice.shuffled(dice.colors(shape.n, shape.colors))
    return Sketch([(x, 0) for x in places], colors, shape.k, dice.cover(colors))
