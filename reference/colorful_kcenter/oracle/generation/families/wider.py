"""Families with sites, weights, quotas or existing centers."""

from collections import Counter

from ..dice import Dice, Spot
from ..sketch import Shape, Sketch, moved

_FAR = 1_000


def off_center_sites(dice: Dice, shape: Shape) -> Sketch:
    """Each town has a site in its middle, and behind its points sites that are a little nearer."""
    rows: list[Spot] = []
    sites: list[Spot] = [(_FAR * town, 0) for town in range(min(shape.k, shape.n))]
    for point in range(shape.n):
        middle, (dx, dy) = (
            sites[point % min(shape.k, shape.n)],
            dice.pick([(1, 0), (-1, 0), (0, 1)]),
        )
        out = dice.between(16, 20)
        rows.append(moved(middle, (dx * out, dy * out)))
        if len(sites) < shape.n and dice.between(0, 1):
            sites.append(moved(rows[-1], (dx * (out - 1), dy * (out - 1))))
    return Sketch(rows, [0] * shape.n, shape.k, {0: shape.n}, sites=dice.shuffled(sites))


def heavy_points(dice: Dice, shape: Shape) -> Sketch:
    """Crowds that weigh little, and pairs that weigh much. The heaviest k towns are required."""
    towns = min(shape.n, shape.k + dice.between(1, 2))
    homes = [point % towns if point < 2 * towns else towns - 1 for point in range(shape.n)]
    rows = [moved((_FAR * home, 0), dice.spot(9)) for home in homes]
    weights = [
        tuple(
            dice.between(5, 20) if home < shape.k else dice.between(0, 2)
            for _ in range(shape.colors)
        )
        for home in homes
    ]
    chosen = [weight for weight, home in zip(weights, homes, strict=True) if home < shape.k]
    cover = dict(enumerate(map(sum, zip(*chosen, strict=True))))
    return Sketch(rows, [0] * shape.n, shape.k, cover, weights=weights)


def scarce_quotas(dice: Dice, shape: Shape) -> Sketch:
    """One town for each center. Some have one color only, and that color's quota is theirs."""
    towns = min(shape.k, shape.n)
    colors = dice.colors(shape.n, shape.colors)
    for point in range(max(towns, shape.colors), shape.n):
        colors[point] = colors[point % towns] if point % towns % 2 else colors[point]
    rows = [moved((_FAR * (point % towns), 0), dice.spot(9)) for point in range(shape.n)]
    quotas = dict.fromkeys(colors, 0) | Counter(colors[:towns])
    return Sketch(rows, colors, towns, Counter(colors), quotas=quotas)


def beside_existing(dice: Dice, shape: Shape) -> Sketch:
    """A town for each center, new or old. An old one stands at the edge of its town."""
    old = min(dice.between(1, 2), shape.n)
    rows = [
        moved((_FAR * (point % (shape.k + old)), 0), (-9, 0) if point < old else dice.spot(12))
        for point in range(shape.n)
    ]
    return Sketch(rows, [0] * shape.n, shape.k, {0: shape.n}, existing=range(old))
