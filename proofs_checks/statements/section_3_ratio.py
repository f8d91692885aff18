"""Section 3 takes α just above 8 in max{2(α+1), α/2+2}, and reports a ratio of 17+ε.

That maximum is 18+ε, and ten points show that no other argument gives 17+ε. The true ratio for two
colors is at most 17.5+ε. Theorem 18 claims only a constant, and stands. `repair` reaches 9+ε.
"""

from fractions import Fraction
from pathlib import Path

from sympy import Rational, expand, symbols

from colorful_kcenter import Instance, read_instance, solve
from colorful_kcenter.model.trace import DEFAULT_ALPHA
from colorful_kcenter.oracle.build_vectors import above_17

from ..harness import Statement
from ..support.cpsat import cost, optimum
from ..support.matchings import printed_grid_run, region_matchings
from ..support.samples import an_alpha

statement = Statement("Section 3, the ratio", "error: 17+ε is false; its argument gives 18+ε")

epsilon = symbols("epsilon", positive=True)


def branches(alpha):
    return 2 * (alpha + 1), alpha / 2 + 2


@statement.algebra
def no_alpha_above_8_gives_17_and_a_half():
    not_separated, _ = branches(8 + epsilon)
    assert expand(not_separated - Rational(35, 2)).is_positive


@statement.algebra
def corrected_the_ratio_is_18_plus_epsilon():
    not_separated, separated = branches(8 + epsilon / 2)
    assert expand(not_separated - separated).is_positive
    assert expand(not_separated) == 18 + epsilon


@statement.counterexample
def ten_points_cost_more_than_17_times_the_optimum():
    alpha = Fraction("8.001")
    instance = above_17(alpha).instance()
    centers = solve(instance, "planar-literal", alpha=alpha).centers
    assert cost(instance, centers) == Fraction("17.202") * optimum(instance)


@statement.example
def twelve_points_cost_17_44():
    """The worst instance for α = 8.1, with each ball and blue point kept beside its vertex."""
    stored = read_instance(Path(__file__).parents[2] / "examples" / "worst" / "planar-literal.json")
    alpha, side = Fraction("8.001"), DEFAULT_ALPHA / 2
    points = [(x + round(x / side) * (alpha / 2 - side), y) for x, y in stored.points]
    instance = Instance.from_points(points, stored.colors, k=stored.k)
    centers = solve(instance, "planar-literal", alpha=alpha).centers
    assert cost(instance, centers) == Fraction("17.44") * optimum(instance)


@statement.sampled
def no_two_disjoint_edges_hold_their_red_points(random):
    """At each of the three small guesses. Two edges are left once each blue point has its own."""
    alpha = an_alpha(random) + Fraction(random.randint(0, 1000), 10 ** random.randint(1, 9))
    instance = above_17(alpha).instance()
    radius = instance.length(*random.choice([(0, 1), (1, 2), (2, 3)]))
    red = set(range(8))
    regions = [r for r in printed_grid_run(instance, radius, alpha).regions if r.points & red]
    assert all(a.points | b.points != red for a, b in region_matchings(regions, 2))
