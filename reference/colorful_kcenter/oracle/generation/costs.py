"""Costs and a budget for any sketch, and the changes to them that a search or a shrinker makes."""

from bisect import bisect_right
from collections.abc import Iterator
from fractions import Fraction
from itertools import accumulate

from .dice import Dice
from .sketch import Sketch

# Doubles add these without error, and no usual tolerance hides a difference of one.
_UNITS = (1, 1, 1, 1, Fraction(1, 2), Fraction(1, 4), Fraction(1, 64))
_PRICES = (1, 2), (1, 3), (1, 9), (1, 9), (5, 9), (1, 100), (90, 100), (1, 1000)
_MOST_SOLVED = 16  # Points.


def with_costs(dice: Dice, sketch: Sketch) -> Sketch:
    """The budget pays for just the witness. If there is none, it pays for k sites or falls just
    short; often for those that are best without it, so that the trap of the family still works."""
    sites, good = range(len(sketch.rows)), sketch.witness
    if not good:
        is_solved = len(sites) <= _MOST_SOLVED and dice.one_in(2)
        good = sketch.best[1] if is_solved else dice.shuffled(sites)[: sketch.k]
    (low, high), draw = dice.pick(_PRICES), dice.pick([dice.between, dice.magnitude])
    costs = [draw(low, high) for _ in sites]
    if dice.one_in(4):  # Then every other site is a bargain.
        costs = [cost + high if site in good else cost for site, cost in enumerate(costs)]
    if good and dice.one_in(5):
        for site in dice.pick(good), *(site for site in sites if dice.one_in(6)):
            costs[site] = 0
    budget = sum(costs[site] for site in good)
    if not sketch.witness and dice.one_in(4):
        budget -= 1
    return sketch.but(costs=costs, budget=budget, cost_unit=dice.pick(_UNITS))


def with_a_budget_that_pays(sketch: Sketch, positive: bool) -> Sketch:
    """For some site, so that there is an answer. If `positive`, no site is free."""
    if positive and 0 in sketch.costs:
        raised = sum(not sketch.costs[center] for center in sketch.witness)
        costs = [max(1, cost) for cost in sketch.costs]
        sketch = sketch.but(costs=costs, budget=sketch.budget + raised)
    return sketch if sketch.budget >= min(sketch.costs) else sketch.but(budget=min(sketch.costs))


def with_k_to_spare(sketch: Sketch) -> Sketch:
    """So that the budget alone binds, as far as k can stay below n."""
    affordable = bisect_right([*accumulate(sorted(sketch.costs))], sketch.budget)
    return sketch.but(k=max(sketch.k, min(affordable + 1, len(sketch.costs) - 1)))


def with_another_cost(dice: Dice, sketch: Sketch) -> Sketch:
    """That of another site, or a step from its own. The witness may stay affordable."""
    costs, site = list(sketch.costs), dice.between(0, len(sketch.costs) - 1)
    own, other = costs[site], dice.pick(costs)
    costs[site] = max(1, dice.pick([own - 1, own + 1, own // 2, other, other + 1, sketch.budget]))
    follows = site in sketch.witness and dice.one_in(2)
    return sketch.but(costs=costs, budget=sketch.budget + (costs[site] - own) * follows)


def with_another_budget(dice: Dice, sketch: Sketch) -> Sketch:
    """Just enough for the witness, or just too little; or for one site more or less."""
    spent, step = sketch.price(sketch.witness), dice.pick(sketch.costs)
    return sketch.but(budget=dice.pick([spent, spent - 1, spent + step, sketch.budget - step]))


def with_smaller_costs(sketch: Sketch) -> Iterator[Sketch]:
    costs, budget = sketch.costs, sketch.budget
    yield sketch.but(cost_unit=1)
    for divisor in (min(filter(None, costs), default=1), 1000, 10, 2):
        for up in 0, divisor - 1:
            divided = [cost and max(1, (cost + up) // divisor) for cost in costs]
            yield from (
                sketch.but(costs=divided, budget=budget // divisor + more) for more in (0, 1)
            )
    for site, cost in enumerate(costs):
        for lower in dict.fromkeys([1, cost // 2, cost - 1] if cost > 1 else []):
            cheaper = sketch.but(costs=[*costs[:site], lower, *costs[site + 1 :]])
            yield from (cheaper.but(budget=budget - cost + lower), cheaper)
    yield from (sketch.but(budget=lower) for lower in (budget // 2, budget - 1))
