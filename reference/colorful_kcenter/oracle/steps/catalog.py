"""The steps by name."""

from dataclasses import replace
from typing import Literal

from ...basics.coerce import items, one_of
from . import clusters, lp, matching, regions, vertex, weights
from .step import Step

StepName = Literal["lp", "clusters", "vertex", "regions", "weights", "matching"]

_IN_ORDER = lp.STEP, clusters.STEP, vertex.STEP, regions.STEP, weights.STEP, matching.STEP
STEPS = {step.name: step for step in _IN_ORDER}

# Unless the user says otherwise. With two colors, Remark 17 and Lemma 9 hardly show.
COLORS = 4
CASES = 1_000  # Unless each case starts the program anew.


def step_named(name: object, traps: object = None) -> Step:
    """With only these traps, if any are named."""
    step = STEPS[one_of(name, STEPS, "step")]
    traps = () if traps is None else traps
    given = [traps] if isinstance(traps, str) else items(traps, "families")
    chosen = [one_of(trap, step.traps, "family") for trap in given]
    return replace(step, traps={trap: step.traps[trap] for trap in chosen or step.traps})
