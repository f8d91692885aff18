"""Cosine, Jaccard and Hamming against SciPy, mpmath and enumeration, and the other names."""

import json
import pickle
from dataclasses import replace
from fractions import Fraction
from itertools import combinations, product

import mpmath
import numpy as np
import pandas
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.spatial.distance import cdist

import colorful_kcenter as ck
from colorful_kcenter import plain_checker
from colorful_kcenter.judge.certificates import facts_of

METRICS = "cosine", "jaccard", "hamming"
STEP = Fraction(1, 10**15)


@st.composite
def instances(draw, metrics=METRICS, wide=True):
    metric, width = draw(st.sampled_from(metrics)), draw(st.integers(1, 5))
    values = draw(st.sampled_from([[0, 1], [0, 1, 2, -1, 3, 4], [0, 0.1, -2.5, 1e-9, 1 / 3]]))
    row = st.lists(st.sampled_from(values), min_size=width, max_size=width)
    rows = st.lists(row.filter(any) if metric == "cosine" else row, min_size=1, max_size=7)
    points, sites = draw(rows), draw(st.none() | rows) if wide else None
    existing = draw(st.sets(st.integers(0, len(sites or points) - 1), max_size=2))
    return ck.Instance.from_points(
        points,
        k=draw(st.integers(0 if existing else 1, 3)),
        cover=draw(st.sampled_from([None, "60%"])) if wide else None,
        metric=metric,
        sites=sites,
        existing=sorted(existing),
    )


def by_scipy(instance):
    tables = [
        np.array(t, dtype=float) for t in (instance.points, instance.sites or instance.points)
    ]
    return cdist(*(t != 0 if instance.metric == "jaccard" else t for t in tables), instance.metric)


def optimum_by_scipy(instance):
    table, (required,) = by_scipy(instance), instance.cover.values()
    sites = range(table.shape[1])
    return min(
        np.sort(table[:, [*centers, *instance.existing]].min(axis=1))[required - 1]
        for centers in combinations(sites, min(instance.k, len(sites)))
    )


@given(instances())
def test_the_solvers_and_both_checkers_have_scipys_distances(instance):
    geometry, copy = facts_of(instance).geometry, pickle.loads(pickle.dumps(instance))
    plain = plain_checker.FLAT_METRICS[instance.metric]
    for (point, site), expected in np.ndenumerate(by_scipy(instance)):
        found = copy.distance(point, site)
        assert float(found) == pytest.approx(expected, abs=3e-15)
        assert found.rational == geometry.nearest([site])[point]
        assert found.squared == plain(instance.points[point], (copy.sites or copy.points)[site])
        assert site not in geometry.balls(found.squared).near(point)
        assert site in geometry.balls(found.squared + STEP**3).near(point)
        assert point in instance.ball(site, found)
        assert not found or point not in instance.ball(site, ck.Radius(found.squared - STEP**3))


@given(st.lists(st.tuples(*[st.integers(-(10**20), 10**20)] * 3).filter(any), min_size=2))
def test_cosine_is_rounded_up(rows):
    found = ck.Instance.from_points(rows, k=1, metric="cosine").distance(0, 1).rational / STEP
    with mpmath.workdps(300):
        a, b = map(mpmath.matrix, rows[:2])
        steps = (1 - mpmath.fdot(a, b) / mpmath.norm(a) / mpmath.norm(b)) * 10**15
        assert found == int(mpmath.ceil(steps - mpmath.mpf(10) ** -200))


def test_a_cosine_on_a_step_stays_there_and_one_just_past_it_does_not():
    far = 10**30
    rows = [(1, 0), (7, 0), (0, 2), (-3, 0), (3, 4), (-3, 4), (far, 1), (-1, far), (1, far)]
    instance = ck.Instance.from_points(rows, k=1, metric="cosine")
    expected = [0, 0, 1, 2, Fraction(2, 5), Fraction(8, 5), STEP, 1 + STEP, 1]
    assert [instance.distance(0, site) for site in range(len(rows))] == expected


