"""The parts of the search that only large inputs reach, on inputs small enough to know."""

import math
import re
from contextlib import suppress
from itertools import count, pairwise
from random import Random

import pytest

from colorful_kcenter import Instance, LimitError, Radius, solve
from colorful_kcenter.basics import effort
from colorful_kcenter.basics.effort import Effort, charging
from colorful_kcenter.methods import least_radius
from colorful_kcenter.methods.search import plan
from colorful_kcenter.methods.search.goals import goal
from colorful_kcenter.methods.search.heuristics import descent
from colorful_kcenter.methods.search.search import Round
from colorful_kcenter.methods.settings import Settings
from colorful_kcenter.model.problem import Problem
from tests.large import PATHS, as_if_large
from tests.wide import PLACES, WEIGHTS, Wide

pytestmark = pytest.mark.long


def lattice(side, **options):
    return Instance.from_points([divmod(i, side) for i in range(side * side)], **options)


@pytest.mark.parametrize("guide", ["none", "glop"])
@pytest.mark.parametrize("places", ["points", "distances", "sites", "site_distances"])
def test_rows_as_needed_give_the_optimum_of_brute_force(monkeypatch, places, guide):
    monkeypatch.setattr(descent, "_FEWEST_WATCHED", 0)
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


@pytest.mark.parametrize("guide", ["none", "auto"])
@pytest.mark.parametrize("path", PATHS)
def test_every_path_holds_the_optimum_of_brute_force_between_its_ends(monkeypatch, path, guide):
    as_if_large(monkeypatch, path)
    monkeypatch.setattr(plan, "TREE_BUDGET", 0)
    tight = 0
    for random in map(Random, range(45)):
        features = random.choice(PLACES), random.choice(WEIGHTS), random.random() < 0.3
        case = Wide.draw(random, *features, random.random() < 0.3, 12)
        if (best := case.by_brute_force()) < math.inf:
            answer = solve(case.instance(), "exact", guide=guide)
            assert answer.optimal and answer.radius == Radius(best)
            with suppress(LimitError):  # With no tree, it may find no centers that have a way.
                answer = solve(case.instance(), guide=guide)
                assert answer.lower_bound <= Radius(best) <= answer.radius
                tight += answer.optimal
    assert tight > 10


