"""Rule out edges that no heavy enough matching can have. This never finds a matching."""

from collections.abc import Sequence
from itertools import combinations
from operator import sub

from ...basics.effort import spend
from ..simplex.program import Constraint, LinearProgram, Optimal, solve_lp
from .interpolation import Weight
from .tutte import Ends


def viable_edges(
    edges: Sequence[Ends], weights: Sequence[Weight], target: Weight, most: int
) -> list[int]:
    """Positions that include every matching of at most `most` edges that reaches the target.

    An LP finds the greatest multiple of the target, which must be positive, that a fractional
    matching reaches. By duality, a matching with a given edge falls short of that multiple by at
    least the edge's reduced cost.
    """
    best = _greatest_multiple(edges, weights, target, most)
    return [edge for edge in range(len(edges)) if -best.reduced_costs[edge] <= best.value - 1]


def probed_edges(
    edges: Sequence[Ends], weights: Sequence[Weight], target: Weight, most: int
) -> list[int]:
    """The same, but tighter and slower: with each edge in turn, the LP must reach the rest."""
    kept = list(range(len(edges)))
    # The light edges mostly go, and the LPs of the others are then smaller and tighter.
    for edge in sorted(kept, key=lambda edge: sum(weights[edge])):
        missing = tuple(map(sub, target, weights[edge]))
        apart = [other for other in kept if {*edges[edge]}.isdisjoint(edges[other])]
        rest = [edges[other] for other in apart], [weights[other] for other in apart]
        if max(missing) > 0 and _greatest_multiple(*rest, missing, most - 1).value < 1:
            kept.remove(edge)
    return kept


def _greatest_multiple(
    edges: Sequence[Ends], weights: Sequence[Weight], target: Weight, most: int
) -> Optimal:
    spend(1_000 + 200 * len(edges))
    multiple = len(edges)  # The last variable.
    rows = [Constraint(dict.fromkeys(clique, 1), "<=", 1) for clique in _conflicts(edges)]
    rows.append(Constraint(dict.fromkeys(range(len(edges)), 1), "<=", most))
    for axis, amount in enumerate(target):
        gains = {edge: weight[axis] for edge, weight in enumerate(weights)}
        rows.append(Constraint({**gains, multiple: -amount}, ">=", 0))
    best = solve_lp(LinearProgram([0] * len(edges) + [1], rows, maximize=True))
    assert isinstance(best, Optimal)
    return best


def _conflicts(edges: Sequence[Ends]) -> list[list[int]]:
    """Sets of which a matching has at most one edge: those at a vertex, and triangles."""
    around: dict[int, dict[int, int]] = {}
    stars: dict[int, list[int]] = {}
    for edge, (u, v) in enumerate(edges):
        for end, other in (u, v), (v, u):
            around.setdefault(end, {})[other] = edge
            stars.setdefault(end, []).append(edge)
    triangles = [
        [neighbors[v], neighbors[w], around[v][w]]
        for u, neighbors in around.items()
        for v, w in combinations(neighbors, 2)
        if u < min(v, w) and w in around[v]
    ]
    return [*stars.values(), *triangles]
