"""A number has one value, whatever holds it and however NumPy is told to print."""

import io
from contextlib import contextmanager
from decimal import Decimal
from fractions import Fraction

import numpy
import pandas
import polars
import pyarrow
import pytest
from hypothesis import given
from hypothesis import strategies as st

import colorful_kcenter as ck
from colorful_kcenter import Instance, Radius
from colorful_kcenter.basics.floats import decimals_of, printed
from colorful_kcenter.formats.cells.npy import npy_grid
from colorful_kcenter.sklearn import ColorfulKCenter
from tests.support import examples

pytestmark = pytest.mark.filterwarnings("ignore::colorful_kcenter.InputWarning")

WIDTHS = ["float16", "float32", "float64"]
# Each turns an array into a column of the same floats.
COLUMNS = {
    "array": lambda a: a,
    "other byte order": lambda a: a.astype(a.dtype.newbyteorder()),
    "scalars": list,
    "pandas": pandas.Series,
    "objects": lambda a: pandas.Series(list(a), dtype=object),
    "nullable": lambda a: pandas.Series(pandas.array(a)) if a.itemsize > 2 else a,
    "categories": lambda a: pandas.Series(a, dtype="category") if a.itemsize > 2 else a,
    "sparse": lambda a: pandas.Series(pandas.arrays.SparseArray(a)),
    "pandas on Arrow": lambda a: pandas.Series(pandas.arrays.ArrowExtensionArray(pyarrow.array(a))),
    "Arrow": pyarrow.array,
    "chunks": lambda a: pyarrow.chunked_array([a[:1], a[1:]]),
    "dictionary": lambda a: pyarrow.DictionaryArray.from_arrays(list(range(len(a))), a),
    "Polars": polars.Series,
}
LONG = [2**53, 2**53 + 1]


def meant(array):
    """What NumPy prints, with its usual options."""
    return tuple(Fraction(str(number)) for number in array)


@contextmanager
def legacy_printing():
    with numpy.printoptions(legacy="1.13", precision=2, suppress=True):
        yield


def frames(x, y):
    """Of two arrays."""
    columns = {"x": x, "y": y}
    yield from (pandas.DataFrame(columns), polars.DataFrame(columns), pyarrow.table(columns))
    for name in "objects", "nullable", "categories", "pandas on Arrow":
        yield pandas.DataFrame({"x": COLUMNS[name](x), "y": y})


def vectors(array):
    """Frames with a row of the array in each cell."""
    lists = pyarrow.array(list(array))
    fixed = pyarrow.FixedSizeListArray.from_arrays(array.ravel(), array.shape[1])
    for column in lists, fixed:
        table = pyarrow.table({"v": column})
        yield from (table, polars.DataFrame(table), table.to_pandas(types_mapper=pandas.ArrowDtype))
    for cell in numpy.array, list, tuple:
        yield pandas.DataFrame({"v": [cell(row) for row in array]})


def saved(array):
    with io.BytesIO() as file:
        numpy.save(file, array)
        return file.getvalue()


@st.composite
def arrays(draw):
    """Of three different floats above 0."""
    dtype = numpy.dtype(draw(st.sampled_from(WIDTHS)))
    floats = st.floats(0, exclude_min=True, allow_infinity=False, width=8 * dtype.itemsize)
    return numpy.array(draw(st.lists(floats, min_size=3, max_size=3, unique=True)), dtype)


def test_the_decimal_is_numpys_own():
    """For every float16; and for float32, at the powers of two, at ties and at random."""
    powers = numpy.arange(1, 255, dtype="u4") << 23
    drawn = numpy.random.default_rng(0).integers(0, 0x7F800000, 20_000, dtype="u4")
    twice_rounded = numpy.array([0x15AE43FD, 0x15AE43FE], "u4")
    bits = [powers - 1, powers, powers + 1, drawn, twice_rounded, numpy.arange(300, dtype="u4")]
    ties = (2**25 + 4 * numpy.arange(2_000)).astype("f4")
    for array in numpy.arange(0x7C00, dtype="u2").view("f2"), *(b.view("f4") for b in bits), -ties:
        expected = [Decimal(str(number)) for number in array]
        with legacy_printing():
            assert list(map(Decimal, map(printed, array))) == expected
            assert list(map(Decimal, decimals_of(array))) == expected
        cells = [row.cells[0] for row in npy_grid(saved(array), 10**6).rows]
        assert list(map(Decimal, cells)) == expected


@examples(15)
@given(arrays())
def test_a_column_means_the_same_in_every_container(array):
    numbers, places = meant(array), [[0], [1], [2]]
    names = tuple(repr(float(number)) for number in numbers)
    for name, make in COLUMNS.items():
        with legacy_printing():
            column = make(array)
            instance = Instance.from_points(
                places, column, ids=column, weights=column, costs=column, budget=array.max()
            )
            by_color = Instance.from_points(places, k=1, weights={"a": column})
            row = Instance.from_site_distances([column], k=1)
            point = Instance.from_points([column], k=1)
        assert instance.weights == instance.costs == by_color.weights["a"] == numbers, name
        assert instance.colors == instance.ids == names, name
        assert instance.budget == max(numbers) and point.points == (numbers,), name
        assert tuple(row.distance(0, site).rational for site in range(3)) == numbers, name


