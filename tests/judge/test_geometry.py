"""The geometry of `verify`: each of its shortcuts against the plain checker's distances."""

from dataclasses import replace
from fractions import Fraction
from functools import partial
from random import Random
from types import SimpleNamespace

import numpy
import pytest

from colorful_kcenter import Instance, plain_checker, solve, verify
from colorful_kcenter.basics.float_table import FloatTable
from colorful_kcenter.basics.number_table import NumberTable
from colorful_kcenter.distances.metrics import OTHER_NAMES, POINT_METRICS
from colorful_kcenter.formats.proofs.model import Model
from colorful_kcenter.judge.certificates import facts_of
from colorful_kcenter.judge.checker import boxes, geometry, lanes, metrics, pairs
from colorful_kcenter.judge.checker.geometry import Coordinates, Matrix

HAIR = Fraction(1, 10**40)
METRICS = [*plain_checker.FLAT_METRICS, *plain_checker.GLOBE_METRICS]
SHAPES = [(metric, 5 if metric in pairs.PAIR_METRICS else 2) for metric in METRICS]
SHAPES += [(metric, d) for metric in METRICS[:3] for d in (1, 3, 8)]


@pytest.fixture(params=["as it is", "with every shortcut"])
def thresholds(request, monkeypatch):
    if request.param == "with every shortcut":
        monkeypatch.setattr(geometry, "_FEW_SITES", 0)
        monkeypatch.setattr(geometry, "_FEW_PAIRS", 0)
        monkeypatch.setattr(boxes, "_SMALL", 2)
        monkeypatch.setattr(boxes, "_GROUP", 4)
        monkeypatch.setattr(lanes, "_FEW_ORIGINS", 1)


def drawn(random, metric, dimension, own_sites):
    """The geometry, and by point and site the squared distances as the plain checker has them."""
    size = 12 if metric in plain_checker.GLOBE_METRICS else 30

    def places(step):
        return [[step * random.randint(-14, 14) for _ in range(dimension)] for _ in range(size)]

    tables = {"points": places(Fraction(1, 2))}
    if own_sites:
        tables["sites"] = places(Fraction(2, 3))[3:]
    fields = {key: [list(map(str, row)) for row in rows] for key, rows in tables.items()}
    n, m, distance = plain_checker.read_coordinates(fields | {"metric": metric})
    sites = NumberTable(tables["sites"]) if own_sites else None
    squares = [[distance(j, i) for i in range(m)] for j in range(n)]
    build = pairs.PAIR_METRICS.get(metric, partial(Coordinates, metric))
    return build(NumberTable(tables["points"]), sites), squares


def test_every_metric_is_known_to_both_checkers():
    own = {*metrics.FLAT_METRICS, *pairs.PAIR_METRICS, *plain_checker.GLOBE_METRICS}
    assert {*POINT_METRICS} == {*METRICS} == own
    assert plain_checker.SAME_AS == OTHER_NAMES


@pytest.mark.parametrize("own_sites", [False, True])
@pytest.mark.parametrize(("metric", "dimension"), SHAPES)
def test_distances_balls_and_scores(thresholds, metric, dimension, own_sites):
    random = Random(f"{metric} {dimension}")
    space, squares = drawn(random, metric, dimension, own_sites)
    sites = range(len(squares[0]))
    assert (space.points, space.sites) == (len(squares), len(sites))
    for count in 1, 2, 9:
        centers = random.sample(sites, count)
        nearest = list(map(space.squared_length, space.nearest(centers)))
        assert nearest == [min(row[center] for center in centers) for row in squares]
    some = random.sample(squares[0], 3)
    for bound in 0, HAIR, *some, *(square + HAIR for square in some), 10**9:
        balls = space.balls(Fraction(bound))
        near = [[site for site in sites if row[site] < bound] for row in squares]
        assert [sorted(balls.near(point)) for point in range(len(squares))] == near
        y = {j: random.choice([0, 1, 255, 10**30]) for j in random.sample(range(len(squares)), 10)}
        held = [sum(y[j] for j in y if site in near[j]) for site in sites]
        assert balls.overfull(y, held) is None
        for site in random.sample(sites, 4):
            room = [random.choice([weight, 2 * weight]) for weight in held]
            room[site] = held[site] - 1
            assert balls.overfull(y, room) == (site, held[site])


