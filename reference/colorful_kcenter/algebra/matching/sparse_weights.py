"""Perfect matchings of a given weight, where few totals occur in a huge range.

An edge of weight w gets the value r·z^w, with r random. The Pfaffian of the Tutte matrix is then a
polynomial in z with the term z^W just when a perfect matching weighs W. Its values at g, g², g³, …
obey a linear recurrence whose roots are the g^W (Ben-Or and Tiwari), so T totals cost 2T+1
Pfaffians, whatever their size.

A returned matching has been checked. For totals below R, a matching is missed with probability
below about T³·R / 2⁸⁹.
"""

from collections.abc import Callable, Iterator, Sequence
from functools import cached_property
from itertools import islice
from random import Random

from .prime_field import PRIME, divided, dot, shortest_recurrence
from .tutte import Ends, PerfectPolynomial, samples


class PerfectMatchings:
    """Of a graph with the vertices 0, 1, 2, … and a whole weight, 0 or more, on each edge."""

    def __init__(
        self, vertices: int, edges: Sequence[Ends], weights: Sequence[int], random: Random
    ) -> None:
        self._vertices, self._edges, self._weights = vertices, edges, weights
        self._polynomial = PerfectPolynomial(vertices, edges)
        self._values = [random.randrange(1, PRIME) for _ in edges]
        self._base = random.randrange(2, PRIME)
        self._steps = [pow(self._base, weight, PRIME) for weight in weights]

    def of_weight(self, total: int) -> list[int] | None:
        """The positions of the edges of a perfect matching that weighs exactly this, or None."""
        selector, remainder = divided(self._recurrence, pow(self._base, total, PRIME))
        if remainder:
            return None

        def has_total(values: Sequence[int]) -> bool:
            return bool(dot(selector, list(islice(self._samples(values), len(selector)))))

        # The weighted edges that the total cannot do without are in every matching that has it.
        weighted = [edge for edge, weight in enumerate(self._weights) if weight]
        values = _without_needless(self._values, weighted, has_total)
        chosen = self._filled_up([edge for edge in weighted if values[edge]])
        ends = sorted(end for edge in chosen for end in self._edges[edge])
        weight = sum(self._weights[edge] for edge in chosen)
        return sorted(chosen) if ends == [*range(self._vertices)] and weight == total else None

    @cached_property
    def _recurrence(self) -> list[int]:
        return shortest_recurrence(self._samples(self._values))

    def _samples(self, values: Sequence[int]) -> Iterator[int]:
        return samples(self._polynomial, values, self._steps, first_power=1)

    def _filled_up(self, chosen: list[int]) -> list[int]:
        """Add edges of weight 0, each so that the vertices left still have a perfect matching."""
        free = set(range(self._vertices)).difference(*(self._edges[edge] for edge in chosen))
        weightless = [edge for edge, weight in enumerate(self._weights) if not weight]
        for edge in weightless:
            ends = {*self._edges[edge]}
            if ends <= free and self._can_match(free - ends, weightless):
                chosen, free = [*chosen, edge], free - ends
        return chosen

    def _can_match(self, vertices: set[int], edges: Sequence[int]) -> bool:
        number = {vertex: position for position, vertex in enumerate(vertices)}
        inside = [edge for edge in edges if vertices.issuperset(self._edges[edge])]
        ends = [(number[u], number[v]) for u, v in map(self._edges.__getitem__, inside)]
        return bool(PerfectPolynomial(len(vertices), ends).at([self._values[e] for e in inside]))


def _without_needless(
    values: Sequence[int], edges: Sequence[int], suffice: Callable[[Sequence[int]], bool]
) -> Sequence[int]:
    """The values, with 0 for as many of these edges as can go while the others `suffice`."""
    runs = [edges] if edges else []
    while runs:
        run = runs.pop()
        gone = set(run)
        trial = [0 if edge in gone else value for edge, value in enumerate(values)]
        if suffice(trial):
            values = trial
        elif len(run) > 1:
            runs += [run[: len(run) // 2], run[len(run) // 2 :]]
    return values
