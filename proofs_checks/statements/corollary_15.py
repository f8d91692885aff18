"""Corollary 15. If the instance is α-separated and ρ > 0 is its optimum, G has a perfect matching
of weight b′·N² + r′, where r′ and b′ are at least the requirements and at most the colors' sizes.

It inherits Lemma 13's omitted case. Corrected: for some number of edges up to k, that G has one.
"""

from dataclasses import replace
from itertools import product
from random import Random

from colorful_kcenter import judge
from colorful_kcenter.model.problem import Problem
from colorful_kcenter.model.trace import DEFAULT_ALPHA
from colorful_kcenter.paper.perfect_matching import auxiliary_graph, exact_matching
from colorful_kcenter.paper.weights import radix

from ..harness import Statement, suppose
from ..support.cpsat import optimum, separated_optimum
from ..support.matchings import grid_run, matchings, printed_grid_run
from ..support.samples import TOWNS, an_alpha, two_colors
from .lemma_13 import THREE_IN_A_ROW

statement = Statement(
    "Corollary 15",
    'omitted case; holds with "at most k"',
)


@statement.counterexample
def the_star_gives_no_perfect_matching_at_all():
    regions = grid_run(THREE_IN_A_ROW, optimum(THREE_IN_A_ROW), DEFAULT_ALPHA).regions
    graph = auxiliary_graph(Problem.of(THREE_IN_A_ROW), regions, THREE_IN_A_ROW.k)
    assert not any(matchings(graph.edges, graph.vertices // 2))


@statement.sampled
def corrected_there_is_one_for_the_number_of_optimal_balls(random):
    instance, alpha = two_colors(random, families=TOWNS, max_points=7), an_alpha(random)
    centers = separated_optimum(instance, alpha)
    suppose(centers and optimum(instance))
    problem, regions = (
        Problem.of(instance),
        printed_grid_run(instance, optimum(instance), alpha).regions,
    )
    graph = auxiliary_graph(problem, regions, len(centers))
    red, blue = (range(need.required, len(need.points) + 1) for need in problem.needs)
    weights = [b * radix(problem, regions) + r for r, b in product(red, blue)]

    edges = [(u, v, w) for (u, v), w in zip(graph.edges, graph.weights, strict=True)]
    weighed = {
        sum(graph.weights[edge] for edge in chosen): chosen
        for chosen in matchings(graph.edges[: len(regions)], len(centers))
    }
    assert weighed.keys() & weights, "no matching of G′ has such a weight"
    chosen = weighed[weight := min(weighed.keys() & weights)]
    taken = {end for edge in chosen for end in graph.edges[edge]}
    free = [v for v in range(graph.vertices) if v not in taken]
    padding = [(free[i], free[~i], 0) for i in range(len(free) // 2)]
    perfect = [edges[edge] for edge in chosen] + padding
    assert set(perfect) <= set(edges)
    assert judge.perfect_matching(range(graph.vertices), perfect, weight) is None


@statement.sampled
def corrected_the_tutte_matrix_of_g_finds_it(random):
    instance, alpha = two_colors(random, families=TOWNS, max_points=7), an_alpha(random)
    centers = separated_optimum(instance, alpha)
    suppose(centers and optimum(instance))
    run = printed_grid_run(instance, optimum(instance), alpha)
    found = exact_matching(Problem.of(instance), run.regions, len(centers), Random(0))
    assert found and len(found) == len(centers)
    assert judge.lemma_13(instance, replace(run, matching=[r.edge for r in found])) is None
