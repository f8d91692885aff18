"""Key scales turn integer keys into distances and back.

Every metric compares pairs of points by an integer *key* that grows with their distance: the
squared length for Euclidean points, say. A pair is within a radius if its key is at most that
radius's `max_key`.
"""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cache
from typing import Protocol

from ..basics.radius import Radius

_PLACES = 60  # Binary ones, of a length that is rounded for reading.


class KeyScale(Protocol):
    def radius(self, key: int) -> Radius:
        """The distance of a pair with this key."""

    def max_key(self, radius: Radius) -> int:
        """The greatest key whose distance is at most the radius."""

    def max_key_below(self, radius: Radius) -> int:
        """The greatest key whose distance is less than the radius; −1 for a radius of 0."""

    def lengths(self, keys: Sequence[int]) -> tuple[Sequence[int], int]:
        """Many distances quickly, for reading: as integers, and the number to divide them by."""


@dataclass(frozen=True)
class SquaredScale:
    """Keys are squared distances between points whose coordinates were multiplied by `scale`."""

    scale: int

    def radius(self, key: int) -> Radius:
        return Radius(Fraction(key, self.scale**2))

    def max_key(self, radius: Radius) -> int:
        return math.floor(radius.squared * self.scale**2)

    def max_key_below(self, radius: Radius) -> int:
        return math.ceil(radius.squared * self.scale**2) - 1

    def lengths(self, keys: Sequence[int]) -> tuple[Sequence[int], int]:
        return [math.isqrt(key << (2 * _PLACES)) for key in keys], self.scale << _PLACES


@dataclass(frozen=True)
class SteppedScale:
    """Distances are whole steps of 1/`scale`; by default a key is its number of steps.

    A metric that rounds gives `last_key`, the greatest key within so many steps, and an `estimate`
    of a key's steps, which only tells `radius` where to start looking. If the estimate is
    `readable`, it is right but for the rounding of a float.
    """

    scale: int
    last_key: Callable[[int], int] = int
    estimate: Callable[[int], int] = int
    readable: bool = False

    def radius(self, key: int) -> Radius:
        return Radius.of(Fraction(self._steps(key), self.scale))

    def max_key(self, radius: Radius) -> int:
        return self.last_key(math.isqrt(SquaredScale(self.scale).max_key(radius)))

    def max_key_below(self, radius: Radius) -> int:
        if not radius:
            return -1
        return self.last_key(math.isqrt(SquaredScale(self.scale).max_key_below(radius)))

    def lengths(self, keys: Sequence[int]) -> tuple[Sequence[int], int]:
        if self.last_key is int:
            return keys, self.scale
        return list(map(self.estimate if self.readable else self._steps, keys)), self.scale

    def _steps(self, key: int) -> int:
        steps = self.estimate(key)
        while self.last_key(steps) < key:
            steps += 1
        while steps and self.last_key(steps - 1) >= key:
            steps -= 1
        return steps


@dataclass(frozen=True)
class FractionScale:
    """Distances are fractions with denominators up to `finest`, and a key is ⌊distance · unit⌋.

    Two such fractions differ by at least 1/`finest`², so their keys differ too.
    """

    finest: int

    @property
    def unit(self) -> int:
        return self.finest**2

    def radius(self, key: int) -> Radius:
        unit = self.unit
        # For each denominator, the least fraction whose key is this one or greater.
        fractions = ((-(-key * b // unit), b) for b in self._denominators)
        _, a, b = min((a * unit // b, a, b) for a, b in fractions)
        return Radius.of(Fraction(a, b))

    def max_key(self, radius: Radius) -> int:
        return self._last_key(radius, 0)

    def max_key_below(self, radius: Radius) -> int:
        return self._last_key(radius, 1) if radius else -1

    def lengths(self, keys: Sequence[int]) -> tuple[Sequence[int], int]:
        unit, parts = self.unit, self.finest << _PLACES

        @cache
        def length(key: int) -> int:
            # Of those fractions, the key's own is the nearest to about (key + ½) / unit.
            middle = Fraction((2 * key + 1) * unit - 1, 2 * unit**2)
            return int(middle.limit_denominator(self.finest) * parts)

        return list(map(length, keys)), parts

    def _last_key(self, radius: Radius, less: int) -> int:
        (p, q), unit = radius.squared.as_integer_ratio(), self.unit
        return max(math.isqrt((p * b * b - less) // q) * unit // b for b in self._denominators)

    @property
    def _denominators(self) -> range:
        """Each smaller one divides one of these."""
        return range(self.finest // 2 + 1, self.finest + 1)