@given(instances())
def test_exact_finds_the_optimum_and_no_checker_accepts_more(tmp_path_factory, instance):
    answer, path = ck.solve(instance, "exact"), tmp_path_factory.getbasetemp() / "features.json"
    assert answer.optimal
    assert float(answer.radius) == pytest.approx(optimum_by_scipy(instance), abs=3e-15)
    ck.write_instance(path, instance)
    assert ck.read_instance(path) == instance
    problem = plain_checker.read_problem(plain_checker.parse(path.read_bytes()))
    ck.write_certificate(path, instance, answer.certificate)
    assert (
        plain_checker.check(problem, json.loads(path.read_text())) == (answer.radius.squared,) * 2
    )
    more = ck.Radius(answer.radius.squared + STEP**3)
    assert not ck.verify(instance, replace(answer.certificate, lower_bound=more))


@given(instances(), st.sampled_from([0, Fraction(2, 5), Fraction(1, 2), 1]))
def test_the_greatest_share_counts_a_pair_at_just_the_radius(instance, radius):
    near = by_scipy(instance) <= radius + 1e-15 * (instance.metric != "cosine")
    if instance.metric == "cosine":  # SciPy's rounding hides which side a pair is on.
        sites = instance.sites or instance.points
        near = np.array(
            [[plain_checker.cosine(p, s) <= radius for s in sites] for p in instance.points]
        )
    choices = combinations(range(near.shape[1]), min(instance.k, near.shape[1]))
    most = max(near[:, [*centers, *instance.existing]].any(axis=1).sum() for centers in choices)
    answer = ck.greatest_share(instance, radius, method="exact")
    assert answer.share == answer.share_bound == Fraction(int(most), len(instance))


@given(instances(wide=False))
def test_the_greedy_methods_keep_their_ratios(instance):
    ratios = {"gonzalez": 2} | ({} if instance.existing else {"hochbaum-shmoys": 2, "charikar": 3})
    for method, ratio in ratios.items():
        answer = ck.solve(instance, method)
        assert answer.guarantee == (ratio**2 if instance.metric == "cosine" else ratio)
        assert answer.radius <= answer.guarantee * (optimum_by_scipy(instance) + 3e-15)
        assert method == "charikar" or answer.radius <= answer.guarantee * answer.lower_bound


def test_under_cosine_a_ratio_of_2_would_be_false():
    instance = ck.Instance.from_points([(10, 1), (10, 0), (10, -1)], k=1, metric="cosine")
    assert ck.solve(instance, "gonzalez").radius > 3.9 * ck.solve(instance, "exact").radius
    with pytest.raises(ck.InputError, match="break the triangle inequality"):
        ck.solve(instance, "round-or-cut")


@pytest.mark.parametrize(
    ("metric", "form", "existing"),
    list(product(["cosine", "euclidean"], ["float32", "float64", "list"], [[], [5, 6, 300]])),
)
def test_gonzalez_picks_as_scipy_would_among_many_floats(metric, form, existing):
    rows = np.random.default_rng(1).normal(size=(400, 30))
    rows[6], rows[200:210] = rows[5], rows[:10] * 2
    given = rows.tolist() if form == "list" else rows.astype(form)
    instance = ck.Instance.from_points(given, k=12, metric=metric, existing=existing)
    answer, table, picked = ck.solve(instance, "gonzalez"), cdist(rows, rows, metric), [*existing]
    while len(picked) < 12 + len(existing):
        picked.append(int(table[picked].min(axis=0).round(9).argmax()) if picked else 0)
    assert list(answer.order) == picked[len(existing) :]
    assert answer.radius == instance.radius_of(answer.centers)
    assert answer.radius <= answer.guarantee * answer.lower_bound
    more = ck.Radius(answer.lower_bound.squared + STEP**3)
    assert not ck.verify(instance, replace(answer.certificate, lower_bound=more))


@pytest.mark.parametrize("metric", METRICS)
def test_the_guided_search_takes_them(metric):
    rows = np.random.default_rng(2).integers(0, 3, size=(660, 6 if metric == "jaccard" else 4))
    rows[:, 0] += 1
    instance = ck.Instance.from_points(rows, k=3, cover="50%", metric=metric)
    answer = ck.solve(instance)
    nearest = by_scipy(instance)[:, answer.centers].min(axis=1)
    assert 0 < answer.lower_bound <= answer.radius
    assert float(answer.radius) == pytest.approx(np.sort(nearest)[329])


