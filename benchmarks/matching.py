"""Time the matching step alone, on a connected G′ of 100 edges. The value is the edges matched."""

import json
import math
import sys
import time
from random import Random

from colorful_kcenter import Instance
from colorful_kcenter.algebra.matching.weights import MatchingWeights
from colorful_kcenter.algebra.triangular_grid import DIRECTIONS, Edge
from colorful_kcenter.methods.planar.component_matching import ComponentMatcher
from colorful_kcenter.model.problem import Problem
from colorful_kcenter.model.trace import Region


def connected_graph(
    edges: int, colors: int, k: int, seed: int, most: int = 6
) -> tuple[Problem, list[Region]]:
    """Each region has up to `most` points of each color, and k full regions are just enough."""
    random = Random(seed)
    counts = {edge: _counts(random, colors, most) for edge in patch(edges)}
    planted = [counts[edge] for edge in _full_disjoint_edges(counts, k)]
    return graph_of(counts, [sum(column) for column in zip(*planted, strict=True)], k)


def patch(edges: int) -> list[Edge]:
    """The edges of the grid that are nearest to a vertex."""
    span = range(-math.isqrt(edges) - 1, math.isqrt(edges) + 2)
    grid = [((a, b), (a + i, b + j)) for a in span for b in span for i, j in DIRECTIONS]
    return sorted(grid, key=lambda edge: sum(a * a + a * b + b * b for a, b in edge))[:edges]


def graph_of(
    counts: dict[Edge, list[int]], required: list[int], k: int
) -> tuple[Problem, list[Region]]:
    """The matching step reads only the colors of the points, so they all stand on a line."""
    colors: list[str] = []
    regions = []
    for edge, amounts in sorted(counts.items()):
        first = len(colors)
        colors += (f"color {color}" for color, amount in enumerate(amounts) for _ in range(amount))
        regions.append(Region(edge, frozenset(range(first, len(colors)))))
    instance = Instance.from_points(
        points=[(x, 0) for x in range(len(colors))],
        colors=colors,
        k=k,
        cover={f"color {color}": amount for color, amount in enumerate(required) if amount},
    )
    return Problem.of(instance), regions


def _counts(random: Random, colors: int, most: int) -> list[int]:
    while not any(counts := [random.randint(0, most) for _ in range(colors)]):
        pass
    return counts


def _full_disjoint_edges(counts: dict[Edge, list[int]], k: int) -> list[Edge]:
    chosen: list[Edge] = []
    for edge in sorted(counts, key=lambda edge: -sum(counts[edge])):
        if all({*edge}.isdisjoint(other) for other in chosen):
            chosen.append(edge)
    return chosen[:k]


def planted() -> int | None:
    return _matched(*connected_graph(edges=100, colors=2, k=8, seed=0))


def odd() -> int | None:
    """Each region has six points, and an even number of each color. No bound sees the obstacle."""
    random = Random(0)
    counts = {edge: [red := 2 * random.randint(0, 3), 6 - red] for edge in patch(100)}
    return _matched(*graph_of(counts, [23, 25], 8))


def unpruned() -> int | None:
    """The Pfaffians alone: every total of eight of the 100 edges, and the edges of a middle one."""
    problem, regions = connected_graph(edges=100, colors=2, k=8, seed=0)
    number = {end: n for n, end in enumerate({end for r in regions for end in r.edge})}
    ends = [(number[region.edge[0]], number[region.edge[1]]) for region in regions]
    weights = MatchingWeights(ends, [problem.counts(r.points) for r in regions], 8, Random(0))
    edges = weights.matching(sorted(weights.totals)[len(weights.totals) // 2])
    return len(edges) if edges else None


def _matched(problem: Problem, regions: list[Region]) -> int | None:
    matching = ComponentMatcher(Random(0)).matching(problem, regions)
    return len(matching) if matching else None


if __name__ == "__main__":
    start = time.process_time()
    value = {"planted": planted, "odd": odd, "unpruned": unpruned}[sys.argv[1]]()
    print(json.dumps({"seconds": time.process_time() - start, "value": value}))
