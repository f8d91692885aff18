"""Section 3.2: the graph G, and its exact perfect matchings (Observation 14, Corollary 15)."""

from collections.abc import Sequence
from dataclasses import dataclass
from random import Random

from ..algebra.matching.sparse_weights import PerfectMatchings
from ..model.problem import Problem
from ..model.trace import Region
from .regions import vertices
from .weights import encode, radix, target_weights


@dataclass(frozen=True)
class WeightedGraph:
    """G. Its first edges are those of G′, in order; the rest lead to auxiliary vertices."""

    vertices: int
    edges: tuple[tuple[int, int], ...]
    weights: tuple[int, ...]


def auxiliary_graph(problem: Problem, regions: Sequence[Region], k: int) -> WeightedGraph:
    """G′ with |V′| − 2k auxiliary vertices, each joined to all of V′ at weight 0."""
    ends, base = vertices(regions), radix(problem, regions)
    edges = [(ends.index(region.edge[0]), ends.index(region.edge[1])) for region in regions]
    weights = [encode(problem.counts(region.points), base) for region in regions]
    size = len(ends) + (len(ends) - 2 * k)
    extra = [(u, v) for u in range(len(ends)) for v in range(len(ends), size)]
    return WeightedGraph(size, (*edges, *extra), (*weights, *[0] * len(extra)))


def exact_matching(
    problem: Problem, regions: Sequence[Region], k: int, random: Random
) -> tuple[Region, ...] | None:
    """The k edges of G′ in a perfect matching of G that has one of the target weights."""
    graph = auxiliary_graph(problem, regions, k)
    matchings = PerfectMatchings(graph.vertices, graph.edges, graph.weights, random)
    for weight in target_weights(problem, regions):
        if (matching := matchings.of_weight(weight)) is not None:
            return tuple(regions[edge] for edge in matching if edge < len(regions))
    return None


def covering_matching(
    problem: Problem, regions: Sequence[Region], random: Random
) -> tuple[Region, ...] | None:
    """The same for k edges or else fewer, as an optimum may have fewer balls (an erratum)."""
    for k in range(min(problem.k, len(vertices(regions)) // 2), -1, -1):
        if (matching := exact_matching(problem, regions, k, random)) is not None:
            return matching
    return None
