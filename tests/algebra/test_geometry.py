"""Our exact grid against SymPy's."""

import math
from fractions import Fraction
from itertools import product

import pytest
import sympy
from hypothesis import given
from hypothesis import strategies as st

from colorful_kcenter.algebra.surds import Root3, Surd
from colorful_kcenter.algebra.triangular_grid import DIRECTIONS, TriangularGrid
from proofs_checks.support.geometry import edges_within
from tests.support import examples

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


@examples(40)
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


@pytest.mark.long
@examples(25)
@given(twelfths, twelfths, st.sampled_from([2, 3, Fraction(4, 3), Fraction(13, 5)]))
def test_the_edges_near_a_point_if_the_side_is_irrational(x, y, square):
    found = TriangularGrid(Fraction(square)).edges_near((x, y), Fraction(square) / 17)
    side = sympy.sqrt(sympy.Rational(square))
    in_sides = sympy.Rational(x) / side, sympy.Rational(y) / side
    assert sorted(found) == edges_within(in_sides, sympy.Rational(1, 17))


def plainly_near(grid, point, distance_squared, vertex):
    """By the plain test, on every edge that starts within three steps of the vertex."""
    starts = product(*(range(own - 3, own + 4) for own in vertex))
    edges = [((a, b), (a + i, b + j)) for a, b in starts for i, j in DIRECTIONS]
    return [edge for edge in edges if grid.is_near(point, edge, distance_squared)]


def roughly_root(square):
    return Fraction(math.isqrt(math.floor(square * 10**400)), 10**200)


def beside(vertex, offset, grid):
    """A rational point, all but exactly so many sides from the vertex."""
    (a, b), (x, y), side = vertex, offset, roughly_root(grid.side_squared)
    return side * (a + Fraction(b, 2) + x), side * (b * roughly_root(3) / 2 + y)


grids = st.builds(
    lambda square, exponent: TriangularGrid(square * Fraction(100) ** exponent),
    st.sampled_from([Fraction(1), Fraction(49, 9), Fraction(2), Fraction(3), Fraction(13, 5)]),
    st.sampled_from([0, -40, 40]),
)
vertices = st.tuples(integers, integers)
offsets = st.tuples(*[st.integers(-500_000, 500_000).map(lambda n: Fraction(n, 10**6))] * 2)


@examples(40)
@given(grids, vertices, offsets, st.integers(0, 1_000))
def test_the_quick_search_agrees_with_the_plain_test(grid, vertex, offset, thousandths):
    point, square = beside(vertex, offset, grid), grid.side_squared * thousandths**2 / 10**6
    assert grid.edges_near(point, square) == plainly_near(grid, point, square, vertex)


@examples(150)
@given(grids, vertices, offsets, st.sampled_from(DIRECTIONS), st.integers(1, 40))
def test_they_agree_on_both_sides_of_a_boundary(grid, vertex, offset, step, digits):
    point, edge = beside(vertex, offset, grid), (vertex, (vertex[0] + step[0], vertex[1] + step[1]))
    square = Fraction(0)
    for _ in range(4):  # Each round adds twelve digits of the squared distance.
        square += grid.excess(point, edge, square)
    for sign in 1, 0, -1:
        limit = square * (1 + Fraction(sign, 10**digits))
        assert (edge in grid.edges_near(point, limit)) == grid.is_near(point, edge, limit)


@pytest.mark.parametrize("x", [0, Fraction(1, 2), Fraction(1, 5), Fraction(-1, 4), Fraction(1, 32)])
@pytest.mark.parametrize("shift", [0, 10**40, -(10**40)])
def test_they_agree_exactly_on_a_boundary(x, shift):
    """From a point of an edge, the vertex is |x| away, and the sides of two rhombi |x|/2."""
    grid, point = TriangularGrid(Fraction(9)), (3 * (shift + Fraction(x)), Fraction(0))
    for square in Fraction(0), Fraction(9 * x * x), Fraction(9 * x * x, 4):
        assert grid.edges_near(point, square) == plainly_near(grid, point, square, (shift, 0))
