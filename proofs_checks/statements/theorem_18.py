"""Theorem 18. With two colors in the plane, the better of the two branches is within a constant of
the optimum, with high probability. The constant is 2(α+1).

It needs the case ρ = 0 added (`section_3_2`). We check the ratio, not the running time. A case
counts only if one branch has to carry it.
"""

from random import Random

from colorful_kcenter import judge
from colorful_kcenter.model.problem import Problem
from colorful_kcenter.paper.non_separated import non_separated
from colorful_kcenter.paper.planar import planar

from ..harness import Statement, suppose
from ..support.cpsat import cost, optimum, radii, ratio_within, separated_optimum
from ..support.samples import TOWNS, an_alpha, two_colors

statement = Statement("Theorem 18", "holds once ρ = 0 is added")


def printed_algorithm_is_within_its_ratio(random, instance, alpha):
    run = planar(Problem.of(instance), alpha, Random(random.randint(0, 99)))
    assert judge.check_trace(instance, [run]) is None
    return ratio_within(2 * (alpha + 1), instance, run.all_centers)


@statement.sampled
def where_only_the_matching_is_within_the_ratio(random):
    instance, alpha = two_colors(random, families=TOWNS, max_points=6), an_alpha(random)
    suppose(optimum(instance) and rounding_fails(instance, alpha))
    return printed_algorithm_is_within_its_ratio(random, instance, alpha)


@statement.sampled
def where_only_the_rounding_is_promised_to_be(random):
    instance, alpha = two_colors(random, max_points=6), an_alpha(random)
    suppose(optimum(instance) and separated_optimum(instance, alpha) is None)
    return printed_algorithm_is_within_its_ratio(random, instance, alpha)


def rounding_fails(instance, alpha):
    runs = filter(None, (non_separated(Problem.of(instance), r) for r in radii(instance)))
    return all(cost(instance, run.centers) > 2 * (alpha + 1) * optimum(instance) for run in runs)
