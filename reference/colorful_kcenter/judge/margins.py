"""By how much a run misses a boundary. A margin is for the reader, and changes no verdict."""

from collections.abc import Callable
from dataclasses import replace
from decimal import Decimal
from fractions import Fraction

from ..basics.radius import Radius
from ..model.trace import MatchingRun, Run

# Shares of ρ. Less than the first counts as 0, and more than the last is not at a boundary.
_HAIR, _NEAR = Fraction(1, 10**60), (Fraction(1, 10**10), Fraction(1, 10**4))
_DIGITS, _WORKING_DIGITS, _BISECTIONS = 2, 9, 16
_SIGNS = 1, -1


def beyond(radius: Radius, excess: Fraction) -> Decimal:
    """How far a length is from the radius, if its square is greater by this excess."""
    length = Radius(max(Fraction(0), radius.squared + excess))
    both = Fraction(length.decimal(_WORKING_DIGITS)) + Fraction(radius.decimal(_WORKING_DIGITS))
    return Radius.of(abs(excess) / both if excess else 0).decimal(_DIGITS)


def above(length: Radius | Fraction, limit: Radius) -> Decimal | None:
    """None unless it is above the limit."""
    return beyond(limit, Radius.of(length).squared - limit.squared) if length > limit else None


def least_stretch(run: Run, holds: Callable[[Run], bool]) -> Decimal | None:
    """The least change of ρ after which something holds, if a small one is enough."""
    changes = (sign * share for share in _NEAR for sign in _SIGNS)
    change = next((change for change in changes if holds(stretched(run, 1 + change))), None)
    if change is None:
        return None
    sign, low, high = change / abs(change), _HAIR, abs(change)
    if holds(stretched(run, 1 + sign * low)):
        return Decimal(0)
    for _ in range(_BISECTIONS):
        middle = Fraction(Radius(low * high).decimal(_WORKING_DIGITS))
        if holds(stretched(run, 1 + sign * middle)):
            high = middle
        else:
            low = middle
    return (high * run.radius).decimal(_DIGITS)


def stretched(run: Run, factor: Fraction) -> Run:
    """With ρ times the factor, on the same grid."""
    guessed_radius = run.guessed_radius and factor * run.guessed_radius
    run = replace(run, radius=factor * run.radius, guessed_radius=guessed_radius)
    return replace(run, alpha=run.alpha / factor) if isinstance(run, MatchingRun) else run
