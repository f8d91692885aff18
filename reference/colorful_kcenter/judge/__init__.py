"""Checks that trust no solver: each invariant of the paper returns the violation that it finds."""

from ..model.trace import (
    Cluster,
    FractionalSolution,
    LocationsRun,
    MatchingRun,
    Region,
    RoundingRun,
)
from .clusters import algorithm_1, claim_3, claim_4, figure_1, observation_1, observation_2
from .matching import (
    grid_regions,
    grid_side,
    lemma_12,
    lemma_13,
    lemma_16,
    perfect_matching,
    unique_decoding,
)
from .rounding import figure_2, lemma_6, lemma_9, theorem_8
from .traces import check_trace, section_4
from .violation import Violation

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
    "unique_decoding",
]
