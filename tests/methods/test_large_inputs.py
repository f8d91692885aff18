"""The parts of the search that only large inputs reach, on inputs small enough to know."""

import math
from itertools import pairwise
from random import Random

import pytest

from colorful_kcenter import Instance, Radius, solve, verify
from colorful_kcenter.methods.search import descent, exact
from tests.wide import Wide


def lattice(side, **options):
    return Instance.from_points([divmod(i, side) for i in range(side * side)], **options)


@pytest.mark.parametrize("guide", ["none", "glop"])
@pytest.mark.parametrize("places", ["points", "distances", "sites", "site_distances"])
def test_rows_as_needed_give_the_optimum_of_brute_force(monkeypatch, places, guide):
    monkeypatch.setattr(descent, "_MANY_POINTS", 0)
    monkeypatch.setattr(descent, "_POINTS_PER_CENTER", 0)
    solved = 0
    for random in map(Random, range(25)):
        case = Wide.draw(random, places, "none", random.random() < 0.3, random.random() < 0.3, 12)
        case.keywords["cover"] = {color: sum(held) for color, held in case.holdings.items()}
        if (best := case.by_brute_force()) < math.inf:
            answer = solve(case.instance(), "exact", guide=guide)
            assert answer.optimal and answer.radius == Radius(best)
            solved += 1
    assert solved > 15


def test_the_optimum_of_a_lattice_of_3600_points():
    """CP-SAT is no help at this size. Four centers in the quarters need 15√2."""
    answer = solve(lattice(60, k=4), "exact", guide="none")
    assert answer.optimal and Radius(2 * 14**2) < answer.radius <= Radius(2 * 15**2)


@pytest.mark.parametrize(
    ("options", "ratio"),
    [
        ({"k": 9, "cover": "85%", "colors": [i % 3 for i in range(6_084)]}, 1.2),
        ({"k": 9, "cover": "85%", "weights": [1 + i % 7 for i in range(6_084)]}, 1.2),
        ({"k": 400}, 2),
    ],
    ids=["colors", "weights", "many centers"],
)
def test_samples_and_rasters_give_a_checked_bound(monkeypatch, options, ratio):
    for budget in "SWAP_BUDGET", "TREE_BUDGET", "ESTIMATE_BUDGET":
        monkeypatch.setattr(exact, budget, 4_000_000)
    answer = solve(instance := lattice(78, **options), guide="none")
    assert answer.radius <= ratio * verify(instance, answer).lower_bound


@pytest.mark.parametrize("cover", [None, "90%"])
def test_the_first_answer_has_k_centers_and_a_bound_above_0(cover):
    answer = solve(lattice(30, k=7, cover=cover), "exact", time_limit=1e-9)
    assert len(answer.centers) == 7 and answer.lower_bound > 0 and not answer.optimal


def test_the_radius_and_the_bound_only_improve():
    seen = []
    solve(lattice(12, k=5, cover="90%"), "exact", progress=lambda p: seen.append(p.status))
    pairs = [tuple(map(float, s.split()[2::2])) for s in dict.fromkeys(seen) if "between" in s]
    assert len(pairs) > 2
    assert all(a[0] <= b[0] and a[1] >= b[1] for a, b in pairwise(pairs))
