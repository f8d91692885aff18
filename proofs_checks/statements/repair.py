"""The repair, `planar-refined`: k centers within α+1 times the optimum, for any number of colors.

In case 1 of Section 4, enlarge only the balls that absorb c−1 spare ones. docs/audit.md has the
proof, and its steps are checked here.
"""

from sympy import expand, symbols

from colorful_kcenter import judge, solve
from colorful_kcenter.methods.planar.branches import with_absorbing_balls
from colorful_kcenter.methods.settings import Settings
from colorful_kcenter.model.problem import Problem

from ..harness import Statement, suppose
from ..support.cpsat import cost, optimum, ratio_within
from ..support.samples import an_alpha, an_instance
from .section_4 import best_of, spare_balls

statement = Statement("The repair (planar-refined)")


@statement.algebra
def the_centers_and_the_radii_add_up():
    k, c, guessed, epsilon = symbols("k c guessed epsilon", positive=True)
    for_the_lp = k - guessed - (c - 1)
    assert expand(guessed + for_the_lp + (c - 1)) == k
    alpha = 8 + epsilon
    assert expand(alpha + 1) == 9 + epsilon
    assert all(expand(alpha + 1 - other).is_positive for other in (2, alpha / 2 + 2))


@statement.sampled
def in_case_1_some_guess_leads_to_a_cover(random):
    families = ["uniform", "ties", "ball-boundary", "second-case", "nearly-separated"]
    instance = an_instance(random, min_colors=2, colors=3, positive=True, families=families)
    alpha = an_alpha(random)
    suppose(len(spare_balls(random, instance, alpha)) >= len(instance.cover) - 1)
    runs = with_absorbing_balls(Problem.of(instance), optimum(instance), Settings(alpha=alpha))
    best = best_of(instance, runs)
    if len(instance) <= 8:  # Small enough to try every radius, so the method has seen this run.
        whole = solve(instance, "planar-refined", alpha=alpha, exhaustive=True)
        assert whole.radius <= cost(instance, best)
    return ratio_within(alpha + 1, instance, best)


@statement.sampled
def the_whole_method_is_within_its_ratio(random):
    instance, alpha = an_instance(random, max_points=16), an_alpha(random)
    answer = solve(instance, "planar-refined", alpha=alpha)
    assert judge.check_trace(instance, answer.trace) is None
    return ratio_within(alpha + 1, instance, answer.centers)
