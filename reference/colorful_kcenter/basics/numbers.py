"""Numbers in and out, exactly and at any length."""

import math
import re
from collections import defaultdict
from collections.abc import Iterable, Sequence
from decimal import Decimal
from fractions import Fraction
from numbers import Integral, Rational, Real
from typing import TypeGuard

from .errors import InputError
from .floats import printed
from .limits import MAX_DENOMINATOR_DIGITS, MAX_DIGITS, MAX_EXPONENT, MAX_TOTAL_DIGITS

Exact = int | Fraction
MOST_PLACES = 60  # Of a decimal that we write.

_DECIMAL = re.compile(r"([+-]?)(?=\.?\d)(\d*)(?:\.(\d*))?(?:[eE]([+-]?\d+))?", re.ASCII)
_RATIO = re.compile(r"([+-]?\d+)\s*/\s*(\d+)", re.ASCII)
_BITS_PER_DIGIT = math.log2(10)


class Numeral(str):
    """A number in a JSON document, as it is written there."""

    def __repr__(self) -> str:
        return str(self)


def exact_number(value: object, place: str, max_digits: int = MAX_DIGITS) -> Fraction:
    """Read a number exactly. A float stands for the decimal that it prints as.

    >>> exact_number(0.1, "x"), exact_number("1/3", "x"), exact_number("2.5e1", "x")
    (Fraction(1, 10), Fraction(1, 3), Fraction(25, 1))
    """
    if isinstance(value, str):
        return _parse(value.strip(), place, max_digits)
    if is_plain(value):
        return value if isinstance(value, Fraction) else Fraction(value)
    if not is_number(value):
        raise InputError(f"{place}: expected a number, found {shown(value)}")
    if isinstance(value, Rational):
        return Fraction(int(value.numerator), int(value.denominator))
    return _parse(printed(value), place, max_digits)


def is_plain(value: object) -> TypeGuard[Exact]:
    """An int, or a Fraction of ints. One that is made of NumPy's integers would overflow."""
    if type(value) is Fraction:
        return type(value.numerator) is type(value.denominator) is int
    return type(value) is int


def is_number(value: object) -> bool:
    """NumPy passes its durations off as integers."""
    return isinstance(value, Real | Decimal) and type(value).__name__ not in ("bool", "timedelta64")


def is_integer(value: object) -> TypeGuard[Integral]:
    return type(value) is int or (isinstance(value, Integral) and is_number(value))


def whole_number(value: object, place: str) -> int:
    """Read a count: an integer that is not negative."""
    number = exact_number(value, place)
    if number.denominator != 1 or number < 0:
        raise InputError(f"{place}: expected a whole number, 0 or more, found {shown(value)}")
    return number.numerator


def exact_text(number: Exact) -> str:
    """Write an integer or `p/q`. Decimal is the way around the length limit of `str(int)`."""
    if type(number) is int and number.bit_length() < 64:
        return str(number)
    numerator = f"{Decimal(number.numerator):f}"
    return numerator if number.denominator == 1 else f"{numerator}/{Decimal(number.denominator):f}"


def decimal_text(number: Exact) -> str:
    """A decimal if a short one is exact, or else as `exact_text`.

    >>> decimal_text(Fraction(-5, 4)), decimal_text(Fraction(1, 3))
    ('-1.25', '1/3')
    """
    if number.denominator > 1:
        for places in range(1, MOST_PLACES + 1):
            if 10**places % number.denominator == 0:
                whole, part = divmod(abs(Fraction(number) * 10**places).numerator, 10**places)
                return f"{'-' * (number < 0)}{exact_text(whole)}.{part:0{places}}"
    return exact_text(number)


def sum_of_multiples(terms: Iterable[tuple[int, Exact]]) -> Fraction:
    """Σ count·value. To add many Fractions is slow, so those of one denominator go together.

    >>> sum_of_multiples([(2, Fraction(1, 3)), (1, 4), (5, Fraction(2, 3))])
    Fraction(8, 1)
    """
    tops = defaultdict[int, int](int)
    for count, value in terms:
        top, bottom = value.as_integer_ratio()
        tops[bottom] += count * top
    return sum((Fraction(top, bottom) for bottom, top in tops.items()), Fraction(0))


def simplest(number: Exact) -> Exact:
    return number.numerator if number.denominator == 1 else number


def shown(value: object) -> str:
    """A value as a message quotes it: on one line, and never long."""
    if isinstance(value, int | Fraction) and not isinstance(value, bool):
        text = exact_text(exact_number(value, "a number"))
    elif isinstance(value, list | tuple | dict | set):
        text = f"a {type(value).__name__} of length {len(value)}"
    else:
        text = printed(value) if is_number(value) else " ".join(repr(value).split("\n"))
    return text if len(text) <= 60 else f"{text[:40]}...{text[-10:]}"


def over_one_denominator(rows: Sequence[Sequence[Exact]]) -> tuple[list[tuple[int, ...]], int]:
    """The rows as integers, and the denominator that they share."""
    scale = 1
    for denominator in {number.denominator for row in rows for number in row}:
        scale = math.lcm(scale, denominator)
        digits = scale.bit_length() / _BITS_PER_DIGIT
        if (
            digits > MAX_DENOMINATOR_DIGITS + 1
            or digits * len(rows) * len(rows[0]) > MAX_TOTAL_DIGITS
        ):
            raise InputError(
                f"the numbers need a common denominator of {digits:,.0f} digits or more; the limit "
                f"is {MAX_DENOMINATOR_DIGITS:,} each and {MAX_TOTAL_DIGITS:,} in all; round them"
            )
    return [tuple([x.numerator * (scale // x.denominator) for x in row]) for row in rows], scale


def _parse(text: str, place: str, max_digits: int) -> Fraction:
    if len(text) > max_digits and sum(map(str.isdigit, text)) > max_digits:
        raise InputError(f"{place}: {shown(text)} has more than {max_digits:,} digits; round it")
    if decimal := _DECIMAL.fullmatch(text):
        sign, whole, decimals, exponent = decimal.groups(default="")
        power = _integer(exponent or "0")
        if abs(power) > MAX_EXPONENT:
            raise InputError(
                f"{place}: the exponent of {shown(text)} is beyond ±{MAX_EXPONENT:,}; rescale it"
            )
        digits, power = _integer(sign + whole + decimals), power - len(decimals)
        return Fraction(digits * 10**power) if power >= 0 else Fraction(digits, 10**-power)
    if (ratio := _RATIO.fullmatch(text)) and _integer(ratio[2]):
        return Fraction(_integer(ratio[1]), _integer(ratio[2]))
    raise InputError(f"{place}: expected a finite number such as 2.5 or 1/3, found {shown(text)}")


def _integer(text: str) -> int:
    # Python may refuse to convert more than 640 digits directly.
    return int(text) if len(text) < 640 else int(Decimal(text))
