"""No size of number may crash a float guide. Small instances take the paths of large ones."""

from fractions import Fraction
from functools import cache
from random import Random

import pytest

from colorful_kcenter import solve
from tests.large import PATHS, as_if_large
from tests.wide import Wide

pytestmark = pytest.mark.long

HUGE = 10**400
SIZE = 14

WEIGHTS = {
    "plain": lambda i: 1,
    "huge": lambda i: HUGE * (i + 1),
    "tiny": lambda i: Fraction(i + 1, HUGE),
    "unlike denominators": lambda i: Fraction(1, 10**30 + i),
    "one outweighs all": lambda i: 2 if i else HUGE,
    "every magnitude": lambda i: 10 ** (60 * i),
    "one color outweighs the other": lambda i: HUGE if i % 2 else 2,
}
COORDINATES = {
    "plain": lambda i, x: x,
    "huge": lambda i, x: x * HUGE,
    "tiny": lambda i, x: Fraction(x, HUGE),
    "far from the origin": lambda i, x: x + HUGE,
    "one far away": lambda i, x: x if i else HUGE,
}


@cache
def extreme(weight_name, coordinate_name):
    random, weight, coordinate = Random(2), WEIGHTS[weight_name], COORDINATES[coordinate_name]
    points = [[coordinate(i, random.randrange(100)) for _ in "xy"] for i in range(SIZE)]
    weights = list(map(weight, range(SIZE)))
    holdings = {c: [w * (i % 2 == c) for i, w in enumerate(weights)] for c in (0, 1)}
    keywords = {
        "points": points,
        "colors": [i % 2 for i in range(SIZE)],
        "weights": weights,
        "k": 2,
        "cover": {c: Fraction(4, 5) * sum(held) for c, held in holdings.items()},
    }
    squares = [[(x - a) ** 2 + (y - b) ** 2 for a, b in points] for x, y in points]
    case = Wide(keywords, squares, holdings, [0] * SIZE)
    return case, case.by_brute_force()


@pytest.mark.parametrize("path", PATHS)
@pytest.mark.parametrize("guide", ["none", "glop"])
@pytest.mark.parametrize(
    ("weights", "coordinates"),
    [*((name, "plain") for name in WEIGHTS), *(("huge", name) for name in COORDINATES)][1:],
)
def test_the_optimum_is_that_of_brute_force(monkeypatch, weights, coordinates, guide, path):
    as_if_large(monkeypatch, path)
    case, best = extreme(weights, coordinates)
    answer = solve(case.instance(), guide=guide)
    assert answer.optimal and answer.radius.squared == best
