"""Section 3 takes α just above 8 in max{2(α+1), α/2+2}, and reports a ratio of 17+ε.

That is a slip of arithmetic: the value is 18+ε. Theorem 18 claims only a constant, and stands.
`repair` reaches 9+ε, so the printed figure is true of a slightly different algorithm.
"""

from sympy import Rational, expand, symbols

from ..harness import Statement

statement = Statement("Section 3, the ratio", "error: 17+ε should be 18+ε")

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
