"""Lean accepts the traces that our code writes, and names the step that a forged one breaks."""

import json
from collections import Counter
from random import Random

import pytest

from colorful_kcenter import Instance, solve, write_trace
from colorful_kcenter.oracle import Scope
from colorful_kcenter.oracle.generation.dice import Dice

from .toolchain import installed_or_fetched
from .traces import verdicts

# For each method: how many instances, their scope, and the kinds of run that must occur.
SAMPLES = {
    "pseudo": (150, Scope(space="any", colors=4, max_points=16), {"rounding"}),
    "planar-literal": (60, Scope(colors=3, max_points=6), {"rounding", "matching", "locations"}),
    "planar": (100, Scope(colors=4, max_points=16), {"rounding", "matching", "locations"}),
    "planar-refined": (100, Scope(colors=4, max_points=16), {"rounding", "matching", "locations"}),
}


def written_runs(folder, instance, method):
    write_trace(folder / "trace.json", instance, solve(instance, method).trace)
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
    runs = [
        (instance, run)
        for instance in instances(scope, count, seed=0)
        for run in written_runs(tmp_path, instance, method)
        # Where the guess meets every requirement, there is no color to round for.
        if run["kind"] != "rounding" or run["centers"]
    ]
    print(method, Counter(run["kind"] for _, run in runs))
    assert {run["kind"] for _, run in runs} == kinds
    assert verdicts(installed_or_fetched(), runs) == ["valid"] * len(runs)


# Three red points, and far from them two blue ones, of which one is required.
TOWNS = Instance.from_points(
    [(0, 0), (-1, 0), (1, 0), (20, 0), (21, 0)], list("rrrbb"), k=3, cover={"r": 3, "b": 1}
)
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
FORGERIES = [
    (ROUNDING, "valid"),
    (ROUNDING | {"lp": {"x": {"0": "1", "3": "1/3"}, "z": Z}}, "breaks Figure 1"),
    (ROUNDING | {"lp": {"x": {"0": "2", "3": "1/2"}, "z": Z}}, "breaks Figure 1"),
    (ROUNDING | {"lp": ROUNDING["lp"] | {"z": Z | {"4": "1/3"}}}, "breaks Figure 1"),
    (ROUNDING | {"k": 1}, "breaks Figure 1"),
    (ROUNDING | {"radius_squared": "99/100"}, "breaks Figure 1"),
    (ROUNDING | {"clusters": [BLUE, RED]}, "breaks Algorithm 1"),
    (ROUNDING | {"clusters": [RED]}, "breaks Algorithm 1"),
    (ROUNDING | {"clusters": [RED, BLUE | {"opening": "1"}]}, "breaks Algorithm 1"),
    (ROUNDING | {"clusters": [RED | {"members": [0, 1]}, BLUE]}, "breaks Algorithm 1"),
    (ROUNDING | {"vertex": {"0": "1", "3": "1/3"}}, "breaks Figure 2"),
    (ROUNDING | {"vertex": {"0": "1", "3": "3/4"}}, "breaks the extreme point"),
    (ROUNDING | {"vertex": {"3": "1"}}, "breaks the optimal point"),
    (ROUNDING | {"centers": [0, 4]}, "breaks the centers"),
    (MATCHING, "valid"),
    (MATCHING | {"alpha": "8"}, "breaks α > 8"),
    (MATCHING | {"k": 1}, "breaks the matching"),
    (MATCHING | {"matching": [NEAR, NEXT, FAR]}, "breaks the matching"),
    # The point (−1, 0) is exactly 1 from its rhombus.
    (MATCHING | {"radius_squared": "0.999999999999"}, "breaks the regions"),
    (MATCHING | {"matching": [NEAR]}, "breaks the weight"),
    (MATCHING | {"centers": [0, 1]}, "breaks the centers"),
    (MATCHING | {"centers": [0, 3, 4]}, "breaks the centers"),
    (LOCATIONS, "valid"),
    (LOCATIONS | {"radius_squared": "1"}, "breaks the radius"),
    (LOCATIONS | {"centers": [0, 1, 1, 3]}, "breaks the locations"),
    (LOCATIONS | {"centers": [0, 1, 3, 4]}, "breaks the knapsack"),
    (LOCATIONS | {"k": 3}, "breaks the knapsack"),
]


def test_lean_names_the_step_that_a_forged_run_breaks():
    found = verdicts(installed_or_fetched(), [(TOWNS, run) for run, _ in FORGERIES])
    assert found == [verdict for _, verdict in FORGERIES]
