"""Keys that come from floats, and exact vectors made as needed, against the plain checker."""

import pickle
from fractions import Fraction
from functools import cache
from random import Random

import numpy
import pandas
import pytest

from colorful_kcenter import Instance, Radius, plain_checker, solve
from colorful_kcenter.basics import float_table
from colorful_kcenter.distances import lazy_vectors, table_space
from colorful_kcenter.distances.float_keys import ALL, float_keys
from colorful_kcenter.judge.certificates import facts_of
from colorful_kcenter.judge.checker import pairs
from colorful_kcenter.methods.search import kernels
from colorful_kcenter.model.problem import Problem
from tests.support import long_but

SIZE, HAIR = 30, Fraction(1, 10**80)
LATTICE = numpy.random.default_rng(0).integers(0, 3, (SIZE, 8))
LATTICE[:, 0], LATTICE[5], LATTICE[6] = 1, LATTICE[4], 3 * LATTICE[4]
# On a lattice many distances are equal, and rounding sets them a hair apart.
TABLES = {
    "integers": LATTICE,
    "lists of integers": LATTICE.tolist(),
    "text": [[f"{x / 3:.20f}" for x in row] for row in LATTICE.tolist()],
    "one digit": LATTICE / 10,
    "17 digits": LATTICE * 0.1 + 0.7,
    "a frame": pandas.DataFrame(LATTICE * 0.3 - 0.1),
    "float32": (LATTICE / 3 + 0.7).astype("float32"),
    "short float32": (LATTICE / 10).astype("float32"),
    "lists": (LATTICE * 0.1 + 0.7).tolist(),
    "small": LATTICE * 1e-20 / 3,
    "large": LATTICE * 1e60 / 3,
}
METRICS = ["euclidean", "cosine", "manhattan", "chebyshev"]
CASES = [(metric, name) for metric in METRICS for name in TABLES]
SETS = {
    "flags": LATTICE[:, 1:] // 2,
    "zeros": 0 * LATTICE,
    "three values": LATTICE,
    "many values": numpy.column_stack([LATTICE, numpy.arange(SIZE) % 17]),
}
CASES += [(metric, name) for metric in ("jaccard", "hamming") for name in SETS]
every_case = pytest.mark.parametrize(("metric", "name"), long_but(CASES, CASES[::3], unpack=True))


@pytest.fixture(autouse=True)
def any_size(monkeypatch):
    monkeypatch.setattr(float_table, "FEWEST_CELLS", 1)
    monkeypatch.setattr(table_space, "_FEW_CELLS", 0)
    monkeypatch.setattr(lazy_vectors, "_KEPT_NUMBERS", 100)
    monkeypatch.setattr(kernels, "LARGE", 0)
    monkeypatch.setattr(pairs, "_FEW_PAIRS", 0)
    monkeypatch.setattr(pairs, "_ROWS_AT_ONCE", 7)


@cache
def by_the_plain_checker(metric, name, sites):
    table = (TABLES | SETS)[name]
    rows = [list(map(str, row)) for row in getattr(table, "values", table)]
    fields = {"points": rows, "metric": metric} | ({"sites": rows[-sites:]} if sites else {})
    points, count, distance = plain_checker.read_coordinates(fields)
    return fields, [[distance(j, i) for j in range(points)] for i in range(count)]


def drawn(metric, name, sites=0):
    """The instance, and its squared distances by site and point."""
    table, (fields, squares) = (TABLES | SETS)[name], by_the_plain_checker(metric, name, sites)
    options = {"k": 2, "cover": {0: 15, 1: 7}, "metric": metric, "sites": fields.get("sites")}
    instance = Instance.from_points(table, [i % 2 for i in range(SIZE)], **options)
    return instance, squares


