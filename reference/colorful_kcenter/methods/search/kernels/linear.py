"""What the heuristics ask of vectors and matrices of floats. A NumPy array is such a vector."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any, Protocol

from ....basics.effort import spend

# It has + × ÷ with a vector or a number on the right, `clip(low, high)`, `sum()` and `tolist()`.
Vector = Any
Lists = Sequence[Sequence[int]]


class Matrix(Protocol):
    def times(self, by_column: Vector) -> Vector: ...

    def transposed_times(self, by_row: Vector) -> Vector: ...


class Balls(Matrix, Protocol):
    """A row for each site and a column for each point, with a 1 where the site reaches it."""

    work: int  # Of one product, with the vector arithmetic that goes with it.

    def highest(self, by_site: Vector) -> Vector:
        """For each point, the greatest value among its sites; 0 if it has none."""

    def lists(self) -> tuple[Lists, Lists]:
        """The points of each site, and the sites of each point."""


class Neighbors(Protocol):
    def within(self, max_key: int) -> Balls: ...


def transposed(lists: Lists, size: int) -> Lists:
    """For each of `size` numbers, the lists that hold it."""
    holders: list[list[int]] = [[] for _ in range(size)]
    for holder, own in enumerate(lists):
        spend(5 + len(own) // 2)
        for number in own:
            holders[number].append(holder)
    return holders