@pytest.mark.parametrize(
    ("metric", "dimension"),
    [shape for shape in [s for s in SHAPES if s[0] not in pairs.PAIR_METRICS] if shape[1] < 8],
)
def test_the_grid_clears_no_site_without_room_and_most_that_have_plenty(metric, dimension):
    random = Random(f"{metric} {dimension}")
    space, squares = drawn(random, metric, dimension, own_sites=True)
    y, sites = {j: random.randint(1, 99) for j in range(space.points)}, list(range(space.sites))
    for bound in random.sample(squares[0], 4):
        held = [sum(y[j] for j in y if squares[j][site] <= bound) for site in sites]
        reach = space.balls(bound + HAIR)._reach
        for across in 5, 17, 60:
            tight = [weight - 1 for weight in held]
            assert space.plane.suspects(across, reach, y, tight, sites) == sites
    bound = sorted(squares[0])[len(sites) // 3]
    roomy = [sum(y[j] for j in y if squares[j][site] <= 4 * bound) for site in sites]
    left = space.plane.suspects(60, space.balls(bound)._reach, y, roomy, sites)
    assert len(left) < len(sites) / 2


FLOATS = {
    "float32": lambda array: array.astype("float32"),
    "float64": lambda array: array,
    "lists": lambda array: list(map(tuple, array.tolist())),
}


@pytest.mark.parametrize("form", FLOATS)
@pytest.mark.parametrize(
    ("step", "offset"), [(1.0, 0), (0.1, 0), (0.3, 0.7), (0.1, 900), (1e-20, 0)]
)
def test_rows_of_floats_with_ties_that_rounding_breaks(form, step, offset):
    lattice = numpy.random.default_rng(7).integers(0, 4, (25, 7))
    rows = FLOATS[form](lattice * step + offset)
    space, everyone = pairs.Euclidean(FloatTable(rows)), range(25)
    *_, distance = plain_checker.read_coordinates({"points": [list(map(str, r)) for r in rows]})
    squares = [[distance(j, i) for i in everyone] for j in everyone]
    for centers in [0], [3, 11], list(range(5, 14)):
        nearest = sorted(min(row[center] for center in centers) for row in squares)
        rough = space.rough_nearest(centers)
        ranks = [lambda keys, rank=rank: sorted(keys)[rank] for rank in everyone]
        assert [space.exactly(pick, centers, rough) for pick in ranks] == nearest
    for bound in 10**400, *squares[0], *(square + HAIR**2 for square in squares[0]):
        near = [[site for site in everyone if row[site] < bound] for row in squares]
        assert list(map(space.balls(Fraction(bound)).near, everyone)) == near


@pytest.mark.parametrize(
    ("scale", "offset", "width", "kind"),
    [
        (1, 0, 7, pairs.Euclidean),
        (1, 0, 6, Coordinates),
        (1, 1_000, 7, Coordinates),
        (1e-40, 0, 7, Coordinates),  # Such floats have fewer digits than the error allows for.
    ],
)
def test_floats_screen_only_long_rows_that_they_tell_apart(scale, offset, width, kind):
    rows = numpy.random.default_rng(7).random((2_000, width)) * scale + offset
    assert type(facts_of(Instance.from_points(rows.astype("float32"), k=1)).geometry) is kind


@pytest.mark.parametrize("metric", metrics.FLAT_METRICS)
@pytest.mark.parametrize("unit", [1, 2, 3, 10])
def test_a_scale_runs_both_ways(metric, unit):
    scale = metrics.FLAT_METRICS[metric][1](unit)
    assert scale.last_key_below(Fraction(0)) == -1
    for bound in HAIR, *(Fraction(n, 3) ** 2 + hair for n in range(1, 20) for hair in (0, HAIR)):
        key = scale.last_key_below(bound)
        assert type(key) is int and scale.squared_length(key) < bound <= scale.squared_length(
            key + 1
        )


def test_the_open_balls_of_a_matrix():
    matrix = Matrix([[Fraction(5, 3), 2, None, 0]])
    edge = Fraction(25, 9)
    balls = {0: [], edge: [3], edge + HAIR: [0, 3], 4: [0, 3], 10**9: [0, 1, 3]}
    assert {bound: matrix.balls(Fraction(bound)).near(0) for bound in balls} == balls


@pytest.mark.parametrize("greatest", [0, 1, 255, 256, 2**64])
def test_a_lane_holds_its_greatest_number(greatest):
    numbers, width = [greatest, 0, greatest, greatest // 2], lanes.width_for(greatest)
    assert lanes.unpack(lanes.pack(numbers, width), width, 3) == numbers[:3]


@pytest.mark.parametrize("side", [1, 11, 12, 15, 16, 181, 182, 2**40])
def test_packed_vectors_hold_keys_that_fill_their_lanes(side):
    vectors = lanes.PackedVectors([[-3, side - 3, -3]], [[side - 3]])
    assert vectors.keys([side - 3]) == [side**2, 0, side**2]
    for reach in -1, 0, side**2 - 1, side**2, 10**50:
        far = reach >= side**2
        assert list(vectors.within([side - 3], reach)) == [far, reach >= 0, far]


@pytest.mark.parametrize(
    "instance",
    [
        Instance.from_points([(0, 0), (3, 4), (9, 9), (9, 8)], list("abab"), k=1, quotas={"a": 0}),
        Instance.from_site_distances([[1, None], [2, 3], [7, 4]], k=1, existing=[0]),
    ],
)
def test_verify_and_export_ask_the_instance_for_nothing_that_a_solver_uses(instance):
    answer = solve(instance)
    bare = replace(instance, space=SimpleNamespace(symmetric=False))
    vars(bare).update(classes=None, limits=None)
    assert verify(bare, answer).optimal
    assert Model(bare, answer.certificate).rows == Model(instance, answer.certificate).rows
