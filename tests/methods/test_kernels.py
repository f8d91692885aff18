"""Both forms of each kernel, against sums over all pairs."""

from fractions import Fraction
from random import Random

import pytest

from colorful_kcenter import Certificate, Instance, verify
from colorful_kcenter.methods.lp.refutation import leaf_with
from colorful_kcenter.methods.lp.view import View
from colorful_kcenter.methods.search.kernels import fast_scores
from colorful_kcenter.methods.search.kernels.fast import FastKernels
from colorful_kcenter.methods.search.kernels.pure import Kernels
from colorful_kcenter.methods.search.kernels.pure_linear import BitNeighbors
from colorful_kcenter.model.problem import Problem

SIZE = 70
# On a lattice many keys are equal. In the long ones, floats cannot tell near keys apart.
NUMBERS = {
    "small": lambda random: random.randrange(9),
    "long": lambda random: random.randrange(4) * 10**12 + random.randrange(3),
    "beyond floats": lambda random: random.randrange(4) * 10**400 + random.randrange(3),
}
KEYS = {
    "euclidean": lambda gaps: sum(gap * gap for gap in gaps),
    "manhattan": sum,
    "chebyshev": max,
}

every_space = pytest.mark.parametrize("kind", [*KEYS, "sites", "matrix"])
both_forms = pytest.mark.parametrize("form", [Kernels, FastKernels], ids=["pure", "numpy"])


def drawn(kind, numbers):
    """An instance, and its keys by site and point."""
    random = Random(kind + numbers)
    points = sorted([NUMBERS[numbers](random) for _ in "xy"] for _ in range(SIZE))
    sites = [[x + 1, y] for x, y in points[::2]] if kind in ("sites", "matrix") else points
    key = KEYS.get(kind, KEYS["euclidean"])
    keys = [[key([abs(x - a), abs(y - b)]) for x, y in points] for a, b in sites]
    options = {"colors": [i % 3 for i in range(SIZE)], "k": 3, "cover": {0: 24, 1: 9, 2: 50}}
    options["weights"] = [1 + (i % 3 == 2) * (i % 7) for i in range(SIZE)]
    if kind == "matrix":
        return Instance.from_site_distances(list(zip(*keys, strict=True)), **options), keys
    options |= {"sites": sites} if kind == "sites" else {"metric": kind}
    return Instance.from_points(points, **options), keys


@both_forms
@every_space
@pytest.mark.parametrize("numbers", NUMBERS)
def test_balls_and_radii_are_exact(form, kind, numbers):
    (instance, keys), random = drawn(kind, numbers), Random(0)
    kernels = form(instance.space)
    for _ in range(30):
        site, point = random.randrange(len(keys)), random.randrange(SIZE)
        max_key = keys[site][point] - random.randrange(2)
        assert kernels.ball(site, max_key) == sum(
            (k <= max_key) << p for p, k in enumerate(keys[site])
        )
        near = sum((row[point] <= max_key) << s for s, row in enumerate(keys))
        assert kernels.sites_near(point, max_key) == near
        centers = random.sample(range(len(keys)), 3)
        nearest = [min(keys[center][p] for center in centers) for p in range(SIZE)]
        for need in Problem.of(instance).needs:
            held = {
                key: sum(need.weight(p) for p in range(SIZE) if nearest[p] <= key)
                for key in nearest
            }
            assert kernels.key_of(centers, [need]) == min(
                k for k in held if held[k] >= need.required
            )


@every_space
@pytest.mark.parametrize("numbers", NUMBERS)
def test_the_numpy_bound_is_valid_and_all_but_the_greatest(monkeypatch, kind, numbers):
    monkeypatch.setattr(fast_scores, "_SITES_AT_ONCE", 2)
    monkeypatch.setattr(fast_scores, "_FIRST_SITES", 1)
    (instance, _), random = drawn(kind, numbers), Random(0)
    problem, upper = View.of(Problem.of(instance)), instance.radius_of([0])
    for size in [9, 10**30] * 4:
        weights = {point: random.randrange(size) for point in problem.needs[0].points}
        leaf = leaf_with(problem.needs, weights)
        best = Kernels(instance.space).strongest_bound(problem, leaf, upper).radius
        bound = FastKernels(instance.space).strongest_bound(problem, leaf, upper)
        assert verify(instance, Certificate((0,), bound.radius, bound.proof))
        assert best.squared - upper.squared * Fraction(1, 10**9) <= bound.radius.squared
        assert bound.radius == best or numbers != "small"


@both_forms
@every_space
@pytest.mark.parametrize("numbers", NUMBERS)
def test_the_ceiling_of_the_scores_is_their_greatest_or_a_little_above(form, kind, numbers):
    (instance, keys), random = drawn(kind, numbers), Random(0)
    for size in [9, 10**30] * 4:
        weights = {point: random.randrange(size) for point in range(0, SIZE, random.choice([1, 9]))}
        max_key, bonus = random.choice(random.choice(keys)), random.randrange(-size, size)
        scores = [
            sum(weights[p] for p in weights if row[p] <= max_key) + bonus * (site < 20)
            for site, row in enumerate(keys)
        ]
        ceiling = form(instance.space).score_ceiling(weights, [(range(20), bonus)], max_key)
        assert ceiling >= max(scores)
        if form is Kernels or numbers == "small":
            assert ceiling <= max(0, *scores) + size // 10**9


@every_space
@pytest.mark.parametrize("form", ["lists", "runs", "numpy"])
def test_the_matrix_of_balls(form, kind):
    (instance, keys), random = drawn(kind, "small"), Random(0)
    kernels = FastKernels(instance.space) if form == "numpy" else Kernels(instance.space)
    neighbors = BitNeighbors(instance.space) if form == "runs" else kernels.neighbors(20)
    for max_key in 0, 3, 8, 20:
        points_of = [[p for p in range(SIZE) if row[p] <= max_key] for row in keys]
        sites_of = [[s for s, own in enumerate(points_of) if p in own] for p in range(SIZE)]
        y, x = ([float(random.randrange(99)) for _ in own] for own in (sites_of, points_of))
        balls = neighbors.within(max_key)
        assert [list(map(sorted, lists)) for lists in balls.lists()] == [points_of, sites_of]
        assert balls.times(kernels.vector(y)).tolist() == [
            sum(y[p] for p in own) for own in points_of
        ]
        by_point = [[x[s] for s in own] for own in sites_of]
        assert balls.transposed_times(kernels.vector(x)).tolist() == list(map(sum, by_point))
        assert balls.highest(kernels.vector(x)).tolist() == [max(v, default=0) for v in by_point]
