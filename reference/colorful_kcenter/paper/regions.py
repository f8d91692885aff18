"""Section 3.2: the grid, its extended Voronoi regions, and the graph G′."""

from collections import Counter
from collections.abc import Iterable, Mapping

from ..algebra.triangular_grid import TriangularGrid
from ..basics.radius import Radius
from ..model.instance import Instance
from ..model.problem import Problem
from ..model.trace import GridEdge, Region


def extended_regions(
    instance: Instance, radius: Radius, side: Radius
) -> dict[GridEdge, frozenset[int]]:
    """P(e) for each edge where it is not empty: the points within ρ of e's Voronoi region."""
    assert instance.points, "Section 3 is about points in the plane"
    grid = TriangularGrid(side.squared)
    found: dict[GridEdge, list[int]] = {}
    for point, coordinates in enumerate(instance.points):
        for edge in grid.edges_near(coordinates, radius.squared):
            found.setdefault(edge, []).append(point)
    return {edge: frozenset(found[edge]) for edge in sorted(found)}


def region_graph(
    problem: Problem, regions: Mapping[GridEdge, frozenset[int]]
) -> tuple[Region, ...]:
    """G′: the edges whose regions hold a remaining point, each with its count of every color."""
    colors = problem.instance.colors or ()
    return tuple(
        Region(edge, left, dict(Counter(colors[point] for point in sorted(left))))
        for edge, points in regions.items()
        if (left := points - problem.removed)
    )


def vertices(regions: Iterable[Region]) -> list[tuple[int, int]]:
    """V′: the ends of those edges."""
    return sorted({end for region in regions for end in region.edge})
