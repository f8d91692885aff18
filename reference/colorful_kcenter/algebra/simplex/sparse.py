"""Sparse integer vectors, which multiply quickly when most of their entries are alike."""

from collections import defaultdict
from collections.abc import Callable, Mapping, Sequence
from itertools import compress, count
from operator import itemgetter, mul
from typing import Any, TypeVar

Entry = TypeVar("Entry")
Picker = Callable[[Sequence[Entry]], Sequence[Entry]]


def picker(positions: Sequence[int]) -> Picker[Any]:
    """A function from a vector to its entries at these positions."""
    if len(positions) > 1:
        return itemgetter(*positions)
    return itemgetter(slice(positions[0], positions[0] + 1) if positions else slice(0))


def matrix_times(rows: Sequence[Sequence[int]], vector: Sequence[int]) -> list[int]:
    """The product of each row with the vector, by the loop that suits the vector."""
    positions, amounts = list(compress(count(), vector)), list(filter(None, vector))
    if len(amounts) <= 4:  # A pass for each entry is quicker than a sum for each row.
        totals = [0] * len(rows)
        for position, amount in zip(positions, amounts, strict=True):
            totals = [t + amount * row[position] for t, row in zip(totals, rows, strict=True)]
        return totals
    if 6 * len(set(amounts)) < len(amounts):  # Plain sums are quicker than products.
        return list(map(Line(dict(zip(positions, amounts, strict=True))).times, rows))
    if 3 * len(amounts) > 2 * len(vector):  # Too few zeros to be worth skipping.
        return [sum(map(mul, row, vector)) for row in rows]
    return [sum(map(mul, picked, amounts)) for picked in map(picker(positions), rows)]


class Line:
    """One row or column, with its positions grouped by their coefficient."""

    __slots__ = "_groups", "_singles", "entries"

    def __init__(self, entries: Mapping[int, int]) -> None:
        self.entries = entries
        positions: defaultdict[int, list[int]] = defaultdict(list)
        for position, coefficient in entries.items():
            positions[coefficient].append(position)
        self._singles: list[tuple[int, int]] = []  # Coefficients that occur once.
        self._groups: list[tuple[int, list[int], Picker[int]]] = []
        for coefficient, where in positions.items():
            if len(where) == 1:
                self._singles.append((coefficient, where[0]))
            else:
                self._groups.append((coefficient, where, itemgetter(*where)))

    def times(self, vector: Sequence[int]) -> int:
        total = 0
        for coefficient, position in self._singles:
            total += coefficient * vector[position]
        for coefficient, _, pick in self._groups:
            total += coefficient * sum(pick(vector))
        return total

    def add_to(self, vector: list[int], factor: int) -> None:
        for coefficient, position in self._singles:
            vector[position] += coefficient * factor
        for coefficient, positions, _ in self._groups:
            amount = coefficient * factor
            for position in positions:
                vector[position] += amount
