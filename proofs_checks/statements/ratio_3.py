"""`jia-sheth-svensson`: k centers within 3 times the optimum, in any metric and for any number of
colors. docs/ratio-3.md has the proof.

Step 0 answers nearly every random instance, and so would hide a fault in the rest. Most checks
here therefore go without it.
"""

import json
from pathlib import Path

from z3 import And, If, Implies, Ints, Not, Or, Reals

from colorful_kcenter import Instance, Radius, solve
from colorful_kcenter.methods.flowers.steps import FINISHED, ROUNDED

from ..harness import Statement, suppose
from ..support.cpsat import centers_within, optimum, ratio_within
from ..support.flowers import Solved, along_the_proof, random_towns
from ..support.samples import an_instance

statement = Statement(
    "Ratio 3 (jia-sheth-svensson)",
    machine="In any metric: a merged point covers both balls; a guessed flower holds its ball and"
    " misses the others; I has at most one center. Given the bounds on the gain, the two "
    "cases in which a center outside I would meet D. Given the sums, CLOSE loses nothing "
    "of the exempt color, and the y that it closes add up to at most ⌊c/2⌋.",
    reader="Those bounds and sums; the invariant on O; the count after c−1 merges; that gains "
    "only fall, and leave a reserve of gτ that covers CLOSE's loss; the rounding's LP, as"
    " in Lemma 9; that step 4 ends and step 5 keeps a good enough state; that the points "
    "of step 6 are allowed; the bisection; that the search skips nothing that the proof "
    "needs.",
)

CASES = Path(__file__).parents[2] / "tests" / "cases" / "ratio-3.jsonl"


def near(w, p, q, times=1):
    return w.d(p, q) <= times * w.rho


def in_flower(w, q, p):
    return w.some(lambda v: And(near(w, q, v), near(w, v, p)))


def no_point_is_near_both(w, one, other):
    return w.every(lambda v: Not(And(near(w, v, one, 2), near(w, v, other, 2))))


@statement.smt
def a_merged_point_covers_both_balls(w):
    v, center, p = w.points("v center p")
    given = {"metric": w.metric, "merged": near(w, v, center, 2), "covered": near(w, center, p)}
    return given, near(w, v, p, 3)


@statement.smt
def a_flower_holds_its_ball_within_2_rho_and_misses_the_others(w):
    center, q, other, p = w.points("center q other p")
    given = {"metric": w.metric, "q is in the ball": near(w, center, q)}
    given["no merge is left"] = no_point_is_near_both(w, center, other)
    inside = Implies(in_flower(w, q, p), And(near(w, q, p, 2), Not(near(w, other, p))))
    return given, And(Implies(near(w, center, p), in_flower(w, q, p)), inside)


@statement.smt
def a_dense_set_has_at_most_one_center(w):
    """The ball of each point of I shares a point with B(j)."""
    j, one, other = w.points("j one other")
    given = {"metric": w.metric, "no merge is left": no_point_is_near_both(w, one, other)}
    return given, Not(And(in_flower(w, j, one), in_flower(w, j, other)))


@statement.smt
def a_center_outside_a_dense_set_misses_it(w):
    """The amounts are those of U in B(j), in B(j) ∩ B(i) and in B(j) ∩ B(o). A flower around a
    point that B(o) shares with another ball holds all of that ball."""
    (j, i, o), (tau, gain, dense, with_i, with_o) = w.points("j i o"), Reals("tau gain J JI JO")
    given = {
        "the gain is small": gain <= tau,
        "B(j) is dense": dense > 2 * tau,
        "i is in I": with_i > tau,
        "o is not": with_o <= tau,
        "a flower over B(j)": Implies(in_flower(w, o, j), gain >= dense - with_o),
        "a flower over B(i)": Implies(in_flower(w, o, i), Or(in_flower(w, o, j), gain >= with_i)),
    }
    return given, Not(in_flower(w, o, i))


@statement.smt
def close_gives_up_at_most_half_of_c(w):
    """`kept` and `lost` are the sums of y over the fractional heads that it opens and closes."""
    (c, opened, closed), (kept, lost) = Ints("c opened closed"), Reals("kept lost")
    given = {
        "a vertex": opened + closed <= c,
        "y ≥ 0": kept >= 0,
        "y ≤ 1": lost <= closed,
        "the budget": kept + lost <= opened,
    }
    fewer = If(opened < closed, opened, closed)
    return given, And(lost <= fewer, fewer <= c / 2)  # Whole numbers, so this rounds down.


@statement.smt
def close_loses_nothing_of_the_exempt_color(w):
    """Each head that it opens holds at least `middle`, and each that it closes at most."""
    opened, kept, lost, middle, rise, fall = Reals("opened kept lost middle rise fall")
    given = {
        "an amount": middle >= 0,
        "the budget": kept + lost <= opened,
        "the richest are opened": rise >= middle * (opened - kept),
        "the poorest are closed": fall <= middle * lost,
    }
    return given, rise >= fall


def an_optimal_solution(random, **scope):
    instance = an_instance(random, space="any", min_colors=2, positive=True, **scope)
    return Solved(instance, optimum(instance), centers_within(instance, optimum(instance)))


def found_without_step_0(solved):
    candidates = solved.steps().candidates()
    return any(solved.is_covered_by(centers) for step, centers in candidates if step != ROUNDED)


@statement.sampled
def the_method_is_within_3(random):
    instance = an_instance(random, space="any", max_points=14)
    return ratio_within(3, instance, solve(instance, "jia-sheth-svensson").centers)


@statement.sampled
def the_proofs_guess_succeeds_and_the_search_finds_one(random):
    solved = an_optimal_solution(random, max_points=14)
    assert along_the_proof(solved) and found_without_step_0(solved)


@statement.sampled
def the_proofs_guess_succeeds_where_it_reaches_step_6(random):
    colors = random.choice([2, 2, 3, 3, 4])
    guesses = 3 * (colors // 2) * (colors - 1)
    solved = random_towns(random, colors, guesses + random.randint(1, 3))
    suppose(all(solved.instance.cover.values()))
    assert along_the_proof(solved) == FINISHED


@statement.sampled
def the_search_finds_a_cover_where_it_needs_step_6(random):
    colors = random.choice([2, 2, 3])
    solved = random_towns(random, colors, 3 * (colors - 1) + random.randint(1, 2))
    suppose(all(solved.instance.cover.values()))
    assert found_without_step_0(solved)


@statement.examples
def the_stored_hard_cases_are_within_3():
    for line in map(json.loads, CASES.read_text().splitlines()):
        instance, radius = Instance.from_points(**line["instance"]), Radius.of(line["optimum"])
        solved = Solved(instance, radius, solve(instance, "exact").centers)
        assert instance.radius_of(solved.solution) == radius
        assert solved.is_covered_by(solve(instance, "jia-sheth-svensson").centers)
        assert along_the_proof(solved)
        yield
