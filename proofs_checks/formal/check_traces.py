"""Lean accepts the traces that our code writes, and names the step that a forged one breaks."""

import json
from collections import Counter
from fractions import Fraction
from random import Random

import pytest

from colorful_kcenter import InputError, Instance, solve, write_trace
from colorful_kcenter.model.trace import DEFAULT_ALPHA
from colorful_kcenter.oracle import Scope
from colorful_kcenter.oracle.generation.dice import Dice
from tests.large import as_if_large

from .toolchain import installed_or_fetched
from .traces import Claim, verdicts

EVERY_KIND = {"rounding", "matching", "locations"}
# For each method: how many instances, their scope, and the kinds of run that must occur.
SAMPLES = {
    "pseudo": (150, Scope(space="any", colors=4, max_points=16), {"rounding"}),
    "separated": (50, Scope(colors=4, max_points=16), {"matching", "locations"}),
    "planar-literal": (60, Scope(colors=3, max_points=6), EVERY_KIND),
    "planar": (100, Scope(colors=4, max_points=16), EVERY_KIND),
    "planar-refined": (100, Scope(colors=4, max_points=16), EVERY_KIND | {"no center"}),
}


def runs_of(folder, instance, answer):
    write_trace(folder / "trace.json", instance, answer.trace)
    return json.loads((folder / "trace.json").read_text())["runs"]


def instances(scope, count, seed):
    random = Random(seed)
    while count:
        if sketch := scope.draw(Dice(random.randint), random.choice(scope.family_names)):
            count -= 1
            yield sketch.instance()


@pytest.mark.parametrize("method", SAMPLES)
def test_lean_accepts_every_run(tmp_path, method):
    count, scope, kinds = SAMPLES[method]
    claims = [
        Claim(instance, method, run)
        for instance in instances(scope, count, seed=0)
        for run in runs_of(tmp_path, instance, solve(instance, method))
    ]
    found = Counter(claim.run["kind"] if claim.run["centers"] else "no center" for claim in claims)
    print(method, found)
    assert found.keys() >= kinds
    assert verdicts(installed_or_fetched(), claims) == ["valid"] * len(claims)


@pytest.mark.parametrize("method", ["pseudo", "separated", "planar", "planar-refined"])
def test_lean_accepts_the_runs_of_the_paths_for_large_inputs(tmp_path, monkeypatch, method):
    """With α = 20, a grid serves so wide a range that a few points have several radii in one."""
    as_if_large(monkeypatch, "few centers, coarse")
    claims, above_the_bound = [], 0
    for alpha in DEFAULT_ALPHA, Fraction(20):
        for instance in instances(SAMPLES[method][1], 25, seed=int(alpha)):
            answer = solve(instance, method, alpha=alpha, guide="none")
            claims += (
                Claim(instance, method, r, alpha) for r in runs_of(tmp_path, instance, answer)
            )
            above_the_bound += sum(run.radius > answer.lower_bound for run in answer.trace)
    assert above_the_bound > 5
    assert verdicts(installed_or_fetched(), claims) == ["valid"] * len(claims)


POINTS = [(0, 0), (-1, 0), (1, 0), (20, 0), (21, 0)]


def towns(k, colors="rrrbb", cover=None, points=POINTS, **more):
    """Three points, and far from them two more."""
    return Instance.from_points(points, list(colors), k=k, cover=cover or {"r": 3, "b": 1}, **more)


