"""Which total weights do the matchings of a graph have, and which matching has a given one?

Weights are vectors. Interpolation gives the totals. To recover a matching, the terms are folded so
that its total is alone in a bucket; an edge is in such a matching just when its own terms leave
something there. Take one such edge, and repeat on those of the others that do not touch it.
"""

from collections.abc import Sequence
from functools import cached_property
from operator import add, contains, sub
from random import Random

from ...basics.effort import spend
from .interpolation import Folding, Weight, occurring_totals, ranges_of_totals
from .prime_field import PRIME, powers, times
from .tutte import Ends, matchings_of_size

# A try costs far less than the inverses that a folding of half the size saves.
_TRIES_AT_EACH_SIZE = 40


class MatchingWeights:
    """Of the matchings with `size` edges, one or more. `weights` has a vector for each edge."""

    def __init__(
        self, edges: Sequence[Ends], weights: Sequence[Weight], size: int, random: Random
    ) -> None:
        self._edges, self._weights, self._size, self._random = edges, weights, size, random

    @cached_property
    def totals(self) -> list[Weight]:
        """The total weight of every matching, each total once."""
        if len({end for edge in self._edges for end in edge}) < 2 * self._size:
            return []
        polynomial = matchings_of_size(self._edges, self._size, self._random)
        return occurring_totals(polynomial, self._weights, self._size, self._random)

    def matching(self, total: Weight) -> list[int] | None:
        """The positions of the edges of a matching with this total, checked; None if unlucky."""
        chosen: list[int] = []
        left = list(range(len(self._edges)))
        while len(left) > (size := self._size - len(chosen)) > 0:
            so_far = self._total_of(chosen)
            folding = self._isolating(total, self._totals_within_reach(so_far, left, size))
            left = self._edges_in_bucket(left, size, folding, tuple(map(sub, total, so_far)))
            if len(left) > size:
                edge = left.pop(0)
                chosen.append(edge)
                taken = {*self._edges[edge]}
                left = [other for other in left if taken.isdisjoint(self._edges[other])]
        chosen = sorted(chosen + left[:size])
        return chosen if self._is_matching(chosen, total) else None

    def _totals_within_reach(self, so_far: Weight, edges: Sequence[int], size: int) -> list[Weight]:
        """Those that so many of these edges may yet bring about."""
        spend(10 * len(self.totals))
        ranges = ranges_of_totals([self._weights[edge] for edge in edges], size)
        return [t for t in self.totals if all(map(contains, ranges, map(sub, t, so_far)))]

    def _isolating(self, total: Weight, totals: Sequence[Weight]) -> Folding:
        """A small folding under which no other of the totals shares this one's bucket."""
        others = [other for other in totals if other != total]
        buckets = 1
        while True:
            for _ in range(_TRIES_AT_EACH_SIZE):
                spend(20 + 4 * min(buckets, len(others)))
                folding = Folding.drawn(buckets, len(total), self._random)
                if folding.bucket(total) not in map(folding.bucket, others):
                    return folding
            buckets *= 2

    def _edges_in_bucket(
        self, edges: Sequence[int], size: int, folding: Folding, total: Weight
    ) -> list[int]:
        """Those that are in a matching of these edges whose total is in this one's bucket."""
        polynomial = matchings_of_size([self._edges[edge] for edge in edges], size, self._random)
        values = [self._random.randrange(1, PRIME) for _ in edges]
        steps = [folding.power(self._weights[edge]) for edge in edges]
        # One coefficient of a Fourier transform, for every edge.
        sums = [0] * len(edges)
        for factor in powers(pow(folding.power(total), -1, PRIME), folding.buckets):
            terms = polynomial.terms_with_each_edge(values)
            sums = list(map(add, sums, times(terms, [factor] * len(edges))))
            values = times(values, steps)
        return [edge for edge, its_sum in zip(edges, sums, strict=True) if its_sum % PRIME]

    def _is_matching(self, edges: Sequence[int], total: Weight) -> bool:
        ends = {end for edge in edges for end in self._edges[edge]}
        return len(ends) == 2 * len(edges) == 2 * self._size and self._total_of(edges) == total

    def _total_of(self, edges: Sequence[int]) -> Weight:
        axes = range(len(self._weights[0]))
        return tuple(sum(self._weights[edge][axis] for edge in edges) for axis in axes)
