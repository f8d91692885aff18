"""Numbers a + b√m, and their exact signs. a and b are integers, or again such numbers."""

from __future__ import annotations

import math
from dataclasses import dataclass
from fractions import Fraction


@dataclass(frozen=True, slots=True)
class Surd:
    """a + b√m with integers a and b. It mixes with integers, and with surds of the same m."""

    a: int
    b: int
    m: int

    def __add__(self, other: Part) -> Surd:
        if isinstance(other, int):
            return Surd(self.a + other, self.b, self.m)
        return Surd(self.a + other.a, self.b + other.b, self.m)

    def __mul__(self, other: Part) -> Surd:
        if isinstance(other, int):
            return Surd(self.a * other, self.b * other, self.m)
        a, b = other.a, other.b
        return Surd(self.a * a + self.b * b * self.m, self.a * b + self.b * a, self.m)

    __radd__, __rmul__ = __add__, __mul__

    def __neg__(self) -> Surd:
        return self * -1

    def __sub__(self, other: Part) -> Surd:
        return self + -other

    def __rsub__(self, other: int) -> Surd:
        return -self + other

    def floor(self) -> int:
        square = self.b * self.b * self.m
        root = math.isqrt(square)
        if self.b >= 0:
            return self.a + root
        rounded_up = root if root * root == square else root + 1
        return self.a - rounded_up


Part = int | Surd


@dataclass(frozen=True, slots=True)
class Root3:
    """a + b√3.

    >>> Root3(7, -4).sign(), Root3(-7, 4).sign(), Root3(0, 100).floor()
    (1, -1, 173)
    >>> Root3(Surd(0, 1, 12), -2).sign()  # √12 − 2√3
    0
    """

    a: Part
    b: Part = 0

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
        return _sign_of_sum(self.a, self.b, 3)

    def floor(self) -> int:
        """a and b must be integers."""
        assert isinstance(self.a, int) and isinstance(self.b, int)
        return Surd(self.a, self.b, 3).floor()

    def roughly(self) -> Fraction:
        """Right to twelve digits, however much cancels, and 0 just if it is 0."""
        scale = 1
        while self.sign():
            value = Root3(_floor(scale * self.a), _floor(scale * self.b)).floor()
            if abs(value) > 10**13:
                return Fraction(value, scale)
            scale <<= 64
        return Fraction(0)


def _floor(number: Part) -> int:
    return number if isinstance(number, int) else number.floor()


def _sign_of_sum(a: Part, b: Part, m: int) -> int:
    """The sign of a + b√m: the larger term decides, and equal terms add up or cancel."""
    larger = _sign(a * a - m * b * b)
    if larger:
        return _sign(a if larger > 0 else b)
    return _sign(_sign(a) + _sign(b))


def _sign(number: Part) -> int:
    if isinstance(number, int):
        if not number:
            return 0
        return 1 if number > 0 else -1
    return _sign_of_sum(number.a, number.b, number.m)
