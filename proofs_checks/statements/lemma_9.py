"""Lemma 9. With c colors, an optimal vertex of Figure 2 has at most c values strictly between 0
and 1, and at most k+c−1 positive values. Rounding up gives that many centers at radius 2ρ.
"""

from itertools import product

from colorful_kcenter import judge, solve

from ..harness import Statement
from ..support.cpsat import ratio_within
from ..support.samples import a_cluster_vertex, an_instance, far_towns

statement = Statement("Lemma 9")


def attains_both_bounds(c, k):
    """The LP must take k−1 large towns whole, and 1/c of each of c towns of one color."""
    colors = "abcde"[:c]
    towns = [color * c for color in colors] + [colors * 2] * (k - 1)
    instance = far_towns(towns, k, dict.fromkeys(colors, 2 * k - 1))
    (run,) = solve(instance, "pseudo").trace
    assert sum(0 < value < 1 for value in run.vertex.values()) == c
    assert sum(value > 0 for value in run.vertex.values()) == k + c - 1


@statement.sampled
def at_any_optimal_vertex(random):
    instance = an_instance(random, space="any", colors=5, max_points=16)
    run, _ = a_cluster_vertex(random, instance)
    assert judge.check_trace(instance, [run]) is None


@statement.sampled
def the_rounding_is_within_twice_the_optimum(random):
    instance = an_instance(random, space="any", colors=5)
    extra = max(1, sum(map(bool, instance.cover.values()))) - 1
    return ratio_within(2, instance, solve(instance, "pseudo").centers, extra)


@statement.examples
def both_bounds_are_attained():
    for c, k in product(range(2, 6), range(1, 4)):
        yield attains_both_bounds(c, k)
