"""Our exact grid against SymPy's."""

from fractions import Fraction

import pytest
import sympy
from hypothesis import given, settings
from hypothesis import strategies as st

from colorful_kcenter.algebra.surds import Root3, Surd
from colorful_kcenter.algebra.triangular_grid import TriangularGrid
from proofs_checks.support.geometry import edges_within

integers = st.integers(-(10**30), 10**30) | st.integers(-30, 30)
# Twelfths fall on vertices, on diagonals and at exact distances from tips.
twelfths = st.integers(-40, 40).map(lambda n: Fraction(n, 12))


@given(integers, integers)
def test_sign_and_floor_in_the_ring_of_root_3(a, b):
    value = a + b * sympy.sqrt(3)
    assert (Root3(a, b).sign(), Root3(a, b).floor()) == (sympy.sign(value), sympy.floor(value))


def test_a_sign_that_doubles_get_wrong():
    a, b = 1, 0
    for _ in range(40):  # (2 − √3)⁴⁰ is positive and below 10⁻²².
        a, b = 2 * a - 3 * b, 2 * b - a
    assert (Root3(a, b).sign(), Root3(-a, -b).sign(), Root3(a, b).floor()) == (1, -1, 0)


@settings(max_examples=40)
@given(twelfths, twelfths | st.just(Fraction(0)), st.sampled_from([0, 1, 2, 9, 12, 36]))
def test_the_edges_near_a_point(x, y, square):
    side, square = Fraction(7, 3), Fraction(square, 144)
    found = TriangularGrid(side**2).edges_near((x * side, y * side), square * side**2)
    assert sorted(found) == edges_within(
        (sympy.Rational(x), sympy.Rational(y)), sympy.Rational(square)
    )


@pytest.mark.parametrize("shift", [0, 10**40, -(10**40)])
def test_a_region_is_closed_however_far_from_the_origin(shift):
    grid, edge = TriangularGrid(Fraction(1)), ((shift, 0), (shift + 1, 0))
    beyond_the_tip = (shift + Fraction(6, 5), Fraction(0))
    assert edge in grid.edges_near(beyond_the_tip, Fraction(1, 25))
    assert edge not in grid.edges_near(beyond_the_tip, Fraction(1, 25) - Fraction(1, 10**60))


@given(integers, integers, integers, integers, st.sampled_from([2, 3, 12, 13, 10**20 + 1]))
def test_signs_with_a_second_root(a, b, c, d, m):
    value = sympy.expand(a + b * sympy.sqrt(m) + (c + d * sympy.sqrt(m)) * sympy.sqrt(3))
    assert Root3(Surd(a, b, m), Surd(c, d, m)).sign() == sympy.sign(value)
    assert Surd(a, b, m).floor() == sympy.floor(a + b * sympy.sqrt(m))


@settings(max_examples=25)
@given(twelfths, twelfths, st.sampled_from([2, 3, Fraction(4, 3), Fraction(13, 5)]))
def test_the_edges_near_a_point_if_the_side_is_irrational(x, y, square):
    found = TriangularGrid(Fraction(square)).edges_near((x, y), Fraction(square) / 17)
    side = sympy.sqrt(sympy.Rational(square))
    in_sides = sympy.Rational(x) / side, sympy.Rational(y) / side
    assert sorted(found) == edges_within(in_sides, sympy.Rational(1, 17))
