"""Frames and Series are put together by their labels."""

import numpy
import pandas
import polars
import pytest
from sklearn.decomposition import PCA
from sklearn.pipeline import make_pipeline

from colorful_kcenter import InputError, InputWarning, Instance, SuspectInputWarning, read_instance
from colorful_kcenter.sklearn import ColorfulKCenter

pytestmark = pytest.mark.filterwarnings("error::colorful_kcenter.SuspectInputWarning")

TOWNS = pandas.DataFrame(
    {"x": [0, 3, 9], "y": [0, 4, 7], "kind": [*"rrb"], "n": [10, 20, 30]}, index=[*"pqr"]
)
XY, SHUFFLED = TOWNS[["x", "y"]], TOWNS.iloc[[2, 0, 1]]
ROADS = pandas.DataFrame([[1, 2], [3, 4], [5, 6]], TOWNS.index, ["N", "S"])
SQUARE = [[0, 3, 4], [3, 0, 5], [4, 5, 0]]


@pytest.mark.parametrize(
    "build",
    [
        lambda **given: Instance.from_points(XY, **given),
        lambda **given: Instance.from_points(XY.to_numpy(), ids=[*"pqr"], **given),
        lambda **given: Instance.from_site_distances(ROADS, **given),
        lambda **given: Instance.from_distances(pandas.DataFrame(SQUARE, *[XY.index] * 2), **given),
    ],
)
def test_a_series_follows_its_index(build):
    instance = build(colors=SHUFFLED.kind, weights=SHUFFLED.n, k=1)
    assert (instance.colors, instance.weights) == (("r", "r", "b"), (10, 20, 30))
    for weights in SHUFFLED[["n"]], {"n": SHUFFLED.n}:
        assert dict(build(weights=weights, k=1).weights) == {"n": (10, 20, 30)}


def test_so_does_it_in_the_estimator():
    model = ColorfulKCenter(1).fit(XY, colors=SHUFFLED.kind, sample_weight=SHUFFLED.n)
    assert (model.instance_.colors, model.instance_.weights) == (("r", "r", "b"), (10, 20, 30))


def test_an_index_that_does_not_fit_gets_a_message():
    with pytest.warns(SuspectInputWarning, match="taken by position") as caught:
        assert Instance.from_points(XY, pandas.Series([*"abc"]), k=1).colors == ("a", "b", "c")
    assert caught[0].filename == __file__
    with pytest.raises(InputError, match="the index of colors lacks the label 'r'"):
        Instance.from_points(XY, TOWNS.kind[:2], k=1)
    assert Instance.from_points(XY[1:], TOWNS.kind, k=1).colors == ("r", "b")


@pytest.mark.parametrize(
    "sites",
    [
        pandas.DataFrame({"y": [1], "x": [2]}),
        polars.DataFrame({"Y": [1], "X": [2]}),
        pandas.DataFrame({"northing": [1], "easting": [2]}),
    ],
)
def test_the_sites_columns_follow_their_names(sites):
    assert Instance.from_points(XY, sites=sites, k=1).sites == ((2, 1),)


def test_the_labels_of_a_matrix_are_its_ids():
    groups = pandas.Series({"S": "south", "N": "north"})
    instance = Instance.from_site_distances(ROADS, k=1, existing=["S"], site_groups=groups)
    assert (instance.ids, instance.site_ids) == (("p", "q", "r"), ("N", "S"))
    assert (instance.existing, instance.site_groups) == ((1,), ("north", "south"))
    square = pandas.DataFrame(SQUARE, XY.index, XY.index)[[*"rpq"]]
    assert Instance.from_distances(square, k=1) == Instance.from_distances(
        SQUARE, k=1, ids=[*"pqr"]
    )


@pytest.mark.parametrize("mask", [[False, True, False], numpy.arange(3) == 1, SHUFFLED.n == 20])
def test_a_mask_says_which_sites_exist(mask):
    assert Instance.from_points(XY, k=1, existing=mask).existing == (1,)


def test_zeros_and_ones_for_existing_get_a_warning():
    with pytest.warns(SuspectInputWarning, match=r"True and False, or name the sites \[1\]"):
        assert Instance.from_points(XY, k=1, existing=[0, 1, 0]).existing == (0, 1)


@pytest.mark.parametrize(("cover", "offer"), [(0.9, "90%"), ({"r": "0.5"}, "50%"), (1.0, "100%")])
def test_a_fraction_of_one_person_gets_a_warning(cover, offer):
    with pytest.warns(SuspectInputWarning, match=offer):
        Instance.from_points(XY, TOWNS.kind, weights=TOWNS.n, k=1, cover=cover)
    with pytest.warns(SuspectInputWarning, match=offer):
        ColorfulKCenter(1, cover=cover).fit(XY, colors=TOWNS.kind, sample_weight=TOWNS.n)


@pytest.mark.filterwarnings("ignore:read as:colorful_kcenter.InputWarning")
def test_a_frame_of_distances_that_is_labelled_by_numbers():
    assert read_instance(pandas.DataFrame(SQUARE), k=1) == Instance.from_distances(SQUARE, k=1)
    pairs = pandas.DataFrame({"a": [0, 0, 1, 1, 2, 2], "b": [0, 1] * 3, "km": [1, 2, 3, 4, 5, 7]})
    with pytest.warns(InputWarning, match='assumed: .* matrix \\(format="site-matrix"'):
        assert (
            read_instance(pairs.pivot(index="a", columns="b", values="km"), k=1).radius_of([1]) == 7
        )


@pytest.mark.parametrize("values", [TOWNS.kind, polars.Series([*"rrb"])])
def test_a_column_is_named_and_not_given(values):
    with pytest.raises(InputError, match="takes the name of a column, not its values"):
        read_instance(TOWNS, k=1, color=values)


@pytest.mark.parametrize("seed", range(10))
def test_a_pipeline_predicts_its_own_labels(seed):
    X = numpy.random.default_rng(seed).normal(size=(30, 3))
    pipeline = make_pipeline(PCA(), ColorfulKCenter(3)).fit(X)
    assert pipeline.predict(X).tolist() == pipeline[-1].labels_.tolist()
