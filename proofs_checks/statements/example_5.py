"""Example 5. Two distant towns, one with 3 red points and 1 blue, the other the reverse. With one
center and 2 of each color required, half of each town satisfies the LP, but a real center must
reach across. So the optimum over the LP's radius grows without bound with the towns' distance.
"""

from fractions import Fraction

from colorful_kcenter import Radius, judge, solve

from ..harness import Statement
from ..support.cpsat import optimum
from ..support.samples import far_towns

statement = Statement("Example 5")

TOWNS, COVER = ["rrrb", "bbbr"], {"r": 2, "b": 2}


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
