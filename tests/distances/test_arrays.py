"""A matrix that is kept as an array, against the decimals that its entries print as."""

import math
import pickle
from fractions import Fraction

import numpy
import pandas
import pytest

from colorful_kcenter import InputError, Instance, Radius, solve, verify
from colorful_kcenter.basics import float_table
from colorful_kcenter.distances import metrics
from colorful_kcenter.judge.certificates import facts_of
from colorful_kcenter.methods.search.kernels.fast import FastKernels
from colorful_kcenter.methods.search.kernels.pure import Kernels

HAIR = Fraction(1, 10**60)
RANDOM = numpy.random.default_rng(0)
STEPS = RANDOM.integers(0, 12, (14, 6))
GAPS = RANDOM.choice([0, 0, 0, 0, math.nan, math.inf], STEPS.shape)
ARRAYS = {
    "integers": STEPS,
    "bytes": STEPS.astype("uint8"),
    "long integers": STEPS + 2**52,
    "integers beyond floats": STEPS + 2**60,
    "one digit": STEPS / 10,
    "one digit, with gaps": STEPS / 10 + GAPS,
    "neighboring floats": 0.3 + STEPS * 2.0**-54 + GAPS,
    "many sizes": STEPS * 0.1 * 10.0 ** (3 * STEPS - 18),
    "large": STEPS * 1.1e22,
    "short float32": (STEPS / 10 + GAPS).astype("float32"),
    "long float32": (0.3 + STEPS * 2.0**-25 + GAPS).astype("float32"),
    "tiny float32": (STEPS * 1.4e-45).astype("float32"),
    "zeros": STEPS * -0.0,
}


@pytest.fixture(autouse=True, params=[0, 10**6], ids=["as needed", "at once"])
def any_size(request, monkeypatch):
    monkeypatch.setattr(float_table, "FEWEST_CELLS", 1)
    monkeypatch.setattr(metrics, "_FEW_CELLS", request.param)


def decimals(array):
    return [[Fraction(str(x)) if math.isfinite(x) else None for x in row] for row in array]


@pytest.mark.parametrize("form", [numpy.array, pandas.DataFrame])
@pytest.mark.parametrize("name", ARRAYS)
def test_an_array_is_its_decimals(name, form):
    exact = decimals(ARRAYS[name])
    instance = Instance.from_site_distances(form(ARRAYS[name]), k=2, cover=9)
    by_lists = Instance.from_site_distances(exact, k=2, cover=9)
    assert by_lists == instance == pickle.loads(pickle.dumps(instance))
    assert instance.to_dict() == by_lists.to_dict()
    assert [[instance.distance(j, i) for i in range(6)] for j in range(14)] == exact
    answer = solve(instance, "exact")
    assert verify(by_lists, answer).optimal


@pytest.mark.parametrize("name", ARRAYS)
def test_balls_of_the_search_and_of_verify(name):
    exact = decimals(ARRAYS[name])
    instance = Instance.from_site_distances(ARRAYS[name], k=2, cover=9)
    lengths = {length for row in exact for length in row if length is not None}
    backward = list(range(14))[::-1]
    for radius in 10**50, *lengths, *(abs(d + hair) for d in lengths for hair in (HAIR, -HAIR)):
        inside = [[d is not None and d <= radius for d in row] for row in exact]
        max_key = instance.max_key(Radius.of(radius))
        for kernels in Kernels(instance.space), FastKernels(instance.space):
            assert kernels.ball(4, max_key) == sum(row[4] << j for j, row in enumerate(inside))
            assert kernels.sites_near(3, max_key) == sum(f << i for i, f in enumerate(inside[3]))
            ball = kernels.part(backward, [5, 2]).ball(1, max_key)
            assert ball == sum(row[2] << j for j, row in enumerate(inside[::-1]))
        balls = facts_of(instance).geometry.balls(Fraction(radius) ** 2)
        for point, row in enumerate(exact):
            assert balls.near(point) == [
                site for site, d in enumerate(row) if d is not None and d < radius
            ]


def test_a_frame_of_several_types_and_a_copy():
    columns = {"a": [1, 2**53 + 1], "b": [0.1, 3.0], "c": numpy.array([0.1, 2], dtype="float32")}
    for names in "ab", "bc":
        frame = pandas.DataFrame({name: columns[name] for name in names})
        instance = Instance.from_site_distances(frame, k=1)
        exact = decimals([columns[name] for name in names])
        assert [[instance.distance(j, i) for j in range(2)] for i in range(2)] == exact
    array = numpy.array([[1.0, math.nan]])
    instance = Instance.from_site_distances(array, k=1)
    array[0, 0] = 7
    assert instance.distance(0, 0) == 1 and math.isnan(array[0, 1])


@pytest.mark.parametrize(
    ("rows", "message"),
    [
        ([[0, 1], [2, 0]], r"not symmetric: distances\[0\]\[1\] is 1, but"),
        ([[0, 1], [1, 0.5]], r"distances\[1\]\[1\] is 1/2; the diagonal"),
        ([[0, -1], [-1, 0]], r"distances\[0\]\[1\] is -1, which is negative"),
        ([[0, math.nan], [math.nan, 0]], r"distances\[0\]\[1\]: expected a finite"),
        ([[0, -math.inf], [1, 0]], r"distances\[0\]\[1\]: expected a finite"),
        ([[0, 1, 2], [1, 0, 2]], "not square"),
        ([[0, math.inf], [math.inf, 0]], "2 parts"),
        ([[False, True], [True, False]], "expected a number"),
    ],
)
def test_a_bad_square_array_is_refused_by_its_place(rows, message):
    with pytest.raises(InputError, match=message):
        Instance.from_distances(numpy.array(rows), k=1)


def test_a_square_array_serves_a_method_that_needs_a_metric():
    line = numpy.array([0, 1, 2, 10, 11.5])
    instance = Instance.from_distances(abs(line - line[:, None]), k=2)
    assert solve(instance, "gonzalez").radius == 2 and solve(instance).radius == 1.5
