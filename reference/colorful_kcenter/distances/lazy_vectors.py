"""Long vectors, made one by one as they are needed. Their floats settle the rest."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator, Sequence
from functools import cached_property
from typing import Any

from ..basics.bitsets import bitset_where
from ..basics.effort import spend
from .float_filter import FloatRows
from .norms import EUCLIDEAN, Vector

# Picks one of the points' keys by its rank, such as the greatest.
Pick = Callable[[Sequence[Any]], Any]

_KEPT_NUMBERS = 4_000_000


class LazyVectors(Sequence[Vector]):
    def __init__(self, make: Callable[[int], Vector], unit: int, floats: FloatRows) -> None:
        """The floats stand for the vectors divided by the unit."""
        self._make, self.unit, self._all_floats = make, unit, floats
        self._rows: Sequence[int] = range(len(floats.rows))
        self._kept: dict[int, Vector] = {}  # By row, for a while.
        self._all: list[Vector] = []

    def __len__(self) -> int:
        return len(self._rows)

    def __getitem__(self, position: int) -> Vector:  # type: ignore[override]
        if self._all:
            return self._all[position]
        row = self._rows[position]
        if (vector := self._kept.get(row)) is None:
            if len(self._kept) * self._all_floats.width > _KEPT_NUMBERS:
                self._kept.clear()
            vector = self._kept[row] = self._make(row)
            spend(0)  # For the time limit. To charge it would make a second run differ.
        return vector

    def __iter__(self) -> Iterator[Vector]:
        """Whoever reads them all will do so again, so they stay."""
        self._all = self._all or [self[position] for position in range(len(self))]
        return iter(self._all)

    def some(self, positions: Sequence[int]) -> LazyVectors:
        other = LazyVectors(self._make, self.unit, self._all_floats)
        other._rows, other._kept = [self._rows[position] for position in positions], self._kept
        return other

    @cached_property
    def floats(self) -> FloatRows:
        whole = isinstance(self._rows, range)
        return self._all_floats if whole else self._all_floats.some(self._rows)

    def within(self, origin: Vector, max_key: int) -> int:
        """The bit set of those within `max_key` of the origin, a row of the same table."""
        values = self.floats.values([x / self.unit for x in origin])
        return bitset_where(self._flags(values, max_key, lambda at: self._key(at, origin)))

    def remoteness(self, origins: LazyVectors) -> Sequence[float]:
        """For each vector, its value from the nearest origin."""
        rows = map(self.floats.values, origins.floats.rows)
        least = next(rows)
        for row in rows:
            least = [a if a < b else b for a, b in zip(least, row, strict=True)]
        return least

    def picked_key(self, origins: LazyVectors, pick: Pick) -> int:
        """The true pick is within the error of the floats', so farther values keep their side."""
        values, margin = self.remoteness(origins), 2 * self.floats.error
        guess = pick(values)
        keys = [-1 if value < guess else math.inf for value in values]
        for position, value in enumerate(values):
            if abs(value - guess) <= margin:
                keys[position] = self.nearest(position, origins)[0]
        return int(pick(keys))

    def nearest(self, position: int, origins: LazyVectors) -> tuple[int, int]:
        """The key from the nearest origin, and its position; the first, on a tie."""
        values = origins.floats.values(self.floats.rows[position])
        cut = min(values) + 2 * self.floats.error
        return min((self._key(position, origins[i]), i) for i, v in enumerate(values) if v <= cut)

    def _flags(
        self, values: Sequence[float], max_key: int, key: Callable[[int], int]
    ) -> list[bool]:
        floats, power = self.floats, 2 if self.floats.norm is EUCLIDEAN else 1
        beyond_all = (math.ceil(3 * floats.longest) * self.unit) ** power
        length = max(0, min(max_key, beyond_all)) / self.unit**power
        edge = floats.value(math.sqrt(length) if power == 2 else length)
        low, high = edge - 2 * floats.error, edge + 2 * floats.error
        return [v <= high and (v < low or key(at) <= max_key) for at, v in enumerate(values)]

    def _key(self, position: int, origin: Vector) -> int:
        spend(4 + self.floats.width)
        return self.floats.norm.keys(origin, [self[position]])[0]
