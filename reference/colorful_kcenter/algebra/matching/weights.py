"""Which total weights do the matchings of a graph have, and which matching has a given one?

Weights are vectors. An edge of weight w gets the value r·z^w, with r random, so the matching
polynomial has the monomial z^W just when some matching weighs W, unless the r's happen to be a root
of its coefficient. The monomials are found by interpolation, one coordinate at a time, which costs
about as many evaluations as there are totals (Zippel's method).
"""

import math
from collections.abc import Sequence
from functools import cached_property
from itertools import islice
from random import Random

from .prime_field import PRIME, PowerSums, dot, fourier, root_of_unity, times
from .tutte import MatchingPolynomial, samples, without_needless

Weight = tuple[int, ...]


class MatchingWeights:
    def __init__(
        self,
        polynomial: MatchingPolynomial,
        weights: Sequence[Weight],
        random: Random,
    ) -> None:
        """`weights` has one vector for each edge, and there must be an edge."""
        self._polynomial = polynomial
        self._weights = weights
        self._axes = range(len(weights[0]))
        self._edge_values = [random.randrange(1, PRIME) for _ in weights]
        self._bases = [random.randrange(2, PRIME) for _ in self._axes]

    @cached_property
    def totals(self) -> list[Weight]:
        """The total weight of every matching, each total once."""
        found: list[Weight] = [(total,) for total in self._totals_along(0)]
        for axis in self._axes[1:]:
            found = self._extended(found, axis) if found else []
        return found

    def matching(self, total: Weight) -> list[int] | None:
        """The positions of the edges of a matching with this total, checked; None if unlucky."""
        nodes = [self._node(other, self._axes) for other in self.totals]
        selector = PowerSums(nodes).selector(self._node(total, self._axes))
        steps = [self._node(weight, self._axes) for weight in self._weights]

        values = without_needless(
            self._edge_values,
            range(len(self._weights)),
            lambda values: bool(dot(selector, self._samples(values, steps, len(nodes)))),
        )
        kept = [edge for edge, value in enumerate(values) if value]
        return kept if self._is_matching(kept, total) else None

    def _is_matching(self, edges: Sequence[int], total: Weight) -> bool:
        ends = {end for edge in edges for end in self._polynomial.edges[edge]}
        weight = tuple(sum(self._weights[edge][axis] for edge in edges) for axis in self._axes)
        return len(ends) == 2 * len(edges) == 2 * self._polynomial.size and weight == total

    def _totals_along(self, axis: int) -> list[int]:
        """One coordinate's totals, from the values at the roots of unity."""
        ordered, size = sorted(weight[axis] for weight in self._weights), self._polynomial.size
        least, most = sum(ordered[:size]), sum(ordered[-size:])
        order = 1 << (most - least).bit_length()
        root = root_of_unity(order)
        others = [other for other in self._axes if other != axis]
        steps = [pow(root, weight[axis], PRIME) for weight in self._weights]
        values = self._samples(self._values_with_fixed(others), steps, order)
        coefficients = fourier(values, pow(root, -1, PRIME))
        return [total for total in range(least, most + 1) if coefficients[total % order]]

    def _extended(self, prefixes: Sequence[Weight], axis: int) -> list[Weight]:
        """From the totals of the coordinates before `axis`, those that include it."""
        lasts = self._totals_along(axis)
        values = self._values_with_fixed(self._axes[axis + 1 :])
        prefix_steps = [self._node(weight, range(axis)) for weight in self._weights]
        last_steps = [self._node(weight, [axis]) for weight in self._weights]
        table = []
        for _ in prefixes:
            table.append(self._samples(values, last_steps, len(lasts)))
            values = times(values, prefix_steps)

        last_nodes = [pow(self._bases[axis], last, PRIME) for last in lasts]
        selectors = map(PowerSums(last_nodes).selector, last_nodes)
        sums_by_last = [[dot(selector, row) for row in table] for selector in selectors]
        prefix_nodes = [self._node(prefix, range(axis)) for prefix in prefixes]
        selectors = map(PowerSums(prefix_nodes).selector, prefix_nodes)
        return [
            (*prefix, last)
            for prefix, selector in zip(prefixes, selectors, strict=True)
            for last, sums in zip(lasts, sums_by_last, strict=True)
            if dot(selector, sums)
        ]

    def _node(self, weight: Weight, axes: Sequence[int]) -> int:
        """z^weight at the random point, on these axes alone."""
        return math.prod(pow(self._bases[axis], weight[axis], PRIME) for axis in axes) % PRIME

    def _values_with_fixed(self, axes: Sequence[int]) -> list[int]:
        return times(self._edge_values, [self._node(weight, axes) for weight in self._weights])

    def _samples(self, values: Sequence[int], steps: Sequence[int], count: int) -> list[int]:
        """The polynomial at values·steps^i, for each i below the count."""
        return list(islice(samples(self._polynomial, values, steps, first_power=0), count))
