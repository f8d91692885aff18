"""Round-or-cut: k centers within 4 times the optimum, in any metric (docs/methods.md).

At any point of Figure 1, a round either gives k centers within 4ρ, or gives k within 2ρ, or gives
a cut that the point breaks and that every solution of radius ρ obeys.
"""

from itertools import combinations

from colorful_kcenter import Instance, solve
from colorful_kcenter.methods.round_or_cut import FILLED, ROUNDED, round_once, rounds
from colorful_kcenter.model.problem import Problem

from ..harness import Statement, suppose
from ..support.cpsat import are_apart, meets, optimum, ratio_within
from ..support.samples import an_instance, an_lp_point, far_towns

statement = Statement("Round-or-cut")


def a_round(random, **scope):
    instance = an_instance(random, space="any", positive=True, **scope)
    run = an_lp_point(random, instance)
    round_ = round_once(Problem.of(instance), run.radius, run.lp)
    assert are_apart(instance, [cluster.head for cluster in round_.clusters], 4 * run.radius)
    return instance, run.radius, round_


@statement.sampled
def little_near_the_heads_rounds_to_k_clusters(random):
    instance, radius, round_ = a_round(random, colors=3)
    suppose(round_.branch == ROUNDED)
    assert len(round_.centers) <= instance.k and meets(instance, round_.centers, 4 * radius)


@statement.sampled
def filling_up_gives_k_centers_within_twice_the_radius(random):
    instance, radius, round_ = a_round(random)
    suppose(round_.branch == FILLED and round_.centers)
    assert len(round_.centers) <= instance.k and meets(instance, round_.centers, 2 * radius)


@statement.sampled
def a_cut_removes_the_point_and_no_solution(random):
    instance, radius, round_ = a_round(random, families=["integrality-gap", "towns"], min_colors=2)
    suppose(round_.centers is None)
    assert sum(round_.lp.opening[point] for point in round_.near) > round_.most
    for size in range(instance.k + 1):
        for centers in combinations(range(len(instance)), size):
            if len(round_.near.intersection(centers)) > round_.most:
                assert not meets(instance, centers, radius)


@statement.sampled
def the_optimum_is_never_cut_off(random):
    instance = an_instance(random, space="any", positive=True)
    *_, last = rounds(Problem.of(instance), optimum(instance))
    assert last.centers


@statement.example
def a_cut_closes_the_gap_of_example_5():
    instance = far_towns(["rrrb", "bbbr"], 1, {"r": 2, "b": 2})
    (only,) = rounds(Problem.of(instance), instance.distance(0, 3))
    assert only.centers is None and only.most == 0


@statement.example
def at_the_optimum_a_cut_keeps_every_solution_and_the_next_round_succeeds():
    """Samples almost never need a cut at a radius that has a solution. These do."""
    for places, colors, k, cover in (
        ([4, 103, 102, 106, 106, 104], "brrbbb", 2, {"b": 3, "r": 1}),
        ([2, 3, 2, 104, 100, 100, 100], "rrrrbrb", 2, {"r": 4, "b": 1}),
        ([3, 4, 0, 5, 6, 104, 104, 104, 100], "rrrrbrbbb", 1, {"r": 2, "b": 1}),
    ):
        instance = Instance.from_points([(x, 0) for x in places], list(colors), k=k, cover=cover)
        cut, last = rounds(Problem.of(instance), optimum(instance))
        solutions = [
            s for s in combinations(range(len(places)), k) if meets(instance, s, optimum(instance))
        ]
        assert solutions and all(len(cut.near.intersection(s)) <= cut.most for s in solutions)
        assert cut.centers is None
        ratio_within(4, instance, last.centers)


@statement.sampled
def the_whole_method_is_within_4(random):
    instance = an_instance(random, space="any", max_points=16)
    return ratio_within(4, instance, solve(instance, "round-or-cut").centers)