RED = {"head": 0, "members": [0, 1, 2], "opening": "1"}
BLUE = {"head": 3, "members": [3, 4], "opening": "1/2"}
Z = {"0": "1", "1": "1", "2": "1", "3": "1/2", "4": "1/2"}
COMMON = {"radius_squared": "1", "k": 3, "guessed": [], "centers": [0, 3]}
ROUNDING = COMMON | {
    "kind": "rounding",
    "lp": {"x": {"0": "1", "3": "1/2"}, "z": Z},
    "clusters": [RED, BLUE],
    "vertex": {"0": "1", "3": "1/2"},
}
# The side is 5, so the points 0 and 3 are the vertices (0, 0) and (4, 0).
NEAR, FAR, NEXT = [[0, 0], [1, 0]], [[4, 0], [5, 0]], [[1, 0], [2, 0]]
MATCHING = COMMON | {
    "kind": "matching",
    "alpha": "10",
    "regions": [{"edge": NEAR, "points": [0, 1, 2]}, {"edge": FAR, "points": [3, 4]}],
    "matching": [NEAR, FAR],
}
LOCATIONS = COMMON | {"kind": "locations", "radius_squared": "0", "k": 4, "centers": [0, 1, 2, 3]}
# With α = 10, the repair's guessed ball around the point 0 has the radius 11, and holds the red.
ABSORBING = ROUNDING | {
    "guessed": [0],
    "guessed_radius_squared": "121",
    "k": 1,
    "lp": {"x": {"3": "1/2"}, "z": {"3": "1/2", "4": "1/2"}},
    "clusters": [BLUE],
    "vertex": {"3": "1"},
    "centers": [3],
}
# If no blue point is required, that ball is enough.
NO_CENTER = ABSORBING | {"k": 0, "lp": {"x": {}, "z": {}}, "vertex": {}, "centers": []}
NO_CENTER |= {"clusters": [BLUE | {"opening": "0"}]}
# With three colors, Section 4 may guess one ball.
THREE_COLORS = towns(3, "grrbb", {"g": 1, "r": 1, "b": 1})
GUESSING = LOCATIONS | {"guessed": [0], "k": 2, "centers": [1, 3]}

FORGERIES = {
    ("pseudo", towns(3)): [
        (ROUNDING, "valid"),
        (ROUNDING | {"lp": {"x": {"0": "1", "3": "1/3"}, "z": Z}}, "breaks Figure 1"),
        (ROUNDING | {"lp": {"x": {"0": "2", "3": "1/2"}, "z": Z}}, "breaks Figure 1"),
        (ROUNDING | {"lp": ROUNDING["lp"] | {"z": Z | {"4": "1/3"}}}, "breaks Figure 1"),
        (ROUNDING | {"radius_squared": "0"}, "breaks Figure 1"),
        (ROUNDING | {"radius_squared": "101/100"}, "breaks the radius"),
        (ROUNDING | {"clusters": [BLUE, RED]}, "breaks Algorithm 1"),
        (ROUNDING | {"clusters": [RED]}, "breaks Algorithm 1"),
        (ROUNDING | {"clusters": [RED, BLUE | {"opening": "1"}]}, "breaks Algorithm 1"),
        (ROUNDING | {"clusters": [RED | {"members": [0, 1]}, BLUE]}, "breaks Algorithm 1"),
        (ROUNDING | {"vertex": {"0": "1", "3": "1/3"}}, "breaks Figure 2"),
        (ROUNDING | {"vertex": {"0": "1", "3": "3/4"}}, "breaks the extreme point"),
        (ROUNDING | {"vertex": {"3": "1"}}, "breaks the optimal point"),
        (ROUNDING | {"centers": [0, 4]}, "breaks the centers"),
        (ABSORBING | {"k": 3}, "breaks the guess"),
        (MATCHING, "breaks the kind"),
    ],
    ("pseudo", towns(1)): [(ROUNDING, "breaks k"), (ROUNDING | {"k": 1}, "breaks Figure 1")],
    ("planar", towns(1)): [
        (ROUNDING, "breaks k"),
        (MATCHING, "breaks k"),
        (LOCATIONS, "breaks k"),
        (MATCHING | {"k": 1}, "breaks the matching"),
        (LOCATIONS | {"k": 1}, "breaks the knapsack"),
        (LOCATIONS | {"guessed": [0, 1, 2, 3, 4], "k": 0, "centers": []}, "breaks the guess"),
    ],
    ("planar", towns(3)): [
        (MATCHING, "valid"),
        (MATCHING | {"alpha": "8"}, "breaks α > 8"),
        (MATCHING | {"matching": [NEAR, NEXT, FAR]}, "breaks the matching"),
        (MATCHING | {"side": "5.1"}, "breaks the side"),
        (MATCHING | {"matching": [NEAR]}, "breaks the weight"),
        (MATCHING | {"centers": [0, 1]}, "breaks the centers"),
        (MATCHING | {"centers": [0, 3, 4]}, "breaks the centers"),
        (ROUNDING | {"k": 2}, "valid"),
        (ROUNDING, "breaks k"),
        (ABSORBING, "breaks the guess"),
    ],
    ("separated", towns(4)): [
        (LOCATIONS, "valid"),
        (LOCATIONS | {"radius_squared": "1"}, "breaks the radius"),
        (LOCATIONS | {"centers": [0, 1, 1, 3]}, "breaks the locations"),
        (LOCATIONS | {"centers": [0, 1, 3, 4]}, "breaks the knapsack"),
        (ROUNDING | {"k": 4}, "breaks the kind"),
    ],
    ("planar", THREE_COLORS): [
        (GUESSING, "valid"),
        (GUESSING | {"guessed_radius_squared": "1e6", "centers": []}, "breaks the guessed radius"),
        (GUESSING | {"guessed": [0, 1], "k": 1, "centers": [3]}, "breaks the guess"),
        (GUESSING | {"centers": []}, "breaks the knapsack"),
        (GUESSING | {"k": 3}, "breaks k"),
    ],
    ("separated", THREE_COLORS): [(GUESSING, "breaks the guess")],
    ("planar-refined", towns(3)): [
        (ABSORBING, "valid"),
        (ABSORBING | {"guessed_radius_squared": "120"}, "breaks the guessed radius"),
        (ABSORBING | {"k": 2}, "breaks k"),
        (ABSORBING | {"guessed": [0, 1]}, "breaks the guess"),
        (ROUNDING | {"k": 2}, "breaks the guess"),
        (NO_CENTER | {"k": 1}, "breaks Figure 1"),
    ],
    ("planar-refined", towns(2, "rrgbb", {"r": 2, "g": 1, "b": 0})): [
        (NO_CENTER, "valid"),
        (NO_CENTER | {"centers": [3]}, "breaks the centers"),
        (NO_CENTER | {"vertex": {"3": "1"}}, "breaks Figure 2"),
    ],
}