SIDE = 60
GROUPS = ["west" if i < SIDE**2 // 2 else "east" for i in range(SIDE**2)]
LARGE = {
    "colors": {"k": 9, "cover": "85%", "colors": [i % 3 for i in range(SIDE**2)]},
    "weights": {"k": 9, "cover": "85%", "weights": [1 + i % 7 for i in range(SIDE**2)]},
    "every point": {"k": 9},
    "existing": {"k": 7, "cover": "85%", "existing": [610, 2_990]},
    "quotas": {"k": 9, "cover": "85%", "site_groups": GROUPS, "quotas": {"east": 2}},
    "sites": {
        "k": 9,
        "cover": "85%",
        "sites": [(x, y) for x in range(0, 60, 3) for y in range(60)],
    },
    "manhattan": {"k": 9, "cover": "85%", "metric": "manhattan"},
    "many centers": {"k": 150, "cover": "90%"},
}


@pytest.mark.parametrize("guide", ["none", "auto"])
@pytest.mark.parametrize("name", LARGE)
def test_one_round_gives_a_checked_gap(monkeypatch, name, guide):
    """The first centers and bound are a factor of 1.5 or more apart on most of these."""
    for rounds in "PURE_ROUNDS", "NUMPY_ROUNDS":
        monkeypatch.setattr(plan, rounds, [Round(pairs=300_000, sample=4_000, work=1_200_000)])
    monkeypatch.setattr(plan, "TREE_BUDGET", 0)
    answer = solve(lattice(SIDE, **LARGE[name]), guide=guide)
    assert answer.radius <= 1.2 * answer.lower_bound
    assert ("numpy" in answer.branch) == (guide == "auto")


@pytest.mark.parametrize("guide", ["none", "auto"])
@pytest.mark.parametrize("cover", ["90%", "100%"])
@pytest.mark.parametrize(
    "options",
    [{"existing": [0, 1, 2]}, {"existing": [0], "site_groups": ["a"] * 3, "quotas": {"a": 0}}],
    ids=["all exist", "none is allowed"],
)
def test_a_large_input_on_which_no_site_can_open(options, cover, guide):
    instance = lattice(27, k=2, cover=cover, sites=[(0, 0), (9, 20), (20, 9)], **options)
    answer = solve(instance, guide=guide)
    assert answer.optimal and answer.centers == () and answer.radius == instance.radius_of([])


def test_a_search_starts_from_known_centers_and_a_known_bound():
    instance = lattice(12, k=5, cover="90%")
    known = solve(instance, "exact")
    for settings in Settings(), Settings(start=known.centers, proven=known.certificate):
        with charging(Effort(1e-9)):
            outcome = least_radius.exact(Problem.of(instance), settings)
        is_optimal = instance.radius_of(outcome.centers) == outcome.bound.radius
        assert is_optimal == bool(settings.proven)


def test_the_report_names_the_first_few_of_many_centers():
    answer = solve(Instance.from_points([(x, 0) for x in range(50)], k=50))
    assert "0, 1, 2, 3, 4, 5, 6, 7, 8, 9 and 40 more; all are in --json" in str(answer)


@pytest.mark.parametrize("cover", [None, "90%"])
def test_the_first_answer_has_k_centers_and_a_bound_above_0(cover):
    answer = solve(lattice(30, k=7, cover=cover), "exact", time_limit=1e-9)
    assert len(answer.centers) == 7 and answer.lower_bound > 0 and not answer.optimal


@pytest.mark.parametrize("guide", ["none", "auto"])
@pytest.mark.parametrize(
    "options",
    [
        {"k": 1_500, "cover": "90%"},
        {"k": 9, "cover": "90%", "weights": [10**6 if i < 5 else 9_999 for i in range(160**2)]},
        {"k": 9, "cover": "99%", "metric": "hamming"},
    ],
    ids=["many centers", "heavy points", "no tree"],
)
def test_what_is_cut_short_has_a_bound_above_0(monkeypatch, options, guide):
    monkeypatch.setattr(least_radius, "_GRACE", math.inf)
    answer = solve(lattice(160, **options), guide=guide, time_limit=1e-9)
    assert 0 < answer.lower_bound <= answer.radius and "time limit" in answer.notes[0]


@pytest.mark.parametrize("speed", ["_PAIRS_PER_SECOND", "_CENTERS_PER_SECOND"])
def test_a_search_leaves_time_for_the_check(monkeypatch, speed):
    random = Random(0)
    rows = [[random.randrange(99) for _ in range(8)] for _ in range(100)]
    instance = Instance.from_points(rows, k=4, cover="80%")
    monkeypatch.setattr(effort, "time", type("Clock", (), {"monotonic": count().__next__}))
    assert solve(instance, time_limit=10**5).optimal
    monkeypatch.setattr(goal, speed, 10**-6)
    cut_short = solve(instance, time_limit=10**5)
    assert not cut_short.optimal and "time limit" in cut_short.notes[0]


def test_the_radius_and_the_bound_only_improve():
    seen = []
    solve(lattice(12, k=5, cover="90%"), "exact", progress=lambda p: seen.append(p.status))
    found = (re.fullmatch(r"optimum between (.+) and (.+), a gap of (.+)%", s) for s in seen)
    pairs = list(dict.fromkeys(tuple(map(float, match.groups())) for match in found if match))
    assert all(gap == pytest.approx(100 * (b / a - 1), abs=0.06) for a, b, gap in pairs)
    assert len(pairs) > 2
    assert all(a[0] <= b[0] and a[1] >= b[1] for a, b in pairwise(pairs))
