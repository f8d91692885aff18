"""The LP relaxation of the knapsack: prices for the gains and the cost, and a rounded solution.

Neither has to be right. Any prices that are not negative give a true bound, and the rounded
solution is only where the search starts. So the LP can have a few rows: its columns are whole
choices, each the best at the prices that the columns before it gave (Dantzig and Wolfe).
"""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from operator import add, ge, itemgetter, mul
from typing import Any, NamedTuple

from ...basics.effort import spend
from ..knapsack import KnapsackOption, Vector
from ..simplex.program import Constraint, LinearProgram, Optimal, solve_lp

Group = Sequence[KnapsackOption[Any]]
Choice = Mapping[int, KnapsackOption[Any]]  # By the position of the group.


@dataclass(frozen=True)
class Prices:
    of_gain: Vector
    of_cost: int

    def profit(self, cost: int, gain: Vector) -> int:
        worth: int = sum(map(mul, self.of_gain, gain))
        return worth - self.of_cost * cost


class _Column(NamedTuple):
    cost: int
    gain: Vector
    choice: Choice


class _Step(NamedTuple):
    """To an option from the one before it on its group's upper convex hull."""

    slope: int
    worth: int
    cost: int
    group: int
    option: KnapsackOption[Any]


def relaxed(groups: Sequence[Group], target: Vector, budget: int) -> tuple[Prices, Choice]:
    """Prices at which the target is hardest to reach, and a choice that comes near to it."""
    columns: dict[tuple[int, Vector], _Column] = {}
    shares: Sequence[Fraction] = ()
    of_gain = tuple(int(amount > 0) for amount in target)
    while True:
        prices, under, over = _best_at(of_gain, groups, budget)
        is_refuted = prices.profit(under.cost, under.gain) < prices.profit(budget, target)
        if is_refuted or all(map(ge, under.gain, target)):
            return prices, under.choice
        known = len(columns)
        for column in under, over:
            columns.setdefault((column.cost, column.gain), column)
        if len(columns) == known:
            return prices, _rounded(list(columns.values()), shares, target, budget)
        shares, of_gain = _best_mix(list(columns.values()), target, budget)


def _best_at(
    of_gain: Vector, groups: Sequence[Group], budget: int
) -> tuple[Prices, _Column, _Column]:
    """The greedy choices just under and just over the budget, and the prices that they suit."""
    steps = [step for at, group in enumerate(groups) for step in _hull(at, group, of_gain)]
    steps.sort(key=itemgetter(0), reverse=True)
    choice: dict[int, KnapsackOption[Any]] = {}
    for step in steps:
        if (budget := budget - step.cost) < 0:
            prices = Prices(tuple(price * step.cost for price in of_gain), step.worth)
            over = {**choice, step.group: step.option}
            return prices, _column(choice, len(of_gain)), _column(over, len(of_gain))
        choice[step.group] = step.option
    whole = _column(choice, len(of_gain))
    return Prices(of_gain, 0), whole, whole


def _hull(position: int, group: Group, of_gain: Vector) -> Iterator[_Step]:
    spend(15 + 6 * len(group))
    ahead = [(sum(map(mul, of_gain, option.gain)), option) for option in group]
    worth = cost = 0
    while ahead := [(w, option) for w, option in ahead if w > worth and option.cost > cost]:
        slopes = [((w - worth) << 64) // (option.cost - cost) for w, option in ahead]
        slope = max(slopes)
        its_worth, option = ahead[slopes.index(slope)]
        yield _Step(slope, its_worth - worth, option.cost - cost, position, option)
        worth, cost = its_worth, option.cost


def _column(choice: Choice, axes: int) -> _Column:
    spend(2 * axes * len(choice))
    gain = tuple(sum(option.gain[axis] for option in choice.values()) for axis in range(axes))
    return _Column(sum(option.cost for option in choice.values()), gain, choice)


def _best_mix(
    columns: Sequence[_Column], target: Vector, budget: int
) -> tuple[Sequence[Fraction], Vector]:
    """The columns' shares in the greatest multiple of the target, and its prices for the gains."""
    spend(1_500 + 10 * len(columns) * len(target))
    rows = [
        Constraint([*(-column.gain[axis] for column in columns), amount], "<=", 0)
        for axis, amount in enumerate(target)
    ]
    rows.append(Constraint([*(column.cost for column in columns), 0], "<=", budget))
    rows.append(Constraint([1] * len(columns) + [0], "<=", 1))
    best = solve_lp(LinearProgram([0] * len(columns) + [1], rows, maximize=True))
    assert isinstance(best, Optimal)
    return best.x[:-1], _whole([abs(price) for price in best.dual[: len(target)]])


def _whole(numbers: Sequence[Fraction]) -> Vector:
    """Integers in the same proportions."""
    scale = math.lcm(*(number.denominator for number in numbers))
    return tuple(int(number * scale) for number in numbers)


def _rounded(
    columns: Sequence[_Column], shares: Sequence[Fraction], target: Vector, budget: int
) -> Choice:
    """In each group, follow the column that keeps the running sums nearest to those of the mix."""
    *parts, unused = _whole([*shares, 1 - sum(shares, Fraction(0))])
    weighted = zip([*parts, unused], [*(column.choice for column in columns), {}], strict=True)
    mix = [(part, choice) for part, choice in weighted if part]
    whole, cost_unit = sum(parts) + unused, sum(target) // budget + 1

    def place(option: KnapsackOption[Any] | None) -> Vector:
        return (cost_unit * option.cost, *option.gain) if option else (0,) * (1 + len(target))

    behind, rounded = place(None), {}
    for group in sorted({group for _, choice in mix for group in choice}):
        spend(40 * len(mix))
        options = [choice.get(group) for _, choice in mix]
        for (part, _), option in zip(mix, options, strict=True):
            behind = tuple(map(add, behind, (part * amount for amount in place(option))))
        errors = [
            tuple(b - whole * amount for b, amount in zip(behind, place(option), strict=True))
            for option in options
        ]
        behind = min(errors, key=lambda error: sum(map(mul, error, error)))
        if option := options[errors.index(behind)]:
            rounded[group] = option
    return rounded
