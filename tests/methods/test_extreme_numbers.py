"""No size of number may crash a float guide. Small instances take the paths of large ones."""

from fractions import Fraction
from random import Random

import pytest

from colorful_kcenter import solve
from colorful_kcenter.methods.search import exact
from tests.wide import Wide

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


def extreme(weight, coordinate, k):
    random = Random(k)
    points = [[coordinate(i, random.randrange(100)) for _ in "xy"] for i in range(SIZE)]
    weights = list(map(weight, range(SIZE)))
    holdings = {c: [w * (i % 2 == c) for i, w in enumerate(weights)] for c in (0, 1)}
    keywords = {
        "points": points,
        "colors": [i % 2 for i in range(SIZE)],
        "weights": weights,
        "k": k,
        "cover": {c: Fraction(4, 5) * sum(held) for c, held in holdings.items()},
    }
    squares = [[(x - a) ** 2 + (y - b) ** 2 for a, b in points] for x, y in points]
    return Wide(keywords, squares, holdings, [0] * SIZE)


@pytest.fixture
def as_if_large(monkeypatch):
    monkeypatch.setattr(exact, "_ESTIMATE_FIRST", {False: 0, True: 0})
    monkeypatch.setattr(exact, "ESTIMATE_BUDGET", 200_000)


@pytest.mark.parametrize("guide", ["none", "glop"])
@pytest.mark.parametrize(
    ("weights", "coordinates"),
    [*((name, "plain") for name in WEIGHTS), *(("huge", name) for name in COORDINATES)][1:],
)
def test_the_optimum_is_that_of_brute_force(as_if_large, weights, coordinates, guide):
    case = extreme(WEIGHTS[weights], COORDINATES[coordinates], k=2)
    answer = solve(case.instance(), guide=guide)
    assert answer.optimal and answer.radius.squared == case.by_brute_force()
