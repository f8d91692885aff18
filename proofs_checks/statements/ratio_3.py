"""`jia-sheth-svensson`: k centers within 3 times the optimum, in any metric and for any number of
colors. docs/ratio-3.md has the proof. Its geometric steps are proved here; then the algorithm is
run on the proof's own guess, which fails if any one step is left out.
"""

import json
from dataclasses import replace
from functools import cache
from itertools import combinations
from pathlib import Path
from unittest import mock

from z3 import And, Implies, Not, Or, Real, Reals

from colorful_kcenter import Instance, Radius, solve
from colorful_kcenter.methods.flowers import steps as module
from colorful_kcenter.methods.flowers.method import is_a_cover, within_three_times
from colorful_kcenter.methods.flowers.rounding import Garden, close_some, open_all
from colorful_kcenter.methods.flowers.steps import Steps
from colorful_kcenter.model.problem import Problem

from ..harness import Statement, suppose
from ..support.cpsat import centers_within, optimum, ratio_within
from ..support.samples import an_instance

statement = Statement(
    "Ratio 3 (jia-sheth-svensson)",
    machine="A merged point covers two balls; a flower holds its ball and misses the others; I has "
    "at most one center; a center outside I misses D; a sparse center's points are allowed.",
    reader="That amounts add up over disjoint sets; that gains only fall; what CLOSE loses.",
)
steps_needed = Statement("Ratio 3, each step is needed")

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
def the_points_of_a_sparse_center_are_allowed(w):
    (ball, beyond), tau = Reals("ball beyond"), Real("tau")
    return {
        "no dense set is left": ball <= 2 * tau,
        "gain": beyond <= tau,
    }, ball + beyond <= 3 * tau


@cache
def hard_cases():
    """Those on which rounding alone fails, each with an optimal solution."""
    lines = map(json.loads, CASES.read_text().splitlines())
    found = [
        (Instance.from_points(**line["instance"]), Radius.of(line["optimum"])) for line in lines
    ]
    return [(instance, radius, solve(instance, "exact").centers) for instance, radius in found]


def the_proofs_guess_succeeds(kind, instance, radius, solution, merge=True):
    """Follow the proof for one solution, with no other guess."""
    problem, centers, merges = Problem.of(instance), list(solution), []
    steps = kind(garden := Garden(problem, radius))
    while merge and len(merges) < steps.colors - 1 and (pair := a_merge(instance, radius, centers)):
        merges.append(pair[0])
        centers = [center for center in centers if center not in pair[1:]]
    state, thresholds = steps.merged(merges), []
    if len(merges) == steps.colors - 1:
        heads = garden.heads(state, state.left)
        return heads is not None and is_a_cover(problem, open_all(state, heads), 3 * radius)
    for color in range(steps.colors - 1):
        for _ in range(steps.guesses_per_color):
            if not centers:
                return is_a_cover(problem, state.opened, 3 * radius)
            center = max(centers, key=lambda c, state=state, a=color: steps.gain(state, c, a)[0])
            gain, point = steps.gain(state, center, color)
            state = steps.guessed(state, center, point)
            centers.remove(center)
        thresholds.append(gain)
    found = steps.finished(state, tuple(thresholds))
    return any(is_a_cover(problem, candidate, 3 * radius) for candidate in found)


def a_merge(instance, radius, centers):
    for one, other in combinations(centers, 2):
        if shared := instance.ball(one, 2 * radius) & instance.ball(other, 2 * radius):
            return min(shared), one, other
    return None


def a_weighted_instance(random):
    """Chains of four points, far apart, with lopsided weights: rounding often fails on them."""
    colors, towns = random.choice([2, 2, 3]), random.randint(4, 9)
    points = [(100 * t + 4 * i, 0) for t in range(towns) for i in range(random.choice([1, 2, 4]))]
    weights = {
        color: [random.choice([0, 0, 1, random.randint(2, 40)]) for _ in points]
        for color in "abc"[:colors]
    }
    chosen = random.sample(range(len(points)), random.randint(3, towns))
    anything = Instance.from_points(points, k=len(chosen), weights=weights)
    return Instance.from_points(
        points, k=len(chosen), weights=weights, cover=anything.covered(chosen, 4)
    ), chosen


@statement.sampled
def the_method_is_within_3(random):
    instance = an_instance(random, space="any", max_points=14)
    return ratio_within(3, instance, solve(instance, "jia-sheth-svensson").centers)


@statement.sampled
def the_proofs_own_guess_succeeds(random):
    instance = an_instance(random, space="any", min_colors=2, positive=True, max_points=14)
    solution = centers_within(instance, optimum(instance))
    assert the_proofs_guess_succeeds(Steps, instance, optimum(instance), solution)


@statement.sampled
def so_it_does_for_any_solution_with_weights(random):
    instance, solution = a_weighted_instance(random)
    suppose(len(Problem.of(instance).needs) > 1)
    assert the_proofs_guess_succeeds(Steps, instance, Radius.of(4), solution)


@statement.examples
def where_rounding_alone_fails():
    for instance, radius, solution in hard_cases():
        assert instance.radius_of(solution) == radius
        assert solve(instance, "jia-sheth-svensson").radius <= 3 * radius
        assert within_three_times(Steps(Garden(Problem.of(instance), radius)))
        assert the_proofs_guess_succeeds(Steps, instance, radius, solution)
        yield


class NoDenseSets(Steps):
    def dense_sets(self, left, thresholds):
        return []


class FlowersTakenFromTheNeed(Steps):
    """Then there is no reserve for what CLOSE loses. The need is eased, and so is the LP."""

    def guessed(self, state, center, point):
        flower = self.garden.flowers[point]
        return state.after([point], 1, self.garden.amounts(flower & state.left), flower)


class NoCap(Steps):
    def allowed(self, left, thresholds):
        return left


class NoGuesses(Steps):
    def __init__(self, garden):
        super().__init__(garden)
        self.guesses_per_color = 1


def fails_somewhere(kind, **options):
    return not all(the_proofs_guess_succeeds(kind, *case, **options) for case in hard_cases())


@steps_needed.counterexample
def without_the_dense_sets():
    assert fails_somewhere(NoDenseSets)


@steps_needed.counterexample
def with_the_flowers_taken_from_the_need():
    assert fails_somewhere(FlowersTakenFromTheNeed)


@steps_needed.counterexample
def with_the_wrong_head_closed():
    def poorest_first(state, heads):
        return close_some(state, [replace(h, held=(-h.held[-1],)) for h in heads])

    with mock.patch.object(module, "close_some", poorest_first):
        assert fails_somewhere(Steps)


@steps_needed.counterexample
def with_one_guess_in_place_of_three():
    assert fails_somewhere(NoGuesses)
