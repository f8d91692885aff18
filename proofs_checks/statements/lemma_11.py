"""Lemma 11. If an instance with two colors is not α-separated, in any metric, then Theorem 8 run
for k−1 centers gives at most k centers within 2(α+1) times the optimum.

The lemma needs no word on k = 1, as one ball is always separated. A program that runs both
branches, as Section 3.3 says to, must still skip this one then.
"""

from colorful_kcenter.methods.outcome import Bound
from colorful_kcenter.methods.planar.branches import with_fewer_centers
from colorful_kcenter.methods.settings import Settings
from colorful_kcenter.model.problem import Problem

from ..harness import Statement, suppose
from ..support.cpsat import centers_within, optimum, ratio_within, separated_optimum
from ..support.samples import an_alpha, two_colors

statement = Statement("Lemma 11")


@statement.sampled
def one_ball_can_go_and_the_rounding_finds_k(random):
    instance, alpha = two_colors(random, space="any", max_points=16), an_alpha(random)
    suppose(separated_optimum(instance, alpha) is None)
    assert centers_within(instance, (alpha + 1) * optimum(instance), k=instance.k - 1)
    run = next(with_fewer_centers(Problem.of(instance), Bound(), Settings(alpha=alpha)))
    return ratio_within(2 * (alpha + 1), instance, run.centers)


@statement.beside
def with_one_center_the_branch_is_empty_and_not_needed(random):
    instance = two_colors(random, space="any", families=["one-center"])
    assert next(with_fewer_centers(Problem.of(instance), Bound(), Settings()), None) is None
    assert separated_optimum(instance, an_alpha(random)) is not None
