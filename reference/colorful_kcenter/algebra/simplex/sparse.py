"""Sparse integer vectors, which multiply quickly when most of their entries are alike."""

from collections.abc import Callable, Mapping, Sequence
from itertools import compress
from operator import itemgetter, mul
from typing import Any, TypeVar

Entry = TypeVar("Entry")
Picker = Callable[[Sequence[Entry]], Sequence[Entry]]


def picker(positions: Sequence[int]) -> Picker[Any]:
    """A function from a vector to its entries at these positions."""
    if len(positions) > 1:
        return itemgetter(*positions)
    return itemgetter(slice(positions[0], positions[0] + 1) if positions else slice(0))


def product_with(vector: Sequence[int]) -> Callable[[Sequence[int]], int]:
    """A function that multiplies others by this vector. Plain sums are quicker than products."""
    entries = dict(compress(enumerate(vector), vector))
    if 6 * len(set(entries.values())) < len(entries):
        return Line(entries).times
    pick, amounts = picker(list(entries)), list(entries.values())
    return lambda other: sum(map(mul, pick(other), amounts))


class Line:
    """One row or column, with its positions grouped by their coefficient."""

    def __init__(self, entries: Mapping[int, int]) -> None:
        self.entries = entries
        groups: dict[int, list[int]] = {}
        for position, coefficient in entries.items():
            groups.setdefault(coefficient, []).append(position)
        self._groups = [
            (coefficient, where, picker(where)) for coefficient, where in groups.items()
        ]

    def times(self, vector: Sequence[int]) -> int:
        total = 0
        for coefficient, _, pick in self._groups:
            total += coefficient * sum(pick(vector))
        return total

    def add_to(self, vector: list[int], factor: int) -> None:
        for coefficient, positions, _ in self._groups:
            amount = coefficient * factor
            for position in positions:
                vector[position] += amount