@every_case
@pytest.mark.parametrize("guide", long_but(["none", "auto"], ["auto"]))
def test_balls_and_radii_are_exact(metric, name, guide):
    (instance, squares), random = drawn(metric, name), Random(0)
    space = pickle.loads(pickle.dumps(instance)).space
    whole, key_scale = kernels.kernels_for(space, guide), space.key_scale
    if name in TABLES:
        assert isinstance(space.point_cloud.vectors, lazy_vectors.LazyVectors)
        assert instance.radius_of([0]) == pickle.loads(pickle.dumps(instance)).radius_of([0])
    points, sites = random.sample(range(SIZE), 12), random.sample(range(SIZE), 5)
    part = whole.part(points, sites)
    for site in 4, *sites:
        for square in {10**400, *squares[site], *(abs(s - s * HAIR) for s in squares[site])}:
            max_key = key_scale.max_key(Radius(square))
            ball = sum((own <= square) << p for p, own in enumerate(squares[site]))
            assert whole.ball(site, max_key) == whole.sites_near(site, max_key) == ball
            inside = [[squares[s][p] <= square for p in points] for s in sites]
            assert part.ball(1, max_key) == sum(f << i for i, f in enumerate(inside[1]))
            assert part.sites_near(2, max_key) == sum(row[2] << i for i, row in enumerate(inside))
    for count in 1, 2, 3, 9, SIZE:
        centers = random.sample(range(SIZE), count)
        nearest = [min(squares[center][p] for center in centers) for p in range(SIZE)]
        radius = Radius(max(*nearest[::2], sorted(nearest[1::2])[6]))
        assert key_scale.radius(whole.key_of(centers, Problem.of(instance).needs)) == radius
        assert instance.radius_of(centers) == radius
        for point, (key, center) in enumerate(space.nearest(centers)):
            assert key_scale.radius(key).squared == nearest[point] == squares[center][point]
        inside = {p for p in range(SIZE) if nearest[p] <= radius.squared}
        edge = {p for p in inside if nearest[p] == radius.squared}
        served = space.served(centers, radius)
        assert served.on_the_edge == edge and served.centers == [
            center if p in inside else None for p, (_, center) in enumerate(space.nearest(centers))
        ]
        farthest = max(range(SIZE), key=whole.remoteness(centers).__getitem__)
        assert nearest[farthest] >= max(nearest) * Fraction(999, 1000)


@every_case
@pytest.mark.parametrize("sites", [0, 9])
@pytest.mark.parametrize("many", [1, 50])
def test_each_float_is_within_the_error_of_its_key(monkeypatch, metric, name, sites, many):
    monkeypatch.setattr(f"{float_keys.__module__}._MANY_DIMENSIONS", many)
    space = drawn(metric, name, sites)[0].space
    floats = float_keys(space)
    for site, row in enumerate(floats.between(ALL, ALL)):
        for value, key in zip(row, space.keys_from(site), strict=True):
            assert abs(Fraction(value) - Fraction(key, 2**floats.shift)) <= floats.error


@every_case
@pytest.mark.parametrize("sites", [0, 9])
def test_verify_finds_just_the_sites_that_are_overfull(metric, name, sites):
    (instance, squares), random = drawn(metric, name, sites), Random(0)
    geometry = facts_of(instance).geometry
    y = {point: random.choice([0, 1, 10**400]) for point in random.sample(range(SIZE), 20)}
    for bound in [s + s * hair for s in random.sample(squares[0], 4) for hair in (0, HAIR)]:
        held = [sum(y[point] for point in y if row[point] < bound) for row in squares]
        balls, site = geometry.balls(Fraction(bound)), random.randrange(len(held))
        room = [random.choice([own, *[own + 10**500] * 2]) for own in held]
        assert balls.overfull(y, room) is None
        room[site] = held[site] - 1
        assert balls.overfull(y, room) == (site, held[site])


@every_case
def test_the_optimum_is_that_of_all_pairs_of_centers(metric, name):
    instance, squares = drawn(metric, name)
    nearest = (list(map(min, one, other)) for one in squares for other in squares)
    best = min(max(*own[::2], sorted(own[1::2])[6]) for own in nearest)
    answer = solve(instance, "exact", guide="none")
    assert answer.radius.squared == best and answer.optimal


@pytest.mark.parametrize("metric", METRICS)
@pytest.mark.parametrize("guide", ["none", "auto"])
def test_only_a_few_vectors_are_written_out(monkeypatch, metric, guide):
    written, write = [], float_table.Places.integers
    monkeypatch.setattr(float_table.Places, "integers", lambda *a: written.append(1) or write(*a))
    monkeypatch.setattr(float_table.FloatTable, "_exact", None)
    table = numpy.random.default_rng(0).normal(size=(2_000, 20))
    instance = Instance.from_points(table, k=2, metric=metric, cover="90%")
    found = kernels.kernels_for(instance.space, guide)
    max_key = found.key_of([0, 1], Problem.of(instance).needs)
    assert (found.ball(0, max_key) | found.ball(1, max_key)).bit_count() == 1_800
    assert found.part(range(999), [3, 4]).ball(0, max_key) == found.ball(3, max_key) % 2**999
    assert len(written) < 20
