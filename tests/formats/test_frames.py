"""Data frames in, and columns out."""

import subprocess
import sys
from fractions import Fraction

import geopandas
import numpy
import pandas
import polars
import pytest

from colorful_kcenter import InputError, InputWarning, Instance, assignments, read_instance, solve

pytestmark = pytest.mark.filterwarnings("ignore::colorful_kcenter.InputWarning")

TREES = {"east": [0, 3, 6, 90], "north": [0, 4, 8.1, 0], "kind": [1, 1, 2, 2], "n": [1, 2, 0.5, 1]}
PLACES = [(0, 0), (3, 4), (6, Fraction(81, 10)), (90, 0)]
OPTIONS = {"k": 1, "coords": ["east", "north"], "color": "kind", "cover": {1: 2, 2: 1}}
TRUE = Instance.from_points(PLACES, [1, 1, 2, 2], k=1, cover={1: 2, 2: 1})


@pytest.mark.parametrize(
    "frame",
    [
        pandas.DataFrame(TREES),
        pandas.DataFrame(TREES).convert_dtypes(),
        pandas.DataFrame(TREES).astype({"north": "float32", "kind": "category"}),
        pandas.DataFrame(TREES).astype({"north": "Float32"}),
        pandas.DataFrame(TREES).assign(unused=[[1], {}, None, pandas.NaT]),
        polars.DataFrame(TREES, strict=False),
        polars.DataFrame(TREES, strict=False).cast({"north": polars.Float32}),
    ],
)
def test_a_frame_is_the_instance_of_its_values(frame):
    instance = read_instance(frame, **OPTIONS)
    assert instance == TRUE and instance.axes == ("east", "north")


def test_the_index_gives_the_ids_and_can_be_named_like_a_column():
    frame = pandas.DataFrame(TREES, index=["a", "b", "007", "d"])
    assert read_instance(frame, **OPTIONS).ids == ("a", "b", "007", "d")
    assert read_instance(frame.reset_index(drop=True)[1:], k=1, coords="east").ids == tuple("123")
    by_two = read_instance(frame.set_index("kind", append=True), **OPTIONS)
    assert by_two.colors == TRUE.colors and by_two.ids[0] == "a 1"


def test_columns_that_are_only_numbered_are_the_coordinates():
    frame = pandas.DataFrame(numpy.array([[0, 2**60 + 1], [3, 4]])).assign(color=["a", "b"])
    assert read_instance(frame, k=1).points == ((0, 2**60 + 1), (3, 4))
    assert read_instance(frame, k=1, coords=[1]).points == ((2**60 + 1,), (4,))


def test_messages_name_the_row_and_the_keyword():
    frame = pandas.DataFrame(TREES, index=list("abcd")).assign(east=[0, None, 6, 90])
    with pytest.raises(InputError, match=r"row 1, column 'east'.*drop_incomplete=True"):
        read_instance(frame, k=1, coords="east,north")
    with pytest.warns(InputWarning, match=r"dropped 1 incomplete row \(row 1\)"):
        instance = read_instance(frame, k=1, coords="east,north", drop_incomplete=True)
    assert (instance.ids, instance.rows) == (("a", "c", "d"), (0, 2, 3))
    with pytest.raises(InputError, match=r"the frame: name the columns of the .* with coords="):
        read_instance(frame, k=1)
    with pytest.raises(InputError, match="it is empty"):
        read_instance(frame[:0], k=1)


def places(crs, **columns):
    points = geopandas.points_from_xy([25, 25.1, -120.5], [60, 60.2, 35])
    return geopandas.GeoDataFrame(columns, geometry=points, crs=crs)


def test_geometries_follow_their_crs():
    globe = Instance.from_points([(60, 25), (60.2, 25.1), (35, -120.5)], k=1, metric="great-circle")
    plane = Instance.from_points([(25, 60), (25.1, 60.2), (-120.5, 35)], k=1)
    assert read_instance(places(4326), k=1) == read_instance(places(4269).geometry, k=1) == globe
    for crs in 3067, 4087, "+proj=laea +lat_0=1 +lon_0=2", None:
        assert read_instance(places(crs), k=1) == plane
    own = read_instance(places(4326, a=[1, 2, 3], b=[0, 0, 0]), k=1, coords="a,b")
    assert own.metric == "euclidean" and own.points[2] == (3, 0)


def test_polygons_are_refused_by_name_unless_the_distances_come_from_elsewhere():
    tracts = places(3067, id=["a", "b", "c"])
    tracts.geometry = tracts.buffer(1)
    with pytest.raises(InputError, match="row 0: the geometry is a Polygon"):
        read_instance(tracts, k=1)
    with pytest.raises(InputError, match="give them to read_instance"):
        Instance.from_points(tracts.geometry, k=1)
    roads = pandas.DataFrame({"depot": [5, 7, 6]}, index=["c", "a", "b"])
    assert read_instance(tracts, k=1, distances=roads).distance(0, 0) == 7


def test_pairs_matrices_and_sites():
    pairs = pandas.DataFrame({"from_id": list("aab"), "to_id": list("stt"), "time": [1, 9, 2.5]})
    true = Instance.from_site_distances([[1, 9], [None, 2.5]], k=2, ids=[*"ab"], site_ids=[*"st"])
    pivot = pairs.pivot(index="from_id", columns="to_id", values="time")
    assert read_instance(pairs, k=2) == read_instance(pivot, k=2, format="site-matrix") == true
    assert read_instance(pivot.T, k=2, transpose=True) == true
    square = pandas.DataFrame({"a": [0, 4], "b": [4, 0], "color": [7, 8]}, index=[*"ab"])
    between = Instance.from_distances([[0, 4], [4, 0]], [7, 8], k=1, ids=[*"ab"])
    assert read_instance(square, k=1) == between
    assert read_instance(square[["b", "a", "color"]], k=1, format="matrix") == between
    sites = pandas.DataFrame({"east": [0], "north": [1]}, index=["depot"])
    with_sites = read_instance(pandas.DataFrame(TREES), sites=sites, **OPTIONS)
    assert with_sites.site_ids == ("depot",) and with_sites.distance(0, 0) == 1


@pytest.mark.parametrize("make", [pandas.DataFrame, polars.DataFrame])
def test_any_frame_takes_the_assignments(make):
    options = OPTIONS | {"weights": "n", "cover": {1: 3}}
    instance = read_instance(pandas.DataFrame(TREES, index=list("abcd")), **options)
    frame = make(assignments(instance, solve(instance)))
    assert list(frame["id"]) == list("abcd") and list(frame["weight"]) == TREES["n"]
    assert list(frame["covered"])[::3] == [True, False]
    assert sorted(frame["distance"][:2]) == [0.0, 5.0]


def test_an_answer_to_another_instance_is_refused():
    other = Instance.from_points([(0, 0), (1, 1), (2, 2), (3, 3)], [1, 1, 2, 2], k=1)
    with pytest.raises(InputError, match="another instance"):
        assignments(other, solve(TRUE))


def test_the_core_imports_no_extra():
    code = "import sys, colorful_kcenter.cli.main; print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", code], text=True).split()
    extras = "numpy pandas geopandas polars sklearn matplotlib ortools hypothesis IPython"
    assert {*loaded} & {*extras.split()} == set()
