"""The matching of Section 3.2, one component of G′ at a time.

The Pfaffian tells which color counts each component reaches with each number of edges, and a
knapsack picks among them. Counts stay vectors, so nothing needs a radix. A Pfaffian costs as much
as there are different counts, so bounds first rule out the edges and sizes that cannot serve.
"""

from bisect import bisect_left
from collections.abc import Callable, Iterator, Mapping, Sequence
from fractions import Fraction
from functools import cache
from itertools import accumulate, chain
from random import Random

from ...algebra.components import connected_components
from ...algebra.knapsack import KnapsackOption
from ...algebra.matching.interpolation import Weight
from ...algebra.matching.pruning import probed_edges, viable_edges
from ...algebra.matching.tutte import Ends
from ...algebra.matching.weights import MatchingWeights
from ...algebra.priced_knapsack import choose, viable_options
from ...algebra.triangular_grid import Edge
from ...basics.effort import spend
from ...model.problem import Problem
from ...model.trace import Region

# Up to this many edges, a component's Pfaffians cost less than an LP would save.
_SMALL = 14
# Probing solves an LP for each edge, which takes seconds at this many.
_MOST_PROBED = 120

_Part = Sequence[Region]
_Choice = tuple[_Part, MatchingWeights, Weight]


class ComponentMatcher:
    """Remembers the components that it has seen, as most recur from one guess to the next."""

    def __init__(self, random: Random) -> None:
        self._random = random
        self._seen: dict[tuple[tuple[Ends, ...], tuple[Weight, ...], int], MatchingWeights] = {}

    def matching(self, problem: Problem, regions: Sequence[Region]) -> tuple[Region, ...] | None:
        """At most k disjoint edges whose regions meet every requirement, or None."""
        if not problem.needs:
            return ()
        counts = {
            r.edge: tuple(map(min, problem.counts(r.points), problem.required)) for r in regions
        }
        useful = [region for region in regions if any(counts[region.edge])]
        for subgraph in _growing_subgraphs(problem, useful, counts):
            if chosen := self._chosen(problem, _components(subgraph), counts):
                return _recovered(chosen)
        return None

    def _chosen(
        self, problem: Problem, parts: Sequence[_Part], counts: Mapping[Edge, Weight]
    ) -> list[_Choice] | None:
        groups: list[list[KnapsackOption[_Choice]]] = [[] for _ in parts]
        # Small matchings cost the least to find, and often suffice.
        for size, positions in sorted(_parts_by_viable_size(problem, parts, counts).items()):
            larger = {at: self._options(parts[at], counts, size) for at in positions}
            for at, options in larger.items():
                groups[at] += options
            if any(larger.values()) and (chosen := choose(groups, problem.required, problem.k)):
                return chosen
        return None

    def _options(
        self, part: _Part, counts: Mapping[Edge, Weight], size: int
    ) -> list[KnapsackOption[_Choice]]:
        key = _numbered(part), tuple(counts[region.edge] for region in part), size
        if key not in self._seen:
            self._seen[key] = MatchingWeights(*key, self._random)
        weights = self._seen[key]
        spend(5 * len(weights.totals))
        return [KnapsackOption(size, total, (part, weights, total)) for total in weights.totals]


def _growing_subgraphs(
    problem: Problem, regions: Sequence[Region], counts: Mapping[Edge, Weight]
) -> Iterator[Sequence[Region]]:
    """The small components, with more and more of the fullest other edges.

    If there is a matching, the last has one. Where there are many, an earlier one mostly has.
    """
    parts = _components(regions)
    if any(len(part) > _SMALL for part in parts):
        positions = chain(*_parts_by_viable_size(problem, parts, counts).values())
        parts = [parts[at] for at in sorted(set(positions))]
    small = [region for part in parts if len(part) <= _SMALL for region in part]
    others = [region for part in parts if len(part) > _SMALL for region in part]
    others.sort(key=lambda region: -sum(map(Fraction, counts[region.edge], problem.required)))
    if not others:
        yield small
        return

    @cache
    def viable(length: int) -> Sequence[Region]:
        return _kept(viable_edges, problem, [*small, *others[:length]], counts)

    if viable(len(others)):
        least = bisect_left(range(len(others)), True, key=lambda length: bool(viable(length)))
        for length in _lengths(least, len(others)):
            yield _probed(problem, viable(length), counts)


