"""A color: the points that hold it, and how much of it must be covered."""

from __future__ import annotations

import math
from collections.abc import Iterable, Mapping, Sequence, Set
from copy import copy
from dataclasses import dataclass, field, replace
from fractions import Fraction
from functools import cached_property
from itertools import accumulate

from ..basics.bitsets import Weights, bitset
from ..basics.numbers import Exact, over_one_denominator, simplest
from .colors import Color


@dataclass(frozen=True)
class Need:
    """Amounts are integers, in units of 1/`scale`. With no `weights`, each point counts 1."""

    color: Color
    points: frozenset[int]  # Those of positive weight.
    required: int
    weights: Mapping[int, int] | None = field(default=None, hash=False)
    scale: int = 1

    @classmethod
    def weighted(cls, color: Color, weights: Mapping[int, Exact], required: Exact) -> Need:
        if all(weight == 1 for weight in weights.values()):
            return cls(color, frozenset(weights), math.ceil(required))
        ((needed, *scaled),), scale = over_one_denominator([[required, *weights.values()]])
        return cls(
            color, frozenset(weights), needed, dict(zip(weights, scaled, strict=True)), scale
        )

    @cached_property
    def bits(self) -> int:
        return bitset(self.points)

    @cached_property
    def total(self) -> int:
        return self.amount(self.points)

    @property
    def mandatory(self) -> bool:
        """Every one of the points must be covered."""
        return self.required == self.total

    def weight(self, point: int) -> int:
        return int(point in self.points) if self.weights is None else self.weights.get(point, 0)

    def amount(self, points: Set[int]) -> int:
        own = self.points & points
        return len(own) if self.weights is None else sum(map(self.weights.__getitem__, own))

    def amount_in(self, bits: int) -> int:
        return (self.bits & bits).bit_count() if self.weights is None else self._packed.total(bits)

    def unscaled(self, amount: Exact) -> Exact:
        """In the user's own unit."""
        return simplest(Fraction(amount, self.scale))

    def key_that_suffices(self, keys: Sequence[int]) -> int:
        """The least key such that the points within it hold the required amount."""
        if self.mandatory:
            return max(map(keys.__getitem__, self.points))
        if self.weights is None:
            return sorted(map(keys.__getitem__, self.points))[self.required - 1]
        nearest_first = sorted(self.points, key=keys.__getitem__)
        held = zip(nearest_first, accumulate(map(self.weight, nearest_first)), strict=True)
        return next(keys[point] for point, amount in held if amount >= self.required)

    def requiring(self, amount: int) -> Need:
        """The same color with another requirement. What is known of its points is kept."""
        other = copy(self)
        vars(other).update(required=amount, bits=self.bits, total=self.total, _packed=self._packed)
        return other

    def without(self, covered: Iterable[int]) -> Need:
        """What is still to do. The requirement may fall below 0."""
        if not (gone := self.points.intersection(covered)):
            return self
        left = self.points - gone
        weights = self.weights and {point: self.weights[point] for point in left}
        return replace(
            self, points=left, required=self.required - self.amount(gone), weights=weights
        )

    @cached_property
    def _packed(self) -> Weights:
        return Weights(self.weights or {})
