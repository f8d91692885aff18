"""The matching of Section 3.2, one component of G′ at a time.

The Pfaffian tells which color counts each component reaches with each number of edges, and a
knapsack picks among them. Counts stay vectors, so nothing needs a radix.
"""

from collections.abc import Sequence
from random import Random

from ...algebra.knapsack import Option, choose
from ...algebra.matching.tutte import Ends, matchings_of_size
from ...algebra.matching.weights import MatchingWeights, Weight
from ...model.problem import Problem
from ...model.trace import Region

_Choice = tuple[Sequence[Region], MatchingWeights, Weight]


class ComponentMatcher:
    """Remembers the components that it has seen, as most recur from one guess to the next."""

    def __init__(self, random: Random) -> None:
        self._random = random
        self._seen: dict[tuple[tuple[Ends, ...], tuple[Weight, ...], int], MatchingWeights] = {}

    def matching(self, problem: Problem, regions: Sequence[Region]) -> tuple[Region, ...] | None:
        """At most k disjoint edges whose regions meet every requirement, or None."""
        if not problem.needs:
            return ()
        parts = _components([region for region in regions if any(problem.counts(region.points))])
        groups: list[list[Option[_Choice]]] = [[] for _ in parts]
        # Small matchings cost the least to find, and often suffice.
        for size in range(1, problem.k + 1):
            larger = [self._options(problem, part, size) for part in parts]
            if not any(larger):
                break
            groups = [old + new for old, new in zip(groups, larger, strict=True)]
            if chosen := choose(groups, problem.required, problem.k):
                return _recovered(chosen)
        return None

    def _options(
        self, problem: Problem, part: Sequence[Region], size: int
    ) -> list[Option[_Choice]]:
        ends = sorted({end for region in part for end in region.edge})
        if 2 * size > len(ends):
            return []
        number = {end: position for position, end in enumerate(ends)}
        edges = tuple((number[region.edge[0]], number[region.edge[1]]) for region in part)
        counts = tuple(tuple(map(min, problem.counts(r.points), problem.required)) for r in part)
        if (edges, counts, size) not in self._seen:
            polynomial = matchings_of_size(len(ends), edges, size, self._random)
            self._seen[edges, counts, size] = MatchingWeights(polynomial, counts, self._random)
        weights = self._seen[edges, counts, size]
        return [Option(size, total, (part, weights, total)) for total in weights.totals]


def _recovered(chosen: Sequence[_Choice]) -> tuple[Region, ...] | None:
    matched: list[Region] = []
    for part, weights, total in chosen:
        edges = weights.matching(total)
        if edges is None:
            return None
        matched += (part[edge] for edge in edges)
    return tuple(sorted(matched, key=lambda region: region.edge))


def _components(regions: Sequence[Region]) -> list[list[Region]]:
    touching: dict[tuple[int, int], list[Region]] = {}
    for region in regions:
        for end in region.edge:
            touching.setdefault(end, []).append(region)
    components = []
    while touching:
        found, frontier = {}, [next(iter(touching))]
        while frontier:
            for region in touching.pop(frontier.pop(), ()):
                found[region.edge] = region
                frontier += region.edge
        components.append([found[edge] for edge in sorted(found)])
    return components