def _lengths(least: int, most: int) -> Iterator[int]:
    """Few enough that a failure at all of them costs a small multiple of the last."""
    extra = 1
    while least + 2 * extra <= most:
        yield least + extra - 1
        extra *= 3
    yield most


def _probed(
    problem: Problem, regions: Sequence[Region], counts: Mapping[Edge, Weight]
) -> Sequence[Region]:
    """Probe for as long as that helps, and there is a component that makes it worth while."""
    while len(regions) <= _MOST_PROBED and any(len(p) > _SMALL for p in _components(regions)):
        if len(fewer := _kept(probed_edges, problem, regions, counts)) == len(regions):
            break
        regions = fewer
    return regions


def _kept(
    rule: Callable[[Sequence[Ends], Sequence[Weight], Weight, int], list[int]],
    problem: Problem,
    regions: Sequence[Region],
    counts: Mapping[Edge, Weight],
) -> Sequence[Region]:
    weights = [counts[region.edge] for region in regions]
    return [regions[at] for at in rule(_numbered(regions), weights, problem.required, problem.k)]


def _parts_by_viable_size(
    problem: Problem, parts: Sequence[_Part], counts: Mapping[Edge, Weight]
) -> dict[int, list[int]]:
    """For each size, the positions of the parts in which a solution may have so many edges."""
    groups = [
        [
            KnapsackOption(size, most, (size, at))
            for size, most in enumerate(_most_by_size(problem, part, counts), start=1)
        ]
        for at, part in enumerate(parts)
    ]
    positions: dict[int, list[int]] = {}
    for size, at in viable_options(groups, _with_sum(problem.required), problem.k):
        positions.setdefault(size, []).append(at)
    return positions


def _most_by_size(problem: Problem, part: _Part, counts: Mapping[Edge, Weight]) -> list[Weight]:
    """Bounds on what 1, 2, … matched edges hold of each color, and of all together.

    They hold no more than the fullest edges do, nor more than the whole part, since their regions
    are disjoint (Lemma 12).
    """
    spend(100 + 20 * len(part))
    largest = min(problem.k, len({end for region in part for end in region.edge}) // 2)
    whole = _with_sum(problem.counts(frozenset().union(*(region.points for region in part))))
    columns = zip(*(_with_sum(counts[region.edge]) for region in part), strict=True)
    sums = (accumulate(sorted(column, reverse=True)[:largest]) for column in columns)
    return [tuple(map(min, most, whole)) for most in zip(*sums, strict=True)]


def _with_sum(counts: Weight) -> Weight:
    return *counts, sum(counts)


def _numbered(regions: Sequence[Region]) -> tuple[Ends, ...]:
    ends = sorted({end for region in regions for end in region.edge})
    number = {end: position for position, end in enumerate(ends)}
    return tuple((number[region.edge[0]], number[region.edge[1]]) for region in regions)


def _recovered(chosen: Sequence[_Choice]) -> tuple[Region, ...] | None:
    matched: list[Region] = []
    for part, weights, total in chosen:
        edges = weights.matching(total)
        if edges is None:
            return None
        matched += (part[edge] for edge in edges)
    return tuple(sorted(matched, key=lambda region: region.edge))


def _components(regions: Sequence[Region]) -> list[list[Region]]:
    spend(15 * len(regions))
    parts = connected_components([region.edge for region in regions])
    return [sorted((regions[i] for i in part), key=lambda region: region.edge) for part in parts]
