"""Which step gets the blame, and by what margin it misses, worked out by hand."""

from dataclasses import replace
from decimal import Decimal
from fractions import Fraction

import pytest

from colorful_kcenter import Radius, judge
from colorful_kcenter.judge.margins import above, beyond, least_stretch, stretched
from colorful_kcenter.paper.regions import extended_regions
from tests.judge.by_hand import HAIR, HALF, matching, road, rounding

PAIRS = road("5/2", "5/2", "25/2", "25/2", cover=2)
TWO = [(0, {0, 1}), (2, {2, 3})]
A, B, C = ((0, 0), (1, 0)), ((1, 0), (2, 0)), ((2, 0), (3, 0))
GRAPH, SKEW = [(A, {0, 1}), (C, {2, 3})], ((0, 0), (1, 1))
TINY = Fraction(7, 10**15)


@pytest.mark.parametrize(
    ("run", "step"),
    [
        (rounding(k=2), "guess"),
        (rounding({}, {}, TWO[:1]), "lp"),
        (rounding([1], [1, 1], [(0, {0, 1}, 1), (2, {2, 3}, 1)], vertex=[1, 0, 1]), "clusters"),
        (rounding(clusters=TWO, vertex={0: HALF, 2: HALF}, centers=[]), "vertex"),
        (rounding(centers=[]), "centers"),
        (matching([], alpha=8), "grid"),
        (matching([(A, {0, 1, 2, 3}), (C, {2, 3})], [B]), "regions"),
        (matching([(SKEW, {0})]), "regions"),
        (matching(GRAPH[:1], [SKEW]), "regions"),
        (matching(GRAPH, [SKEW]), "matching"),
        (matching(GRAPH, [B], centers=[]), "matching"),
        (matching(GRAPH, [A], centers=[2]), "centers"),
        (judge.LocationsRun(radius=0, k=1, centers=[]), "centers"),
    ],
)
def test_the_first_step_that_is_wrong(run, step):
    violation = judge.check_trace(PAIRS, [rounding(centers=[0]), run])
    assert (violation.step, violation.run) == (step, 1)


def test_an_answer_from_no_run_is_a_fault_of_the_centers():
    violation = judge.check_trace(PAIRS, [rounding(centers=[0])], [1])
    assert (violation.step, violation.run) == ("centers", None)


@pytest.mark.parametrize(
    ("instance", "run", "margin"),
    [
        (road(0, 1 + TINY), rounding([1], [1, 1]), "7e-15"),
        (road(0, 30 + 1234 * TINY), rounding([1], [1, 1], radius=30), "8.6e-12"),
        (road(0, "1.00002"), rounding([1], [1, 1]), "0.00002"),
        (road(0, "1.0002"), rounding([1], [1, 1]), None),
        (road(0, 2 - 2 * TINY, k=2), rounding(clusters=[(0, {0}), (1, {1})], k=2), "7e-15"),
        (road(0, 2, k=2), rounding(clusters=[(0, {0}), (1, {1})], k=2), "0"),
        (road(0, 1 + TINY), rounding([1 - 1e-9], [1, 1]), "7e-15"),
        # A later fault has no part in the margin of an earlier one.
        (road(0, 1 + TINY), rounding([1], [1, 1], [(0, {0})]), "7e-15"),
        (road(0), matching(side=5 + TINY), "7e-15"),
        (road(0), matching(radius=2, side=10 + TINY), "7e-15"),
        (road(0), matching(radius=2, side=8), None),
        (road(0), matching(side=-9), None),
        (road("5/2"), matching([]), "1"),
        (road("5/2"), matching([(A, {0}), (B, {0}), (C, {0})]), "1.5"),
        (road(0), matching(alpha=8), None),
        (road(0), matching(radius=2, alpha=9, side=8), None),
        (
            road(0, 50, 99, colors="abc", k=2),
            matching(guessed=[0], guessed_radius=7 + TINY),
            "7e-15",
        ),
        (road(0, 50, 99, colors="abc", k=2), matching(guessed=[0], guessed_radius=HALF), None),
        (road(-1 - TINY), matching(edges=[A]), "7e-15"),
    ],
)
def test_the_margin(instance, run, margin):
    assert judge.check_trace(instance, [run]).margin == (margin and Decimal(margin))


