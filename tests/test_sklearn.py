"""`ColorfulKCenter` by scikit-learn's own checks, and against CP-SAT."""

import pickle
from random import Random

import numpy
import pandas
import pytest
import sklearn
from sklearn.base import clone
from sklearn.metrics import pairwise_distances
from sklearn.pipeline import make_pipeline
from sklearn.preprocessing import StandardScaler
from sklearn.utils.estimator_checks import parametrize_with_checks

from colorful_kcenter import InputError, InputWarning, Instance, verify
from colorful_kcenter.sklearn import ColorfulKCenter
from proofs_checks.support.cpsat import optimum
from tests.support import long_but

X = numpy.array([[0, 0], [3, 4], [6, 8], [90, 0], [200, 0]])
COLORS, COVER = list("rrbbb"), {"r": 2, "b": 2}


@pytest.mark.filterwarnings("ignore:y is ignored")  # The checks pass one.
@parametrize_with_checks([ColorfulKCenter(), ColorfulKCenter(3, cover="90%")])
def test_scikit_learns_checks(estimator, check):
    check(estimator)


def test_the_attributes():
    model = ColorfulKCenter(1, cover={"r": 2, "b": 1}).fit(X, colors=COLORS)
    assert (model.radius_, model.lower_bound_, model.answer_.centers) == (5, 5, (1,))
    assert model.labels_.tolist() == [0, 0, 0, -1, -1] and model.center_indices_.tolist() == [1]
    assert model.cluster_centers_.tolist() == [[3, 4]]
    for copy in pickle.loads(pickle.dumps(model)), clone(model).fit(X, colors=COLORS):
        assert copy.predict([[3, 9], [3, 9.000001]]).tolist() == [0, -1]


@pytest.mark.parametrize("seed", long_but(range(30), range(10)))
def test_weights_equal_copies_in_any_order_and_the_proof_is_of_the_rows_given(seed):
    random = Random(seed)
    rows = [(random.randint(0, 6), random.randint(0, 6), random.randrange(3)) for _ in range(24)]
    weights = [random.choice([0, 1, 1, 3]) for _ in rows]
    copies = [row for row, weight in zip(rows, weights, strict=True) for _ in range(weight)]
    random.shuffle(copies)
    rows, copies, model = numpy.array(rows), numpy.array(copies), ColorfulKCenter(3, cover="80%")
    weighted = clone(model).fit(rows[:, :2], colors=rows[:, 2], sample_weight=weights)
    repeated = clone(model).fit(copies[:, :2], colors=copies[:, 2])
    assert weighted.predict(rows[:, :2]).tolist() == repeated.predict(rows[:, :2]).tolist()
    assert all(weights[row] for row in weighted.center_indices_)
    own = Instance.from_points(copies[:, :2], copies[:, 2], k=3, cover="80%")
    assert verify(own, repeated.answer_).lower_bound == weighted.answer_.radius == optimum(own)
    thirds = clone(model).fit(rows[:, :2], sample_weight=numpy.array(weights) * 0.3)
    assert verify(thirds.instance_, thirds.answer_).optimal


@pytest.mark.parametrize("noise", [0, 1e-12])
def test_precomputed_distances(noise):
    distances = pairwise_distances(X, metric="manhattan") + numpy.tri(5) * noise
    model = ColorfulKCenter(2, cover=COVER, metric="precomputed").fit(distances, colors=COLORS)
    assert model.radius_ == pytest.approx(7) and model.labels_.tolist().count(-1) == 1
    assert model.predict(distances[:2]).tolist() == model.labels_[:2].tolist()
    with pytest.raises(InputError, match="square"):
        model.fit(distances[:, :3])


def test_at_the_end_of_a_pipeline():
    frame, colors = pandas.DataFrame(X, columns=["a", "b"]), pandas.Series(COLORS, index=[*"vwxyz"])
    pipeline = make_pipeline(StandardScaler(with_std=False), ColorfulKCenter(2, cover=COVER))
    by_name = pipeline.fit_predict(frame, colorfulkcenter__colors=colors).tolist()
    with sklearn.config_context(enable_metadata_routing=True):
        assert pipeline.fit_predict(frame, colors=colors).tolist() == by_name
        assert pipeline.fit(frame, colors=colors)[-1].radius_ == pytest.approx(5)


def test_the_papers_method_answers_for_itself():
    model = ColorfulKCenter(2, cover=COVER, method="planar").fit(X, colors=COLORS)
    assert model.answer_.method == "planar" and model.answer_.trace


@pytest.mark.parametrize(
    ("given", "words"),
    [
        ({"colors": "rrbbb"}, "one for each row"),
        ({"colors": ["r"]}, "5 rows, but there are 1 colors"),
        ({"colors": [1, 1, None, 2, 2]}, "missing"),
        ({"sample_weight": [1, 1, -1, 1, 1]}, "Negative"),
    ],
)
def test_bad_metadata_is_named(given, words):
    with pytest.raises(ValueError, match=words):
        ColorfulKCenter(2).fit(X, **given)


def test_colors_given_as_y_get_a_warning():
    with pytest.warns(InputWarning, match="colors="):
        ColorfulKCenter(1, cover="60%").fit(X, COLORS)


@pytest.mark.parametrize("seed", range(5))
def test_the_loads_and_the_mean_are_those_of_the_labels_also_on_a_tie(seed):
    random = Random(seed)
    rows = numpy.array([[x, 0] for x in random.sample(range(9), 9)])
    colors = numpy.array([random.choice("rb") for _ in rows])
    weights = numpy.array([random.choice([0, 1, 1, 2.5]) for _ in rows])
    model = ColorfulKCenter(3, cover="80%").fit(rows, colors=colors, sample_weight=weights)
    assert model.loads_ == [
        {c: weights[(model.labels_ == label) & (colors == c)].sum() for c in {*colors[weights > 0]}}
        for label in range(len(model.cluster_centers_))
    ]
    inside = model.labels_ >= 0
    lengths = abs(rows - model.cluster_centers_[model.labels_])[inside, 0]
    assert model.mean_distance_ == pytest.approx(numpy.average(lengths, weights=weights[inside]))
