"""Pfaffians whose terms are the matchings of a graph.

A matching polynomial has one value for each edge. It has a term for each matching:
the product of that matching's values, times a constant. Terms cannot cancel, since no two matchings
have the same edges. The determinant would not do: its terms are covers by cycles.
"""

import math
from abc import ABC, abstractmethod
from collections.abc import Iterator, Sequence
from itertools import islice
from operator import mul
from random import Random

from ...basics.effort import spend
from .prime_field import PRIME, dot, inverse, pfaffian, times

Ends = tuple[int, int]
Matrix = list[list[int]]


class MatchingPolynomial(ABC):
    """The Pfaffian of a skew-symmetric matrix to which each edge adds a multiple of its value."""

    def __init__(self, edges: Sequence[Ends]) -> None:
        self.edges = edges

    def at(self, values: Sequence[int]) -> int:
        return pfaffian(self._lower_half(values))

    def terms_with_each_edge(self, values: Sequence[int]) -> list[int]:
        """For each edge, the sum of the terms that have it. All 0 where the polynomial is 0.

        That sum is x·∂Pf(A)/∂x, and ∂Pf(A) = Pf(A)·tr(A⁻¹·∂A)/2, so one inverse serves every edge.
        """
        lower = self._lower_half(values)
        if not (whole := pfaffian(lower)):
            return [0] * len(self.edges)
        traces = self._half_traces(inverse(lower))
        return [whole * product % PRIME for product in times(values, traces)]

    @abstractmethod
    def _lower_half(self, values: Sequence[int]) -> Matrix:
        """The part of A below the diagonal."""

    @abstractmethod
    def _half_traces(self, inverted: Matrix) -> list[int]:
        """tr(A⁻¹·∂A/∂x)/2 for each edge's value x."""


class PerfectPolynomial(MatchingPolynomial):
    """The Pfaffian of the Tutte matrix, whose terms are the perfect matchings."""

    def __init__(self, vertices: int, edges: Sequence[Ends]) -> None:
        super().__init__(edges)
        self._vertices = vertices

    def _lower_half(self, values: Sequence[int]) -> Matrix:
        lower = [[0] * vertex for vertex in range(self._vertices)]
        for (u, v), value in zip(self.edges, values, strict=True):
            if u > v:
                lower[u][v] += value
            elif v > u:
                lower[v][u] -= value
        return lower

    def _half_traces(self, inverted: Matrix) -> list[int]:
        return [inverted[v][u] for u, v in self.edges]


class ProjectedPolynomial(MatchingPolynomial):
    """The same for matchings of `size` edges, with the auxiliary vertices eliminated beforehand.

    Joining vertices − 2·size auxiliary vertices to all others borders the Tutte matrix T with a
    random block. Eliminating that block leaves Nᵀ·T·N, where N is random with 2·size columns. Its
    Pfaffian is the sum, over sets I of 2·size vertices, of det(N[I]) · Pf(T[I, I]).
    """

    def __init__(self, vertices: int, edges: Sequence[Ends], size: int, random: Random) -> None:
        super().__init__(edges)
        self._order = 2 * size
        self._entries = math.comb(self._order, 2)
        self._n = [[random.randrange(PRIME) for _ in range(self._order)] for _ in range(vertices)]
        # An edge's share of all the entries is one long integer, so one product scales them all.
        # Each entry has enough bytes for the sum over the edges.
        self._width = (len(edges) * PRIME**2).bit_length() // 8 + 1
        self._shares = [self._packed_share(self._n[u], self._n[v]) for u, v in edges]

    def _packed_share(self, left: Sequence[int], right: Sequence[int]) -> int:
        spend(10 + 3 * self._entries)
        entries = (
            (left[i] * right[j] - right[i] * left[j]) % PRIME
            for i in range(self._order)
            for j in range(i)
        )
        return int.from_bytes(b"".join(entry.to_bytes(self._width) for entry in entries))

    def _lower_half(self, values: Sequence[int]) -> Matrix:
        spend(10 + 2 * self._entries + len(values) * (1 + self._entries // 5))
        total: int = sum(map(mul, values, self._shares))
        width = self._width
        packed = total.to_bytes(self._entries * width)
        entries = (int.from_bytes(packed[at : at + width]) for at in range(0, len(packed), width))
        return [list(islice(entries, i)) for i in range(self._order)]

    def _half_traces(self, inverted: Matrix) -> list[int]:
        starts = dict.fromkeys(u for u, _ in self.edges)
        images = {u: [dot(row, self._n[u]) for row in inverted] for u in starts}
        return [dot(self._n[v], images[u]) for u, v in self.edges]


def matchings_of_size(edges: Sequence[Ends], size: int, random: Random) -> MatchingPolynomial:
    """The polynomial of the matchings with so many edges, one or more."""
    ends = sorted({end for edge in edges for end in edge})
    number = {end: position for position, end in enumerate(ends)}
    numbered = [(number[u], number[v]) for u, v in edges]
    if len(ends) == 2 * size:
        return PerfectPolynomial(len(ends), numbered)
    return ProjectedPolynomial(len(ends), numbered, size, random)


def samples(
    polynomial: MatchingPolynomial, values: Sequence[int], steps: Sequence[int], first_power: int
) -> Iterator[int]:
    """The polynomial at values·steps^i, for i from the first power, 0 or 1, upward."""
    values = times(values, steps) if first_power else values
    while True:
        yield polynomial.at(values)
        values = times(values, steps)
