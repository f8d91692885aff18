"""A caller's numbers as Python's own, since those of NumPy overflow in silence."""

from collections.abc import Iterable
from decimal import Decimal
from fractions import Fraction
from numbers import Rational
from typing import Any

from ..basics.numbers import Exact, exact_number, is_number, is_plain, shown


def rational(number: Any, place: str) -> Exact:
    """A float is refused: in a program that is solved exactly, it is seldom what was meant."""
    if is_plain(number):
        return number
    if isinstance(number, bool):
        return int(number)
    if isinstance(number, str) or (is_number(number) and isinstance(number, Rational | Decimal)):
        return exact_number(number, place)
    raise ValueError(f"{place}: {shown(number)} is not exact; use an int or a Fraction")


def integer(number: Any, place: str) -> int:
    exact = Fraction(number) if isinstance(number, bool) else exact_number(number, place)
    if exact.denominator != 1:
        raise ValueError(f"{place} is {shown(number)}; use an int")
    return exact.numerator


def listed(values: Any, place: str, length: int | None = None) -> list[Any]:
    if not isinstance(values, Iterable) or getattr(values, "ndim", 1) == 0:
        raise ValueError(f"{place}: expected a list, found {shown(values)}")
    if length not in (None, len(found := list(values))):
        raise ValueError(f"{place}: expected {length} entries, found {len(found)}")
    return found
