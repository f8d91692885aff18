"""A seeded sample of `nox -s faults`, and that its judgment can fail."""

import pytest

from tests.faults import campaign
from tests.faults.jobs import BALL_TEST, job, scatter


@pytest.fixture(scope="module")
def baseline():
    (sound,) = campaign.baselines([job(scatter(450, 2), "exact")])
    return sound


def test_a_fault_in_the_solvers_balls_gives_a_false_bound_that_verify_refuses(baseline):
    for fault in campaign.all_faults():
        if fault.function == BALL_TEST and (fault.path, fault.line) in baseline.lines:
            fate = campaign.fate_of(fault, [baseline])
            assert fate != campaign.ACCEPTED_FALSE, fault
            if fate == campaign.REFUSED_FALSE:
                return
    pytest.fail("no fault gave a false bound, so this test shows nothing")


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
