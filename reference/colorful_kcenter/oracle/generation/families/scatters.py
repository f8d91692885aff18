"""Families of scattered points, each with one awkward feature."""

from collections import Counter
from collections.abc import Sequence
from fractions import Fraction

from ....basics.numbers import Exact
from ....formats.benchmarks.orlib import shortest_paths
from ..dice import Dice, Spot
from ..sketch import Shape, Sketch, moved

# Offsets of length exactly 25.
_RING = ((25, 0), (0, 25), (7, 24), (24, 7), (15, 20), (20, 15))


def uniform(dice: Dice, shape: Shape) -> Sketch:
    return _colored(dice, shape, [dice.spot(100) for _ in range(shape.n)])


def ball_boundary(dice: Dice, shape: Shape) -> Sketch:
    """Points exactly on the circles around k hubs."""
    hubs = [dice.spot(300) for _ in range(min(shape.k, shape.n))]
    rows = hubs + [moved(dice.pick(hubs), _on_ring(dice)) for _ in range(shape.n - len(hubs))]
    return _colored(dice, shape, rows, nearly_all=True)


def grid_boundary(dice: Dice, shape: Shape) -> Sketch:
    """At ρ = 40 and α = 8.1 the side is 162: points on grid vertices, on the rhombi's diagonals,
    and exactly ρ beyond a rhombus's tip."""
    hubs = [(81 * (5 * hub + dice.between(-1, 1)), 0) for hub in range(min(shape.k, shape.n))]
    offsets = (40, 0), (-40, 0), (0, 40), (0, -40), (24, 32), (-24, -32)
    rows = hubs + [moved(dice.pick(hubs), dice.pick(offsets)) for _ in range(shape.n - len(hubs))]
    return _colored(dice, shape, rows, nearly_all=True)


def ties(dice: Dice, shape: Shape) -> Sketch:
    """A small square lattice, where most distances come many times."""
    width = dice.between(2, 5)
    return _colored(dice, shape, [divmod(point, width) for point in range(shape.n)])


def near_ties(dice: Dice, shape: Shape) -> Sketch:
    """Squared distances near 10⁸ that differ by as little as 1."""
    return _nearly_tied(dice, shape, 10_000)


def coincident(dice: Dice, shape: Shape) -> Sketch:
    spots = [dice.spot(20) for _ in range(max(1, shape.n // 2))]
    return _colored(dice, shape, [dice.pick(spots) for _ in range(shape.n)])


def lopsided(dice: Dice, shape: Shape) -> Sketch:
    """One crowded color, and a remote point of each other color, which must be covered."""
    rare = shape.colors - 1
    rows = [dice.spot(30 if point >= rare else 3_000) for point in range(shape.n)]
    colors = [point + 1 if point < rare else 0 for point in range(shape.n)]
    return Sketch(rows, colors, shape.k, dice.cover(colors))


def all_or_nothing(dice: Dice, shape: Shape) -> Sketch:
    sketch = uniform(dice, shape)
    cover = {color: size * dice.between(0, 1) for color, size in Counter(sketch.colors).items()}
    return sketch.but(cover=cover)


def dimensions(dice: Dice, shape: Shape) -> Sketch:
    dimension = dice.pick([1, 3, 4])
    return _colored(dice, shape, [dice.spot(30, dimension) for _ in range(shape.n)])


def graph(dice: Dice, shape: Shape) -> Sketch:
    """Shortest paths in a tree with some more edges, a few of them long."""
    pairs = [(dice.between(0, point - 1), point) for point in range(1, shape.n)]
    pairs += [dice.spot(shape.n - 1) for _ in range(shape.n // 3)]
    lengths: dict[tuple[int, int], Exact] = {
        (min(pair), max(pair)): dice.pick([1, 1, 2, 3, 5, 400]) for pair in pairs
    }
    rows = list(map(tuple, shortest_paths(shape.n, lengths)))
    return _colored(dice, shape, rows).but(is_matrix=True)


def precision(dice: Dice, shape: Shape) -> Sketch:
    """What doubles cannot tell apart: a huge offset, tenths on a circle, or ties at 10⁻¹⁸."""
    trap = dice.between(0, 2)
    if trap == 0:
        return _nearly_tied(dice, shape, 10**9)
    sketch = ball_boundary(dice, shape)
    scale, offset = (1, 10**20) if trap == 1 else (Fraction(1, 10), 0)
    return sketch.but(rows=[(x * scale + offset, y * scale) for x, y in sketch.rows])


def _nearly_tied(dice: Dice, shape: Shape, spacing: int) -> Sketch:
    rows = [(spacing * (point % 3), dice.between(0, 3)) for point in range(shape.n)]
    return _colored(dice, shape, rows, nearly_all=True)


def _on_ring(dice: Dice) -> Spot:
    return tuple(length * dice.pick([1, -1]) for length in dice.pick(_RING))


def _colored(dice: Dice, shape: Shape, rows: Sequence[Spot], nearly_all: bool = False) -> Sketch:
    colors = dice.colors(shape.n, shape.colors)
    if nearly_all:
        cover = {
            color: max(1, size - dice.between(0, 1)) for color, size in Counter(colors).items()
        }
        return Sketch(rows, colors, shape.k, cover)
    return Sketch(rows, colors, shape.k, dice.cover(colors))
