"""A seeded sample of `nox -s faults`, and that its judgment can fail."""

from dataclasses import replace

import pytest

from colorful_kcenter import Instance, Radius, solve, verify
from colorful_kcenter.distances.packed_balls import PackedBalls
from tests.faults import campaign
from tests.faults.jobs import BALL_TEST, job, scatter

pytestmark = pytest.mark.long


@pytest.fixture(scope="module")
def baseline():
    (sound,) = campaign.baselines([job(scatter(450, 2), "exact")])
    return sound


def test_a_planted_fault_reaches_the_solver(baseline):
    faults = [fault for fault in campaign.all_faults() if fault.function == BALL_TEST]
    fates = (campaign.fate_of(fault, [baseline]) for fault in reversed(faults))
    assert next(fate for fate in fates if fate != campaign.SAME) != campaign.ACCEPTED_FALSE


def test_verify_refuses_a_bound_that_holds_only_for_the_solvers_faulty_balls(monkeypatch):
    """With empty balls, a leaf holds at any radius."""
    points = scatter(450, 2)["points"]
    true = solve(Instance.from_points(points, k=2), "exact", guide="none").certificate
    monkeypatch.setattr(PackedBalls, BALL_TEST, lambda *_: bytearray(len(points)))
    instance, far = Instance.from_points(points, k=2), Radius.of(10**6)
    assert not instance.ball(0, far)
    assert true.proof and verify(instance, true)
    assert "the leaf fails" in verify(instance, replace(true, lower_bound=far)).fault


@pytest.mark.parametrize("pairs", [0, 10**9])
def test_a_false_claim_that_was_accepted_would_be_noticed(baseline, monkeypatch, pairs):
    monkeypatch.setattr(campaign, "_MOST_PLAIN_PAIRS", pairs)
    sound = baseline.claim
    raised = str(int(sound["bound"]) + 1)
    certificate = sound["certificate"].replace(f'"{sound["bound"]}"', f'"{raised}"')
    assert baseline.fate(sound) == campaign.SAME
    assert baseline.fate(sound | {"bound": "1"}) == campaign.TRUE
    for false in {"bound": raised, "certificate": certificate}, {"radius": "1"}:
        assert baseline.fate(sound | false) == campaign.ACCEPTED_FALSE
