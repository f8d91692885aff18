"""An exact radius: the square root of a rational."""

from __future__ import annotations

import math
from dataclasses import dataclass
from decimal import MAX_EMAX, MIN_EMIN, Context, Decimal
from fractions import Fraction
from functools import total_ordering

from .errors import InputError
from .numbers import Exact, exact_number, exact_text, shown


@total_ordering
@dataclass(frozen=True, eq=False, repr=False)
class Radius:
    """A length held as its square, so that it compares exactly with radii and with numbers.

    >>> diagonal = Radius(squared=Fraction(2))
    >>> 1.41 < diagonal < 2 * diagonal, float(diagonal), str(diagonal)
    (True, 1.4142135623730951, '1.41421')
    """

    squared: Fraction

    def __post_init__(self) -> None:
        if type(self.squared) is not Fraction:
            object.__setattr__(self, "squared", exact_number(self.squared, "a squared radius"))
        if self.squared < 0:
            raise InputError(f"a squared radius cannot be negative, found {shown(self.squared)}")

    @classmethod
    def of(cls, length: Exact) -> Radius:
        """The radius of a rational length."""
        if length < 0:
            raise InputError(f"a radius cannot be negative, found {shown(length)}")
        return cls(Fraction(length) ** 2)

    @property
    def rational(self) -> Fraction | None:
        """The length itself, if it is rational."""
        root = Fraction(math.isqrt(self.squared.numerator), math.isqrt(self.squared.denominator))
        return root if root * root == self.squared else None

    def __mul__(self, factor: Exact) -> Radius:
        return Radius(self.squared * Radius.of(factor).squared)

    __rmul__ = __mul__

    def __truediv__(self, other: Radius | Exact) -> Radius:
        """The exact ratio, which is again the square root of a rational."""
        divisor = other if isinstance(other, Radius) else Radius.of(other)
        return Radius(self.squared / divisor.squared)

    def __eq__(self, other: object) -> bool:
        square = _signed_square(other)
        return NotImplemented if square is None else self.squared == square

    def __lt__(self, other: Radius | Exact | float) -> bool:
        square = _signed_square(other)
        return NotImplemented if square is None else self.squared < square

    def __hash__(self) -> int:
        return hash(self.rational or self.squared)

    def __bool__(self) -> bool:
        return bool(self.squared)

    def __float__(self) -> float:
        """The nearest float; infinity beyond a float's range."""
        return float(self.decimal(40))

    def __round__(self, digits: int | None = None) -> float:
        return round(float(self), digits)

    def __format__(self, specification: str) -> str:
        return format(self.decimal(40), specification) if specification else str(self)

    def __str__(self) -> str:
        whole_digits = self.decimal(6).adjusted() + 1
        if -5 < whole_digits <= 15:
            return f"{self.decimal(max(6, whole_digits)):f}"
        return f"{self.decimal(6):e}"

    def __repr__(self) -> str:
        return f"Radius(squared={exact_text(self.squared)!r})"

    def decimal(self, digits: int) -> Decimal:
        """The length to so many significant digits, for reading."""
        wide, narrow = (Context(n, Emin=MIN_EMIN, Emax=MAX_EMAX) for n in (2 * digits + 9, digits))
        square = wide.divide(self.squared.numerator, self.squared.denominator)
        return narrow.normalize(narrow.sqrt(square))


ZERO = Radius(Fraction(0))


def _signed_square(value: object) -> Fraction | float | None:
    if isinstance(value, Radius):
        return value.squared
    if isinstance(value, float) and math.isinf(value):
        return value
    if isinstance(value, int | Fraction | Decimal | float):
        number = exact_number(value, "a number compared with a radius")
        return number * abs(number)
    return None
