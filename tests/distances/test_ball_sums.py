"""The sums over all balls at once, against one pair at a time."""

from random import Random

import pytest

from colorful_kcenter import Instance
from colorful_kcenter.distances.ball_sums import ball_sums


def squared(a, b):
    return sum((x - y) ** 2 for x, y in zip(a, b, strict=True))


@pytest.mark.parametrize("dimension", [1, 2, 3])
@pytest.mark.parametrize(("step", "shift"), [(1, 0), (3, -(10**30)), (10**25 + 1, 7)])
@pytest.mark.parametrize("own_sites", [False, True])
def test_on_a_lattice_where_many_pairs_are_just_at_the_reach(dimension, step, shift, own_sites):
    random = Random(dimension)
    points, sites = (
        [[shift + step * random.randrange(16) for _ in range(dimension)] for _ in range(count)]
        for count in (450, 60)
    )
    space = Instance.from_points(points, k=1, sites=sites if own_sites else None).space
    sites = sites if own_sites else points
    amounts = {site: random.randint(-3, 10**20) for site in random.sample(range(60), 30)}
    keys = [{site: squared(point, sites[site]) for site in amounts} for point in points]
    for max_key in 0, 25 * step**2 - 1, 25 * step**2, 10**70:
        due = [sum(amounts[site] for site in own if own[site] <= max_key) for own in keys]
        assert ball_sums(space, amounts, max_key) == due
    assert ball_sums(space, {}, 5) == [0] * 450


@pytest.mark.parametrize("metric", ["manhattan", "chebyshev", "great-circle", "cosine", "hamming"])
def test_in_other_metrics(metric):
    random = Random(0)
    points = [(random.randint(1, 40), random.randint(1, 40)) for _ in range(450)]
    instance = Instance.from_points(points, k=1, metric=metric)
    amounts, radius = {site: site + 1 for site in range(8)}, instance.distance(0, 1)
    due = [
        sum(amount for site, amount in amounts.items() if instance.distance(j, site) <= radius)
        for j in range(450)
    ]
    assert ball_sums(instance.space, amounts, instance.max_key(radius)) == due
