"""`planar` and `separated`, the tuned forms of Theorem 18 and Remark 17, keep their ratios."""

from colorful_kcenter import judge, solve
from colorful_kcenter.methods.outcome import Bound
from colorful_kcenter.methods.planar.branches import with_fewer_centers
from colorful_kcenter.methods.settings import Settings
from colorful_kcenter.model.problem import Problem

from ..harness import Statement, suppose
from ..support.cpsat import centers_within, cost, radii, ratio_within, separated_optimum
from ..support.samples import TOWNS, an_alpha, an_instance, two_colors

statement = Statement("The tuned forms (planar, separated)")


@statement.sampled
def planar_is_within_its_ratio(random):
    instance, alpha = two_colors(random, max_points=16), an_alpha(random)
    answer = solve(instance, "planar", alpha=alpha, seed=random.randint(0, 99))
    assert judge.check_trace(instance, answer.trace) is None
    if instance.k > 1:
        rounded = next(
            with_fewer_centers(Problem.of(instance), Bound(answer.lower_bound), Settings())
        )
        assert answer.radius <= cost(instance, rounded.centers)
    return ratio_within(2 * (alpha + 1), instance, answer.centers)


@statement.sampled
def so_it_is_when_every_radius_is_tried(random):
    instance, alpha = two_colors(random, max_points=9), an_alpha(random)
    answer = solve(instance, "planar", alpha=alpha, exhaustive=True)
    return ratio_within(2 * (alpha + 1), instance, answer.centers)


@statement.sampled
def any_separated_solution_bounds_the_answer(random):
    instance, alpha = an_instance(random), an_alpha(random)
    radius = random.choice(radii(instance))
    suppose(centers_within(instance, radius, apart=alpha * radius))
    answer = solve(instance, "separated", alpha=alpha)
    assert len(answer.centers) <= instance.k
    assert cost(instance, answer.centers) <= (alpha / 2 + 2) * radius


@statement.sampled
def separated_instances_meet_the_ratio(random):
    instance, alpha = an_instance(random, families=TOWNS, max_points=16), an_alpha(random)
    suppose(separated_optimum(instance, alpha))
    return ratio_within(alpha / 2 + 2, instance, solve(instance, "separated", alpha=alpha).centers)
