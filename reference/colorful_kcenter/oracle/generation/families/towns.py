"""Families of small towns far apart, where a wrong choice of towns costs a factor of hundreds."""

import math
from collections import Counter
from collections.abc import Sequence

from ..dice import Dice, Spot
from ..sketch import Shape, Sketch, moved

_FAR = 2_000
# The origin, then the points at distance 10 from it.
_STAR = ((0, 0), (10, 0), (-10, 0), (0, 10), (0, -10), (6, 8), (-6, -8), (8, -6), (-8, 6))


def towns(dice: Dice, shape: Shape) -> Sketch:
    """Only a few sets of k whole towns meet the requirements: a subset sum in each color."""
    return _exact_subset(dice, shape, extent=3)


def zero_optimum(dice: Dice, shape: Shape) -> Sketch:
    """The same with each town on one spot: the optimum is 0, and any ratio demands exactly that."""
    return _exact_subset(dice, shape, extent=0)


def integrality_gap(dice: Dice, shape: Shape) -> Sketch:
    """Example 5 for any c: the LP opens a share of each one-colored town, and no one town will do.

    k−1 larger towns take up the other centers. That needs 3k+1 points; with fewer, k is lowered.
    """
    mixed = max(0, min(shape.k - 1, (shape.n - 4) // 3))
    fitting = (c for c in range(2, shape.colors + 1) if c * c + mixed * (c + 1) <= shape.n)
    pure = max(fitting, default=2)
    share = max(1, (shape.n - mixed) // (pure * (pure + mixed)))
    homes = [town for town in range(pure) for _ in range(pure * share)][: shape.n]
    colors = [home % shape.colors for home in homes]
    cover = Counter(dict.fromkeys(colors, share))
    for rest in range(shape.n - len(homes)):
        homes.append(pure + rest % (mixed or shape.n))
        colors.append((pure + rest) % shape.colors)
        cover[colors[-1]] += 1 if mixed else 0
    rows = [moved(_site(home, max(homes) + 1), dice.spot(2)) for home in homes]
    return Sketch(rows, colors, mixed + 1, cover)


def nearly_separated(dice: Dice, shape: Shape) -> Sketch:
    """Balls of radius 10 whose centers are 80, 81 or 82 apart: on each side of α = 8.1."""
    sites = [(0, 0)]
    for _ in range(shape.k):
        sites.append((sites[-1][0] + dice.between(80, 82), 0))
    return _stars(dice, shape, sites[: shape.k + dice.between(0, 1)])


def second_case(dice: Dice, shape: Shape) -> Sketch:
    """Section 4's second case: one pair of optimal balls is close, and the others are far apart."""
    sites = [_site(town, shape.k + 1) for town in range(shape.k + 1)]
    sites[1] = (dice.between(45, 70), dice.between(0, 10))
    return _stars(dice, shape, sites)


def _exact_subset(dice: Dice, shape: Shape, extent: int) -> Sketch:
    count = min(shape.n, max(shape.k + 1, shape.n // dice.between(2, 4)))
    homes = [point % count for point in range(shape.n)]
    colors = dice.colors(shape.n, shape.colors)
    chosen = dice.shuffled(range(count))[: shape.k]
    cover = Counter(color for color, home in zip(colors, homes, strict=True) if home in chosen)
    rows = [moved(_site(home, count), dice.spot(extent)) for home in homes]
    return Sketch(rows, colors, shape.k, cover)


def _stars(dice: Dice, shape: Shape, sites: Sequence[Spot]) -> Sketch:
    """A ball of radius 10 at each site. Those at the first k sites are required."""
    shift, rows = dice.spot(40), []
    for point in range(shape.n):
        turn, home = divmod(point, len(sites))
        offset = _STAR[turn] if turn < len(_STAR) else dice.spot(7)
        rows.append(moved(moved(sites[home], shift), offset))
    colors = dice.colors(shape.n, shape.colors)
    cover = Counter(color for point, color in enumerate(colors) if point % len(sites) < shape.k)
    return Sketch(rows, colors, shape.k, cover)


def _site(town: int, count: int) -> Spot:
    row, column = divmod(town, math.isqrt(count - 1) + 1)
    return _FAR * column, _FAR * row
