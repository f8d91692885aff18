"""Example 5. Two distant towns, one with 3 red points and 1 blue, the other the reverse. With one
center and 2 of each color required, half of each town satisfies the LP, but a real center must
reach across. So the optimum over the LP's radius grows without bound with the towns' distance.
"""

from fractions import Fraction

from z3 import And, If, Or, Real, RealVal, Sum

from colorful_kcenter import Radius, judge, solve

from ..harness import Statement
from ..support.cpsat import optimum
from ..support.samples import far_towns

statement = Statement(
    "Example 5",
    machine="For any distances among the eight points: if the towns are more than r apart, no "
    "ball of radius r holds two points of each color; if each is at most ρ wide, half a center in "
    "each covers half of every point, which is enough.",
    reader="That r can be any multiple of ρ.",
)

TOWNS, COVER = ["rrrb", "bbbr"], {"r": 2, "b": 2}


def the_points(w):
    """Each with its town and its color."""
    spots = [(town, color) for town, colors in enumerate(TOWNS) for color in colors]
    return list(zip(w.points("a b c d e f g h"), spots, strict=True))


@statement.smt
def no_one_ball_is_enough(w):
    points, (center,), reach = the_points(w), w.points("center"), Real("reach")
    across = [
        w.d(p, q) > reach for p, (one, _) in points for q, (other, _) in points if one != other
    ]
    given = {
        "far apart": And(across),
        "a point is the center": Or([center == p for p, _ in points]),
    }
    held = {
        color: Sum([If(w.d(center, p) <= reach, 1, 0) for p, (_, own) in points if own == color])
        for color in COVER
    }
    return given, Or([held[color] < required for color, required in COVER.items()])


@statement.smt
def half_a_center_in_each_town_is(w):
    points, half = the_points(w), RealVal("1/2")
    within = [
        w.d(p, q) <= w.rho for p, (one, _) in points for q, (other, _) in points if one == other
    ]
    # z is 1/2 everywhere, which needs a half-open center within ρ.
    reached = [Or([w.d(points[i][0], p) <= w.rho for i in (0, 4)]) for p, _ in points]
    enough = [half * "".join(TOWNS).count(color) >= required for color, required in COVER.items()]
    return {"narrow towns": And(within)}, And(*reached, *enough)


@statement.examples
def the_gap_grows_with_the_distance():
    half = Fraction(1, 2)
    halves = judge.FractionalSolution({0: half, 4: half}, dict.fromkeys(range(8), half))
    for distance in (10**power for power in range(1, 13)):
        instance = far_towns(TOWNS, 1, COVER, gap=distance)
        run = judge.RoundingRun(radius=Radius.of(1), k=1, lp=halves)
        assert judge.figure_1(instance, run) is None
        assert solve(instance, "pseudo").lower_bound <= 1
        assert optimum(instance) >= distance - 1
        yield
