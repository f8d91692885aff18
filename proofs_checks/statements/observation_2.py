"""Observation 2. After Algorithm 1 on a point (x, z) of Figure 1, the value z̃ that a point gets
from its head is at least its old z.

A case counts if some cluster has a second member.
"""

from z3 import And, If, Implies, Not, Or

from colorful_kcenter import judge

from ..harness import Statement, suppose
from ..support.samples import an_instance, some_clusters

statement = Statement(
    "Observation 2",
    machine="Any round keeps z̃ ≥ z for every clustered point.",
    reader="The induction over the rounds, which starts with no such point.",
)


@statement.smt
def a_round_keeps_it(w):
    """`near(j)` stands for the sum of x over B(j, ρ)."""
    (left,), (z, new_z, near), (j, p) = w.sets("left"), w.values("z new_z near"), w.points("j p")
    taken, opening = And(left(p), w.d(j, p) <= 2 * w.rho), If(near(j) < 1, near(j), 1)
    given = {
        "constraint (1)": w.every(lambda q: z(q) <= near(q)),
        "constraint (5)": w.every(lambda q: z(q) <= 1),
        "j has the greatest z": w.every(lambda q: Implies(left(q), z(q) <= z(j))),
        "before": w.every(lambda q: Or(left(q), new_z(q) >= z(q))),
    }
    return given, Implies(Or(Not(left(p)), taken), If(taken, opening, new_z(p)) >= z(p))


@statement.sampled
def for_any_lp_point_and_tie_break(random):
    instance = an_instance(random, space="any")
    run = some_clusters(random, instance)
    suppose(len(run.clusters) < len(instance))
    assert judge.figure_1(instance, run) is None
    assert judge.algorithm_1(instance, run) is None
    assert judge.observation_2(instance, run) is None
