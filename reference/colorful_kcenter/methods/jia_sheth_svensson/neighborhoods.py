"""The balls and flowers of one radius, and what the steps have done to the instance so far."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from functools import cache, cached_property, reduce
from operator import le, or_

from ...basics.bitsets import members
from ...basics.effort import spend
from ...basics.radius import Radius
from ...model.problem import Problem
from ..lp.covering import check_size
from ..lp.dominance import maximal
from ..lp.view import View

Amounts = tuple[int, ...]  # One for each color. The last color is *exempt*.


@dataclass(frozen=True)
class State:
    """Two are equal if they leave the same to do."""

    left: int  # U, the bit set of the points that are still in play.
    need: Amounts
    budget: int
    opened: tuple[int, ...] = field(default=(), compare=False)

    def after(self, centers: Sequence[int], cost: int, credit: Amounts, removed: int) -> State:
        need = tuple(max(0, t - amount) for t, amount in zip(self.need, credit, strict=True))
        return State(self.left & ~removed, need, self.budget - cost, (*self.opened, *centers))


class Garden:
    """Points are removed, but never sites: every ball and flower is that of the whole instance."""

    def __init__(self, problem: Problem, radius: Radius) -> None:
        self.problem, self.radius = problem, radius
        self.incidence = View.of(problem).at(problem.instance.max_key(radius))
        self.sites = range(len(problem.instance))
        self.start = State(self.incidence.clients, problem.required, problem.k)
        self.flower = cache(self._flower)

    @cached_property
    def balls(self) -> list[int]:
        """All of them, which step 0 does not need."""
        check_size(self.incidence)
        return list(map(self.incidence.ball, self.sites))

    def amounts(self, points: int) -> Amounts:
        spend(6 * len(self.problem.needs))
        return tuple([need.amount_in(points) for need in self.problem.needs])

    def is_a_cover(self, centers: Sequence[int]) -> bool:
        """At most k centers, which meet every requirement at 3ρ."""
        held = self.amounts(union(self.triple_balls, centers))
        return len({*centers}) <= self.problem.k and all(map(le, self.problem.required, held))

    @cached_property
    def double_balls(self) -> list[int]:
        return self._balls_of(2 * self.radius)

    @cached_property
    def triple_balls(self) -> list[int]:
        return self._balls_of(3 * self.radius)

    def _flower(self, point: int) -> int:
        centers = members(self.incidence.ball(point))
        spend(len(centers))
        return reduce(or_, map(self.incidence.ball, centers))

    def _balls_of(self, radius: Radius) -> list[int]:
        instance = self.problem.instance
        return instance.space.balls(instance.max_key(radius))


def union(balls: Sequence[int], centers: Iterable[int]) -> int:
    chosen = [balls[center] for center in centers]
    spend(len(chosen))
    return reduce(or_, chosen, 0)


def centers_of_maximal(balls: Sequence[int]) -> list[int]:
    """One center for each ball that lies in no larger one. The others are never needed."""
    return sorted({*maximal(dict(enumerate(balls)), balls.__getitem__).values()})
