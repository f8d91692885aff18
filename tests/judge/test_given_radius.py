"""Verdicts for a given radius, worked out by hand."""

from fractions import Fraction

import pytest

from colorful_kcenter import Radius
from colorful_kcenter.judge.answers import Claim
from colorful_kcenter.judge.given_radius import judge_given_radius, share_of
from tests.judge.by_hand import HAIR, HALF, road

# Within 1, two centers cover it all, and one covers three quarters.
LINE, ONE = road(0, 1, 2, 9), Radius.of(1)
MOST = Fraction(3, 4)


def judged(find, centers, bounds, *allowances, **claims):
    claim = Claim(centers=centers, **claims)
    return judge_given_radius(LINE, claim, find, ONE, bounds, *allowances)


def said(verdict):
    return [f"{fault.kind}: {fault.reason}" for fault in verdict.faults] + list(verdict.undecided)


THREE = "ratio-exceeded: the number of centers is 3, more than"


@pytest.mark.parametrize(
    ("centers", "bounds", "allowances", "words"),
    [
        ([1, 3], (2, 2), [1], None),
        ([0, 2, 3], (2, 2), [], None),
        ([0, 2, 3], (2, 2), [1], f"{THREE} the optimum of 2"),
        ([0, 2, 3], (2, 2), [Fraction(3, 2)], None),
        ([0, 2, 3], (2, 2), [Fraction(7, 5)], f"{THREE} 1.4 times the optimum of 2"),
        ([0, 2, 3], (2, 2), [1, 1], None),
        ([0, 2, 3], (1, 1), [1, 1], f"{THREE} the optimum of 1, plus 1"),
        ([0, 2, 3], (1, 2), [1], f"{THREE} the optimum of at most 2"),
        ([1, 3], (1, 4), [1], "whether the number of centers 2 is close enough to the optimum"),
        ([1, 3], (1, 4), [1, 1], None),
        ([1, 3], (1, 4), [2], None),
        ([1, 3], (3, 3), [], "oracle-beaten: 2 beats our proven bound: a bug in colorful-kcenter"),
        (
            [1],
            (2, 2),
            [],
            "radius-exceeded: these centers need the radius 8, which is above 1 by 7",
        ),
        ([1, 4], (2, 2), [], "invalid-centers: the center 4 is not a point: they are 0 to 3"),
    ],
)
def test_the_fewest_centers(centers, bounds, allowances, words):
    assert said(judged("centers", centers, bounds, *allowances)) == [words] * bool(words)


@pytest.mark.parametrize(
    ("centers", "bounds", "allowances", "words"),
    [
        ([1], (MOST, MOST), [1], None),
        ([0], (MOST, MOST), [Fraction(3, 2)], None),
        ([0], (MOST, MOST), [1], "ratio-exceeded: the optimum of 3/4 is more than the share 1/2"),
        (
            [3],
            (MOST, 1),
            [2],
            "ratio-exceeded: the optimum of at least 3/4 is more than 2 times the share 1/4",
        ),
        ([], (MOST, MOST), [1], "ratio-exceeded: the optimum of 3/4 is more than the share 0"),
        ([0], (0, 1), [Fraction(3, 2)], "whether the share 1/2 is close enough to the optimum"),
        ([0], (0, 1), [2], None),
        ([1, 3], (MOST, MOST), [1, 1], None),
        (
            [1, 3],
            (MOST, MOST),
            [1],
            "too-many-centers: the number of centers is 2, and may be at most 1",
        ),
        (
            [1],
            (HALF, HALF),
            [],
            "oracle-beaten: 3/4 beats our proven bound: a bug in colorful-kcenter",
        ),
    ],
)
def test_the_greatest_share(centers, bounds, allowances, words):
    assert said(judged("share", centers, bounds, *allowances)) == [words] * bool(words)


@pytest.mark.parametrize(
    ("find", "centers", "claims", "words"),
    [
        ("centers", [1, 3], {"optimal": True, "bound": 2}, None),
        (
            "centers",
            [0, 2, 3],
            {"optimal": True},
            "the number of centers, claimed to be optimal, is 3, more than the optimum of 2",
        ),
        ("centers", [1, 3], {"bound": 3}, "the claimed bound is 3, more than the optimum of 2"),
        ("share", [1], {"optimal": True, "bound": MOST, "share": MOST}, None),
        ("share", [1], {"bound": HALF}, "the optimum of 3/4 is more than the claimed bound 1/2"),
        ("share", [0], {"share": MOST}, "the claimed share is 0.75, but these reach 1/2"),
    ],
)
def test_a_claim(find, centers, claims, words):
    verdict = judged(find, centers, (2, 2) if find == "centers" else (MOST, MOST), **claims)
    assert said(verdict) == [f"false-claim: {words}"] * bool(words)


@pytest.mark.parametrize(
    ("find", "centers", "bounds", "found"),
    [
        ("centers", [0, 2, 3], (2, 4), (3, 2, 3, 1.5)),
        ("centers", [1, 3], (0, 2), (2, 0, 2, None)),
        ("centers", [1], (2, 4), (None, 2, 4, None)),
        ("share", [0], (0, 1), (HALF, HALF, 1, 2)),
        ("share", [], (MOST, MOST), (0, MOST, MOST, None)),
        ("share", [], (0, 0), (0, 0, 0, 1)),
    ],
)
def test_the_answer_tightens_the_bounds(find, centers, bounds, found):
    own = judged(find, centers, bounds)
    assert (own.achieved, own.lower_bound, own.upper_bound, own.ratio) == found
    assert (own.find, own.radius) == (find, 1)


def test_the_report_speaks_of_what_was_sought():
    assert "share        1/2, within 1" in str(judged("share", [0], (MOST, MOST)))


def test_slack_lets_it_leave_out_more_and_then_it_bounds_nothing():
    instance, claim = road(0, 1, 2, 9, 20, cover=4), Claim(centers=[1])
    verdict = judge_given_radius(instance, claim, "centers", ONE, (2, 2), 1, 0, Fraction(1))
    assert verdict and verdict.upper_bound == 2
    assert not judge_given_radius(instance, claim, "centers", ONE, (2, 2), 1, 0, 1 - HAIR)


def test_a_color_that_weighs_nothing_has_no_share():
    weights = {"a": [1, 0.5], "b": [0, 0]}
    assert share_of(road(0, 9, weights=weights), [0], ONE) == Fraction(2, 3)
    assert share_of(road(0, 9, weights=[0, 0]), [0], ONE) == 1
