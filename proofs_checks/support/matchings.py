"""Matchings by plain enumeration, and the G′ of an instance."""

from collections.abc import Hashable, Iterator, Sequence
from fractions import Fraction

from colorful_kcenter import Instance, Radius
from colorful_kcenter.judge import MatchingRun, Region
from colorful_kcenter.methods.planar.separated import grid_side
from colorful_kcenter.model.problem import Problem
from colorful_kcenter.paper.regions import extended_regions, region_graph

Ends = tuple[Hashable, Hashable]


def matchings(edges: Sequence[Ends], size: int) -> Iterator[tuple[int, ...]]:
    """The positions of every set of `size` disjoint edges."""

    def extend(chosen: tuple[int, ...], free: list[int]) -> Iterator[tuple[int, ...]]:
        if len(chosen) == size:
            yield chosen
            return
        for place, edge in enumerate(free):
            rest = [other for other in free[place + 1 :] if not {*edges[other]} & {*edges[edge]}]
            yield from extend((*chosen, edge), rest)

    return extend((), list(range(len(edges))))


def region_matchings(regions: Sequence[Region], size: int) -> Iterator[list[Region]]:
    for chosen in matchings([region.edge for region in regions], size):
        yield [regions[position] for position in chosen]


def grid_run(
    instance: Instance, radius: Radius, alpha: Fraction, side: Fraction | None = None
) -> MatchingRun:
    """Section 3.2 up to G′, with a rational side."""
    side = side or grid_side(radius, alpha)
    regions = extended_regions(instance, radius, Radius.of(side))
    graph = region_graph(Problem.of(instance), regions)
    return MatchingRun(radius=radius, k=instance.k, alpha=alpha, side=side, regions=graph)


def printed_grid_run(instance: Instance, radius: Radius, alpha: Fraction) -> MatchingRun:
    """The same with the side αρ/2, rational or not."""
    regions = extended_regions(instance, radius, alpha / 2 * radius)
    graph = region_graph(Problem.of(instance), regions)
    return MatchingRun(radius=radius, k=instance.k, alpha=alpha, regions=graph)


def decode(weight: int, base: int, colors: int) -> tuple[int, ...]:
    """The count of each color in a weight, as the proof of Lemma 16 reads it off."""
    return tuple(weight // base**color % base for color in range(colors))
