"""Thresholds so low that small instances take the paths of large ones."""

from colorful_kcenter.methods import radii
from colorful_kcenter.methods.lp import coverage
from colorful_kcenter.methods.planar import radius_scan
from colorful_kcenter.methods.search import kernels, plan, search
from colorful_kcenter.methods.search.heuristics import descent
from colorful_kcenter.methods.search.proving import decision
from colorful_kcenter.methods.search.search import Round

# The most centers that count as few, and the pairs in each round's aggregation.
PATHS = {
    "few centers, coarse": (99, [12, 40]),
    "few centers, whole": (99, [9_000]),
    "many centers": (0, [20, 9_000]),
}


def as_if_large(monkeypatch, path):
    few, pairs = PATHS[path]
    rounds = [
        Round(count, sample=5 if count < 99 else 50, work=20_000, trials=number, rows=1)
        for number, count in enumerate(pairs, start=1)
    ]
    for module, name, value in [
        (plan, "LARGE", 0),
        (plan, "PURE_ROUNDS", rounds),
        (plan, "NUMPY_ROUNDS", rounds),
        (search, "FEW_CENTERS", few),
        (search, "PAIRS_PER_CENTER", 0),
        (kernels, "LARGE", 0),
        (descent, "_FEWEST_WATCHED", 0),
        (descent, "_POINTS_PER_CENTER", 2),
        (decision, "SMALL_LP", 0),
        (radii, "LISTED", 0),
        (radii, "SAMPLED_PAIRS", 4),
        (coverage, "FEW_PAIRS", 0),
        (radius_scan, "MANY_POINTS", 0),
    ]:
        monkeypatch.setattr(module, name, value)
