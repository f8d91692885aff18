"""Observation 14. Let G be G′ with |V′| − 2k more vertices, each joined to all of V′ at weight 0.
Every matching of k edges in G′ extends to a perfect matching of G of the same weight, and every
perfect matching of G comes from one that way.

It holds whenever G exists. The paper gets |V′| ≥ 2k from Lemma 13, so that shares its omitted case.
"""

from itertools import combinations
from math import factorial

from colorful_kcenter import Instance
from colorful_kcenter.judge import Region
from colorful_kcenter.model.problem import Problem
from colorful_kcenter.model.trace import DEFAULT_ALPHA
from colorful_kcenter.paper.perfect_matching import auxiliary_graph

from ..harness import Statement
from ..support.cpsat import optimum, separated_optimum
from ..support.matchings import grid_run, matchings

statement = Statement("Observation 14", "holds if G exists")

VERTICES = 5


@statement.exhaustive(f"graphs on ≤ {VERTICES} vertices, with independent weights")
def the_matchings_correspond_in_both_directions():
    """The weights are distinct powers of 2, so two totals agree only if they would for any."""
    pairs = list(combinations([(v, 0) for v in range(VERTICES)], 2))
    problem = Problem.of(Instance.from_points([(0, 0)] * 2 ** len(pairs), k=1))
    for count in range(1, len(pairs) + 1):
        for edges in combinations(pairs, count):
            regions = [Region(edge, frozenset(range(2**i))) for i, edge in enumerate(edges)]
            ends = len({end for edge in edges for end in edge})
            for k in range(1, ends // 2 + 1):
                graph = auxiliary_graph(problem, regions, k)
                restricted = []
                for perfect in matchings(graph.edges, graph.vertices // 2):
                    restricted.append(tuple(edge for edge in perfect if edge < count))
                    weight = sum(len(regions[edge].points) for edge in restricted[-1])
                    assert sum(graph.weights[edge] for edge in perfect) == weight
                # Each has one extension for each order of the auxiliary vertices.
                expected = list(matchings(edges, k)) * factorial(ends - 2 * k)
                assert sorted(restricted) == sorted(expected)
                yield


@statement.counterexample
def the_number_of_auxiliary_vertices_can_be_negative():
    instance = Instance.from_points([(0, 0), (1, 0), (-1, 0), (0, 1), (0, -1)], list("rrrbb"), k=4)
    assert separated_optimum(instance, DEFAULT_ALPHA) == [0]
    regions = grid_run(instance, optimum(instance), DEFAULT_ALPHA).regions
    assert len({end for region in regions for end in region.edge}) < 2 * instance.k
