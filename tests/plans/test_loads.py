"""What each center serves, and from how far, against plain loops."""

import copy
import math
import pickle
import warnings
from contextlib import suppress
from dataclasses import fields, replace
from decimal import Decimal
from fractions import Fraction
from random import Random

import numpy
import pytest
from scipy.spatial.distance import cdist

import colorful_kcenter as ck
from colorful_kcenter import Answer, InputError, Instance, solve
from colorful_kcenter.distances.metrics import POINT_METRICS
from colorful_kcenter.methods.catalog import METHODS
from tests.support import validator
from tests.wide import PLACES, WEIGHTS, Wide


def by_loops(squares, holdings, sites, square):
    loads = {site: dict.fromkeys(holdings, 0) for site in sorted(sites)}
    weight = travel = 0
    for point, row in enumerate(squares):
        if near := [(row[s], s) for s in sites if row[s] is not None and row[s] <= square]:
            least, site = min(near)
            for color, held in holdings.items():
                loads[site][color] += held[point]
                weight, travel = weight + held[point], travel + held[point] * math.sqrt(least)
    return loads, pytest.approx(travel / weight, rel=1e-12) if weight else None


@pytest.mark.parametrize("places", PLACES)
@pytest.mark.parametrize("weights", WEIGHTS)
def test_every_question_and_sweep_on_every_kind_of_instance(places, weights):
    random, compared = Random(places + weights), 0
    for turn in range(6):
        wide = Wide.draw(random, places, weights, existing=turn % 2, quotas=False, budget=turn > 3)
        answers = []
        with suppress(InputError), warnings.catch_warnings(action="ignore"):
            instance = wide.instance()
            answers += [ck.greatest_share(instance, 6, guide="none"), solve(instance, guide="none")]
            answers += ck.sweep(instance, [1, 2, 3], guide="none")
            answers += [ck.fewest_centers(instance, 20, guide="none")]
        for answer in answers:
            sites, square = [*answer.centers, *wide.existing], answer.radius.squared
            expected = by_loops(wide.squares, wide.holdings, sites, square)
            assert (answer.loads, answer.mean_distance) == expected
            compared += 1
    assert compared > 6


@pytest.mark.parametrize("method", METHODS)
def test_every_method(method):
    places = [0, 2, 4, 40, 42]
    answer = solve(Instance.from_points([(x, 0) for x in places], k=2), method)
    squares = [[(x - y) ** 2 for y in places] for x in places]
    expected = by_loops(squares, {"all": [1] * 5}, answer.centers, answer.radius.squared)
    assert (answer.loads, answer.mean_distance) == expected


def test_a_tie_goes_to_the_first_site_whether_it_is_new_or_existing():
    for existing in 0, 1:
        instance = Instance.from_site_distances([[0, 9], [9, 0], [3, 3]], k=1, existing=[existing])
        answer = solve(instance)
        assert answer.loads == {0: {"all": 2}, 1: {"all": 1}} and answer.mean_distance == 1
        assert ck.assignments(instance, answer)["center"] == [0, 1, 0]


@pytest.mark.parametrize("metric", POINT_METRICS)
def test_the_mean_is_that_of_the_exact_distances_in_every_metric(metric):
    random, width = Random(metric), 7 if metric in ("jaccard", "hamming") else 2
    values = [0, 0, 1] if width > 2 else [Fraction(n, 7) for n in range(1, 400)]
    points = [[random.choice(values) for _ in range(width)] for _ in range(25)]
    instance = Instance.from_points(points, k=3, cover="80%", metric=metric)
    answer = solve(instance, guide="none")
    least = [min(instance.distance(p, center) for center in answer.centers) for p in range(25)]
    covered = [float(length) for length in least if length <= answer.radius]
    assert answer.mean_distance == pytest.approx(sum(covered) / len(covered), rel=1e-12)


