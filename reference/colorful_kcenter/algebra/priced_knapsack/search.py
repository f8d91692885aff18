"""The dynamic program over what is still missing, with a guess for each group.

After each group it tries the guesses for all the rest, so it mostly ends after a few groups. Narrow
runs, which keep only the states nearest to the guesses, come first. Only a run that kept every
state can say that there is no choice.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from heapq import nsmallest
from operator import add, le, sub
from typing import Any, NamedTuple

from ...basics.effort import spend
from ...basics.errors import LimitError
from ..knapsack import KnapsackOption, Vector

MAX_STATES = 400_000  # About 300 MB.
_WIDTHS = 8, 64, 512, 4_096
_BATCH = 5_000  # States between two charges.


class Regretted(NamedTuple):
    regret: int
    option: KnapsackOption[Any]


class Stage(NamedTuple):
    """A group. Taking nothing is one of its options, unless that is ruled out."""

    guess: Regretted
    others: Sequence[Regretted]  # Least regret first.

    @property
    def options(self) -> list[Regretted]:
        return [self.guess, *self.others]


class _Rest(NamedTuple):
    """What is known of the stages from one onward."""

    guessed_cost: int
    guessed_gain: Vector
    least_cost: int
    most_gain: Vector
    most_per_cost: Vector


# The departures from the guesses, as a linked list: a stage, its option, and the earlier ones.
_Trail = tuple[int, KnapsackOption[Any], "_Trail"] | None
# What is missing, the slack that is left, and how it came about.
_State = tuple[Vector, int, _Trail]
# By the budget that is left, and then by what is missing on all axes but the last. Of the states
# that agree in those, the one that misses the least is as good as any.
_Layers = dict[int, dict[Vector, _State]]


def search(
    stages: Sequence[Stage], target: Vector, budget: int, slack: int
) -> list[KnapsackOption[Any]] | None:
    """An option of each stage, or None. Stages come in the order of their others' least regret."""
    rests = _rests(stages, len(target))
    for width in _WIDTHS:
        run = _Run(stages, rests, width)
        chosen = run.solution(target, budget, slack)
        if chosen is not None or run.is_complete:
            return chosen
    return _Run(stages, rests, MAX_STATES).solution(target, budget, slack)


def _rests(stages: Sequence[Stage], axes: int) -> list[_Rest]:
    zero = (0,) * axes
    rest = _Rest(0, zero, 0, zero, zero)
    rests = [rest]
    for stage in reversed(stages):
        options, guess = [option for _, option in stage.options], stage.guess.option
        spend(40 + 5 * axes * len(options))
        most = map(max, zip(*(option.gain for option in options), strict=True))
        rates = ([-(-gain // o.cost) for gain in o.gain] for o in options if o.cost)
        rest = _Rest(
            rest.guessed_cost + guess.cost,
            tuple(map(add, rest.guessed_gain, guess.gain)),
            rest.least_cost + min(option.cost for option in options),
            tuple(map(add, rest.most_gain, most)),
            tuple(map(max, zip(rest.most_per_cost, *rates, strict=True))),
        )
        rests.append(rest)
    return rests[::-1]


class _Run:
    def __init__(self, stages: Sequence[Stage], rests: Sequence[_Rest], width: int) -> None:
        self.is_complete = True
        self._stages, self._rests, self._width = stages, rests, width

    def solution(self, target: Vector, budget: int, slack: int) -> list[KnapsackOption[Any]] | None:
        layers: _Layers = {budget: {target[:-1]: (target, slack, None)}}
        for position, rest in enumerate(self._rests):
            if finished := _finished_by_guesses(layers, rest):
                return self._options(finished[2])
            if not (layers and position < len(self._stages) and self._stages[position].others):
                break
            if sum(map(len, layers.values())) > 4 * self._width:
                self.is_complete = False
                layers = _narrowed(layers, rest, self._width, target, budget)
            layers = self._advanced(layers, position)
        return None

    def _advanced(self, layers: _Layers, position: int) -> _Layers:
        stage, rest = self._stages[position], self._rests[position + 1]
        after: _Layers = {}
        size = 0
        for left, batch in _batches(layers, stage.others[0].regret):
            for step in stage.options:
                if (remaining := left - step.option.cost) < rest.least_cost:
                    continue
                into = after.setdefault(remaining, {})
                departure = None if step is stage.guess else position
                size += _extend(batch, step, departure, _reach(rest, remaining), into)
                if size > MAX_STATES:
                    raise LimitError(
                        f"this method would compare more than {MAX_STATES:,} sums of color counts "
                        "at once, which is the limit; require a little less, or use the method auto"
                    )
        return {left: layer for left, layer in after.items() if layer}

    def _options(self, trail: _Trail) -> list[KnapsackOption[Any]]:
        options = [stage.guess.option for stage in self._stages]
        while trail:
            position, option, trail = trail
            options[position] = option
        return options


def _finished_by_guesses(layers: _Layers, rest: _Rest) -> _State | None:
    for left, layer in layers.items():
        if left >= rest.guessed_cost:
            spend(3 * len(layer))
            for state in layer.values():
                if all(map(le, state[0], rest.guessed_gain)):
                    return state
    return None


def _extend(
    states: Sequence[_State],
    step: Regretted,
    departure: int | None,
    reach: Vector,
    into: dict[Vector, _State],
) -> int:
    """Give each state this option, keep those that may still meet the target, and count the new."""
    spend(20 + 10 * len(states))
    (regret, option), before = step, len(into)
    for missing, slack, trail in states:
        if slack < regret:
            continue
        if option.cost:
            missing = tuple(map(sub, missing, option.gain))
            if min(missing) < 0:
                missing = tuple([max(amount, 0) for amount in missing])
        key = missing[:-1]
        rival = into.get(key)
        if (rival is None or missing < rival[0]) and all(map(le, missing, reach)):
            if departure is not None:
                trail = departure, option, trail
            into[key] = missing, slack - regret, trail
    return len(into) - before


def _reach(rest: _Rest, budget: int) -> Vector:
    return tuple(map(min, rest.most_gain, [budget * rate for rate in rest.most_per_cost]))


def _narrowed(layers: _Layers, rest: _Rest, width: int, target: Vector, budget: int) -> _Layers:
    """The states that fall least short in each layer; most of them near the guessed cost."""
    narrowed = {}
    for left, layer in layers.items():
        spend(20 + 10 * len(layer))
        spare = left - rest.guessed_cost
        pairs = zip(rest.guessed_gain, target, strict=True)
        expected = [gain + spare * amount // budget for gain, amount in pairs]
        shortfalls = {
            key: sum([short * short for short in map(sub, state[0], expected) if short > 0])
            for key, state in layer.items()
        }
        best = nsmallest(1 + width // (1 + spare**2), layer, key=shortfalls.__getitem__)
        narrowed[left] = {key: layer[key] for key in best}
    return narrowed


def _batches(layers: _Layers, regret: int) -> Iterator[tuple[int, Sequence[_State]]]:
    """The states that can afford this regret. The guesses finish none, so each must depart."""
    for left, layer in layers.items():
        states = [state for state in layer.values() if state[1] >= regret]
        for start in range(0, len(states), _BATCH):
            yield left, states[start : start + _BATCH]
