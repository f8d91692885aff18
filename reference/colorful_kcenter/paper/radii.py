"""Section 2: the guesses for ρ."""

from itertools import combinations_with_replacement

from ..basics.radius import Radius
from ..model.instance import Instance


def candidate_radii(instance: Instance) -> list[Radius]:
    """The distances between two points, ascending. The optimum is one of them."""
    pairs = combinations_with_replacement(range(len(instance)), 2)
    return sorted({instance.length(i, j) for i, j in pairs})
