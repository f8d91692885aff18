"""Section 3.2's reduction to exact perfect matching, as printed.

This is the specification, and is slow past a dozen points. `component_matching` answers the same
question at real sizes, and a property test holds the two equal.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from operator import ge
from random import Random

from ..algebra.matching_weights import MatchingWeights
from ..algebra.tutte import perfect_matchings
from ..model.effort import Effort
from ..model.problem import Problem
from ..model.trace import Region


@dataclass(frozen=True)
class WeightedGraph:
    """G. Its first edges are those of G′, in order; the rest lead to auxiliary vertices."""

    vertices: int
    edges: tuple[tuple[int, int], ...]
    weights: tuple[int, ...]


def radix(problem: Problem, regions: Sequence[Region]) -> int:
    """N², where N = 2·max(n, |V′|)."""
    vertices = {end for region in regions for end in region.edge}
    return (2 * max(len(problem.points), len(vertices))) ** 2


def encode(counts: Sequence[int], base: int) -> int:
    """One weight from the count of each color (Remark 17).

    >>> encode((2, 4), 100), decode(402, 100, colors=2)
    (402, (2, 4))
    """
    return sum(count * base**color for color, count in enumerate(counts))


def decode(weight: int, base: int, colors: int) -> tuple[int, ...]:
    return tuple(weight // base**color % base for color in range(colors))


def auxiliary_graph(problem: Problem, regions: Sequence[Region], size: int) -> WeightedGraph:
    """G′ with |V′| − 2·size more vertices, which take up what such a matching leaves out."""
    ends = sorted({end for region in regions for end in region.edge})
    base = radix(problem, regions)
    edges = [(ends.index(region.edge[0]), ends.index(region.edge[1])) for region in regions]
    weights = [encode(problem.counts(region.points), base) for region in regions]
    total = 2 * len(ends) - 2 * size
    extra = [(u, v) for u in range(len(ends)) for v in range(len(ends), total)]
    return WeightedGraph(total, (*edges, *extra), (*weights, *[0] * len(extra)))


def literal_matching(
    problem: Problem, regions: Sequence[Region], random: Random, effort: Effort
) -> tuple[Region, ...] | None:
    """At most k disjoint edges whose regions meet every requirement, or None."""
    if not problem.needs:
        return ()
    base, ends = radix(problem, regions), {end for region in regions for end in region.edge}
    # The paper asks for exactly k edges, but an optimal solution may have fewer balls.
    for size in range(1, min(problem.k, len(ends) // 2) + 1):
        graph = auxiliary_graph(problem, regions, size)
        polynomial = perfect_matchings(graph.vertices, graph.edges)
        weights = MatchingWeights(polynomial, [(w,) for w in graph.weights], random, effort.spend)
        for total in weights.totals:
            enough = all(map(ge, decode(total[0], base, len(problem.needs)), problem.required))
            if enough and (matching := weights.matching(total)):
                return tuple(regions[edge] for edge in matching if edge < len(regions))
    return None
