"""Prune the knapsack by prices, and search what is left.

At any prices, an option's *regret* is how much less profit it makes than the best of its group,
where taking nothing is an option too. The *slack* is how much more profit the best options make
together than the target needs. The regrets of a solution add up to at most the slack.
"""

from collections import Counter
from collections.abc import Iterable, Sequence
from itertools import compress
from operator import ge, le
from typing import Any, NamedTuple

from ...basics.effort import spend
from ..knapsack import KnapsackOption, Label, Vector
from .divisibility import is_integer_combination, rounded_up
from .prices import Group, Prices, relaxed
from .search import Regretted, Stage, search

# An option is compared with only so many better ones, lest a large group take quadratic time.
_MOST_RIVALS = 30


class _Pruned(NamedTuple):
    stages: list[Stage]
    target: Vector
    prices: Prices
    slack: int


def choose(
    groups: Iterable[Sequence[KnapsackOption[Label]]], target: Vector, budget: int
) -> list[Label] | None:
    """The labels of a choice that reaches the target in every coordinate, or None if none does.

    It takes at most one option from each group, and costs at most the budget.

    >>> gains = {"a": (3, 0), "b": (2, 2), "c": (0, 3)}
    >>> groups = [[KnapsackOption(1, gain, label)] for label, gain in gains.items()]
    >>> sorted(choose(groups, (3, 3), 2))
    ['a', 'c']
    """
    if max(target, default=0) <= 0:
        return []
    target = tuple(max(amount, 0) for amount in target)
    distinct = _without_spare_copies(_usable(groups, target, budget), budget)
    pruned = _pruned(distinct, target, budget)
    if pruned is None or not _can_land_exactly(pruned, budget):
        return None
    stages = _least_regret_first([_undominated(stage) for stage in pruned.stages])
    chosen = search(stages, pruned.target, budget, pruned.slack)
    return None if chosen is None else [option.label for option in chosen if option.cost]


def viable_options(
    groups: Iterable[Sequence[KnapsackOption[Label]]], target: Vector, budget: int
) -> list[Label]:
    """Labels that include those of every choice that reaches the target, which must be positive."""
    pruned = _pruned(_usable(groups, target, budget), target, budget)
    return [option.label for group in _groups(pruned.stages if pruned else []) for option in group]


def _usable(groups: Iterable[Group], target: Vector, budget: int) -> list[Group]:
    """Without the options that cost too much, and with no gain above the target."""
    usable: list[Group] = []
    for group in groups:
        spend(5 + 6 * len(group))
        if options := [_capped(option, target) for option in group if option.cost <= budget]:
            usable.append(options)
    return usable


def _capped(option: KnapsackOption[Label], target: Vector) -> KnapsackOption[Label]:
    if all(map(le, option.gain, target)):
        return option
    return KnapsackOption(option.cost, tuple(map(min, option.gain, target)), option.label)


def _without_spare_copies(groups: Sequence[Group], budget: int) -> list[Group]:
    """No more equal groups than a choice can use. First copies come first, for variety."""
    seen: Counter[frozenset[tuple[int, Vector]]] = Counter()
    numbered = []
    for group in groups:
        spend(10 + 2 * len(group))
        contents = frozenset((option.cost, option.gain) for option in group)
        seen[contents] += 1
        if seen[contents] <= budget:
            numbered.append((seen[contents], group))
    return [group for _, group in sorted(numbered, key=lambda pair: pair[0])]


def _pruned(groups: Sequence[Group], target: Vector, budget: int) -> _Pruned | None:
    """The options whose regret is within the slack, or None if the prices refute the target."""
    nothing: KnapsackOption[Any] = KnapsackOption(0, (0,) * len(target), None)
    while True:
        prices, guide = relaxed(groups, target, budget)
        profits = [_profits([nothing, *group], prices) for group in groups]
        slack = sum(map(max, profits)) - prices.profit(budget, target)
        if slack < 0:
            return None
        stages = [
            _stage([nothing, *group], profits[at], guide.get(at, nothing), slack)
            for at, group in enumerate(groups)
        ]
        groups = _groups(stages)
        # A higher target has less slack, and may be refuted, as an odd one is by even gains.
        if (raised := rounded_up(target, groups)) == target:
            return _Pruned(stages, target, prices, slack)
        target = raised


def _profits(group: Group, prices: Prices) -> list[int]:
    spend(5 * len(group))
    return [prices.profit(option.cost, option.gain) for option in group]


def _stage(group: Group, profits: Sequence[int], guess: KnapsackOption[Any], slack: int) -> Stage:
    spend(20 + 5 * len(group))
    best = max(profits)
    options = [Regretted(best - profit, o) for profit, o in zip(profits, group, strict=True)]
    others = [other for other in options if other.regret <= slack and other.option is not guess]
    others.sort(key=lambda other: other.regret)
    return Stage(next(one for one in options if one.option is guess), others)


def _groups(stages: Sequence[Stage]) -> list[Group]:
    spend(10 * len(stages))
    groups = ([option for _, option in stage.options if option.cost] for stage in stages)
    return [group for group in groups if group]


def _can_land_exactly(pruned: _Pruned, budget: int) -> bool:
    """A unit of excess gain or of unused budget uses up slack, so a dear one cannot occur."""
    prices = pruned.prices.of_cost, *pruned.prices.of_gain
    is_exact = [price > pruned.slack for price in prices]

    def exact_part(cost: int, gain: Vector) -> Vector:
        spend(8)
        return tuple(compress((cost, *gain), is_exact))

    options = (option for group in _groups(pruned.stages) for option in group)
    parts = (exact_part(option.cost, option.gain) for option in options)
    return is_integer_combination(exact_part(budget, pruned.target), parts)


def _undominated(stage: Stage) -> Stage:
    kept = [stage.guess]
    for other in stage.others:
        rivals, option = kept[:_MOST_RIVALS], other.option
        spend(5 + 4 * len(rivals))
        if not any(r.cost <= option.cost and all(map(ge, r.gain, option.gain)) for _, r in rivals):
            kept.append(other)
    return Stage(stage.guess, kept[1:])


def _least_regret_first(stages: Sequence[Stage]) -> list[Stage]:
    """Among ties, groups that are guessed at different costs alternate, so that they can swap."""
    spend(15 * len(stages))
    seen: Counter[tuple[int, int]] = Counter()
    keyed, settled = [], []
    for stage in stages:
        if stage.others:
            regret = stage.others[0].regret
            kind = regret, stage.guess.option.cost
            seen[kind] += 1
            keyed.append(((regret, seen[kind]), stage))
        elif stage.guess.option.cost:
            settled.append(stage)
    return [stage for _, stage in sorted(keyed, key=lambda pair: pair[0])] + settled
