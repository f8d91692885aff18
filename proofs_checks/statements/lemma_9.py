"""Lemma 9. With c colors, an optimal vertex of Figure 2 has at most c values strictly between 0
and 1, and at most k+c−1 positive values. Rounding up gives that many centers at radius 2ρ.
"""

from itertools import product

from z3 import And, If, Int, Ints, Real

from colorful_kcenter import judge, solve

from ..harness import Statement
from ..support.cpsat import ratio_within
from ..support.samples import a_cluster_vertex, an_instance, far_towns

statement = Statement(
    "Lemma 9",
    machine="The count: if m variables add up to at most k, and have m tight constraints among c "
    "rows and their bounds, at most c are fractional and k+c−1 positive.",
    reader="That Lemma 6 gives m tight constraints, and that a fractional value is at no bound.",
)


def the_count(c):
    """Of m variables, some are 0, some 1, and the others add up to `rest`."""
    m, zeros, ones, fractional, tight_rows, k = Ints("m zeros ones fractional tight_rows k")
    rest = Real("rest")
    given = {
        "the kinds of value": And(m == zeros + ones + fractional, fractional >= 0, c >= 1),
        "Lemma 6": zeros + ones + tight_rows >= m,
        "there are c rows": tight_rows <= c,
        "constraint (7)": ones + rest <= k,
        "fractional values are positive": If(fractional > 0, rest > 0, rest == 0),
    }
    return given, And(fractional <= c, ones + fractional <= k + c - 1)


@statement.smt
def the_count_for_any_number_of_colors(w):
    return the_count(Int("c"))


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
