"""Checks that trust no solver: each invariant of the paper returns the violation that it finds."""

from ..model.trace import (
    Cluster,
    FractionalSolution,
    LocationsRun,
    MatchingRun,
    Region,
    RoundingRun,
    Run,
)
from . import clusters, matching, rounding, traces
from .matching import perfect_matching, unique_decoding
from .runs import public
from .traces import check_trace, unchecked
from .violation import Violation

section_4 = public(traces.section_4, Run)

figure_1 = public(clusters.figure_1, RoundingRun)
algorithm_1 = public(clusters.algorithm_1, RoundingRun)
observation_1 = public(clusters.observation_1, RoundingRun)
observation_2 = public(clusters.observation_2, RoundingRun)
claim_3 = public(clusters.claim_3, RoundingRun)
claim_4 = public(clusters.claim_4, RoundingRun)
figure_2 = public(rounding.figure_2, RoundingRun)
lemma_6 = public(rounding.lemma_6, RoundingRun)
lemma_9 = public(rounding.lemma_9, RoundingRun)
theorem_8 = public(rounding.theorem_8, RoundingRun)

grid_side = public(matching.grid_side, MatchingRun)
grid_regions = public(matching.grid_regions, MatchingRun)
lemma_12 = public(matching.lemma_12, MatchingRun)
lemma_13 = public(matching.lemma_13, MatchingRun)
lemma_16 = public(matching.lemma_16, MatchingRun)

__all__ = [
    "Cluster",
    "FractionalSolution",
    "LocationsRun",
    "MatchingRun",
    "Region",
    "RoundingRun",
    "Violation",
    "algorithm_1",
    "check_trace",
    "claim_3",
    "claim_4",
    "figure_1",
    "figure_2",
    "grid_regions",
    "grid_side",
    "lemma_6",
    "lemma_9",
    "lemma_12",
    "lemma_13",
    "lemma_16",
    "observation_1",
    "observation_2",
    "perfect_matching",
    "section_4",
    "theorem_8",
    "unchecked",
    "unique_decoding",
]
