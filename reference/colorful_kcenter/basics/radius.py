"""An exact radius: the square root of a rational."""

from __future__ import annotations

import math
import operator
import re
from collections.abc import Callable
from dataclasses import dataclass
from decimal import MAX_EMAX, MIN_EMIN, ROUND_HALF_EVEN, Context, Decimal, localcontext
from fractions import Fraction
from typing import Any

from .errors import InputError
from .limits import MAX_RADIUS_DIGITS
from .numbers import exact_number, exact_text, is_number, is_plain, shown, whole_number

Number = int | float | Fraction | Decimal

_PRECISION_AND_TYPE = re.compile(r"(.*?)(?:\.(\d+))?([a-zA-Z%]?)", re.DOTALL)
_SPARE_DIGITS = 40
_DIGITS_OF_A_FLOAT = 15


@dataclass(frozen=True, eq=False, repr=False)
class Radius:
    """An exact length: the square root of a rational.

    It compares exactly with radii and numbers, multiplies and divides, formats like a float,
    and converts with `float` and `round`. `Radius.of(length)` makes one from a length.

    Attributes
    ----------
    squared : Fraction
        The square of the length.
    rational : Fraction or None
        The length itself, if it is rational.

    Examples
    --------
    >>> diagonal = Radius(squared=Fraction(2))
    >>> 1.41 < diagonal < 2 * diagonal, float(diagonal), str(diagonal)
    (True, 1.4142135623730951, '1.41421')
    """

    squared: Fraction

    def __post_init__(self) -> None:
        if type(self.squared) is not Fraction or not is_plain(self.squared):
            squared = exact_number(self.squared, "a squared radius", MAX_RADIUS_DIGITS)
            object.__setattr__(self, "squared", squared)
        if self.squared.numerator < 0:
            raise InputError(f"a squared radius cannot be negative, found {shown(self.squared)}")

    @classmethod
    def of(cls, length: Radius | Number | str) -> Radius:
        """Make a radius from a length.

        Parameters
        ----------
        length : number, str or Radius
            At least 0.

        Returns
        -------
        Radius

        Examples
        --------
        >>> Radius.of("1/3").squared
        Fraction(1, 9)
        """
        if isinstance(length, Radius):
            return length
        if (exact := exact_number(length, "a radius")) < 0:
            raise InputError(f"a radius cannot be negative, found {shown(length)}")
        return cls(exact**2)

    @property
    def rational(self) -> Fraction | None:
        """The length itself, if it is rational."""
        root = Fraction(math.isqrt(self.squared.numerator), math.isqrt(self.squared.denominator))
        return root if root * root == self.squared else None

    def decimal(self, digits: int) -> Decimal:
        """Give the length as a decimal, for reading.

        Parameters
        ----------
        digits : int
            How many significant digits.

        Returns
        -------
        Decimal

        Examples
        --------
        >>> Radius(squared=2).decimal(20)
        Decimal('1.4142135623730950488')
        """
        if not 1 <= (digits := whole_number(digits, "digits")) <= MAX_RADIUS_DIGITS:
            raise InputError(f"digits is {shown(digits)}, but must be 1 to {MAX_RADIUS_DIGITS:,}")
        wide, narrow = _context(2 * digits + 9), _context(digits)
        square = wide.divide(self.squared.numerator, self.squared.denominator)
        return narrow.normalize(narrow.sqrt(square))

    def __mul__(self, factor: Radius | Number) -> Radius:
        if not _is_length(factor):
            return NotImplemented
        return Radius(self.squared * Radius.of(factor).squared)

    __rmul__ = __mul__

    def __truediv__(self, other: Radius | Number) -> Radius:
        """The exact ratio, which is again the square root of a rational."""
        if not _is_length(other):
            return NotImplemented
        return Radius(self.squared / Radius.of(other).squared)

    def __eq__(self, other: object) -> bool:
        return self._compare(operator.eq, other)

    def __lt__(self, other: Radius | Number) -> bool:
        return self._compare(operator.lt, other)

    def __le__(self, other: Radius | Number) -> bool:
        return self._compare(operator.le, other)

    def __gt__(self, other: Radius | Number) -> bool:
        return self._compare(operator.gt, other)

    def __ge__(self, other: Radius | Number) -> bool:
        return self._compare(operator.ge, other)

    def __hash__(self) -> int:
        return hash(self.rational or self.squared)

    def __bool__(self) -> bool:
        return bool(self.squared)

    def __float__(self) -> float:
        """The nearest float; infinity beyond a float's range."""
        return float(self.decimal(_SPARE_DIGITS))

    def __floor__(self) -> int:
        return math.isqrt(math.floor(self.squared))

    __int__ = __trunc__ = __floor__

    def __ceil__(self) -> int:
        return math.floor(self) + (self != math.floor(self))

    def __round__(self, digits: int | None = None) -> float:
        if digits is not None:
            return round(float(self), digits)
        return (math.floor(2 * self) + 1) // 2 if self.rational is None else round(self.rational)

    def __format__(self, specification: str) -> str:
        """As for a float, with true digits however many are asked for. With none: as `str`."""
        parts = _PRECISION_AND_TYPE.fullmatch(specification)
        assert parts is not None
        layout, precision, kind = parts.groups()
        if not precision and not kind:
            return format(Decimal(str(self)), f"{layout}g") if layout else str(self)
        places, exponent = int(precision or 6), self.decimal(6).adjusted()
        if kind not in ("f", "F", "%") and places < _DIGITS_OF_A_FLOAT and abs(exponent) < 300:
            return format(float(self), specification)
        value = self.decimal(max(0, exponent) + places + _SPARE_DIGITS)
        with localcontext(_context(1)):
            return format(value, f"{layout}.{places}{kind}")

    def __str__(self) -> str:
        whole_digits = self.decimal(6).adjusted() + 1
        if -5 < whole_digits <= 15:
            return f"{self.decimal(max(6, whole_digits)):f}"
        return f"{self.decimal(6):e}"

    def __repr__(self) -> str:
        return f"Radius(squared={exact_text(self.squared)!r})"

    def _repr_pretty_(self, printer: Any, cycle: bool) -> None:
        """For a notebook."""
        printer.text(str(self))

    def _compare(self, holds: Callable[[Any, Any], bool], other: Any) -> bool:
        if isinstance(other, Radius):
            return holds(self.squared, other.squared)
        if not _is_length(other):
            return NotImplemented  # type: ignore[no-any-return]
        if not is_plain(other) and (special := _not_finite(other)) is not None:
            return holds(0, special)
        number = exact_number(other, "a number compared with a radius")
        return holds(self.squared, number * abs(number))


ZERO = Radius(Fraction(0))


def as_radius(value: Any, place: str) -> Radius:
    try:
        return Radius.of(value)
    except InputError as error:
        raise InputError(f"{place}: {error}") from None


def _is_length(value: object) -> bool:
    return isinstance(value, Radius) or is_number(value)


def _not_finite(number: object) -> float | None:
    word = shown(number).lower()
    return math.nan if "nan" in word else float(word) if "inf" in word else None


def _context(digits: int) -> Context:
    """Nothing of the caller's own settings for `decimal` is taken over."""
    return Context(digits, ROUND_HALF_EVEN, MIN_EMIN, MAX_EMAX, clamp=0, traps=[])
