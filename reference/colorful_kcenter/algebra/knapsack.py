"""Take at most one option from each group so that the gains reach a target, within a budget.

This is the plain form, which specifies `priced_knapsack`.
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from operator import ge
from typing import Generic, TypeVar

from ..basics.effort import spend

Label = TypeVar("Label")
Vector = tuple[int, ...]


@dataclass(frozen=True)
class KnapsackOption(Generic[Label]):
    cost: int  # At least 1.
    gain: Vector
    label: Label


def choose(
    groups: Iterable[Sequence[KnapsackOption[Label]]], target: Vector, budget: int
) -> list[Label] | None:
    """The labels of a choice that reaches the target in every coordinate, or None if none does.

    Dynamic programming over what is still missing: at most Π(target + 1) states for each group.

    >>> gains = {"a": (3, 0), "b": (2, 2), "c": (0, 3)}
    >>> groups = [[KnapsackOption(1, gain, label)] for label, gain in gains.items()]
    >>> choose(groups, (3, 3), 2)
    ['a', 'c']
    """
    useful = [_undominated(group, target) for group in groups if group]
    useful.sort(key=lambda group: -max(sum(option.gain) for option in group))
    reached = (0,) * len(target)
    states: dict[Vector, tuple[int, tuple[Label, ...]]] = {target: (0, ())}
    for group, rates in zip(useful, _best_rates(useful, len(target)), strict=True):
        if reached in states:
            break
        spend(len(states) * (len(group) + 1) * (10 + 2 * len(target)))
        states = {
            missing: (cost, labels)
            for missing, (cost, labels) in states.items()
            if all(
                need * rate.denominator <= (budget - cost) * rate.numerator
                for need, rate in zip((sum(missing), *missing), rates, strict=True)
            )
        }
        for missing, (cost, labels) in list(states.items()):
            for option in group:
                after = tuple(
                    [m - g if m > g else 0 for m, g in zip(missing, option.gain, strict=True)]
                )
                if cost + option.cost < states.get(after, (budget + 1,))[0]:
                    states[after] = (cost + option.cost, (*labels, option.label))
    return list(states[reached][1]) if reached in states else None


def _undominated(
    group: Sequence[KnapsackOption[Label]], target: Vector
) -> list[KnapsackOption[Label]]:
    capped = [KnapsackOption(o.cost, tuple(map(min, o.gain, target)), o.label) for o in group]
    kept: list[KnapsackOption[Label]] = []
    for option in sorted(capped, key=lambda option: (option.cost, -sum(option.gain))):
        spend(10 + 3 * len(kept))
        if not any(all(map(ge, other.gain, option.gain)) for other in kept):
            kept.append(option)
    return kept


def _best_rates(
    groups: Sequence[Sequence[KnapsackOption[Label]]], dimension: int
) -> list[list[Fraction]]:
    """For each group and those after it, the best gain for a unit of cost: in sum, then by axis."""
    rates = [[Fraction(0)] * (1 + dimension)]
    for group in reversed(groups):
        best = rates[-1]
        for option in group:
            best = [
                Fraction(gain, option.cost)
                if gain * rate.denominator > rate.numerator * option.cost
                else rate
                for gain, rate in zip((sum(option.gain), *option.gain), best, strict=True)
            ]
        rates.append(best)
    return rates[:0:-1]
