"""How far a right program can be off, because it computes in floating point."""

import math
from collections.abc import Sequence
from dataclasses import replace
from decimal import Decimal
from fractions import Fraction
from itertools import chain, combinations

from ...basics.numbers import Exact
from ...basics.radius import Radius
from ...judge.answers import Claim
from ...judge.margins import stretched
from ...judge.traces import STEPS, violations
from ...judge.violation import Violation
from ...model.instance import Instance
from ...model.trace import MatchingRun, RoundingRun, Run
from ..generation.sketch import Sketch, squared

SINGLE, DOUBLE = 24, 53  # Binary digits.

_USUAL_TOLERANCE = Fraction(1, 10**9)  # With which careful programs compare two lengths.
_MULTIPLES = 3, 5, 6, 7  # Of a guessed radius. A power of two is never rounded.
_OF_THE_GRID = "grid", "regions"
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
    return (1 + _USUAL_TOLERANCE + share) ** 2 + Fraction(4 * (terms + 2), 2**digits)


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


def broken_despite_rounding(instance: Instance, run: Run, digits: int) -> Violation | None:
    """The first violation that remains, if the program may have misplaced ρ and the grid."""
    length = run.radius * abs(run.alpha) / 2 if isinstance(run, MatchingRun) else run.radius
    allowed = allowed_margin(instance.points or (), length, digits)

    def is_narrow(violation: Violation) -> bool:
        return violation.margin is not None and violation.margin <= allowed

    def first_wide(run: Run) -> Violation | None:
        found = violations(instance, run)
        return next((v for v in found if not (v.step in _OF_THE_GRID and is_narrow(v))), None)

    if (violation := first_wide(run)) is None or not is_narrow(violation):
        return violation
    # Doubles do decide whether a distance is just a rational ρ.
    if isinstance(run, RoundingRun) and not violation.margin and run.radius.rational is not None:
        return violation
    share = min(Fraction(1, 2), Fraction((Radius.of(allowed) / run.radius).decimal(3)))
    others = [first_wide(stretched(run, 1 + sign * share)) for sign in (1, -1)]
    if None in others:
        return None
    return max(filter(None, [violation, *others]), key=lambda v: STEPS.index(v.step or STEPS[0]))


def allowed_margin(points: Sequence[Sequence[Exact]], length: Radius, digits: int) -> Fraction:
    """By how much a program may misjudge a distance of about this length among these points."""
    rough = Fraction(length.decimal(3))
    greatest = max((math.ceil(max(x, -x)) for point in points for x in point), default=0)
    greatest = min(greatest, 1 << DOUBLE)
    return _USUAL_TOLERANCE * rough + Fraction(16 * (greatest + rough), 2**digits)