def test_a_zero_vector_is_named(command, write):
    many = np.ones((5000, 3))
    many[4321] = 0
    for options, place in [
        ({"points": [(1, 2), (0, 0)]}, "point 1"),
        ({"points": [(1, 2)], "sites": [(0, 0.0)]}, "site 0"),
        ({"points": many}, "point 4321"),
        ({"points": many.tolist()}, "point 4321"),
    ]:
        with pytest.raises(ck.InputError, match=f"{place} is a zero vector"):
            ck.Instance.from_points(**options, k=1, metric="cosine")
    result = command("solve", write("x,y\n1,2\n0,0\n3,1\n"), "-k", 1, "--metric", "cosine")
    assert result.status == 2 and "line 3 is a zero vector" in result.err
    with pytest.raises(plain_checker.Invalid, match="zero vector"):
        plain_checker.read_problem({"k": 1, "points": [[0]], "metric": "cosine"})


@pytest.mark.parametrize(
    ("other", "own"),
    [
        ("cityblock", "manhattan"),
        ("l1", "manhattan"),
        ("l2", "euclidean"),
        ("haversine", "great-circle"),
    ],
)
def test_another_name_is_the_same_metric(command, write, other, own):
    rows = [[10, 20], [13, 24]]
    instance, document = ck.Instance.from_points(rows, k=1, metric=own), {"k": 1, "points": rows}
    assert ck.Instance.from_points(rows, k=1, metric=other) == instance
    assert ck.read_instance(write(json.dumps(document | {"metric": other}))) == instance
    plain = plain_checker.read_problem(document | {"metric": other})
    assert plain.distance(0, 1) == instance.distance(0, 1).squared
    table = write("lon,lat\n20,10\n24,13\n")
    answer = command("solve", table, "-k", 1, "--metric", other, "--json").json
    assert (answer["metric"], answer["radius"]) == (own, float(instance.distance(0, 1)))


@pytest.mark.filterwarnings("ignore:.*using coordinates")
@pytest.mark.parametrize("metric", METRICS)
@pytest.mark.parametrize("header", ["", "b0,b1,b2,b3\n"])
def test_a_table_of_bits_is_read_as_vectors(command, write, metric, header):
    rows = [[0, 1, 1, 0], [1, 0, 0, 0], [1, 0, 0, 1], [0, 0, 1, 0], [1, 1, 1, 1]]
    for some in rows, rows[:4]:
        path = write(header + "".join(",".join(map(str, row)) + "\n" for row in some))
        assert ck.read_instance(path, k=2, metric=metric).points == tuple(map(tuple, some))
    assert command("solve", path, "-k", 2, "--metric", metric, "--plot", "a.svg").status == 0


@pytest.mark.filterwarnings("ignore:.*using coordinates")
@pytest.mark.parametrize(("kind", "order"), [("<f4", "C"), ("<f8", "F")])
def test_a_large_array_gives_the_numbers_that_its_cells_would(tmp_path, monkeypatch, kind, order):
    rows = np.asarray(np.random.default_rng(3).normal(size=(500, 20)), kind, order=order)
    np.save(path := tmp_path / "rows.npy", rows)
    by_cells = ck.read_instance(path, k=2, metric="cosine")
    monkeypatch.setattr("colorful_kcenter.formats.cells.npy._LARGE", 0)
    at_once = ck.read_instance(path, k=2, metric="cosine")
    assert at_once == by_cells and type(at_once.point_table) is not type(by_cells.point_table)
    rows[7, 3] = np.nan
    np.save(path, rows)
    with pytest.raises(ck.InputError, match="8, column 4: the coordinate is missing"):
        ck.read_instance(path, k=2, metric="cosine")


@pytest.mark.parametrize("form", [np.array, pandas.DataFrame, list])
def test_fingerprints_may_be_true_and_false(form):
    rows = form([[True, False, True], [True, True, False]])
    assert ck.Instance.from_points(rows, k=1, metric="jaccard").distance(0, 1) == Fraction(2, 3)
