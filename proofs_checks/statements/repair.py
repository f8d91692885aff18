"""The repair, `planar-refined`: k centers within α+1 times the optimum, for any number of colors.

In case 1 of Section 4, enlarge only the balls that absorb c−1 spare ones. docs/audit.md has the
proof, and its steps are checked here.
"""

from sympy import expand, symbols
from z3 import And, Implies, Not, Real

from colorful_kcenter import judge, solve
from colorful_kcenter.methods.planar.branches import with_absorbing_balls
from colorful_kcenter.methods.settings import Settings
from colorful_kcenter.model.problem import Problem

from ..harness import Statement, suppose
from ..support.cpsat import cost, optimum, ratio_within
from ..support.samples import an_alpha, an_instance
from .section_4 import best_of, spare_balls

statement = Statement(
    "The repair (planar-refined)",
    machine="Step 1: the enlarged balls hold the picked ones. Step 2: the other balls cover "
    "whatever the solution covered and the guess left. Of step 3: the heads' balls are disjoint "
    "also over removed points, and the centers add up to k.",
    reader="The choice of S and of A; the count of the other balls; the rest of step 3, which is "
    "Lemma 9 on what is left; the case of few spare balls.",
)


@statement.smt
def step_1_the_enlarged_balls_hold_the_picked_ones(w):
    """`close` is αρ, and `host` is the ball of A that a picked ball is near."""
    (picked, in_a), host, close = w.sets("picked in_a"), w.map("host"), Real("close")
    (c, p), d = w.points("c p"), w.d
    given = {
        "metric": w.metric,
        "S is maximal": w.every(
            lambda b: Implies(picked(b), And(in_a(host(b)), d(host(b), b) <= close))
        ),
        "p is in a picked ball": And(picked(c), d(c, p) <= w.rho),
    }
    return given, w.some(lambda a: And(in_a(a), d(a, p) <= close + w.rho))


@statement.smt
def step_2_the_other_balls_cover_what_is_left(w):
    (optimal, picked, in_a, removed), close = w.sets("optimal picked in_a removed"), Real("close")
    (c, p), d = w.points("c p"), w.d
    given = {
        "α ≥ 0": close >= 0,
        "the guess": w.every(
            lambda a, q: Implies(And(in_a(a), d(a, q) <= close + w.rho), removed(q))
        ),
        "step 1": w.every(lambda b, q: Implies(And(picked(b), d(b, q) <= w.rho), removed(q))),
        "p is covered, and left": And(optimal(c), d(c, p) <= w.rho, Not(removed(p))),
    }
    others = w.some(lambda o: And(optimal(o), Not(picked(o)), Not(in_a(o)), d(o, p) <= w.rho))
    return given, others


@statement.smt
def step_3_no_opened_point_counts_for_two_heads(w):
    """As in Claim 4, where the point v may be a removed one."""
    (left,), (first, later, v) = w.sets("left"), w.points("first later v")
    given = {
        "metric": w.metric,
        "the first cluster is gone": w.every(lambda p: Implies(left(p), w.d(first, p) > 2 * w.rho)),
        "the later head was left": left(later),
    }
    return given, Not(And(w.d(first, v) <= w.rho, w.d(later, v) <= w.rho))


@statement.step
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
