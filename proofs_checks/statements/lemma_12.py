"""Lemma 12. In a grid of side ℓ = αρ/2 with α > 8, the extended regions of two edges meet just when
the edges share an end. The footnote adds that the rhombi of disjoint edges are ℓ/2 apart (γ = 1/2).

Lengths below are in sides. Each region is its rhombus grown by ρ = 2/α, which is below 1/4.
"""

from sympy import Matrix, Rational, cos, expand, pi, sin, symbols

from colorful_kcenter import judge

from ..harness import Statement, suppose
from ..support.geometry import (
    BASE,
    HALF,
    STEPS,
    dot,
    edges_around,
    nearest_on_segment,
    rhombus,
    square_between,
    square_to_rhombus,
    vertex,
)
from ..support.matchings import grid_run
from ..support.samples import a_positive_radius, an_alpha, an_instance

statement = Statement("Lemma 12")

SPAN = 3
NEAR = edges_around(0, 0, SPAN)
DISJOINT = [edge for edge in NEAR if not {*edge} & {*BASE}]
COMPASS = [(cos(turn * pi / 6), sin(turn * pi / 6)) for turn in range(12)]


def gap_along(direction, edge):
    """The width of a strip, across this unit direction, between the base's rhombus and another."""
    return min(dot(direction, corner) for corner in rhombus(edge)) - max(
        dot(direction, corner) for corner in rhombus(BASE)
    )


@statement.algebra
def every_edge_looks_like_the_base():
    """Shifts and the turn by 60° map the grid to itself, and take the base to any edge."""
    a, b = symbols("a b", integer=True)
    turn = Matrix([[cos(pi / 3), -sin(pi / 3)], [sin(pi / 3), cos(pi / 3)]])
    assert expand(turn * Matrix(vertex(a, b)) - Matrix(vertex(-b, a + b))).is_zero_matrix
    turned = {tuple(expand(turn**times * Matrix(vertex(1, 0)))) for times in range(6)}
    assert {vertex(*step) for step in STEPS} <= turned


@statement.algebra
def far_edges_need_no_check():
    """A rhombus lies within 1/2 of its middle, so middles 3/2 apart leave a gap of 1/2. An edge
    that starts beyond SPAN has a middle that differs from the base's by SPAN in a coordinate."""
    middle = vertex(HALF, 0)
    assert all(square_between(corner, middle) <= HALF**2 for corner in rhombus(BASE))
    a, b = symbols("a b", real=True)
    length = dot(vertex(a, b), vertex(a, b))
    for one, other in (a, b), (b, a):
        assert expand(length - Rational(3, 4) * one**2 - (other + one / 2) ** 2) == 0
    assert Rational(3, 4) * SPAN**2 >= Rational(3, 2) ** 2


@statement.algebra
def rhombi_of_disjoint_edges_are_half_a_side_apart():
    """So γ ≥ 1/2, and growing both by less than 1/4 leaves them apart."""
    for edge in DISJOINT:
        assert any(gap_along(direction, edge) >= HALF for direction in COMPASS), edge


@statement.algebra
def alpha_8_fails():
    """Two such rhombi are exactly 1/2 apart, so γ = 1/2. Midway is a point of both regions."""
    edge = ((0, 1), (1, 1))
    start, lower_centroid, _, _ = rhombus(edge)
    _, _, _, upper_centroid = rhombus(BASE)
    nearest = nearest_on_segment(upper_centroid, start, lower_centroid)
    assert edge in DISJOINT and square_between(upper_centroid, nearest) == HALF**2
    midway = tuple((Matrix(nearest) + Matrix(upper_centroid)) / 2)
    radius = Rational(2, 8)
    assert square_to_rhombus(midway, BASE) == square_to_rhombus(midway, edge) == radius**2


@statement.algebra
def regions_of_edges_with_a_common_end_meet():
    for edge in NEAR:
        for end in {*edge} & {*BASE}:
            assert square_to_rhombus(vertex(*end), edge) == 0
            assert square_to_rhombus(vertex(*end), BASE) == 0


@statement.sampled
def our_regions_agree(random):
    instance = an_instance(random, max_points=16)
    run = grid_run(instance, a_positive_radius(random, instance), an_alpha(random))
    suppose(len({end for region in run.regions for end in region.edge}) > 3)
    assert judge.grid_side(instance, run) is None
    assert judge.lemma_12(instance, run) is None
