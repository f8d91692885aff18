"""Section 3.2: the grid, its extended Voronoi regions, and the graph G′."""

import math
from collections import Counter
from collections.abc import Mapping
from fractions import Fraction

from ..algebra.triangular_grid import TriangularGrid
from ..model.effort import Effort
from ..model.instance import Instance
from ..model.problem import Problem
from ..model.radius import Radius
from ..model.trace import GridEdge, Region


def grid_side(radius: Radius, alpha: Fraction) -> Fraction:
    """A rational side ℓ with 4ρ < ℓ ≤ αρ/2: the paper's αρ/2 if it is rational, else just below.

    Lemma 12 needs only the first inequality, and Lemma 13 only the second. ρ must be positive.

    >>> grid_side(Radius.of(2), Fraction(9)), grid_side(Radius(Fraction(2)), Fraction(9))
    (Fraction(9, 1), Fraction(6363, 1000))
    """
    ideal = alpha / 2 * radius
    if exact := ideal.rational:
        return exact
    digits = 4
    while True:
        unit = Fraction(10) ** (ideal.decimal(1).adjusted() + 1 - digits)
        side = math.isqrt(math.floor(ideal.squared / unit**2)) * unit
        if 4 * radius < side:
            return side
        digits *= 2


def extended_regions(
    instance: Instance, radius: Radius, side: Fraction, effort: Effort
) -> dict[GridEdge, frozenset[int]]:
    """P(e) for each edge where it is not empty: the points within ρ of the edge's rhombus."""
    grid = TriangularGrid(side)
    found: dict[GridEdge, list[int]] = {}
    for point, coordinates in enumerate(instance.points or ()):
        effort.spend(1_000)
        for edge in grid.edges_near(coordinates, radius.squared):
            found.setdefault(edge, []).append(point)
    return {edge: frozenset(found[edge]) for edge in sorted(found)}


def region_graph(
    problem: Problem, regions: Mapping[GridEdge, frozenset[int]]
) -> tuple[Region, ...]:
    """G′: the edges whose regions hold a remaining point, each with its count of every color."""
    colors = problem.instance.colors
    return tuple(
        Region(edge, left, dict(Counter(colors[point] for point in sorted(left))))
        for edge, points in regions.items()
        if (left := points - problem.removed)
    )
