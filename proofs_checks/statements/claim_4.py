"""Claim 4. After Algorithm 1 on a point of Figure 1, the heads' values x̃ add up to at most k.

A case counts if there are more than k heads.
"""

from z3 import And, If, Implies, Not, Reals

from colorful_kcenter import judge

from ..harness import Statement, suppose
from ..support.samples import an_instance, some_clusters

statement = Statement(
    "Claim 4",
    machine="A further head's ball misses the earlier heads' balls, so Σ x̃ stays within the x "
    "of their union, given that x adds up.",
    reader="That x adds up over disjoint sets; the induction over the heads; constraint (2).",
)


@statement.smt
def one_more_head_keeps_the_sum_within_x(w):
    """The three x are of the earlier heads' balls, of the new ball, and of their union."""
    (earlier,), (j,), d = w.sets("earlier"), w.points("j"), w.d
    total, x_earlier, x_ball, x_union = Reals("total x_earlier x_ball x_union")
    disjoint = w.every(lambda h, p: Not(And(earlier(h), d(h, p) <= w.rho, d(j, p) <= w.rho)))
    given = {
        "metric": w.metric,
        "Observation 1.2": w.every(lambda h: Implies(earlier(h), d(h, j) > 2 * w.rho)),
        "x adds up": Implies(disjoint, x_union == x_earlier + x_ball),
        "before": total <= x_earlier,
    }
    return given, total + If(x_ball < 1, x_ball, 1) <= x_union


@statement.sampled
def for_any_lp_point_and_tie_break(random):
    instance = an_instance(random, space="any")
    run = some_clusters(random, instance)
    suppose(len(run.clusters) > instance.k)
    assert judge.figure_1(instance, run) is None
    assert judge.algorithm_1(instance, run) is None
    assert judge.claim_4(instance, run) is None
