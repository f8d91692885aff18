"""`gonzalez` behind its filter of floats, against the same greedy in Fractions."""

import pickle
from fractions import Fraction

import numpy
import pytest

from colorful_kcenter import InputError, Instance, solve
from colorful_kcenter.basics import float_table
from colorful_kcenter.distances import float_filter
from colorful_kcenter.distances.table_space import TableSpace
from tests.support import long_but

FORMS = {
    "float32": lambda array: array.astype("float32"),
    "float64": lambda array: array,
    "lists": lambda array: array.tolist(),
    "text": lambda array: [list(map(str, row)) for row in array.tolist()],
}


@pytest.fixture(autouse=True)
def any_size(monkeypatch):
    monkeypatch.setattr(float_table, "FEWEST_CELLS", 1)


def by_fractions(points, colors, k):
    """The centers, the squares of the radius and the bound, and the colors that set the radius."""
    rows = [[Fraction(str(x)) for x in row] for row in points]
    squares, chosen = [[] for _ in rows], [0]
    while True:
        for own, row in zip(squares, rows, strict=True):
            own.append(sum((x - c) ** 2 for x, c in zip(row, rows[chosen[-1]], strict=True)))
        if len(chosen) > k:
            break
        nearest = list(map(min, squares))
        chosen.append(nearest.index(radius := max(nearest)))
    binding = {color for color, square in zip(colors, nearest, strict=True) if square == radius}
    return sorted(chosen[:k]), radius, min(sorted(own)[1] for own in squares), binding


@pytest.mark.parametrize("ties", [2_000, 0], ids=["filtered", "given up"])
@pytest.mark.parametrize("form", long_but(FORMS, ["float32"]))
def test_lattices_and_offsets_on_which_plain_floats_go_wrong(monkeypatch, form, ties):
    monkeypatch.setattr(float_filter, "_FEW_TIES", ties)
    for random in map(numpy.random.default_rng, range(20)):
        step, offset = random.choice([1, 0.1, 0.3, 1e-20]), random.choice([0, 0.7, 100])
        lattice = random.integers(0, 4, (40, random.integers(4, 9)))
        points, k = FORMS[form](lattice * step + offset * (step > 1e-9)), int(random.integers(1, 9))
        colors = [f"c{i % 3}" for i in range(40)]
        instance = Instance.from_points(points, colors, k=k)
        assert isinstance(instance.space, TableSpace)
        answer = solve(instance, "gonzalez")
        binding = {c for c in colors if _sets_the_radius(answer, c)}
        found = list(answer.centers), answer.radius.squared, answer.lower_bound.squared, binding
        assert found == by_fractions(points, colors, k)


def _sets_the_radius(answer, color):
    return any(f"{color}: " in line and "sets" in line for line in str(answer).splitlines())


@pytest.mark.parametrize("scale", [0.0, 1e-200, 1e-60, 1e60, 1e200])
def test_numbers_at_the_ends_of_a_floats_range(scale):
    points = numpy.array([[0, 0, 0, 0], [3, 4, 0, 0], [0, 0, 0, 0], [6, 8, 0, 0]]) * scale
    answer = solve(Instance.from_points(points, k=2), "gonzalez")
    assert float(answer.radius) == pytest.approx(5 * scale, rel=1e-12, abs=0)


def test_an_array_is_copied_and_equals_its_decimals():
    array = numpy.array([[0.1, 2], [3, 4]], dtype="float32")
    instance = Instance.from_points(array, k=1)
    array[0, 0] = 7
    assert instance == Instance.from_points([["0.1", 2], [3, 4]], k=1)
    assert pickle.loads(pickle.dumps(instance)) == instance


@pytest.mark.parametrize("form", ["float32", "float64", "lists"])
@pytest.mark.parametrize("bad", ["nan", "inf"])
def test_what_is_no_number_is_refused_by_its_place(form, bad):
    with pytest.raises(InputError, match=r"points\[1\]\[0\]"):
        Instance.from_points(FORMS[form](numpy.array([[1, 2], [float(bad), 3]])), k=1)
