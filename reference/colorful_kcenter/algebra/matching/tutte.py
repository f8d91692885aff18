"""Pfaffians whose terms are the matchings of a graph.

A matching polynomial has one value for each edge. It has a term for each matching:
the product of that matching's values, times a constant. Terms cannot cancel, since no two matchings
have the same edges. The determinant would not do: its terms are covers by cycles.
"""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from itertools import combinations
from random import Random

from .prime_field import PRIME, dot, pfaffian, times

Ends = tuple[int, int]


@dataclass(frozen=True)
class MatchingPolynomial:
    edges: Sequence[Ends]
    size: int  # The number of edges in each matching.
    at: Callable[[Sequence[int]], int]


def perfect_matchings(vertices: int, edges: Sequence[Ends]) -> MatchingPolynomial:
    """The Pfaffian of the Tutte matrix."""

    def at(values: Sequence[int]) -> int:
        matrix = [[0] * vertices for _ in range(vertices)]
        for (u, v), value in zip(edges, values, strict=True):
            matrix[u][v] += value
            matrix[v][u] -= value
        return pfaffian(matrix)

    return MatchingPolynomial(edges, vertices // 2, at)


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

    return MatchingPolynomial(edges, size, at)


def samples(
    polynomial: MatchingPolynomial, values: Sequence[int], steps: Sequence[int], first_power: int
) -> Iterator[int]:
    """The polynomial at values·steps^i, for i from the first power, 0 or 1, upward."""
    values = times(values, steps) if first_power else values
    while True:
        yield polynomial.at(values)
        values = times(values, steps)


def without_needless(
    values: Sequence[int], edges: Sequence[int], suffice: Callable[[Sequence[int]], bool]
) -> Sequence[int]:
    """The values, with 0 for as many of these edges as can go while the others `suffice`."""
    runs = [edges] if edges else []
    while runs:
        gone = {*(run := runs.pop())}
        trial = [0 if edge in gone else value for edge, value in enumerate(values)]
        if suffice(trial):
            values = trial
        elif len(run) > 1:
            runs += [run[: len(run) // 2], run[len(run) // 2 :]]
    return values
