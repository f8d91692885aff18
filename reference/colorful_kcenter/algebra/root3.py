"""Numbers a + b√3 with integers a and b, and their exact signs."""

from __future__ import annotations

import math
from dataclasses import dataclass


@dataclass(frozen=True, slots=True)
class Root3:
    """a + b√3.

    >>> Root3(7, -4).sign(), Root3(-7, 4).sign(), Root3(0, 100).floor()
    (1, -1, 173)
    """

    a: int
    b: int = 0

    def __add__(self, other: Root3) -> Root3:
        return Root3(self.a + other.a, self.b + other.b)

    def __sub__(self, other: Root3) -> Root3:
        return Root3(self.a - other.a, self.b - other.b)

    def __rmul__(self, factor: int) -> Root3:
        return Root3(factor * self.a, factor * self.b)

    def __abs__(self) -> Root3:
        return self if self.sign() >= 0 else Root3(-self.a, -self.b)

    def __le__(self, other: Root3) -> bool:
        return (self - other).sign() <= 0

    def squared(self) -> Root3:
        return Root3(self.a * self.a + 3 * self.b * self.b, 2 * self.a * self.b)

    def sign(self) -> int:
        # The larger term decides. They are never equal unless both are 0, as √3 is irrational.
        larger = self.a if self.a * self.a > 3 * self.b * self.b else self.b
        return (larger > 0) - (larger < 0)

    def floor(self) -> int:
        root = math.isqrt(3 * self.b * self.b)
        return self.a + (root if self.b >= 0 else -root - 1)
