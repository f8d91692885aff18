"""Pfaffians whose terms are the matchings of a graph.

Each function here returns a polynomial in one value for each edge. It has a term for each matching:
the product of that matching's values, times a constant. Terms cannot cancel, since no two matchings
have the same edges. The determinant would not do: its terms are covers by cycles.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import combinations
from random import Random

from .prime_field import PRIME, dot, pfaffian

Ends = tuple[int, int]


@dataclass(frozen=True)
class MatchingPolynomial:
    edges: Sequence[Ends]
    size: int  # The number of edges in each matching.
    at: Callable[[Sequence[int]], int]
    work: int  # Elementary steps for one evaluation, roughly.


def perfect_matchings(vertices: int, edges: Sequence[Ends]) -> MatchingPolynomial:
    """The Pfaffian of the Tutte matrix."""

    def at(values: Sequence[int]) -> int:
        matrix = [[0] * vertices for _ in range(vertices)]
        for (u, v), value in zip(edges, values, strict=True):
            matrix[u][v] += value
            matrix[v][u] -= value
        return pfaffian(matrix)

    return MatchingPolynomial(edges, vertices // 2, at, 50 + vertices**3 // 2 + 3 * len(edges))


def matchings_of_size(
    vertices: int, edges: Sequence[Ends], size: int, random: Random
) -> MatchingPolynomial:
    """The same for matchings of `size` edges, with the auxiliary vertices eliminated beforehand.

    Joining vertices − 2·size auxiliary vertices to all others borders the Tutte matrix T with a
    random block. Eliminating that block leaves Nᵀ·T·N, where N is random with 2·size columns. Its
    Pfaffian is the sum, over sets I of 2·size vertices, of det(N[I]) · Pf(T[I, I]).
    """
    order = 2 * size
    n = [[random.randrange(PRIME) for _ in range(order)] for _ in range(vertices)]
    entries = {
        (i, j): [(n[u][i] * n[v][j] - n[v][i] * n[u][j]) % PRIME for u, v in edges]
        for i, j in combinations(range(order), 2)
    }

    def at(values: Sequence[int]) -> int:
        matrix = [[0] * order for _ in range(order)]
        for (i, j), coefficients in entries.items():
            matrix[i][j] = dot(coefficients, values)
            matrix[j][i] = -matrix[i][j]
        return pfaffian(matrix)

    return MatchingPolynomial(edges, size, at, 50 + order**3 + (3 + len(entries)) * len(edges))
