"""The x of Figure 1, in integers."""

from collections.abc import Mapping
from dataclasses import dataclass
from fractions import Fraction
from itertools import accumulate, pairwise
from typing import Self


@dataclass(frozen=True)
class Opening:
    """Center i is opened by amounts[i] / unit."""

    amounts: Mapping[int, int]
    unit: int
    noise: int = 0  # In a guide's proposal, an amount this close to a whole number counts as whole.

    @classmethod
    def near(cls, rough: Mapping[int, float], unit: int) -> Self:
        """Each site hands its remainder to the next, which is best if they are near each other."""
        marks = [round(unit * total) for total in accumulate(rough.values(), initial=0.0)]
        amounts = (min(unit, after - before) for before, after in pairwise(marks))
        return cls({site: own for site, own in zip(rough, amounts, strict=True) if own}, unit)

    @property
    def total(self) -> Fraction:
        return Fraction(sum(self.amounts.values()), self.unit)

    def scaled_to(self, k: int) -> Self:
        """Σx becomes k, but that no x goes above 1."""
        unit = sum(self.amounts.values())
        return type(self)({site: min(unit, k * own) for site, own in self.amounts.items()}, unit)

    def inside(self, points: int) -> int:
        return sum(amount for center, amount in self.amounts.items() if points >> center & 1)

    def doubt(self, amount: int) -> int:
        """How far the amount is from a whole number of centers."""
        distance = min(amount % self.unit, -amount % self.unit)
        return distance if distance > self.noise else 0
