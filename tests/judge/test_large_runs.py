"""Runs on thousands of points: the same verdicts, from work that is far below quadratic."""

from dataclasses import replace
from fractions import Fraction
from functools import cache
from itertools import combinations
from random import Random

import pytest

from colorful_kcenter import Instance, LimitError, judge, snapping
from colorful_kcenter.basics.effort import Effort, charging
from tests.judge.by_hand import matching, rounding, said

TOWNS, SIZE, K = 250, 10, 125
N = TOWNS * SIZE


@cache
def towns():
    """Far apart, each in a row. At ρ = 9 a ball is a town."""
    points = [(100 * (j // SIZE) + j % SIZE, 0) for j in range(N)]
    return Instance.from_points(points, k=K, cover=K * SIZE)


def a_run(unit, printer=lambda value: value):
    """Two towns in a row share one center, which is spread over their first two points."""
    random, x, z = Random(0), {}, {}
    for town in range(TOWNS):
        share = (
            1 - z[town * SIZE - 1] if town % 2 else Fraction(random.randrange(2, unit - 1), unit)
        )
        x[town * SIZE], x[town * SIZE + 1] = Fraction(1, unit), share - Fraction(1, unit)
        z |= dict.fromkeys(range(town * SIZE, town * SIZE + SIZE), share)
    x, z = ({j: printer(value) for j, value in own.items()} for own in (x, z))
    clusters = [(j, range(j, j + SIZE), z[j]) for j in range(0, N, SIZE)]
    heads = range(0, K * SIZE, SIZE)
    vertex = dict.fromkeys(heads, printer(Fraction(1)))
    return rounding(x, z, clusters, radius=9, k=K, vertex=vertex, centers=heads)


def verdict(instance, run):
    with charging(effort := Effort()):
        violation = judge.check_trace(instance, [run])
    assert effort.work < len(instance) ** 2 // 4
    return said(violation)


@pytest.mark.parametrize(
    ("unit", "printer"),
    [
        (128, Fraction),
        (128, lambda value: f"{float(value):.4f}"),  # One denominator suits all.
        (10**7 + 19, lambda value: float(value) * (1 + 1e-10)),  # None does, and Σx is above k.
    ],
)
def test_a_legal_run_passes_however_it_is_printed(unit, printer):
    assert verdict(towns(), a_run(unit, printer)) is None


@pytest.mark.parametrize("printer", [Fraction, float])
def test_one_wrong_z_is_found(printer):
    run = a_run(128, printer)
    lp = replace(run.lp, coverage={**run.lp.coverage, 2_345: printer(1)})
    found = verdict(towns(), replace(run, lp=lp))
    assert found.startswith("Figure 1: z is 1, but only") and found.endswith("[2345]")


@pytest.mark.parametrize("printer", [Fraction, float])
def test_one_wrong_member_is_found(printer):
    run = a_run(128, printer)
    *rest, one, other = run.clusters
    moved = [replace(own, members=own.members ^ {N - 1}) for own in (one, other)]
    found = verdict(towns(), replace(run, clusters=[*rest, *moved]))
    assert found == f"Algorithm 1: a head has a member beyond 2ρ [{one.head}, {N - 1}]"


def one_region(points):
    """With α = 10 and ρ = 10, it may be 70 wide."""
    return matching([(((0, 0), (1, 0)), range(len(points)))], radius=10)


def test_the_width_of_a_full_region_takes_few_keys():
    points = [(x, y) for x in range(-35, 36) for y in range(-35, 36) if x * x + y * y <= 35**2]
    instance = Instance.from_points(points, k=1)
    with charging(effort := Effort()):
        assert judge.lemma_16(instance, one_region(points)) is None
    assert effort.work < 10 * len(points)


@pytest.mark.parametrize("metric", ["euclidean", "manhattan"])
def test_the_least_pair_that_is_too_far_apart_is_named(metric):
    verdicts = set()
    for seed in range(150):
        random = Random(seed)
        size = 62 if metric == "euclidean" else 45
        points = [(random.randrange(size), random.randrange(size)) for _ in range(12)]
        power = 2 if metric == "euclidean" else 1
        far = [
            (i, j)
            for (i, (a, b)), (j, (c, d)) in combinations(enumerate(points), 2)
            if abs(a - c) ** power + abs(b - d) ** power > 70**power
        ]
        found = judge.lemma_16(Instance.from_points(points, k=1, metric=metric), one_region(points))
        assert (found and found.points) == min(far, default=None), seed
        verdicts.add(found is None)
    assert verdicts == {True, False}


def test_a_wrong_member_among_rounded_values_calls_for_no_lp(monkeypatch):
    monkeypatch.setattr(snapping, "_MOST_POINTS", N)
    run = a_run(128, lambda value: f"{float(value):.4f}")
    found = verdict(towns(), replace(run, clusters=run.clusters[:-1], vertex=None))
    assert found == f"Observation 1.1: a point is in 0 clusters [{N - SIZE}]"


def test_a_rounded_run_that_only_the_lp_could_clear_is_not_blamed(monkeypatch):
    run = a_run(10**7 + 19, lambda value: f"{float(value):.4f}")
    monkeypatch.setattr(snapping, "_summing_to", lambda k, x: dict.fromkeys(x, Fraction(1)))
    with pytest.raises(LimitError, match="write them with all their digits"):
        judge.check_trace(towns(), [run])
