"""Families with a tight requirement, so that one wrong choice of a center costs a great deal."""

import math
from collections import Counter

from ..dice import Dice, Spot
from ..sketch import Shape, Sketch, moved

# Between one ball's middle and the next, in half radii.
_GAPS = (2, 3, 4, 4, 5, 6, 6, 7, 8, 8, 10, 12, 14, 16, 18, 200)


def piles(dice: Dice, shape: Shape) -> Sketch:
    """k balls a few radii apart, with piles of points on their rims and in their middles, and
    stray piles among them. Just what the balls hold is required, so they are the witness."""
    radius = dice.pick([4, 20, 20, 100]) * (1 + math.isqrt(shape.n) // 5)
    is_flat, k = dice.one_in(2), min(shape.k, shape.n)
    hubs: list[Spot] = [(0, 0)]
    while len(hubs) < k:
        gap = dice.pick(_GAPS) * radius // 2 + dice.between(-1, 1)
        start = hubs[-1] if is_flat else dice.pick([hubs[-1], dice.pick(hubs)])
        hubs.append(moved(start, (gap, 0) if is_flat else _step(dice, gap, is_flat)))
    rows, colors = list(hubs), dice.shuffled(dice.colors(max(k, shape.colors), shape.colors))
    largest, is_loose = dice.pick([1, 2, 3, max(4, shape.n // k // 2)]), dice.one_in(4)

    taken, stacked = set(rows), Counter[Spot]()

    def pile_at(spot: Spot, most: int) -> None:
        color, size = dice.between(0, shape.colors - 1), dice.between(1, largest)
        for _ in range(min(size, most - len(rows))):
            while (place := moved(spot, _spiral(stacked[spot]))) in taken:
                stacked[spot] += 1
            taken.add(place)
            rows.append(place)
            colors.append(color)

    inside = max(shape.colors, dice.pick([shape.n, dice.between(shape.n // 2, shape.n)]))
    inside = shape.n if shape.every_point else inside
    while len(rows) < inside:
        out = dice.between(1, radius) if is_loose else dice.pick([radius] * 5 + [radius // 4 + 1])
        pile_at(moved(dice.pick(hubs), _step(dice, out, is_flat)), inside)
    inside = len(rows)
    while len(rows) < shape.n:
        out = dice.pick(_GAPS) * radius // 2 + dice.between(-1, 1)
        pile_at(moved(dice.pick(rows[:inside]), _step(dice, out, is_flat)), shape.n)
    colors = colors[: shape.n]
    return Sketch(rows, colors, shape.k, Counter(colors[:inside]), witness=range(k))


def mirrored_piles(dice: Dice, shape: Shape) -> Sketch:
    """Piles and their mirror image, with a lure between the two. Tight examples are mostly
    symmetric, since a slip must cost on both sides at once."""
    half = (shape.n - 1) // 2
    if half < shape.colors:
        return piles(dice, shape)
    side = piles(dice, Shape(half, 1, shape.colors, not dice.one_in(4)))
    radius = math.isqrt(int(side.cost(side.witness))) or 1
    x, y = min(side.rows)
    x -= dice.between(1, 6) * radius // 2 or 1
    lure = [(x, y + place) for place in range(shape.n - 2 * half)]
    images = [(2 * x - a, 2 * y - b) for a, b in side.rows]
    turn = dice.between(0, shape.colors - 1)  # The image may have other colors.
    colors = [*side.colors, *((color + turn) % shape.colors for color in side.colors)]
    colors += [dice.pick(colors)] * len(lure)
    cover = Counter(side.cover)
    cover.update({(color + turn) % shape.colors: amount for color, amount in side.cover.items()})
    return Sketch([*side.rows, *images, *lure], colors, shape.k, cover)


def fractional_piles(dice: Dice, shape: Shape) -> Sketch:
    """Far piles of one color each. k fractional centers, or a few fewer, just meet the
    requirements; whole ones may not."""
    count = min(shape.n, max(shape.colors, shape.k + dice.between(0, 2)))
    homes = [point % count for point in range(shape.n)]
    places = [1000 * home + dice.between(0, 300) for home in range(count)]
    rows = [(places[home], point // count) for point, home in enumerate(homes)]
    colors, opened = [home % shape.colors for home in homes], shape.k - dice.between(0, 2)
    cover = {
        color: min(size, max(1, size * max(1, opened) // count))
        for color, size in Counter(colors).items()
    }
    return Sketch(rows, colors, shape.k, cover)


def _spiral(number: int) -> Spot:
    """Each place of a growing square once."""
    ring = math.isqrt(number)
    along = number - ring * ring
    return (along, ring) if along <= ring else (ring, 2 * ring - along)


def _step(dice: Dice, length: int, is_flat: bool) -> Spot:
    across = length if is_flat else dice.between(0, length)
    up = math.isqrt(length**2 - across**2)
    across, up = across * dice.pick([-1, 1]), up * dice.pick([-1, 1])
    return (across, up) if is_flat or dice.one_in(2) else (up, across)
