"""`check_trace` passes a run just if an enumeration of the paper's choices holds it."""

from collections import Counter
from contextlib import suppress
from dataclasses import replace
from itertools import combinations
from random import Random

import pytest

from colorful_kcenter import judge
from tests.judge.by_the_paper import TooClose, allows
from tests.judge.drawn_runs import a_choice_of_locations, a_matching, a_rounding, changes

COMMON = {"radius", "k", "guessed", "guessed_radius", "removed", "centers"}
FIELDS = {
    a_rounding: {"x", "z", "head", "members", "opening", "clusters", "vertex", "halfway", "corner"},
    a_matching: {"alpha", "side", "regions", "edge", "points", "counts", "matching"},
    a_choice_of_locations: set(),
}


def traits(run):
    found = {"a guess": run.guessed, "an irrational ρ": run.radius.rational is None}
    if isinstance(run, judge.RoundingRun):
        found["a fractional vertex"] = any(value < 1 for value in run.vertex.values())
        found["extra centers"] = len(run.centers) > run.k
    if isinstance(run, judge.MatchingRun):
        found |= {
            "a side": run.side,
            "no side": not run.side,
            "few edges": len(run.centers) < run.k,
        }
    return [name for name in found if found[name]]


@pytest.mark.parametrize(
    ("draw", "count", "variety"),
    [(a_rounding, 400, 4), (a_matching, 60, 5), (a_choice_of_locations, 60, 1)],
)
def test_every_legal_run_passes(draw, count, variety):
    seen = Counter()
    for seed in range(count):
        world, run = draw(Random(seed))
        assert judge.check_trace(world.instance(), [run], run.all_centers) is None, seed
        seen.update(traits(run))
    assert len(seen) == variety and min(seen.values()) >= 3, seen


@pytest.mark.parametrize(
    ("draw", "parts"),
    [(a_rounding, ["lp", "clusters", "vertex"]), (a_matching, ["regions", "matching"])],
)
def test_any_parts_of_a_legal_run_may_be_left_out(draw, parts):
    for seed in range(10):
        world, run = draw(Random(seed))
        instance, run = world.instance(), replace(run, removed=())
        for size in range(1, len(parts) + 2):
            for absent in combinations([*parts, "centers"], size):
                partial = replace(run, **dict.fromkeys(absent))
                assert judge.check_trace(instance, [partial], run.all_centers) is None, seed


@pytest.mark.parametrize("draw", FIELDS)
def test_a_run_with_one_field_changed_passes_just_if_it_is_still_legal(draw):
    refused, passed = Counter(), 0
    for seed in range(60):
        world, run = draw(random := Random(seed))
        instance = world.instance()
        for field, changed in changes(random, world, run).items():
            with suppress(TooClose):
                legal = allows(world, changed)
                assert (judge.check_trace(instance, [changed]) is None) == legal, (seed, field)
                refused[field] += not legal
                passed += legal
    assert refused.keys() == COMMON | FIELDS[draw] and min(refused.values()) >= 5, refused
    assert passed >= 5
