"""Exact-weight perfect matching in any graph, through the Tutte matrix over a prime field.

The error bound. The run goes as it would with variables for the edges' values, unless a polynomial
in them that is not zero vanishes at the random values. Each has degree n/2, so that has a chance
below n/2⁹⁰ (Schwartz and Zippel). With S = R + 1, there are at most S totals, and no table has as
many as 2S buckets. The polynomials are these:

- The at most 20 small tables have under S buckets together, and each total is taken out of each
  table once, so their buckets hold at most 21S different sums. Such a sum must not vanish, nor
  pass for one term with any of the fewer than 2S tags: 42S².
- The full table has a coefficient for each total: S.
- Each of at most n/2 rounds of recovery has a Pfaffian for each bucket and a sum for each edge.

That is at most 43S² + (2S + m)·n/2 ≤ 23n·(m + S²) in all, for a chance below n²·(m + S²) / 2⁸⁵.
"""

import math
from collections.abc import Hashable, Iterable
from random import Random
from typing import TypeVar

from ...basics.numbers import shown
from ..arguments import integer, listed
from .weights import MatchingWeights

Vertex = TypeVar("Vertex", bound=Hashable)

MAX_WEIGHT_RANGE = 2**22


def exact_perfect_matching(
    vertices: Iterable[Vertex],
    edges: Iterable[tuple[Vertex, Vertex, int]],
    weight: int,
    *,
    seed: int = 0,
) -> tuple[tuple[Vertex, Vertex, int], ...] | None:
    """Find a perfect matching of exactly this total weight, in any graph.

    A returned matching has been checked, so only None can be wrong. For n vertices, m edges and a
    random seed, that has a probability below n²·(m + (R + 1)²) / 2⁸⁵. Here R is the range of
    the totals: n/2 times the spread of the weights over the common divisor of their differences.
    R may be at most 2²², and the time is O((R + 1)·n·(n³ + m) + R·log² R).

    Parameters
    ----------
    vertices : list
        Any hashable values.
    edges : list of (u, v, weight)
        The weights are integers. Parallel edges and negative weights are fine.
    weight : int
    seed : int, default 0

    Returns
    -------
    tuple of edges, or None

    Examples
    --------
    >>> square = [("a", "b", 0), ("b", "c", 1), ("c", "d", 0), ("d", "a", 1)]
    >>> [exact_perfect_matching("abcd", square, weight) for weight in (1, 2)]
    [None, (('b', 'c', 1), ('d', 'a', 1))]
    """
    given = [tuple(listed(edge, "an edge", 3)) for edge in listed(edges, "edges")]
    weight, seed = integer(weight, "the weight"), integer(seed, "the seed")
    try:
        numbers = {v: n for n, v in enumerate(dict.fromkeys(listed(vertices, "vertices")))}
        strays = [(u, v) for u, v, _ in given if u not in numbers or v not in numbers]
    except TypeError as error:
        raise ValueError(f"a vertex must be hashable: {error}") from None
    for u, v in strays:
        raise ValueError(
            f"the edge {shown(u)}–{shown(v)} has an end that is not among the vertices"
        )
    given = [(u, v, integer(w, f"the weight of {shown(u)}–{shown(v)}")) for u, v, w in given]
    if not numbers:
        return () if weight == 0 else None
    usable = [edge for edge in given if edge[0] != edge[1]]
    if len(numbers) % 2 or not usable:
        return None

    # Every perfect matching has the same size, so the weights may be shifted and divided.
    size, least = len(numbers) // 2, min(w for _, _, w in usable)
    divisor = math.gcd(*(w - least for _, _, w in usable)) or 1
    reduced = [((w - least) // divisor,) for _, _, w in usable]
    if size * max(reduced)[0] > MAX_WEIGHT_RANGE:
        raise ValueError(
            f"the totals span more than {MAX_WEIGHT_RANGE:,} values, which is the limit"
        )
    total, remainder = divmod(weight - size * least, divisor)
    ends = [(numbers[u], numbers[v]) for u, v, _ in usable]
    weights = MatchingWeights(ends, reduced, size, Random(seed))
    chosen = None if remainder or (total,) not in weights.totals else weights.matching((total,))
    return None if chosen is None else tuple(usable[edge] for edge in chosen)