def test_lean_names_the_step_that_a_forged_run_breaks():
    claims = [
        (Claim(instance, method, run, alpha=Fraction(10)), verdict)
        for (method, instance), runs in FORGERIES.items()
        for run, verdict in runs
    ]
    found = verdicts(installed_or_fetched(), [claim for claim, _ in claims])
    assert found == [verdict for _, verdict in claims]


def test_a_point_that_is_barely_outside_its_region_is_refused():
    """The point (−1, 0) is exactly 1 from its rhombus, and here it moves a little further."""
    instance = towns(3, points=[(0, 0), ("-1.000000000001", 0), *POINTS[2:]])
    claim = Claim(instance, "planar", MATCHING, alpha=Fraction(10))
    assert verdicts(installed_or_fetched(), [claim]) == ["breaks the regions"]


@pytest.mark.parametrize(("far", "verdict"), [(2, "valid"), ("2.000001", "breaks the metric")])
def test_distances_that_are_no_metric_are_refused(far, verdict):
    instance = Instance.from_distances([[0, 1, far], [1, 0, 1], [far, 1, 0]], k=3)
    ones = dict.fromkeys("012", "1")
    run = ROUNDING | {"radius_squared": "0", "lp": {"x": ones, "z": ones}, "vertex": ones}
    run["clusters"] = [{"head": i, "members": [i], "opening": "1"} for i in range(3)]
    claim = Claim(instance, "pseudo", run | {"centers": [0, 1, 2]})
    assert verdicts(installed_or_fetched(), [claim]) == [verdict]


@pytest.mark.parametrize(
    "more",
    [
        {"weights": [1, 1, 1, 0, 1]},
        {"sites": [(x + 1000, y) for x, y in POINTS]},
        {"quotas": {"r": 0}},
        {"existing": [4]},
        {"metric": "manhattan"},
    ],
    ids="".join,
)
def test_what_lean_is_not_told_gets_no_verdict(more):
    with pytest.raises(InputError, match=r"Lean checks no trace|Euclidean"):
        verdicts(installed_or_fetched(), [Claim(towns(3, **more), "planar", MATCHING)])
