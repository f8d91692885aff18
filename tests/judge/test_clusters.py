"""Each violation of Figure 1, Algorithm 1 and the claims about it, and the boundary of each."""

import pytest

from colorful_kcenter import Instance, judge
from tests.judge.by_hand import HAIR, HALF, road, rounding, said

ROW = road(0, 1, 2, cover=2)
PAIRS = road(0, 1, 50, 51, cover=2)
WEIGHTED = road(0, 1, 50, weights=["1/2", "3/2", 1], cover=2)


def pairs(one, other):
    return [(0, {0, 1}, one), (2, {2, 3}, other)]


@pytest.mark.parametrize(
    ("instance", "run", "verdict"),
    [
        (ROW, rounding(), None),
        (ROW, rounding({0: 1}, {0: 1, 1: 1}), None),
        (ROW, rounding([1, 0, 0], [1, 1, 0]), None),
        (ROW, rounding({1: "3/2"}, {}), "Figure 1: x is 3/2, outside [0, 1] [1]"),
        (ROW, rounding({}, {2: -HALF}), "Figure 1: z is -1/2, outside [0, 1] [2]"),
        (
            ROW,
            rounding({0: 1}, [1, 1, HALF]),
            "Figure 1: z is 1/2, but only 0 is opened within ρ [2]",
        ),
        (
            ROW,
            rounding({0: 1}, [1, 1], radius=1 - HAIR),
            "Figure 1: z is 1, but only 0 is opened within ρ [1]",
        ),
        (ROW, rounding([1, HALF], [1, 1]), "Figure 1: x sums to 3/2, and k is 1"),
        (ROW, rounding({0: 1}, [1, HALF]), "Figure 1: z sums to 3/2 of color 'all', below 2"),
        (ROW, rounding({0: 1}, {0: 1, 2: 1}, removed={2}), None),
        (WEIGHTED, rounding({0: 1}, [1, 1]), None),
        (WEIGHTED, rounding({0: 1}, [0, 1]), "Figure 1: z sums to 3/2 of color 'all', below 2"),
    ],
)
def test_figure_1(instance, run, verdict):
    assert said(judge.figure_1(instance, run)) == verdict


APART = [(0, {0}), (1, {1})]
NO_METRIC = Instance.from_distances([[0, 9, 1], [9, 0, 1], [1, 1, 0]], k=1)


@pytest.mark.parametrize(
    ("instance", "run", "verdict"),
    [
        (ROW, rounding(), None),
        (ROW, rounding(clusters=[]), "Observation 1.1: a point is in 0 clusters [0]"),
        (
            ROW,
            rounding(clusters=[(0, {0, 1}), (2, {1, 2})]),
            "Observation 1.1: a point is in 2 clusters [1]",
        ),
        (ROW, rounding(clusters=[(0, {0, 1})], removed={2}), None),
        (
            ROW,
            rounding(clusters=[(0, {0, 1, 2})], removed={2}),
            "Observation 1.1: a point is in 1 clusters [2]",
        ),
        (
            road(0, 2),
            rounding(clusters=APART),
            "Observation 1.2: two heads are at most 2ρ apart [0, 1]",
        ),
        (road(0, 2 + HAIR), rounding(clusters=APART), None),
        (
            road(100, 0, 2),
            rounding(clusters=[*APART, (2, {2})]),
            "Observation 1.2: two heads are at most 2ρ apart [1, 2]",
        ),
        (
            road(100, 0, 2, 1),
            rounding(clusters=[*APART, (2, {2, 3})]),
            "Observation 1.3: two heads are within ρ of one point [1, 2, 3]",
        ),
        (
            NO_METRIC,
            rounding(clusters=[(0, {0, 2}), (1, {1})]),
            "Observation 1.3: two heads are within ρ of one point [0, 1, 2]",
        ),
    ],
)
def test_observation_1(instance, run, verdict):
    assert said(judge.observation_1(instance, run)) == verdict


CHAIN, LONG = road(0, 2, 4), road(0, 1, 2, 3)
NO_ORDER = "Algorithm 1: no order of these heads gives their clusters"


