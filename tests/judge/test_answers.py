"""Each fault of an answer, and the boundary of each."""

from decimal import Decimal
from fractions import Fraction

import pytest

from colorful_kcenter import Instance, Radius
from colorful_kcenter.judge.answers import Claim, judge_answer
from tests.judge.by_hand import HAIR, HALF, road

# The optimum is 2, at the middle point. From either end the radius is 4.
ROW = road(0, 2, 4)


def judged(centers, instance=ROW, bounds=(2, 2), claims=None, **options):
    claim = Claim(centers=centers, **(claims or {}))
    return judge_answer(instance, claim, tuple(map(Radius.of, bounds)), **options)


def said(verdict):
    words = [f"{fault.kind}: {fault.reason}" for fault in verdict.faults] + [*verdict.undecided]
    assert bool(verdict) == (not words)
    return "; ".join(words) or None


EXISTING = road(0, 2, 4, existing=[0])
QUOTA = road(0, 2, 4, colors="fmf", quotas={"m": 0})
GAPS = Instance.from_site_distances([[1, None], [2, 3]], k=1)


@pytest.mark.parametrize(
    ("instance", "centers", "verdict"),
    [
        (ROW, [0], None),
        (ROW, [2], None),
        (ROW, [True], "invalid-centers: the center True is not an integer"),
        (ROW, [-1], "invalid-centers: the center -1 is not a point: they are 0 to 2"),
        (ROW, [3], "invalid-centers: the center 3 is not a point: they are 0 to 2"),
        (ROW, [1, 1], "invalid-centers: the center 1 is listed twice"),
        (ROW, [], "invalid-centers: there are no centers, but some points must be covered"),
        (road(0, 1, cover=0), [], None),
        (EXISTING, [], None),
        (EXISTING, [0], "invalid-centers: the center 0 exists already; list new ones"),
        (QUOTA, [0], None),
        (QUOTA, [1], "quota-broken: the group 'm' has 1 center, and its quota is exactly 0"),
        (GAPS, [0], None),
        (GAPS, [2], "invalid-centers: the center 2 is not a site: they are 0 to 1"),
        (GAPS, [1], "invalid-centers: these centers have no way to enough points, at any radius"),
    ],
)
def test_the_centers(instance, centers, verdict):
    assert said(judged(centers, instance, bounds=(0, 9))) == verdict


@pytest.mark.parametrize(
    ("centers", "options", "verdict"),
    [
        ([0, 2], {}, "too-many-centers: the number of centers is 2, and may be at most 1"),
        ([0, 2], {"extra_centers": 1}, None),
        (
            [0, 1, 2],
            {"extra_centers": 1},
            "too-many-centers: the number of centers is 3, and may be at most 1 + 1",
        ),
        ([0, 1, 2], {"extra_centers": 2}, None),
        (
            [1],
            {"bounds": (3, 3)},
            "oracle-beaten: the radius 2 is below our proven bound 3: a bug in colorful-kcenter",
        ),
        ([1], {"ratio": 1}, None),
        ([0], {"ratio": 2}, None),
        (
            [0],
            {"ratio": 2 - HAIR},
            "ratio-exceeded: the radius 4 is more than 2 times the optimum 2",
        ),
        ([0], {"ratio": 1}, "ratio-exceeded: the radius 4 is more than the optimum 2"),
        ([0], {"ratio": 4, "bounds": (1, 2)}, None),
        (
            [0],
            {"ratio": 2, "bounds": (1, 2)},
            "whether the radius 4 is at most 2 times the optimum",
        ),
        (
            [0],
            {"ratio": 1, "bounds": (1, 2)},
            "ratio-exceeded: the radius 4 is more than the optimum, which is at most 2",
        ),
    ],
)
def test_their_number_and_the_ratio(centers, options, verdict):
    assert said(judged(centers, **options)) == verdict


FALSE_BOUND = "false-claim: the claimed lower bound"