@examples(15)
@given(arrays(), st.one_of(arrays(), st.just(numpy.array([*LONG, 0]))))
def test_a_table_means_the_same_in_every_container(x, y):
    rows = tuple(zip(meant(x), meant(y), strict=True))
    for frame in frames(x, y):
        with legacy_printing():
            direct = Instance.from_points(frame, k=1)
            read = ck.read_instance(frame, k=1, coords=["x", "y"])
            weighted = Instance.from_points([[0]] * 3, k=1, weights=frame)
            matrix = Instance.from_site_distances(frame, k=1)
        assert direct.points == read.points == rows and direct.axes == ("x", "y")
        assert dict(weighted.weights) == {"x": meant(x), "y": meant(y)}
        assert tuple(map(tuple, matrix.distance_table)) == rows


@pytest.mark.parametrize("width", WIDTHS)
def test_vectors_in_cells_and_in_a_file(width, write):
    array = numpy.array([[0.1, 1 / 64], [1 / 3, 7]], width)
    rows = tuple(map(meant, array))
    with legacy_printing():
        for frame in vectors(array):
            assert ck.read_instance(frame, k=1, coords="v").points == rows
            assert Instance.from_points(frame["v"], k=1).points == rows
        assert ck.read_instance(write(saved(array), "a.npy"), k=1).points == rows


@pytest.mark.parametrize("width", [*WIDTHS, "longdouble"])
def test_a_single_number(width):
    third = numpy.dtype(width).type(1) / 3
    (number,) = meant([third])
    with legacy_printing():
        assert Radius.of(third).rational == number and Radius.of(number) == third
        for table in [[third]], numpy.array([[third]]), pandas.DataFrame(numpy.array([[third]])):
            assert Instance.from_points(table, k=1).points == ((number,),)
        for cover in third, {"all": third}, pandas.Series(numpy.array([third]), ["all"]):
            assert Instance.from_points([[0]], k=1, weights=[2], cover=cover).cover["all"] == number


@pytest.mark.parametrize("size", [2, 10_000])
def test_near_points_stay_apart_under_legacy_printing(size):
    points = numpy.array([[1e12], [1e12 + 4]] * (size // 2))
    with legacy_printing():
        assert Instance.from_points(points, k=1).radius_of([0]) == 4


@pytest.mark.parametrize("width", ["float32", "float64"])
def test_the_shortcuts_for_large_arrays(width):
    array = numpy.random.default_rng(0).random((120, 100)).astype(width)
    rows = tuple(map(meant, array))
    with legacy_printing():
        points = Instance.from_points(array, k=1)
        matrix = Instance.from_site_distances(array, k=1)
        assert points.points == rows == tuple(map(tuple, matrix.distance_table))
        make, unit = points.point_table.row_by_row()
        assert tuple(Fraction(x, unit) for x in make(7)) == rows[7]
        verdict = ck.verify(matrix, ck.solve(matrix, "exact"))
    assert verdict.optimal and verdict.radius == min(map(max, zip(*rows, strict=True)))


def test_long_integers_and_decimals_beside_gaps():
    numbers = [LONG[1], None, 1]
    nullable = pandas.Series(numbers, dtype="Int64")
    columns = [nullable, nullable.astype("category"), nullable.astype("int64[pyarrow]")]
    decimals = [Decimal(LONG[1]), None, Decimal(1)]
    for column in (
        *columns,
        *(make(own) for make in (polars.Series, pyarrow.array) for own in (numbers, decimals)),
    ):
        assert Instance.from_site_distances([column], k=1).distance_table == [numbers]
        assert (
            Instance.from_points([[0]] * 3, costs=column, budget=1, existing=[1]).costs[0]
            == LONG[1]
        )


def test_a_null_in_a_square_matrix_is_refused_as_nan_is():
    with pytest.raises(ck.InputError, match=r"distances\[0\]\[1\]"):
        Instance.from_distances(polars.DataFrame({"a": [0, None], "b": [None, 0]}), k=1)


def test_the_estimator_takes_the_numbers_as_they_are():
    tenths = numpy.array([0.1, 0.1], "float32")
    lists = [[tenth, long] for tenth, long in zip(tenths, LONG, strict=True)]
    for X in *frames(tenths, numpy.array(LONG)), lists:
        with legacy_printing():
            model = ColorfulKCenter(1).fit(X)
            assert model.radius_ == 1 and model.predict(X).tolist() == [0, 0]
        assert model.instance_.points == tuple((Fraction(1, 10), long) for long in LONG)
    for name, make in COLUMNS.items():
        model = ColorfulKCenter(1).fit([[0], [1]], colors=make(tenths), sample_weight=make(tenths))
        assert dict(model.instance_.cover) == {"0.1": Fraction(1, 5)}, name