@pytest.mark.parametrize(
    ("instance", "run", "verdict"),
    [
        (ROW, rounding(), None),
        (ROW, rounding(clusters=[(0, {0, 1, 2})]), None),
        (
            ROW,
            rounding(clusters=[(0, {1, 2})]),
            "Algorithm 1: a head is not in its own cluster [0]",
        ),
        (
            ROW,
            rounding(clusters=[(0, {0, 1, 2})], radius=1 - HAIR),
            "Algorithm 1: a head has a member beyond 2ρ [0, 2]",
        ),
        (
            ROW,
            rounding({}, {1: HAIR}, [(0, {0, 1, 2})]),
            "Algorithm 1: a head has a member of greater z [0, 1]",
        ),
        (PAIRS, rounding(clusters=pairs(1, 0)), None),
        (PAIRS, rounding(clusters=pairs("3/2", 0)), "Algorithm 1: x̃ is 3/2, outside [0, 1] [0]"),
        (PAIRS, rounding(clusters=pairs(1, -HALF)), "Algorithm 1: x̃ is -1/2, outside [0, 1] [2]"),
        (PAIRS, rounding([1, 1, HALF], {}, pairs(1, HALF)), None),
        (PAIRS, rounding([1, 1, HALF], {}, pairs(None, None)), None),
        (
            PAIRS,
            rounding([1, 1, HALF], {}, pairs(1, 1)),
            "Algorithm 1: x̃ is 1, but min(1, x(B(j, ρ))) is 1/2 [2]",
        ),
        # The middle point goes to whichever head came first.
        (CHAIN, rounding(clusters=[(2, {2}), (0, {0, 1})]), None),
        (CHAIN, rounding({}, {0: HALF}, [(2, {2}), (0, {0, 1})]), None),
        (CHAIN, rounding({}, {0: HALF, 2: HALF}, [(2, {2}), (0, {0, 1})]), None),
        (CHAIN, rounding({}, {2: HAIR}, [(2, {2}), (0, {0, 1})]), f"{NO_ORDER} [0, 2]"),
        (LONG, rounding(clusters=[(0, {0, 1}), (3, {2, 3})]), f"{NO_ORDER} [0, 3]"),
    ],
)
def test_algorithm_1(instance, run, verdict):
    assert said(judge.algorithm_1(instance, run)) == verdict


@pytest.mark.parametrize(
    ("run", "verdict"),
    [
        (rounding(), None),
        (rounding(clusters=pairs(0, 0)), None),
        (rounding({0: HALF}, [HALF, HALF], pairs(None, None)), None),
        (
            rounding({0: HALF}, [HALF, 1], pairs(None, None)),
            "Observation 2: a head has z̃ = 1/2, and its member had z = 1 [0, 1]",
        ),
        (
            rounding({0: 1}, [1, 1], pairs(HALF, None)),
            "Observation 2: a head has z̃ = 1/2, and its member had z = 1 [0, 0]",
        ),
    ],
)
def test_observation_2(run, verdict):
    assert said(judge.observation_2(PAIRS, run)) == verdict


@pytest.mark.parametrize(
    ("run", "verdict"),
    [
        (rounding({}, {}), None),
        (rounding(clusters=pairs(HALF, HALF)), None),
        (rounding(clusters=pairs(0, None)), None),
        (rounding(clusters=pairs(HALF, 0), removed={3}), None),
        (rounding(clusters=pairs(HALF, "1/4")), "Claim 3: x̃ covers 3/2 of color 'all', below 2"),
        (rounding({1: HALF}, {}, pairs(None, None)), "Claim 3: x̃ covers 1 of color 'all', below 2"),
    ],
)
def test_claim_3(run, verdict):
    assert said(judge.claim_3(PAIRS, run)) == verdict


@pytest.mark.parametrize(
    ("run", "verdict"),
    [
        (rounding(), None),
        (rounding(clusters=pairs(HALF, HALF)), None),
        (rounding([1, 1], {}, pairs(None, None)), None),
        (rounding(clusters=pairs(1, HALF)), "Claim 4: x̃ sums to 3/2, and k is 1 [0, 2]"),
        (rounding(clusters=pairs(0, HALF), k=0), "Claim 4: x̃ sums to 1/2, and k is 0 [2]"),
    ],
)
def test_claim_4(run, verdict):
    assert said(judge.claim_4(PAIRS, run)) == verdict


def test_a_z_that_is_left_out_is_0():
    violation = judge.observation_2(ROW, rounding({}, {}, [(0, {0, 1, 2}, -HALF)]))
    assert said(violation).endswith("z̃ = -1/2, and its member had z = 0 [0, 0]")


def test_a_run_at_radius_0_is_held_to_figure_1_too():
    violation = judge.check_trace(ROW, [rounding({0: 1}, [1, 1], radius=0)])
    assert said(violation) == "Figure 1: z is 1, but only 0 is opened within ρ [1]"
