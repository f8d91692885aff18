"""Each quick way to a ball, a nearest center or a score equals a plain scan."""

from random import Random

import pytest

from colorful_kcenter import Instance
from colorful_kcenter.basics.bitsets import members
from colorful_kcenter.distances import scores
from colorful_kcenter.distances.packed_balls import PackedBalls
from colorful_kcenter.distances.raster import Raster
from colorful_kcenter.distances.scores import Scores
from tests.support import long_but

KEYS = {
    "euclidean": lambda p, q: sum((a - b) ** 2 for a, b in zip(p, q, strict=True)),
    "manhattan": lambda p, q: sum(abs(a - b) for a, b in zip(p, q, strict=True)),
    "chebyshev": lambda p, q: max(abs(a - b) for a, b in zip(p, q, strict=True)),
}
SHAPES = [("euclidean", d, span) for d in (1, 2, 3, 5) for span in (12, 10**4, 10**30)]
SHAPES += [(metric, d, 300) for metric in ("manhattan", "chebyshev") for d in (2, 3)]


SCENES = [(*shape, apart) for shape in SHAPES for apart in (False, True)]


@pytest.fixture(params=long_but(SCENES, SCENES[::3]), ids=str)
def scene(request):
    """A space large enough for the shortcuts, its keys by site and point, and a generator."""
    metric, dimension, span, apart = request.param
    random = Random(str(request.param))

    def cloud(size, shift):
        return [
            tuple(random.randint(-span, span) + shift for _ in range(dimension))
            for _ in range(size)
        ]

    points = cloud(420, 0)
    sites = cloud(45, span // 2) if apart else None
    space = Instance.from_points(points, k=1, metric=metric, sites=sites).space
    return space, [[KEYS[metric](s, p) for p in points] for s in sites or points], random


def test_balls_and_nearest_centers(scene):
    space, keys, random = scene
    for site in random.sample(range(space.sites), 12):
        for max_key in -1, 0, (edge := random.choice(keys[site])), edge - 1, 10**70:
            inside = [point for point, key in enumerate(keys[site]) if key <= max_key]
            assert members(space.ball(site, max_key)) == inside
            assert sorted(space.points_around(site, max_key)) == inside
    centers = random.sample(range(space.sites), 44)
    first_nearest = [min(centers, key=lambda c: keys[c][p]) for p in range(space.size)]
    assert space.nearest(centers) == [(keys[c][p], c) for p, c in enumerate(first_nearest)]


@pytest.mark.parametrize("dense", [False, True])
def test_the_highest_score_is_found_exactly(scene, dense, monkeypatch):
    space, keys, random = scene
    monkeypatch.setattr(scores, "is_dense", lambda *_: dense)
    max_key = sorted(keys[0])[random.choice([8, 90])]
    heaviest = random.choice([3, 10**12])
    weights = {p: random.randint(0, heaviest) for p in random.sample(range(space.size), 200)}
    bonuses = [(random.sample(range(space.sites), 20), sign * heaviest) for sign in (1, -2)]
    true = [sum(w for p, w in weights.items() if row[p] <= max_key) for row in keys]
    for sites, bonus in bonuses:
        for site in sites:
            true[site] += bonus
    assert Scores(space, max_key).above(max(true), weights, bonuses) is None
    site, score = Scores(space, max_key).above(max(true) - 1, weights, bonuses)
    assert score == true[site] == max(true)


def test_no_ball_holds_more_than_the_ceiling_of_its_cell(scene):
    space, keys, random = scene
    raster, max_key = Raster(space, random.choice([7, 60])), sorted(keys[0])[60]
    weights = {point: random.randint(0, 10**9) for point in range(space.size)}
    ceilings, unit = raster.ceilings(weights, max_key)
    for site, row in enumerate(keys):
        held = sum(weights[point] for point, key in enumerate(row) if key <= max_key)
        assert held <= unit * ceilings[raster.cell_of_site[site]]


@pytest.mark.parametrize("dimension", [2, 100])
def test_levels_decide_the_very_edge_exactly(dimension):
    random = Random(dimension)
    vectors = [tuple(random.randint(0, 10**9) for _ in range(dimension)) for _ in range(60)]
    levels = PackedBalls(vectors, vectors)
    for origin in vectors[:10]:
        keys = [KEYS["euclidean"](origin, vector) for vector in vectors]
        for max_key in (*keys, *(key - 1 for key in keys)):
            assert list(levels.flags(origin, max_key)) == [key <= max_key for key in keys]
