"""Section 4. Take an optimal solution of radius ρ for c colors, and a maximal α-separated set S of
its balls. Call the others spare.

Case 1: with c−1 spare balls or more, Lemma 9 run for k−(c−1) centers gives k within 2(α+1)ρ.
Case 2: otherwise, guess the spare balls and remove their points. S is then a separated solution of
what is left, and Section 3.2 covers that within (α/2+2)ρ.

In case 2 the removal can take a center of S, a whole ball of S, or the distance ρ itself, so S need
not be a solution of what is left. Corrected: keep the radii of the whole instance, and ask for at
most so many edges. Lemma 13 never needs a center to be a remaining point.
"""

from dataclasses import replace
from itertools import product
from random import Random

from colorful_kcenter import Instance, judge
from colorful_kcenter.methods.outcome import Bound
from colorful_kcenter.methods.planar.branches import nearly_separated, with_fewer_centers
from colorful_kcenter.methods.planar.separated import separated_solver
from colorful_kcenter.methods.settings import Settings
from colorful_kcenter.model.problem import Problem
from colorful_kcenter.model.trace import DEFAULT_ALPHA
from colorful_kcenter.paper.guessing import residual

from ..harness import Statement, suppose
from ..support.cpsat import are_apart, centers_within, cost, optimum, radii, ratio_within
from ..support.matchings import grid_run
from ..support.samples import an_alpha, an_instance

case_1 = Statement("Section 4, case 1")
case_2 = Statement("Section 4, case 2", "gap in the sketch; holds once closed")


def spare_balls(random, instance, alpha):
    """The centers of an optimal solution that a random maximal α-separated set leaves out."""
    centers, separated = centers_within(instance, optimum(instance)), []
    for center in random.sample(centers, len(centers)):
        if are_apart(instance, [*separated, center], alpha * optimum(instance)):
            separated.append(center)
    return [center for center in centers if center not in separated]


def best_of(instance, runs):
    runs = [run for run in runs if run]
    assert runs, "no guess gave a cover"
    best = min(runs, key=lambda run: cost(instance, run.guessed + run.centers))
    assert judge.check_trace(instance, [best]) is None
    return best.guessed + best.centers


def without_ball(instance, center):
    left = sorted(set(range(len(instance))) - instance.ball(center, optimum(instance)))
    return [instance.points[point] for point in left]


@case_1.sampled
def fewer_centers_are_enough(random):
    scope = {"families": ["uniform", "ties", "ball-boundary", "coincident"], "max_points": 18}
    instance, alpha = an_instance(random, min_colors=2, positive=True, **scope), an_alpha(random)
    colors = len(instance.cover)
    suppose(len(spare_balls(random, instance, alpha)) >= colors - 1)
    # S has a ball too, so here k−(c−1) is positive. Elsewhere it may not be, and is skipped.
    assert instance.k - (colors - 1) >= 1
    run = next(with_fewer_centers(Problem.of(instance), Bound(), Settings(alpha=alpha)))
    return ratio_within(2 * (alpha + 1), instance, run.centers)


@case_2.counterexample
def the_guess_removes_a_center_of_s_and_the_distance_rho():
    points = [(0, 0), (1, 0), (2, 0), (0, 1), (0, -1)]
    instance = Instance.from_points(points, list("abcab"), k=2)
    assert cost(instance, [0, 1]) == optimum(instance) == 1
    # S is the ball at (0, 0), and the one at (1, 0) is spare.
    left = Instance.from_points(without_ball(instance, 1), k=1)
    assert optimum(left) == 2 and optimum(instance) not in radii(left)


@case_2.counterexample
def the_guess_removes_a_whole_ball_of_s():
    instance = Instance.from_points([(0, 0), (1, 0), (2, 0)], list("abc"), k=2)
    assert cost(instance, [0, 1]) == optimum(instance) == 1
    # S is the ball at (0, 0). Nothing is left for its edge to hold.
    assert without_ball(instance, 1) == []


@case_2.sampled
def corrected_the_spare_balls_are_a_guess_that_succeeds(random):
    scope = {"families": ["second-case", "nearly-separated", "uniform", "ball-boundary"]}
    instance, alpha = an_instance(random, min_colors=3, positive=True, **scope), an_alpha(random)
    most = len(instance.cover) - 2
    suppose(1 <= len(spare := spare_balls(random, instance, alpha)) <= most)
    # The sketch's own guess, and no other. A case counts only if it leaves something to match.
    left = residual(Problem.of(instance), optimum(instance), tuple(spare))
    suppose(left.needs)
    run = separated_solver(instance, optimum(instance), alpha, Random(0))(left)
    assert run, "the spare balls are a guess that fails"
    return ratio_within(alpha / 2 + 2, instance, best_of(instance, [replace(run, guessed=spare)]))


def balls_on_edges(pairs, lone, arm):
    """Balls of radius 40, each a center and two points at ±`arm` from it, all required.

    The grid's side is 162, and each center is the middle of an edge, so it lies in no other
    edge's region. The edges of a pair share an end, so no matching holds both of its centers.
    """
    middles = [1620 * town + side for town in range(pairs) for side in (-81, 81)]
    middles += [-1620 * (town + 1) + 81 for town in range(lone)]
    points = [(x + step * arm[0], step * arm[1]) for x in middles for step in (0, -1, 1)]
    colors = [point % (pairs + 2) for point in range(len(points))]
    return Instance.from_points(points, colors, k=len(middles))


@case_2.examples
def corrected_every_smaller_guess_fails_and_the_spare_balls_succeed():
    for spare, lone, arm in product([1, 2], [0, 1], [(0, 40), (24, 32)]):
        instance = balls_on_edges(spare, lone, arm)
        problem, radius = Problem.of(instance), optimum(instance)
        assert radius == 40 and len(spare_balls(Random(0), instance, DEFAULT_ALPHA)) == spare
        # Whatever the matching algorithm, the empty guess must fail.
        regions = grid_run(instance, radius, DEFAULT_ALPHA).regions
        (one,), (other,) = ([r.edge for r in regions if center in r.points] for center in (0, 3))
        assert one != other and {*one} & {*other}
        assert not any(nearly_separated(problem, radius, Settings(), spare - 1))
        runs = nearly_separated(problem, radius, Settings(), spare)
        ratio_within(DEFAULT_ALPHA / 2 + 2, instance, best_of(instance, runs))
        yield
