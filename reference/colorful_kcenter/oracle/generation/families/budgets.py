"""Families with costs and a budget."""

from collections import Counter
from fractions import Fraction

from ..costs import with_costs
from ..dice import Dice, Spot
from ..sketch import Shape, Sketch, moved
from .scatters import uniform

_FAR = 1_000


def cheap_neighbors(dice: Dice, shape: Shape) -> Sketch:
    """Each town has a dear middle, and cheaper sites beside it or on its rim. The budget pays for
    only some of the middles. Some towns are far dearer than the rest, and the last may be free."""
    towns, stride = min(shape.k, shape.n), dice.pick([_FAR, dice.between(40, 120)])
    sizes = [dice.between(4, 20) for _ in range(towns)]
    prices = [dice.pick([2, 3, 10, 100]) for _ in range(towns)]
    rows: list[Spot] = [(stride * town, 0) for town in range(towns)]
    costs = [price + dice.between(0, 1) for price in prices]
    for point in range(towns, shape.n):
        out, price = dice.pick([1, *[sizes[point % towns]] * 3]), prices[point % towns]
        rows.append(moved(rows[point % towns], dice.pick([(out, 0), (-out, 0), (0, out)])))
        costs.append(dice.pick([1, price - 1, price, 2 * price]))
    if dice.one_in(3):
        costs[towns - 1] = 0
    cheapest = [min(costs[town::towns]) for town in range(towns)]
    budget = sum(dice.pick([costs[town], cheapest[town]]) for town in range(towns))
    colors = dice.colors(shape.n, shape.colors)
    return Sketch(rows, colors, towns, Counter(colors), costs=costs, budget=budget)


def bargains(dice: Dice, shape: Shape) -> Sketch:
    """A knapsack of far towns, which cost about as much as they hold. The budget pays for just k
    of them, and those are required. The others are a little cheaper for their size."""
    towns, rate = min(shape.n, shape.k + dice.between(1, 3)), dice.pick([2, 3, 10])
    homes = [*range(towns), *(min(dice.spot(towns - 1)) for _ in range(shape.n - towns))]
    chosen, sizes = dice.shuffled(range(towns))[: shape.k], Counter(homes)
    discounts = {town: dice.between(0, 1) for town in sizes} | dict.fromkeys(chosen, 0)
    prices = [rate * sizes[town] - discounts[town] for town in sizes]
    rows = [moved((_FAR * home, 0), dice.spot(9)) for home in homes]
    colors, budget = dice.colors(shape.n, shape.colors), sum(prices[town] for town in chosen)
    sketch = Sketch(rows, colors, shape.k, {}, costs=[prices[h] for h in homes], budget=budget)
    return sketch.requiring(point for point, home in enumerate(homes) if home in chosen)


def close_costs(dice: Dice, shape: Shape) -> Sketch:
    """Tenths, whose sums doubles round; or costs that differ only in their twentieth digit."""
    sketch = with_costs(dice, uniform(dice, shape))
    if dice.one_in(2):
        costs = [10**20 + cost for cost in sketch.costs]
        sketch = sketch.but(costs=costs, cost_unit=1)
    else:
        sketch = sketch.but(cost_unit=Fraction(1, 10))
    return sketch.but(budget=sketch.price(dice.shuffled(range(shape.n))[: shape.k]))
