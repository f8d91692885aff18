"""Observation 1. Run Algorithm 1 on a point of Figure 1, in any metric. Then

1. every point is in exactly one cluster, and so is every point of each color;
2. any two heads are more than 2ρ apart;
3. no point is within ρ of two heads.

A case counts if it has two heads.
"""

from z3 import And, If, Implies, Not, Or

from colorful_kcenter import judge

from ..harness import Statement, suppose
from ..support.samples import an_instance, some_clusters

statement = Statement(
    "Observation 1",
    machine="An invariant of the loop holds at its start and after any round, and at the end "
    "gives all three parts.",
    reader="The induction over the rounds.",
)


def invariant(w, left, is_head, owner):
    """Each clustered point has a head within 2ρ, and what is within 2ρ of a head is clustered."""
    d, rho = w.d, w.rho
    return And(
        w.every(lambda p: Or(left(p), And(is_head(owner(p)), d(owner(p), p) <= 2 * rho))),
        w.every(lambda h, p: Implies(And(is_head(h), left(p)), d(h, p) > 2 * rho)),
        w.every(lambda g, h: Implies(And(is_head(g), is_head(h), g != h), d(g, h) > 2 * rho)),
    )


@statement.smt
def it_holds_at_the_start(w):
    left, is_head = w.sets("left is_head")
    given = {"P′ = P": w.every(lambda p: left(p)), "S = ∅": w.every(lambda p: Not(is_head(p)))}
    return given, invariant(w, left, is_head, w.map("owner"))


@statement.smt
def a_round_keeps_it(w):
    (left, is_head), owner, (j,) = w.sets("left is_head"), w.map("owner"), w.points("j")

    def taken(p):
        return And(left(p), w.d(j, p) <= 2 * w.rho)

    given = {"metric": w.metric, "before": invariant(w, left, is_head, owner), "j ∈ P′": left(j)}
    return given, invariant(
        w,
        lambda p: And(left(p), Not(taken(p))),
        lambda p: Or(is_head(p), p == j),
        lambda p: If(taken(p), j, owner(p)),
    )


@statement.smt
def at_the_end_it_gives_the_three_parts(w):
    (left, is_head), owner, (g, h, p) = w.sets("left is_head"), w.map("owner"), w.points("g h p")
    given = {"metric": w.metric, "invariant": invariant(w, left, is_head, owner)}
    given["P′ = ∅"] = w.every(lambda q: Not(left(q)))
    apart = And(w.d(g, h) > 2 * w.rho, Or(w.d(g, p) > w.rho, w.d(h, p) > w.rho))
    return given, And(is_head(owner(p)), Implies(And(is_head(g), is_head(h), g != h), apart))


@statement.sampled
def for_any_lp_point_and_tie_break(random):
    instance = an_instance(random, space="any")
    run = some_clusters(random, instance)
    suppose(len(run.clusters) > 1)
    assert judge.figure_1(instance, run) is None
    assert judge.algorithm_1(instance, run) is None
    assert judge.observation_1(instance, run) is None
