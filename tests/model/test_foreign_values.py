"""Numbers and labels from other libraries keep their meaning, and our objects behave as usual."""

import copy
import decimal
import json
import math
import pickle
from decimal import Decimal
from fractions import Fraction

import mpmath
import numpy
import pandas
import pytest

import colorful_kcenter as ck
from colorful_kcenter import InputError, Instance, Radius, judge, solve, verify
from colorful_kcenter.algebra import Constraint, LinearProgram, exact_perfect_matching, solve_lp
from colorful_kcenter.oracle import Scope, check, generate
from tests.support import TOWNS, validator

PAIR = Instance.from_points([(0,), (0.3,)], k=1)


@pytest.mark.parametrize(
    "length", [0.3, numpy.float32(0.3), "3/10", Decimal("0.3"), Radius("9/100")]
)
def test_a_length_is_the_decimal_that_it_prints_as(length):
    assert Radius.of(length).squared == Fraction(9, 100)
    assert PAIR.ball(0, length) == {0, 1} and PAIR.covered([0], length) == {"all": 2}
    assert judge.RoundingRun(radius=length, k=1).radius.squared == Fraction(9, 100)


@pytest.mark.parametrize("large", [numpy.int32(70_000), Fraction(numpy.int32(70_000))])
def test_narrow_integers_do_not_overflow(large):
    assert Radius.of(large).squared == 4_900_000_000 == (Radius.of(1) * large).squared
    assert Radius.of(30_000) < large
    assert Instance.from_points([(0,), (large,)], k=1).distance(0, 1) == 70_000


def test_nor_do_they_in_algebra():
    row = Constraint([numpy.int16(200)], "<=", Fraction(1, 1000))
    assert solve_lp(LinearProgram([1], [row], maximize=True)).x == (Fraction(1, 200_000),)
    edges = [(0, 1, numpy.int8(100)), (2, 3, numpy.int8(100))]
    assert len(exact_perfect_matching(range(4), edges, numpy.int64(200), seed=numpy.int8(1))) == 2


@pytest.mark.parametrize("bounds", [{0: (0, 3)}, [(-math.inf, 3), (0, numpy.inf)]])
def test_bounds_by_variable_and_infinite_ones(bounds):
    assert solve_lp(LinearProgram([1, -1], [], bounds, maximize=True)).x == (3, 0)


@pytest.mark.parametrize("limit", [numpy.int64(50), Fraction(99, 2), "50", 10**400, math.inf])
def test_any_positive_number_is_a_time_limit(limit):
    assert solve(PAIR, time_limit=limit).optimal


def test_what_has_a_plain_meaning_works(command, write):
    answer = solve(PAIR)
    assert verify(PAIR, answer).optimal and check(PAIR, {"centers": [0], "radius": answer.radius})
    assert verify(PAIR, ck.Certificate(numpy.array([0]), 0, ())).valid
    assert Scope(colors="3", families="towns") == Scope(colors=3, families=["towns"])
    with pytest.warns(ck.InputWarning):
        assert ck.read_instance(write("x,y,c\n0,0,a\n"), k=1, color=3).colors == ("a",)
    assert command("generate", "towns", "--seed", "1e4400").status == 0


@pytest.mark.parametrize(
    ("labels", "cover", "color"),
    [
        ([2, 2.0], {2.0: 1}, 2),
        ([2.0, numpy.int8(2)], {"2": 1}, 2),
        ([2.0, 2.0], {2: 1}, "2.0"),
        ([0.5, Fraction(1, 2)], {Decimal("0.50"): 1}, "0.5"),
        ([0.0, -0.0], 1, "0.0"),
        ([True, numpy.True_], {"true": 1}, "True"),
    ],
)
def test_equal_labels_are_one_color(labels, cover, color):
    instance = Instance.from_points([(0,), (1,)], labels, k=1, cover=cover)
    assert instance.cover == {color: 1} and instance.colors == (color, color)


