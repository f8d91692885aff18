"""Each step of the search has an input on which the search is worse without it.

Budgets count steps, so these runs repeat. The limits are recorded results, with a little room.
"""

import math
from random import Random

import pytest

from colorful_kcenter import Instance, greatest_share, solve
from colorful_kcenter.methods.search import plan, search
from colorful_kcenter.methods.search.heuristics import cells, descent, homing, rough_lp
from colorful_kcenter.methods.search.heuristics.cover import Cover
from colorful_kcenter.methods.search.heuristics.few_centers import FewCenters
from colorful_kcenter.methods.search.proving.decision import Decider
from colorful_kcenter.methods.search.proving.tree import Tree
from colorful_kcenter.methods.search.search import Round, Search
from colorful_kcenter.methods.search.trips import step as trips
from colorful_kcenter.model.certificate import Leaf

pytestmark = pytest.mark.long

MIXED = "100%", "70%", "80%"
ROUNDS = [
    Round(pairs=20_000, sample=5_000, work=500_000),
    Round(pairs=150_000, sample=5_000, work=2_000_000, trials=3, rows=400),
]


def towns(size, k, cover, sites=0, seed=0):
    """Twelve towns of different sizes, and three colors that differ by region."""
    random = Random(seed)
    hubs = [(random.randrange(9_000), random.randrange(9_000), 300 + 99 * i) for i in range(12)]

    def place():
        x, y, spread = random.choice(hubs)
        return round(random.gauss(x, spread)), round(random.gauss(y, spread))

    points, own = [place() for _ in range(size)], [place() for _ in range(sites)]
    colors = [int(x / 3_000 + random.random()) % 3 for x, _ in points]
    cover = dict(enumerate(cover)) if isinstance(cover, tuple) else cover
    return Instance.from_points(points, colors, k=k, cover=cover, sites=own or None)


def answered(monkeypatch, shape, method, guide, left_out):
    """The answer over its proven bound, and the millions of steps that it took."""
    *sizes, radius = shape
    seen = []
    options = {"guide": guide, "progress": lambda progress: seen.append(progress.work)}
    monkeypatch.setattr(
        trips._Step, "run", nothing
    )  # It follows the search, and has its own tests.
    for step in left_out:
        monkeypatch.setattr(*WITHOUT[step])
    if radius:
        answer = greatest_share(towns(*sizes), radius, method, **options)
        return answer.share_bound / answer.share, max(seen) / 10**6
    answer = solve(towns(*sizes), method, **options)
    return answer.radius / answer.lower_bound, max(seen) / 10**6


def in_two_rounds(monkeypatch):
    monkeypatch.setattr(plan, "PURE_ROUNDS", ROUNDS)
    monkeypatch.setattr(plan, "NUMPY_ROUNDS", ROUNDS)
    monkeypatch.setattr(plan, "TREE_BUDGET", 0)
    monkeypatch.setattr(search, "PAIRS_PER_CENTER", 300)
    monkeypatch.setattr("colorful_kcenter.methods.least_radius.FALLBACK_BUDGET", 0)


def nothing(*_, **__):
    return None


WATCH, CENTERS = FewCenters._watch, Tree._centers

# For each step, what to replace with what.
WITHOUT = {
    "the LP's bound": (homing, "leaf_of", lambda *_: Leaf({}, {})),
    "repairing the duals": (rough_lp, "_REPAIRS", 0),
    "retreating": (homing, "_RETREATS", 0),
    "learning the slope": (homing.Homing, "_learn_the_slope", nothing),
    "merging": (cells, "_COMPARISONS_PER_PAIR", 0),
    "drawing again": (search, "_DRAWINGS", 1),
    "mandatory heads": (cells._Cutter, "_with_mandatory_heads", lambda self, own: own),
    "rounding the LP": (Search, "round_the_lp", nothing),
    "rearranging": (FewCenters, "rearrange", lambda self, start, *_: start),
    "refining": (FewCenters, "refine", nothing),
    "starts from the LP": (FewCenters, "drawn_from", lambda self, lp: self._goal.centers),
    "random restarts": (FewCenters, "_watch", lambda *given: WATCH(*given[:-1], False)),
    "the tree within a round": (Search, "close_a_little", nothing),
    "swaps on a small input": (Search, "swap", nothing),
    "critical points": (descent, "_FEWEST_WATCHED", math.inf),
    "swaps at the root": (Tree, "_centers", lambda self, lp, is_root: CENTERS(self, lp, False)),
    "swaps beside a tree": (Decider, "_with_swaps", lambda self, steps, target: steps),
    "swaps after a find": (Search, "_polish", nothing),
    "pressing cells": (Cover, "press", lambda self, cell: None),
    "confirming": (search, "_CONFIRMATIONS", 0),
    "bisecting": (search, "_NARROW_GAP", 0),
    "HiGHS": (Search, "ask_highs", nothing),
}

