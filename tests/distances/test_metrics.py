"""Each metric against its definition, worked out here in mpmath or in plain integers."""

from fractions import Fraction
from itertools import permutations
from random import Random

import mpmath
import pytest
from hypothesis import given
from hypothesis import strategies as st

from colorful_kcenter import Instance, Radius
from colorful_kcenter.distances.triangle import broken_triangle

spots = st.tuples(*[st.decimals(-300, 300, places=1).map(Fraction)] * 2)
places = st.tuples(*(st.decimals(-most, most, places=4).map(Fraction) for most in (90, 180)))


@pytest.fixture(autouse=True, scope="module")
def precise():
    with mpmath.workdps(80):
        yield


def real(number):
    return mpmath.mpf(number.numerator) / number.denominator


def distance(metric, p, q):
    return Instance.from_points([p, q], k=1, metric=metric).distance(0, 1)


def arc(p, q):
    """By the haversine, from radians."""
    half = mpmath.sin((p[0] - q[0]) / 2) ** 2
    half += mpmath.cos(p[0]) * mpmath.cos(q[0]) * mpmath.sin((p[1] - q[1]) / 2) ** 2
    return 2 * mpmath.asin(mpmath.sqrt(min(1, max(0, half))))


@given(spots, spots)
def test_the_three_norms(p, q):
    dx, dy = abs(p[0] - q[0]), abs(p[1] - q[1])
    assert distance("euclidean", p, q).squared == dx**2 + dy**2
    assert distance("manhattan", p, q) == dx + dy and distance("chebyshev", p, q) == max(dx, dy)


@given(spots, spots)
def test_the_roundings_of_tsplib(p, q):
    square = (p[0] - q[0]) ** 2 + (p[1] - q[1]) ** 2
    length = mpmath.sqrt(real(square))
    assert distance("tsplib", p, q) == int(mpmath.floor(length + 0.5))
    assert distance("tsplib-ceil", p, q) == int(mpmath.ceil(length))
    assert distance("tsplib-att", p, q) == int(mpmath.ceil(mpmath.sqrt(real(square / 10))))


@given(places, places)
def test_great_circle_is_rounded_up_to_a_millimeter(p, q):
    radians = [[mpmath.radians(real(angle)) for angle in place] for place in (p, q)]
    millimeters = int(mpmath.ceil(mpmath.chop(arc(*radians) * 6_371_008_800, 1e-20)))
    assert distance("great-circle", p, q) == Fraction(millimeters, 10**6)


@given(places, places)
def test_the_geo_rule_of_tsplib(p, q):
    def radians(angle):
        return real(Fraction("3.141592") * (int(angle) + (angle - int(angle)) * 5 / 3) / 180)

    kilometers = arc(*([radians(x) for x in place] for place in (p, q))) * mpmath.mpf("6378.388")
    assert distance("tsplib-geo", p, q) == int(kilometers + 1)


def test_an_exact_half_rounds_up_where_doubles_fall_short_of_it():
    assert 1.4 - 0.9 < 0.5 and distance("tsplib", (0.9, 0), (1.4, 0)) == 1


def test_the_poles_and_the_date_line_are_single_places():
    assert distance("great-circle", (90, 0), (90, 77)) == 0
    assert distance("great-circle", (12, 180), (12, -180)) == 0


def test_rounding_to_the_nearest_breaks_the_triangle_inequality():
    instance = Instance.from_points([(0, 0), (1, 1), (2, 2)], k=1, metric="tsplib")
    assert [instance.distance(*pair) for pair in [(0, 1), (1, 2), (0, 2)]] == [1, 1, 3]
    assert broken_triangle(instance.space) == (0, 1, 2)


@given(st.lists(st.integers(100, 300) | st.integers(0, 70_000), min_size=6, max_size=6))
def test_a_broken_triangle_is_found_just_when_there_is_one(lengths):
    a, b, c, d, e, f = lengths
    rows = [[0, a, b, c], [a, 0, d, e], [b, d, 0, f], [c, e, f, 0]]
    broken = [
        (i, j, k) for i, j, k in permutations(range(4), 3) if rows[i][k] > rows[i][j] + rows[j][k]
    ]
    assert broken_triangle(Instance.from_distances(rows, k=1).space) in (broken or [None])


@pytest.mark.parametrize("dimension", [1, 2, 3, 5])
@pytest.mark.parametrize(
    ("metric", "square"),
    [
        ("euclidean", lambda gaps: sum(gap**2 for gap in gaps)),
        ("manhattan", lambda gaps: sum(gaps) ** 2),
        ("chebyshev", lambda gaps: max(gaps) ** 2),
    ],
)
def test_the_balls_of_a_large_input_agree_with_a_scan(metric, square, dimension):
    random = Random(dimension)
    points = [[random.randrange(40) for _ in range(dimension)] for _ in range(1_300)]
    instance = Instance.from_points(points, k=1, metric=metric)
    for center in random.sample(range(len(points)), 10):
        squares = [
            square([abs(a - b) for a, b in zip(points[center], p, strict=True)]) for p in points
        ]
        for limit in 0, *random.sample(squares, 3):
            inside = {point for point, value in enumerate(squares) if value <= limit}
            assert instance.ball(center, Radius(limit)) == inside


@pytest.mark.parametrize("metric", ["great-circle", "tsplib-geo"])
@pytest.mark.parametrize("km", [20_100, 10**6, 10**400], ids=["just", "far", "beyond floats"])
def test_a_key_beyond_half_the_globe_has_a_radius(metric, km):
    instance = Instance.from_points([(0, 0), (0, 180)], k=1, metric=metric)
    scale, radius = instance.space.key_scale, Radius.of(km)
    assert scale.radius(scale.max_key(radius)) == radius < scale.radius(scale.max_key(radius) + 1)
    assert instance.ball(0, radius) == {0, 1}
