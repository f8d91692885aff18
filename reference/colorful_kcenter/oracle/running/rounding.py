"""How far a right program can be off, because it computes in floating point."""

import math
from dataclasses import replace
from decimal import Decimal
from fractions import Fraction
from itertools import chain, combinations

from ...basics.numbers import Exact
from ...basics.radius import Radius
from ...judge.answers import Claim
from ..floats import DOUBLE, USUAL_TOLERANCE
from ..generation.sketch import Sketch, squared

_MULTIPLES = 3, 5, 6, 7  # Of a guessed radius. A power of two is never rounded.
_MOST_SEARCHED = 300  # Places.


def leeway(sketch: Sketch, digits: int, square: Exact) -> Fraction:
    """A bound on the factor by which squared distances of that size or more can be misjudged.

    Each of the d subtractions, squares and additions loses a part in 2^digits. A program that
    expands the square into |x|² − 2x·y + |y|² can lose far more, and that is not excused: it can
    be mended without more digits.
    """
    terms = 1 if sketch.is_matrix else len(sketch.rows[0])
    # The program's optimum may be too great by the blur, and the radius of its answer too small.
    share = 2 * _blur(sketch) / math.isqrt(math.floor(square)) if square >= 1 else 0
    return (1 + USUAL_TOLERANCE + share) ** 2 + Fraction(4 * (terms + 2), 2**digits)


def _blur(sketch: Sketch) -> Fraction:
    """The most that a distance changes if the points are centered and rescaled in doubles.

    Each step rounds the d coordinates of both points, which are at most twice the greatest.
    """
    greatest = max(map(abs, chain(*sketch.rows, *sketch.sites)))
    # Greater numbers come only on request, from the family that is meant to defeat doubles.
    if sketch.is_matrix or greatest > 2**DOUBLE:
        return Fraction(0)
    return Fraction(8 * (math.isqrt(len(sketch.rows[0])) + 1) * greatest, 2**DOUBLE)


def generous(claim: Claim, factor: Fraction) -> Claim:
    """With the radius that it may have meant."""
    radius, printed = claim.radius, claim.rounded_radius
    if printed is not None:
        printed *= Decimal(factor.numerator) / factor.denominator
    return replace(claim, radius=radius and Radius(radius.squared * factor), rounded_radius=printed)


def hangs_on_a_tie(sketch: Sketch, square: Exact, ratio: Fraction) -> bool:
    """Is some distance a multiple of this radius in truth, but not in doubles?

    So it is with √18 and 3·√2. A sound algorithm may then reject the radius, and the next that it
    tries can be far greater. A large instance is taken to hold such a distance.
    """
    root = math.sqrt(square)
    doubtful = {
        times**2 * square
        for times in _MULTIPLES
        if times <= ratio and math.sqrt(times**2 * square) != times * root
    }
    places = [*sketch.rows, *sketch.sites]
    if not doubtful or sketch.is_matrix:
        return False
    if len(places) > _MOST_SEARCHED:
        return True
    return any(squared(*pair) in doubtful for pair in combinations(places, 2))