def test_a_removed_point_in_a_region_is_no_matter_of_margins():
    run = matching([(A, {0}), (B, {1}), (C, {1})], removed={0})
    violation = judge.grid_regions(road("5/2", "15/2"), run)
    assert (violation.points, violation.margin) == ((0,), None)


@pytest.mark.parametrize(
    ("margin", "words"),
    [("7e-15", "the margin is 7e-15"), ("0", "the margin is 0, and a boundary counts as inside")],
)
def test_a_violation_says_its_margin(margin, words):
    violation = judge.Violation("Figure 1", "too far", (2,), margin=Decimal(margin))
    assert str(violation) == f"Figure 1 is broken: too far (point 2); {words}"


@pytest.mark.parametrize(
    ("radius", "excess", "margin"), [(3, 16, "2"), (5, -16, "2"), (3, -10, "3.3"), (0, 0, "0")]
)
def test_how_far_a_length_is_from_a_radius(radius, excess, margin):
    assert beyond(Radius.of(radius), Fraction(excess)) == Decimal(margin)


def test_a_stretched_run_keeps_its_grid_and_the_size_of_its_guesses():
    run = stretched(matching(radius=2, guessed_radius=4), Fraction(5, 4))
    assert (run.radius, run.alpha, run.guessed_radius) == (2.5, 8, 5)
    assert stretched(rounding(alpha=9), Fraction(2)) == rounding(alpha=9, radius=2)


def test_the_least_stretch_is_found_on_either_side():
    assert least_stretch(rounding(), lambda run: run.radius >= 1 + HAIR) == Decimal("1e-30")
    assert least_stretch(rounding(), lambda run: run.radius <= 1 - HAIR) == Decimal("1e-30")


def test_floats_may_be_rounded_and_fractions_are_exact():
    instance, short = road(0, 1), 1 - Fraction(1, 10**9)
    for value in float(short), Decimal("0.999999999"), "0.999999999":
        assert judge.check_trace(instance, [rounding([value], [1, 1])]) is None
        clusters = [(0, {0, 1}, value)]
        assert judge.check_trace(instance, [rounding([1], [1, 1], clusters)]) is None
    assert judge.check_trace(instance, [rounding([short], [1, 1])]).statement == "Figure 1"
    noisy = rounding(clusters=TWO, vertex=[1.0, 0, 1e-12])
    assert judge.check_trace(PAIRS, [noisy], [0]) is None
    assert "that the answer comes from a run" not in judge.unchecked(PAIRS, [noisy])
    assert judge.check_trace(PAIRS, [noisy], [0, 2]).statement == "The answer"


def test_a_wide_miss_is_named_before_a_narrow_one():
    """Four regions just reach the middle of A, and C is far from it."""
    run = matching([(A, {0}), (C, {0})], radius=Radius.of("5/4") * (1 + HAIR), side=5)
    assert "does not belong in the region of (2,0)–(3,0)" in str(
        judge.grid_regions(road("5/2"), run)
    )


def test_of_narrow_misses_the_widest_is_named_and_of_wide_ones_the_first():
    def named(*places):
        run = matching([(A, set(range(len(places))))], radius=2, alpha=20, side=20)
        run = replace(
            run, regions=[*(r for r in true_regions(places) if r.edge != A), *run.regions]
        )
        return judge.grid_regions(road(*places), run).points

    def true_regions(places):
        regions = extended_regions(road(*places), Radius.of(2), Radius.of(20))
        return [judge.Region(*region) for region in regions.items()]

    # Each misses A's region by what it has beyond 2. Wide is more than a hundredth of ρ.
    assert named("-2.01", "-2.02", "-2.001") == (1,)
    assert named("-2.02", "-2.03", "-9") == (1,)


def test_only_a_side_above_the_limit_has_a_margin():
    assert above(Fraction(5), Radius.of(5)) is None and above(Fraction(6), Radius.of(5)) == 1