@pytest.mark.parametrize(
    ("centers", "claims", "verdict"),
    [
        ([1], {"optimal": True}, None),
        (
            [0],
            {"optimal": True},
            "false-claim: the radius, claimed to be optimal, 4 is more than the optimum 2",
        ),
        ([0], {"lower_bound": Radius.of(2)}, None),
        ([0], {"lower_bound": Radius.of(2 + HAIR)}, f"{FALSE_BOUND} 2 is more than the optimum 2"),
        ([0], {"rounded_lower_bound": Decimal(0)}, None),
        ([0], {"rounded_lower_bound": Decimal(-9)}, None),
        ([0], {"rounded_lower_bound": Decimal("2.000005")}, None),
        (
            [0],
            {"rounded_lower_bound": Decimal("2.01")},
            f"{FALSE_BOUND}, at least 2.005 is more than the optimum 2",
        ),
        ([0], {"radius": Radius.of(4)}, None),
        ([0], {"radius": Radius.of(5)}, None),
        (
            [0],
            {"radius": Radius(15)},
            "false-claim: the claimed radius is √15, but these centers need 4",
        ),
        (
            [0],
            {"rounded_radius": Decimal("3.99")},
            "false-claim: the claimed radius is 3.99, but these centers need 4",
        ),
    ],
)
def test_the_claims(centers, claims, verdict):
    assert said(judged(centers, claims=claims)) == verdict


@pytest.mark.parametrize(
    ("printed", "largest"),
    [
        ("0", "0"),
        ("2", "2.005"),
        ("2.000", "2.0005"),
        ("200.000", "200.0005"),
        ("0.200000000", "0.2000005"),
        ("2e30", "2.005e30"),
    ],
)
def test_a_printed_radius_stands_for_all_that_round_to_it_at_3_to_6_digits(printed, largest):
    def passes(radius):
        return bool(judged([0], road(0, radius), (0, 0), {"rounded_radius": Decimal(printed)}))

    assert passes(Fraction(largest)) and not passes(Fraction(largest) + HAIR)


def test_a_printed_bound_of_0_holds_where_the_optimum_is_0():
    assert judged([0], road(0), (0, 0), {"rounded_lower_bound": Decimal(0)})


@pytest.mark.parametrize(
    ("centers", "options", "figures"),
    [
        ([0], {"bounds": (2, 3)}, (4, 2, 3, 2)),
        ([1], {"bounds": (1, 3)}, (2, 1, 2, 2)),
        ([9], {"bounds": (1, 3)}, (None, 1, 3, None)),
        ([1], {"bounds": (0, 3)}, (2, 0, 2, None)),
        ([0], {"bounds": (0, 0), "instance": road(0)}, (0, 0, 0, 1)),
        # More than k centers say nothing about the optimum.
        ([0, 1, 2], {"extra_centers": 2}, (0, 2, 2, 0)),
    ],
)
def test_the_radius_the_bounds_and_the_ratio(centers, options, figures):
    verdict = judged(centers, **options)
    assert (verdict.radius, verdict.lower_bound, verdict.upper_bound, verdict.ratio) == figures


@pytest.mark.parametrize("weights", [None, [HALF] * 6])
@pytest.mark.parametrize(("slack", "radius"), [(HALF - HAIR, 3), (HALF, 2), (1, 1), (9, 0)])
def test_slack_lets_more_be_left_out_and_bounds_nothing(weights, slack, radius):
    """Two of the six points may be left out, and with the slack ⌊2·(1 + slack)⌋."""
    instance = road(0, 1, 2, 3, 4, 5, cover=2 if weights else 4, weights=weights)
    verdict = judged([0], instance, outlier_slack=Fraction(slack))
    assert verdict and (verdict.radius, verdict.upper_bound) == (radius, 2)


def test_slack_may_free_a_whole_color():
    instance = road(0, 5, 9, colors="rbb", cover=1)
    assert judged([0], instance, outlier_slack=Fraction(1)).radius == 0
