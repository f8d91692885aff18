"""What Section 3.2 says outside its numbered statements."""

from itertools import combinations

from sympy import Matrix, Rational, expand, linsolve, sqrt, symbols

from colorful_kcenter import Instance, Radius, solve
from colorful_kcenter.methods.outcome import Bound
from colorful_kcenter.methods.planar.branches import with_fewer_centers
from colorful_kcenter.methods.settings import Settings
from colorful_kcenter.model.problem import Problem
from colorful_kcenter.model.trace import DEFAULT_ALPHA

from ..harness import Statement, suppose
from ..support.cpsat import cost, optimum, ratio_within
from ..support.geometry import BASE, dot, edges_around, minus, rhombus, vertex
from ..support.matchings import grid_run, region_matchings
from ..support.samples import a_positive_radius, an_alpha, an_instance

voronoi = Statement("Section 3.2, Voronoi regions")
size = Statement("Section 3.2, N = O(n)", "holds; the reason given falls short")
radius_zero = Statement("Section 3.2, ρ = 0", "omitted case; holds once added")


@voronoi.algebra
def the_points_nearest_to_an_edge_form_its_rhombus():
    """The way from a point to any edge passes a side of the point's own triangle, so a side is
    nearest. The distance to a side is a constant times the weight of the opposite corner. So the
    base is nearest where the apex weighs least, and that part has the corners claimed."""
    weights = symbols("w0:3", nonnegative=True)
    corners = [vertex(0, 0), vertex(1, 0), vertex(0, 1)]
    point = tuple(Matrix(corners).T * Matrix(weights))
    summing_to_1 = {weights[0]: 1 - weights[1] - weights[2]}
    for apex in range(3):
        start, end = (apex + 1) % 3, (apex + 2) % 3
        offset, side = minus(point, corners[start]), minus(corners[end], corners[start])
        height, foot = dot(offset, (-side[1], side[0])), dot(offset, side)
        assert expand((height - sqrt(3) / 2 * weights[apex]).subs(summing_to_1)) == 0
        # This lies between 0 and 1, so the nearest point of the line is on the side.
        assert expand((foot - weights[end] - weights[apex] / 2).subs(summing_to_1)) == 0

    borders = [weights[2], weights[0] - weights[2], weights[1] - weights[2]]
    found = set()
    for pair in combinations(borders, 2):
        (solution,) = linsolve([*pair, sum(weights) - 1], weights)
        found.add(tuple(x.subs(zip(weights, solution, strict=True)) for x in point))
    start, _, end, centroid = rhombus(BASE)
    assert found == {start, end, centroid}


@size.example
def a_point_is_in_regions_of_edges_that_its_triangle_lacks():
    """The paper counts the triangles that hold a point. This one is in one, but in six regions."""
    instance = Instance.from_points([("0.2", "0.1")], k=1)
    assert 0 < Rational("0.1") < sqrt(3) * Rational("0.2")
    assert len(grid_run(instance, Radius.of(1), DEFAULT_ALPHA).regions) == 6


@size.enumerated
def corrected_a_point_is_in_at_most_six_regions():
    """By Lemma 12 the edges of those regions meet pairwise. Let one of them be the base: at most
    six edges of the grid do so, and they have at most seven ends. Hence |V′| ≤ 7n."""
    touching = [edge for edge in edges_around(0, 0, 2) if edge != BASE and {*edge} & {*BASE}]
    cliques = [
        (BASE, *others)
        for count in range(len(touching) + 1)
        for others in combinations(touching, count)
        if all({*one} & {*other} for one, other in combinations(others, 2))
    ]
    assert len(touching) == 10 and max(map(len, cliques)) == 6
    assert max(len({end for edge in clique for end in edge}) for clique in cliques) == 7


@size.sampled
def corrected_our_regions_agree(random):
    instance = an_instance(random)
    regions = grid_run(instance, a_positive_radius(random, instance), an_alpha(random)).regions
    for point in range(len(instance)):
        assert 1 <= sum(point in region.points for region in regions) <= 6


@radius_zero.counterexample
def neither_branch_finds_an_optimum_of_0():
    """A red and a blue point, and k = 2. There is no grid of side 0, and none is of use at the one
    positive radius. The other branch opens one center."""
    instance = Instance.from_points([(0, 0), (1, 0)], ["red", "blue"], k=2)
    assert optimum(instance) == 0
    assert not any(region_matchings(grid_run(instance, Radius.of(1), DEFAULT_ALPHA).regions, 2))
    run = next(with_fewer_centers(Problem.of(instance), Bound(), Settings()))
    assert cost(instance, run.centers) == 1


@radius_zero.sampled
def corrected_a_choice_among_the_locations_finds_it(random):
    instance = an_instance(random, families=["zero-optimum", "coincident", "many-centers"])
    suppose(optimum(instance) == 0)
    return ratio_within(1, instance, solve(instance, "separated").centers)