SWAPS = "swaps on a small input", "swaps after a find"
MOVES = "rearranging", "refining"
ROUNDING, TREE = "rounding the LP", "the tree within a round"

# The step; the points, k, the cover, the sites, the seed and any given radius; the limit; and the
# other steps that are left out, since they would make up for it on so small an input.
GAPS = [
    ("the LP's bound", (900, 8, "85%", 0, 0, None), 1.028, []),
    ("repairing the duals", (1_200, 90, "90%", 0, 0, None), 1.055, []),
    ("retreating", (1_000, 80, "100%", 0, 0, None), 1.038, []),
    ("learning the slope", (1_000, 40, "90%", 0, 0, 620), 1.037, []),
    ("drawing again", (9_000, 12, "97%", 40, 0, None), 1.035, []),
    ("mandatory heads", (2_500, 12, MIXED, 0, 1, None), 1.131, []),
    (ROUNDING, (1_200, 90, "90%", 0, 0, None), 1.055, []),
    ("pressing cells", (1_000, 80, "100%", 0, 0, None), 1.038, []),
    ("rearranging", (1_000, 14, "80%", 0, 0, None), 1.045, [ROUNDING]),
    ("refining", (3_000, 14, "90%", 300, 0, 700), 1.022, []),
    ("starts from the LP", (1_000, 20, "90%", 150, 0, 450), 1.011, []),
    ("random restarts", (1_000, 10, "100%", 0, 2, None), 1.049, [ROUNDING, TREE]),
    (TREE, (3_000, 6, "100%", 0, 0, None), 1.01, []),
    ("HiGHS", (900, 25, "90%", 300, 0, 330), 1.01, [*MOVES, ROUNDING, TREE]),
]
WORK = [
    ("merging", (24_000, 12, "95%", 60, 0, 1_200), 10.72, []),
    ("swaps on a small input", (300, 6, "90%", 0, 0, None), 2.36, []),
    ("critical points", (1_000, 5, "100%", 0, 0, None), 1.47, []),
    ("confirming", (300, 6, "90%", 0, 0, None), 2.36, []),
    ("bisecting", (150, 8, "85%", 0, 0, None), 0.99, SWAPS),
    ("swaps after a find", (150, 8, "85%", 0, 0, None), 1.03, [SWAPS[0], "bisecting"]),
    ("swaps at the root", (300, 20, MIXED, 0, 0, None), 10.04, []),
    (
        "swaps beside a tree",
        (150, 14, "100%", 0, 0, None),
        2.16,
        [*SWAPS, "swaps at the root", "confirming", "bisecting"],
    ),
]


@pytest.mark.parametrize(("step", "shape", "limit", "others"), GAPS, ids=[row[0] for row in GAPS])
def test_the_gap_is_wider_without_it(monkeypatch, step, shape, limit, others):
    in_two_rounds(monkeypatch)
    guide = "auto" if step == "HiGHS" else "none"
    with_it, _ = answered(monkeypatch, shape, "auto", guide, others)
    without, _ = answered(monkeypatch, shape, "auto", guide, [step])
    assert with_it <= limit < without


@pytest.mark.parametrize(("step", "shape", "limit", "others"), WORK, ids=[row[0] for row in WORK])
def test_the_work_is_greater_without_it(monkeypatch, step, shape, limit, others):
    method, guide = "exact", "glop"
    if step == "merging":
        method, guide = "auto", "none"
        in_two_rounds(monkeypatch)
    _, with_it = answered(monkeypatch, shape, method, guide, others)
    _, without = answered(monkeypatch, shape, method, guide, [step])
    assert with_it <= limit < without


def test_every_step_has_its_input():
    assert sorted(row[0] for row in GAPS + WORK) == sorted(WITHOUT)
