import pickle
import re
from decimal import Decimal
from fractions import Fraction

import numpy
import pandas
import pytest
from hypothesis import given
from hypothesis import strategies as st

from colorful_kcenter import InputError, InputWarning, Instance, Radius, solve
from proofs_checks.support.cpsat import cost
from tests.support import in_any_metric

THREE = [(0, 0), (1, 0), (5, 0)]


@pytest.mark.parametrize(
    "tenth", [0.1, "0.1", "1/10", " 1e-1 ", Decimal("0.1"), Fraction(1, 10), numpy.float32(0.1)]
)
def test_every_spelling_of_a_number_is_the_same_rational(tenth):
    assert Instance.from_points([(tenth,)], k=1).points == ((Fraction(1, 10),),)


def test_arrays_and_frames_keep_their_order_and_their_large_integers():
    frame = pandas.DataFrame({"x": [2**60 + 1, 0], "y": [0.5, 0.25], "c": ["a", "b"]}, index=[9, 4])
    instance = Instance.from_points(
        frame[["x", "y"]], frame["c"], k=numpy.int64(1), ids=frame.index
    )
    assert instance.points == ((2**60 + 1, Fraction(1, 2)), (0, Fraction(1, 4)))
    assert (instance.colors, instance.ids) == (("a", "b"), ("9", "4"))
    matrix = Instance.from_distances(numpy.array([[0, 0.3], [0.3, 0]]), numpy.array([7, 8]), k=1)
    assert matrix.distance(0, 1) == Fraction(3, 10) and dict(matrix.cover) == {7: 1, 8: 1}


def test_the_names_of_a_frames_columns_are_heeded():
    frame = pandas.DataFrame({"Lon": [10, 20], "Lat": [60, 60]})
    with pytest.raises(InputError, match="latitude first"):
        Instance.from_points(frame, k=1, metric="great-circle")
    with pytest.warns(InputWarning, match="as a plane"):
        Instance.from_points(frame, k=1)
    instance = Instance.from_points(frame[["Lat", "Lon"]], k=1, metric="great-circle")
    assert round(instance.distance(0, 1)) == 555


@pytest.mark.parametrize(
    ("cover", "red", "blue"),
    [
        (None, 100, 3),
        ("7%", 7, 1),  # In floats, 0.07 · 100 is above 7.
        (2, 2, 2),
        ("red=12", 12, 0),
        (["50%", "blue=0"], 50, 0),
        ({"red": "75%", "blue": 3}, 75, 3),
    ],
)
def test_requirements(cover, red, blue):
    instance = Instance.from_points([(0,)] * 103, ["red"] * 100 + ["blue"] * 3, k=1, cover=cover)
    assert dict(instance.cover) == {"red": red, "blue": blue}


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"points": []}, "points is empty"),
        ({"points": [(0, 0), (1,), (2, 0)]}, "points[1] has 1 coordinates, but points[0] has 2"),
        ({"points": [(0, 0), (1, float("nan")), (2, 0)]}, "points[1][1]"),
        ({"points": [(0, 0), (1, "inf"), (2, 0)]}, "finite"),
        ({"points": [(0, 0), (1, True), (2, 0)]}, "expected a number"),
        ({"points": [(0, 0), (1, "1/0"), (2, 0)]}, "'1/0'"),
        ({"points": [0, 1, 2]}, "points[0]: expected a list"),
        ({"points": set(THREE)}, "expected a list"),
        ({"colors": ["a", "b"]}, "3 points but 2 colors"),
        ({"colors": ["a", None, "b"]}, "colors[1]: the color is missing"),
        ({"colors": ["a", numpy.nan, "b"]}, "colors[1]: the color is missing"),
        ({"colors": [1, "1", 2]}, "both as text and as a number"),
        ({"cover": {"a": 3}}, "3 points are required, but only 2 exist"),
        ({"cover": {"z": 1}}, "no point has the color 'z'; the colors are 'a', 'b'"),
        ({"cover": 0.9}, "write a share as in 90%"),
        ({"cover": 1.0}, "write a share as in 90%"),
        ({"cover": "a=1,b=1"}, "its own entry of cover="),
        ({"colors": None, "cover": "a=1"}, "the points have no colors"),
        ({"cover": "101%"}, "between 0% and 100%"),
        ({"cover": ["a=1", "a=2"]}, "keep one"),
        ({"k": -1}, "k: expected a whole number"),
        ({"k": 1.5}, "k: expected a whole number"),
        ({"k": 0}, "k is 0, but 3 points must be covered"),
        ({"metric": "canberra"}, "unknown metric 'canberra'"),
        ({"points": [(91, 0)] * 3, "metric": "great-circle"}, "latitude 91"),
    ],
)
def test_bad_points_are_refused_with_the_cause(change, message):
    with pytest.raises(InputError, match=re.escape(message)):
        Instance.from_points(**{"points": THREE, "colors": list("aab"), "k": 1, **change})


@pytest.mark.parametrize(
    ("matrix", "message"),
    [
        ([[0, 1], [2, 0]], "distances[0][1] is 1, but distances[1][0] is 2"),
        ([[0, 1], [1, 3]], "distances[1][1] is 3"),
        ([[0, -1], [-1, 0]], "negative"),
        ([[0, 1, 2], [1, 0, 2]], "not square"),
    ],
)
def test_bad_matrices_are_refused_with_the_values(matrix, message):
    with pytest.raises(InputError, match=re.escape(message)):
        Instance.from_distances(matrix, k=1)


@pytest.mark.parametrize("center", [-1, 3, True, 1.0, "1"])
def test_a_center_must_be_a_point(center):
    with pytest.raises(InputError, match="is not a point"):
        Instance.from_points(THREE, k=1).radius_of([center])


@given(in_any_metric, st.data())
def test_the_radius_of_centers_is_the_least_that_meets_the_requirements(instance, data):
    centers = data.draw(st.sets(st.integers(0, len(instance) - 1), min_size=1, max_size=3))
    assert instance.radius_of(centers) == cost(instance, centers)


@pytest.mark.parametrize("metric", ["euclidean", "manhattan", "great-circle", "tsplib"])
def test_instances_and_answers_cross_to_other_processes(metric):
    instance = Instance.from_points(THREE, k=1, metric=metric)
    answer = solve(instance)
    assert solve(pickle.loads(pickle.dumps(instance))) == pickle.loads(pickle.dumps(answer))


def test_radii_compare_exactly_where_doubles_cannot():
    just_above = Radius(10**40 + 1)
    assert float(just_above) == 1e20 and 10**20 < just_above < 10**20 + Fraction(1, 10**20)
    assert Radius(Fraction(1, 100)) == 0.1 and hash(Radius(25)) == hash(5)
    assert Radius(8) / Radius(2) == 2 and 3 * Radius(2) == Radius(18) and Radius(0) > -1


def test_a_radius_beyond_floats_still_prints():
    assert str(Radius(10**9000)) == "1e+4500" and float(Radius(10**9000)) == float("inf")
    assert f"{Radius(2):.3f}" == "1.414"
