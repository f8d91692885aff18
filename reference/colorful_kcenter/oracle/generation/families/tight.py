"""Families like the tight examples of the textbooks, where a small slip breaks the ratio."""

from collections import Counter

from ..dice import Dice, Spot
from ..sketch import Shape, Sketch, moved

_WAYS = ((1, 0), (1, 0), (1, 1), (3, 4), (2, 1))


def touching(dice: Dice, shape: Shape) -> Sketch:
    """Balls in a row, with points on their rims, and gaps of about a radius or two between them."""
    hubs, rims = _row_of_balls(dice, shape.k)
    rows = [spot for hub, rim in zip(hubs, rims, strict=True) for spot in (*rim, hub)][: shape.n]
    inside, size = len(rows), max(map(abs, _step(hubs[0], rims[0][0])))
    while len(rows) < shape.n:
        rows.append(moved(dice.pick(rows), _around(dice, size * dice.pick([1, 1, 2, 4]))))
    colors = dice.colors(shape.n, shape.colors)
    return Sketch(rows, colors, shape.k, Counter(colors[: dice.between(inside, shape.n)]))


def touching_sites(dice: Dice, shape: Shape) -> Sketch:
    """The same with sites at the balls' middles, between two balls, and just outside their rims."""
    hubs, rims = _row_of_balls(dice, shape.k)
    rows, sites = [spot for rim in rims for spot in rim][: shape.n], list(hubs)
    size = max(map(abs, _step(hubs[0], rims[0][0])))
    for hub, (_, last), (first, _) in zip(hubs, rims, [*rims[1:], rims[0]], strict=True):
        between = tuple((a + b) // 2 for a, b in zip(last, first, strict=True))
        behind = moved(moved(last, _step(hub, last)), _around(dice, size // 3))
        sites += dice.shuffled([between, behind])[: dice.between(1, 2)]
    while len(rows) < shape.n:
        rows.append(moved(dice.pick(hubs), _around(dice, size // 2 + 1)))
    sites = dice.shuffled([*dict.fromkeys(sites)][: max(shape.n, shape.k)])
    return Sketch(rows, [0] * shape.n, shape.k, {0: shape.n}, sites=sites)


def fractional_lure(dice: Dice, shape: Shape) -> Sketch:
    """Only one town has every color. An LP prefers a share of each of the richer, pure towns."""
    step = dice.pick([2, 3, 10])
    mixed = shape.colors * max(1, min(shape.k, shape.n // (3 * shape.colors)))
    colors = [point % shape.colors for point in range(shape.n)]
    rows = [
        moved((0, 40 * step * (point // shape.colors)), (step * color, 0))
        if point < mixed
        else moved((dice.pick([15, 40]) * step * (1 + color), 0), dice.spot(step))
        for point, color in enumerate(colors)
    ]
    return Sketch(rows, colors, mixed // shape.colors, Counter(colors[:mixed]))


def trails(dice: Dice, shape: Shape) -> Sketch:
    """Towns with one point of each color. From each point, a trail of its color leads away."""
    step, towns = dice.pick([2, 3, 10]), max(1, min(shape.k, shape.n // (4 * shape.colors)))
    inside, stride = towns * shape.colors, step * dice.pick([1, 2, 4])
    colors = [point % shape.colors for point in range(shape.n)]
    rows: list[Spot] = [
        (step * color, 200 * step * (point // shape.colors))
        for point, color in enumerate(colors[:inside])
    ]
    for point in range(inside, shape.n):
        gap = dice.between(step, 6 * step) if point < 2 * inside else dice.between(1, stride)
        aside = dice.between(-step, step) // 2
        rows.append(moved(rows[point - inside], (gap if colors[point] else -gap, aside)))
    return Sketch(rows, colors, towns, Counter(colors[:inside]))


def _row_of_balls(dice: Dice, count: int) -> tuple[list[Spot], list[tuple[Spot, Spot]]]:
    size, (across, up) = dice.pick([1, 1, 2, 10, 10, 30]), dice.pick(_WAYS)
    hubs: list[Spot] = []
    rims: list[tuple[Spot, Spot]] = []
    start: Spot = (0, 0)
    for _ in range(count):
        step = size * across, size * up
        hubs.append(moved(start, step))
        rims.append((start, moved(hubs[-1], step)))
        gap = max(
            1, dice.pick([1, size, 2 * size, 2 * size, 3 * size, 40 * size]) + dice.between(-1, 1)
        )
        start = moved(rims[-1][1], (gap * across, gap * up))
        across, up = dice.pick([(across, up)] * 3 + [(-up, across)])
    return hubs, rims


def _step(start: Spot, end: Spot) -> Spot:
    return tuple(b - a for a, b in zip(start, end, strict=True))


def _around(dice: Dice, extent: int) -> Spot:
    return dice.between(-extent, extent), dice.between(-extent, extent)
