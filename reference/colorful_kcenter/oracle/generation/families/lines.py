"""Families on a line, where only the gaps between the points matter."""

from collections import Counter
from itertools import accumulate

from ..dice import Dice
from ..sketch import Shape, Sketch

_FARTHEST = 100_000


def clumps(dice: Dice, shape: Shape) -> Sketch:
    """Gaps that are tiny or about 20, so that a ball either just joins two clumps or just fails."""
    gaps = [dice.pick([0, 1, 1, 18, 19, 20, 21, 40]) for _ in range(shape.n)]
    colors = dice.shuffled(dice.colors(shape.n, shape.colors))
    return Sketch([(x, 0) for x in accumulate(gaps)], colors, shape.k, dice.cover(colors))


def decoy(dice: Dice, shape: Shape) -> Sketch:
    """Each optimal ball is a pair 10 apart, and a crowd stands 11 to 30 behind one of the two."""
    pairs = max(1, min(shape.k, shape.n // 2))
    behind = [dice.pick([11, 15, 20, 20, 21, 30]) for _ in range(pairs)]
    spots = [(100 * pair + offset, 0) for pair in range(pairs) for offset in (0, 10)][: shape.n]
    colors = [point % shape.colors for point in range(max(len(spots), shape.colors))]
    cover = Counter(colors[: len(spots)])
    while len(spots) < shape.n:
        pair = len(spots) // 3 % pairs
        spots.append((100 * pair - behind[pair], 0))
        colors.append(colors[2 * pair])
    return Sketch(spots, colors[: shape.n], shape.k, cover)


def cascade(dice: Dice, shape: Shape) -> Sketch:
    """k clumps, all required, at distances that grow by a factor: merging two nears the next."""
    factor, sites = dice.between(4, 7), [0]
    while len(sites) < min(shape.k, shape.n):
        sites.append(sites[-1] + min(_FARTHEST, max(2, sites[-1]) * (factor - 1)))
    rows = [(sites[point % len(sites)] + dice.between(0, 1), 0) for point in range(shape.n)]
    colors = dice.colors(shape.n, shape.colors)
    return Sketch(rows, colors, shape.k, Counter(colors))


def tiling(dice: Dice, shape: Shape) -> Sketch:
    """Even gaps, and all that k balls of odd length can hold: they must not overlap."""
    length = max(1, (shape.n // shape.k - 1) // 2 * 2 + 1)
    colors = [point % shape.colors for point in range(shape.n)]
    rows = [(point, 0) for point in range(shape.n)]
    return Sketch(rows, colors, shape.k, Counter(colors[: shape.k * length]))
