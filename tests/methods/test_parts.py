"""An instance that falls into independent parts is solved as parts."""

from random import Random

import pytest

from colorful_kcenter import Instance, Radius, solve
from colorful_kcenter.methods.search import plan
from colorful_kcenter.methods.search.proving import decision
from proofs_checks.support.cpsat import optimum
from tests.support import long_but
from tests.wide import Wide

# At a side's length, a ball holds three corners. So the LP needs 5/3 centers, and a cover 2.
PENTAGON = (0, 10), (10, 3), (6, -8), (-6, -8), (-10, 3)


@pytest.fixture
def joined(monkeypatch):
    """The results of each search by parts. Swaps are off, so that the parts find the centers."""
    results, real = [], decision.solve_as_parts

    def watched(whole, parts):
        for result in real(whole, parts):
            results.append(type(result).__name__)
            yield result

    monkeypatch.setattr(decision, "solve_as_parts", watched)
    monkeypatch.setattr(decision, "SMALL_LP", 0)
    monkeypatch.setattr(plan, "SWAP_BUDGET", 0)
    return results


@pytest.mark.parametrize("guide", ["none", "glop"])
@pytest.mark.long
def test_far_apart_scatters_against_cpsat(joined, guide):
    for random in map(Random, range(10)):
        points = [
            (1000 * group + random.randrange(30), random.randrange(30))
            for group in range(3)
            for _ in range(random.randint(6, 16))
        ]
        instance = Instance.from_points(points, k=random.randint(4, 11))
        answer = solve(instance, "exact", guide=guide)
        assert answer.optimal and answer.radius == optimum(instance)
    assert {"Found", "Refuted"} <= {*joined}


@pytest.mark.parametrize("guide", long_but(["none", "glop"], ["glop"]))
def test_parts_with_their_own_allowances_and_quotas_against_cpsat(joined, guide):
    for random in map(Random, range(20)):
        points = [(99 * (i // 9) + random.randrange(20), random.randrange(20)) for i in range(27)]
        groups = [f"{i // 9}{'ab'[i % 2]}" for i in range(27)]
        weights = [random.choice([2, 3, 7]) for _ in points]
        holdings = {c: [w * (i // 9 == c) for i, w in enumerate(weights)] for c in range(3)}
        keywords = {
            "points": points,
            "weights": holdings,
            "k": random.randint(6, 9),
            "cover": {c: sum(held) - random.choice([0, 4, 9]) for c, held in holdings.items()},
            "site_groups": groups,
            "quotas": {"0a": [2, None], "1b": [0, 1], "2a": [1, 1]},
            "existing": random.sample(range(27), random.randrange(2)),
        }
        squares = [[(x - a) ** 2 + (y - b) ** 2 for a, b in points] for x, y in points]
        case = Wide(keywords, squares, holdings, groups)
        answer = solve(case.instance(), "exact", guide=guide)
        assert answer.optimal and case.cpsat_confirms(answer.radius.squared)
    assert {"Found", "Refuted"} <= {*joined}


def test_each_part_is_rounded_up_once():
    """The LP of the whole needs 100 centers at a side's length, so it refutes nothing."""
    points = [(1000 * group + x, y) for group in range(60) for x, y in PENTAGON]
    answer = solve(Instance.from_points(points, k=119), guide="none")
    assert answer.optimal and answer.radius == Radius(6**2 + 18**2)
    assert len(answer.certificate.proof) == 2 * 60 + 1


def test_thousands_of_groups_on_a_line():
    points = [(100 * group + x,) for group in range(2_599) for x in (0, 2, 4)]
    answer = solve(Instance.from_points(points, k=2_600))
    assert answer.optimal and answer.radius == 2
