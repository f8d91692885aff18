"""Labels that only look alike, and angles in the wrong unit."""

import json
import math
import warnings

import pandas
import pytest

from colorful_kcenter import InputError, Instance, SuspectInputWarning
from colorful_kcenter.sklearn import ColorfulKCenter
from tests.support import ROOT

MISREAD = ROOT / "tests" / "formats" / "misread"
RADIANS = pandas.read_csv(MISREAD / "radians.csv", index_col="id")
DEGREES = RADIANS * (180 / math.pi)


def test_a_long_integer_names_its_color(command):
    assert command("solve", MISREAD / "long_labels.json", "--json").json["radius"] == 99


@pytest.mark.parametrize("integer", [5, 2**63, -(2**63), 10**30])
def test_an_integer_of_any_length_is_not_its_text(command, write, integer):
    document = {"k": 1, "colors": [integer, str(integer)], "points": [[0], [1]]}
    assert command("solve", write(json.dumps(document))).is_refusal("both as text and as a number")
    with pytest.raises(InputError, match="both as text and as a number"):
        Instance.from_points([[0], [1]], k=1, site_groups=document["colors"])


def test_radians_get_one_warning_on_each_way_in(command):
    result = command("solve", MISREAD / "radians.csv", "-k", 2, "--metric", "haversine")
    assert result.status == 0 and result.err.count("radians, multiply") == 1
    for call in (
        lambda: Instance.from_points(RADIANS, k=2, metric="great-circle"),
        lambda: Instance.from_points(DEGREES, k=2, metric="great-circle", sites=RADIANS),
        lambda: ColorfulKCenter(2, metric="haversine").fit(RADIANS).predict(RADIANS),
        lambda: ColorfulKCenter(2, metric="haversine").fit(RADIANS, sample_weight=[2] * 8),
    ):
        with pytest.warns(SuspectInputWarning, match="radians") as caught:
            call()
        assert [warning.filename for warning in caught] == [__file__]


@pytest.mark.parametrize(
    ("points", "metric"),
    [
        (DEGREES, "great-circle"),
        (RADIANS[:2], "great-circle"),
        (RADIANS.to_numpy(), "euclidean"),
        ([(0, 0), (0, 1), (1, 1)], "great-circle"),
        ([(0.34, 6.73), (0.22, 6.6), (0.36, 6.55)], "great-circle"),  # São Tomé.
    ],
)
def test_other_places_get_none(points, metric):
    with warnings.catch_warnings(action="error"):
        assert len(Instance.from_points(points, k=1, metric=metric)) == len(points)
