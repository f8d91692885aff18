"""What a right program in floating point can tell apart, and what it cannot."""

import math
from collections.abc import Sequence
from fractions import Fraction

from ..basics.numbers import Exact
from ..basics.radius import Radius

SINGLE, DOUBLE = 24, 53  # Binary digits.
USUAL_TOLERANCE = Fraction(1, 10**9)  # With which careful programs compare two lengths.

_SURE_ULPS = Fraction(3, 8)


def decides_ties(square: Exact) -> bool:
    """Do doubles see that a distance between integer points is just the root of this?

    They do if they compare squares. They do with roots too, if the root is so near to a double that
    `sqrt` and `hypot` both give that one.
    """
    if square.denominator != 1 or not 0 < square < 2**50:
        return not square
    root = math.sqrt(square)
    reach = _SURE_ULPS * Fraction(math.ulp(root))
    return (Fraction(root) - reach) ** 2 <= square <= (Fraction(root) + reach) ** 2


def allowed_margin(points: Sequence[Sequence[Exact]], length: Radius, digits: int) -> Fraction:
    """By how much a program may misjudge a distance of about this length among these points."""
    rough = Fraction(length.decimal(3))
    sizes = (abs(Fraction(x)) for point in points for x in point)
    greatest = min(max(sizes, default=Fraction(0)), Fraction(2**DOUBLE))
    return USUAL_TOLERANCE * rough + Fraction(16 * (greatest + rough), 2**digits)
