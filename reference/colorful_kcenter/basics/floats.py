"""What a float stands for: the shortest decimal that rounds to it, in its own width.

Python prints its own floats so. What NumPy prints depends on the caller's print options, so no
value here comes from `str` of a NumPy float.
"""

import math
import sys
from collections.abc import Iterable
from decimal import Decimal
from numbers import Real
from typing import Any, NamedTuple


class _Width(NamedTuple):
    precision: int  # In bits.
    least_exponent: int  # Of a normal float, as `frexp` gives it.
    kept: int  # A decimal of so many digits is what its float stands for, if that is normal.


_NARROW = {16: _Width(11, -13, 3), 32: _Width(24, -125, 6)}


def widened(number: float, bits: int) -> float:
    """The Python float that stands for the same decimal as this float of 16 or 32 bits does.

    >>> widened(0.10000000149011612, 32), widened(1 / 64, 32), widened(1 / 64, 16)
    (0.1, 0.015625, 0.01563)
    """
    if not number or not math.isfinite(number):
        return number
    precision, least_exponent, kept = _NARROW[bits]
    size = abs(number)
    fraction, exponent = math.frexp(size)
    gap = math.ldexp(1, max(exponent, least_exponent) - precision)
    # Below a power of two, the floats lie twice as close.
    is_lopsided = fraction == 0.5 and exponent > least_exponent
    low, high = size - gap / (4 if is_lopsided else 2), size + gap / 2
    digits = kept if exponent >= least_exponent else 1
    while True:
        text = "%.*e" % (digits - 1, size)  # noqa: UP031 (It is the quickest way.)
        if is_lopsided and float(text) < low:
            significand, _, power = text.replace(".", "").partition("e")
            text = f"{int(significand) + 1}e{int(power) - digits + 1}"
        near = float(text)
        if low < near < high or (near in (low, high) and _rounds_to(text, low, high, size / gap)):
            return math.copysign(near, number)
        digits += 1


def _rounds_to(text: str, low: float, high: float, significand: float) -> bool:
    """For a decimal too near an end for doubles to tell. A tie goes to the even float."""
    decimal, ends = Decimal(text), (Decimal.from_float(low), Decimal.from_float(high))
    return significand % 2 == 0 if decimal in ends else ends[0] < decimal < ends[1]


def printed(value: Any) -> str:
    """As `str`, but a NumPy float is written as Python would write its decimal."""
    if not (hasattr(value, "dtype") and isinstance(value, Real)):
        return str(value)
    return _numpy_number(value)


def _numpy_number(value: Any) -> str:
    if value.dtype.kind != "f":
        return str(value)
    if (bits := 8 * value.itemsize) <= 64:
        return repr(widened(float(value), bits) if bits in _NARROW else float(value))
    # Only NumPy knows how precise a long double is.
    text = _by_numpy(value)
    short = repr(float(text))
    return short if Decimal(short) == Decimal(text) else text


def decimals_of(row: Any) -> Iterable[str]:
    """Of a list of Python's floats or a NumPy array: the same decimals as `printed`, sooner."""
    if isinstance(row, list | tuple):
        return map(repr, row)
    return map(repr, row.tolist()) if row.itemsize == 8 else map(_by_numpy, row)


def _by_numpy(value: Any) -> str:
    """This function of NumPy's heeds no print option."""
    return str(sys.modules["numpy"].format_float_scientific(value, trim="-"))
