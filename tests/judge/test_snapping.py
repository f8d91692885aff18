"""LP points in floats: a rounding of a legal run passes, and nothing further off does."""

from dataclasses import replace
from fractions import Fraction
from random import Random

import pytest

from colorful_kcenter import judge
from colorful_kcenter.judge.traces import judged, snapped
from tests.judge.by_hand import HALF, matching, road, rounding, said
from tests.judge.by_the_paper import allows
from tests.judge.drawn_runs import a_rounding

PRINTERS = {
    "doubles": lambda value, _: float(value),
    "noisy doubles": lambda value, random: float(value) + random.uniform(-1e-9, 1e-9),
    "six places": lambda value, _: f"{float(value):.6f}",
    "four places": lambda value, _: f"{float(value):.4f}",
}


def numbers(run):
    by_point = {"x": run.lp.opening, "z": run.lp.coverage, "x*": run.vertex}
    by_point["x̃"] = {cluster.head: cluster.opening for cluster in run.clusters}
    return {(name, at): value for name in by_point for at, value in by_point[name].items()}


def printed(run, printer, random):
    def each(values):
        return {point: printer(value, random) for point, value in values.items()}

    return replace(
        run,
        lp=judge.FractionalSolution(each(run.lp.opening), each(run.lp.coverage)),
        clusters=[replace(c, opening=printer(c.opening, random)) for c in run.clusters],
        vertex=each(run.vertex),
    )


@pytest.mark.parametrize("name", PRINTERS)
def test_a_printed_legal_run_becomes_a_legal_run_nearby(name):
    moved = 0
    for seed in range(80):
        world, run = a_rounding(random := Random(seed))
        rough = printed(run, PRINTERS[name], random)
        exact = snapped(world.instance(), rough)
        assert allows(world, exact), seed
        after = numbers(exact)
        assert all(abs(after[key] - value) < 0.001 for key, value in numbers(rough).items())
        moved += exact is not rough
    assert moved >= 15


PAIRS = road(0, 1, 50, 51, cover=2)
TWO = [(0, {0, 1}), (2, {2, 3})]


def test_a_point_with_no_simple_fractions_is_found_by_an_lp():
    """Each value has a simpler fraction of its own nearby, and those do not add up to 1."""
    instance, shares = road(0, 50, 100, 150, cover=1), ["0.1234", "0.2345", "0.3456", "0.2966"]
    rough = rounding(shares, shares, [(j, {j}, share) for j, share in enumerate(shares)])
    exact = snapped(instance, rough)
    assert judge.figure_1(instance, rough) and judge.check_trace(instance, [exact]) is None
    x = exact.lp.opening
    assert sum(x.values()) == 1
    assert all(abs(x[j] - Fraction(shares[j])) <= Fraction(1, 20_000) for j in range(4))


def test_a_vertex_with_a_large_denominator_is_found_from_its_tight_constraints():
    weights = {"r": [10**9, 0, 1], "b": [0, 0, 10**9 + 7]}
    instance = road(0, 0, 50, weights=weights, cover={"b": 123456789})
    blue = Fraction(123456789, 10**9 + 7)
    rough = rounding(clusters=[(0, {0, 1}), (2, {2})], vertex=[float(1 - blue), 0, float(blue)])
    assert snapped(instance, rough).vertex == {0: 1 - blue, 2: blue}


@pytest.mark.parametrize(
    "run",
    [
        matching(),
        rounding([1], [1, 1], TWO, vertex=[1]),
        rounding([0.1, 0.9], [1, 1]),
        # Too far off for the digits that they show, or given as fractions.
        rounding([0.99], [1, 1]),
        rounding([0.99999], [1, 1]),
        rounding([Fraction(10**9, 10**9 + 1)], [1, 1]),
        rounding([1], [1, 1], [(0, {0, 1}, Fraction(10**9, 10**9 + 1)), (2, {2, 3}, 0)]),
        rounding([2], [1, 1]),
        rounding([2.0], [1, 1]),
        rounding([1.0, 0, -0.5], [1, 1]),
        rounding(clusters=TWO, vertex=[0.99]),
        rounding([1], [1, 1], [(0, {0, 1}, 0.99), (2, {2, 3}, 0)]),
    ],
)
def test_a_run_that_is_exact_or_plainly_wrong_is_left_as_it_is(run):
    assert snapped(PAIRS, run) is run


@pytest.mark.parametrize(
    ("run", "verdict"),
    [
        (rounding([1 + 1e-9], [1, 1], TWO[:1]), "Observation 1.1: a point is in 0 clusters [2]"),
        (
            rounding(clusters=TWO, vertex=[1 + 1e-9], centers=[2]),
            "Theorem 8: the centers are not the heads that x* opens [0]",
        ),
        (rounding(clusters=TWO, vertex=[HALF + 1e-9, 0, HALF]), "Lemma 6: x* is not a vertex"),
    ],
)
def test_the_fault_reported_is_the_real_one_and_not_the_noise(run, verdict):
    assert said(judge.check_trace(PAIRS, [snapped(PAIRS, run)])).startswith(verdict)


@pytest.mark.parametrize(
    ("z", "was_snapped", "faults"), [(1, False, 0), (1 - 1e-12, True, 0), (HALF, False, 1)]
)
def test_a_verdict_tells_whether_it_is_about_a_snapped_run(z, was_snapped, faults):
    is_other, violations = judged(road(0, 1), rounding({0: 1}, {0: 1, 1: z}))
    assert (is_other, len(list(violations))) == (was_snapped, faults)
