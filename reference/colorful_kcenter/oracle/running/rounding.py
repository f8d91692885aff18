"""How far a right program can be off, if it computes in single precision."""

from dataclasses import replace
from decimal import Decimal
from fractions import Fraction

from ...basics.radius import Radius
from ...judge.answers import Claim
from ..generation.families.sketch import Sketch

_UNIT = Fraction(1, 2**24)


def allowance(sketch: Sketch, length: Radius) -> Fraction:
    """A bound on the error of two squared distances that are compared, and are about `length`.

    Each of the d subtractions, squares and additions loses a part in 2²⁴. A program that expands
    the square into |x|² − 2x·y + |y|² can lose far more, and that is not excused: it can be mended
    without more digits.
    """
    terms = 1 if sketch.is_matrix else len(sketch.rows[0])
    return 4 * (terms + 2) * _UNIT * length.squared


def widened(length: Radius, sketch: Sketch) -> Radius:
    return Radius(length.squared + allowance(sketch, length))


def generous(claim: Claim, sketch: Sketch) -> Claim:
    """With the radius that it may have meant."""
    radius, printed = claim.radius, claim.rounded_radius
    if printed is not None:
        factor = widened(Radius.of(1), sketch).squared
        printed *= Decimal(factor.numerator) / factor.denominator
    return replace(claim, radius=radius and widened(radius, sketch), rounded_radius=printed)
