"""Lemma 7. With two colors, an optimal vertex of Figure 2 has at most 2 values strictly between 0
and 1, and at most k+1 positive values.
"""

from colorful_kcenter import judge

from ..harness import Statement
from ..support.samples import a_cluster_vertex, two_colors
from .lemma_9 import attains_both_bounds

statement = Statement("Lemma 7")


@statement.sampled
def at_any_optimal_vertex(random):
    instance = two_colors(random, space="any")
    run, _ = a_cluster_vertex(random, instance)
    assert judge.figure_2(instance, run) is None
    assert judge.lemma_9(instance, run) is None


@statement.examples
def both_bounds_are_attained():
    for k in range(1, 6):
        yield attains_both_bounds(2, k)