@pytest.mark.parametrize(
    ("metric", "shape", "steps"),
    [
        ("euclidean", (6000, 2), 40),
        ("euclidean", (1700, 128), 10**6),
        ("cityblock", (1700, 128), 4),
        ("cosine", (1700, 128), 10**6),
        ("precomputed", (1100, 1100), 40),
    ],
)
def test_large_arrays_whose_floats_settle_most_points(metric, shape, steps):
    """Quarters are exact in floats, so SciPy sees the same ties."""
    rows = numpy.random.default_rng(0).integers(1, steps, shape) / 4
    if metric == "precomputed":
        instance = Instance.from_site_distances(rows, k=1, existing=range(5), cover="90%")
        answer = solve(instance, time_limit=1e-9)
    else:
        answer = solve(Instance.from_points(rows, k=6, metric=metric), "gonzalez")
    sites = list(answer.loads)
    lengths = rows[:, sites] if metric == "precomputed" else cdist(rows, rows[sites], metric)
    lengths = lengths[lengths.min(axis=1) <= float(answer.radius) * (1 + 1e-12)]
    counts = numpy.bincount(lengths.argmin(axis=1), minlength=len(sites))
    assert [load["all"] for load in answer.loads.values()] == counts.tolist()
    assert answer.mean_distance == pytest.approx(lengths.min(axis=1).mean(), rel=1e-9)


@pytest.mark.parametrize(
    ("far", "weights", "mean"),
    [
        ("3e4000", [2, 1], Decimal("1e4000")),
        ("3e-4000", [2, 1], Decimal("1e-4000")),
        (3, ["2e4000", "1e4000"], 1),
        (1, ["1e4000", 1], Decimal("1e-4000")),
        ("1e400", ["1e400", 1], 1),
    ],
)
def test_extreme_numbers(command, far, weights, mean):
    instance = Instance.from_points([[0], [far]], k=0, existing=[0], weights=weights)
    assert solve(instance).mean_distance == mean and "mean distance 1" in str(solve(instance))
    ck.write_instance("far.json", instance)
    printed = command("solve", "far.json", "--json").out.split('"mean_distance": ')[1]
    assert Decimal(printed.split(",")[0]) == mean


def test_the_mean_is_never_above_the_radius():
    for square in range(2, 30):
        answer = solve(Instance.from_points([(1, square)], k=1, sites=[(0, 0)]))
        assert answer.mean_distance <= float(answer.radius)


def test_json_and_the_report_name_sites_by_row(command, write):
    path = write("x,y,color\n,0,a\n0,0,a\n1,0,b\n2,0,b\n,0,a\n50,0,b\n")
    arguments = "solve", path, "-k", 1, "--drop-incomplete", "--existing", 5
    document = command(*arguments, "--json").json
    validator("answer").validate(document)
    assert document["loads"] == {"2": {"a": 1, "b": 2}, "5": {"a": 0, "b": 1}}
    assert document["mean_distance"] == 0.5
    assert (
        "  loads        row 2 serves a: 1, b: 2; mean distance 0.666667\n"
        "               row 5 (existing) serves b: 1; mean distance 0\n"
        "  distance     mean 0.5, over what is covered\n"
    ) in command(*arguments).out


def test_nothing_covered_has_no_mean():
    answer = ck.greatest_share(Instance.from_site_distances([[5]], k=0, existing=[0], cover=0), 1)
    assert (answer.loads, answer.mean_distance) == ({0: {"all": 0}}, None)
    assert "center 0 (existing) serves nothing" in str(answer)


def test_many_centers_and_colors_keep_the_report_short_and_the_loads_sparse():
    points = [(100 * town + x,) for town in range(20) for x in range(1 + town)]
    answer = solve(Instance.from_points(points, range(len(points)), k=20), "gonzalez")
    assert sorted(map(len, answer.loads.values())) == list(range(1, 21))
    lines = [line for line in str(answer).splitlines() if "serve" in line]
    assert len(lines) == 6 and "and 17 more colors" in lines[0]
    assert "15 more centers, which serve 1 to 15 each" in lines[-1]


def test_an_answer_is_built_copied_and_pickled():
    answer = solve(Instance.from_points([[0], [1], [2]], k=1))
    for other in copy.deepcopy(answer), pickle.loads(pickle.dumps(answer)), replace(answer, k=1):
        assert (other.loads, other.mean_distance) == ({1: {"all": 3}}, pytest.approx(2 / 3))
    built = Answer(**{f.name: getattr(answer, f.name) for f in fields(answer) if f.name[0] != "_"})
    assert built == answer and hash(built) == hash(answer)
    for other in built, replace(answer, centers=(0,)):
        assert other.loads is other.mean_distance is None and "serves" not in str(other)
