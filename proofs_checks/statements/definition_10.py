"""Definition 10. Balls of radius ρ are α-separated if any two centers are more than αρ apart. An
instance is α-separated if one of its optimal solutions is.

A definition is neither true nor false. We check that CP-SAT decides it as enumeration does, since
the other checks rely on that, and that its two fine points matter. A solution has at most k balls,
as in Section 2.
"""

from fractions import Fraction
from itertools import combinations

from colorful_kcenter import Instance

from ..harness import Statement
from ..support.cpsat import are_apart, cost, meets, optimum, separated_optimum
from ..support.samples import an_alpha, an_instance

statement = Statement("Definition 10", "well defined")


@statement.sampled
def cp_sat_decides_it_as_enumeration_does(random):
    instance, alpha = an_instance(random, max_points=8), an_alpha(random)
    sizes = range(any(instance.cover.values()), instance.k + 1)
    subsets = [s for size in sizes for s in combinations(range(len(instance)), size)]
    best = min(cost(instance, subset) for subset in subsets)
    assert best == optimum(instance)
    separated = any(
        are_apart(instance, subset, alpha * best) and meets(instance, subset, best)
        for subset in subsets
    )
    assert separated == (separated_optimum(instance, alpha) is not None)


@statement.example
def the_inequality_is_strict():
    triples = [(x + step, 0) for x in (0, 9) for step in (-1, 0, 1)]
    instance = Instance.from_points(triples, k=2)
    assert separated_optimum(instance, Fraction(9)) is None
    assert separated_optimum(instance, Fraction(899, 100)) == [1, 4]


@statement.example
def one_separated_optimum_is_enough():
    instance = Instance.from_points([(0, 0), (1, 0), (9, 0), (10, 0)], k=2)
    assert cost(instance, [1, 2]) == optimum(instance)
    assert not are_apart(instance, [1, 2], 9 * optimum(instance))
    assert separated_optimum(instance, Fraction(9)) == [0, 3]