@pytest.mark.parametrize("labels", ["[2, 2.0]", "[1e1, 10]", "[true, true]"])
def test_so_they_are_in_json_and_the_schema_agrees(write, labels):
    text = f'{{"k": 1, "points": [[0], [1]], "colors": {labels}}}'
    assert len(ck.read_instance(write(text)).cover) == 1
    validator("instance").validate(json.loads(text))


@pytest.mark.parametrize(
    "gap", [pandas.NaT, pandas.NA, numpy.datetime64("NaT", "s"), Decimal("sNaN"), numpy.ma.masked]
)
def test_every_missing_label_is_refused_by_place(gap, write):
    with pytest.raises(InputError, match=r"colors\[1\]: the color is missing"):
        Instance.from_points([(0,), (1,)], ["a", gap], k=1)
    with pytest.raises(InputError, match=r"colors\[0\]: the color is missing"):
        ck.read_instance(write('{"k": 1, "points": [[0]], "colors": [NaN]}'))


def public_objects():
    instance = ck.read_instance(TOWNS)
    answer = solve(instance, "planar")
    return [
        *(instance, instance.cover, answer, answer.certificate, answer.trace, answer.radius),
        *(verify(instance, answer), check(instance, [0]), Scope(families=["towns"])),
        *(generate("graph"), Instance.from_site_distances([[1, None]], k=1, weights={"w": [2]})),
        *(judge.Violation("a", "b"), ck.Progress("", 0, None), solve_lp(LinearProgram([1]))),
    ]


@pytest.mark.parametrize(
    "twin", [copy.copy, copy.deepcopy, lambda x: pickle.loads(pickle.dumps(x))]
)
def test_public_objects_pickle_copy_and_compare(twin):
    for value in public_objects():
        assert twin(value) == value
        assert isinstance(value, dict) or hash(twin(value)) == hash(value)
    answer = solve(PAIR)
    assert twin(ck.Interrupted(answer)).answer == answer
    for error in ck.MissingExtraError("a", "B", "c"), ck.NotAMetricError("a"), ck.LimitError("a"):
        assert (type(twin(error)), str(twin(error))) == (type(error), str(error))


def test_instances_that_differ_are_unequal():
    others = [
        Instance.from_points([(0,), (0.4,)], k=1),
        Instance.from_points([(0,), (0.3,)], k=1, cover=1),
        Instance.from_distances([[0, 3], [3, 0]], k=1),
        Instance.from_distances([[0, 0.3], [0.3, 0]], k=1),
    ]
    assert len({PAIR, *others}) == 5


@pytest.mark.parametrize("length", [20, 0, 0.125, 1500.5, 1e-7])
@pytest.mark.parametrize("layout", [".2f", "8.3f", "g", "e", ".3", "+.1%", ",.0f", "f", ".4g"])
def test_a_radius_formats_as_a_float_does(length, layout):
    assert format(Radius.of(length), layout) == format(float(length), layout)


def test_it_pads_its_own_text_and_has_true_digits_under_any_settings():
    assert f"{Radius.of(20):>6}|{Radius(2):<9}|{Radius.of(1500):,}" == "    20|1.41421  |1,500"
    with decimal.localcontext(prec=2, rounding=decimal.ROUND_UP), mpmath.workdps(90):
        assert f"{Radius(2):.60f}" == mpmath.nstr(mpmath.sqrt(2), 61, strip_zeros=False)


def test_it_rounds_exactly_and_compares_with_nan_as_numbers_do():
    below = Radius(10**40 - 1)
    assert (math.floor(below), math.ceil(below), round(below)) == (10**20 - 1, 10**20, 10**20)
    assert [round(Radius.of(x)) for x in (0.5, 1.5, 2.5)] == [0, 2, 2]
    assert not (below < math.nan or below >= math.nan or below == math.nan)
    assert below < numpy.float32("inf") and below > Decimal("-Infinity")
