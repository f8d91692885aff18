"""Theorem 18. With two colors in the plane, the better of the two branches is within a constant of
the optimum, with high probability. The constant is 2(α+1).

It needs the case ρ = 0 added (`section_3_2`). We check the ratio, not the running time.
"""

from colorful_kcenter import judge, solve
from colorful_kcenter.model.answer import Bound
from colorful_kcenter.model.problem import Problem
from colorful_kcenter.model.settings import Settings
from colorful_kcenter.paper.planar import with_fewer_centers

from ..harness import Statement
from ..support.cpsat import cost, ratio_within
from ..support.samples import an_alpha, two_colors

statement = Statement("Theorem 18", "holds once ρ = 0 is added")


@statement.sampled
def planar_is_within_its_ratio(random):
    instance, alpha = two_colors(random, max_points=16), an_alpha(random)
    answer = solve(instance, "planar", alpha=alpha, seed=random.randint(0, 99))
    assert judge.check_trace(instance, answer.trace) is None
    if instance.k > 1:
        rounded = with_fewer_centers(Problem.of(instance), Bound(answer.lower_bound), Settings())
        assert answer.radius <= cost(instance, rounded.centers)
    return ratio_within(2 * (alpha + 1), instance, answer.centers)


@statement.sampled
def so_it_is_when_every_radius_is_tried_as_printed(random):
    instance, alpha = two_colors(random, max_points=9), an_alpha(random)
    answer = solve(instance, "planar", alpha=alpha, exhaustive=True)
    return ratio_within(2 * (alpha + 1), instance, answer.centers)
