"""The proved checker reads files as the other two do. `nox -s agreement` is the long form."""

import json
from random import Random

import pytest

from tests.agreement.instances import PROVED, UNPROVED
from tests.agreement.proved import ProvedChecker
from tests.agreement.samples import BAD_INSTANCES, PAIR, PAIR_PROOF, VERDICTS
from tests.agreement.trials import REFUSED, Trial, by_the_plain_checker, by_verify, trials
from tests.questions import forgeries


@pytest.fixture(scope="module")
def checker(tmp_path_factory):
    return ProvedChecker.built(tmp_path_factory.mktemp("files"))


@pytest.mark.parametrize("budget", [False, True])
@pytest.mark.parametrize("kind", PROVED)
def test_all_three_agree_on_real_certificates_and_forged_ones(checker, kind, budget):
    refused = 0
    for seed in range(15):
        real, *forged = trials(kind, seed, budget=budget)
        assert checker.verdict(real) == (real.optimum, real.optimum), real
        for trial in real, *forged:
            verdict = checker.verdict(trial)
            assert verdict == by_verify(trial) == by_the_plain_checker(trial), trial
            refused += verdict == REFUSED
    assert refused >= 50


@pytest.mark.parametrize(("instance", "certificate", "status"), VERDICTS, ids=range(len(VERDICTS)))
def test_the_exit_status(checker, instance, certificate, status):
    run = checker.run(instance, certificate)
    said = run.stdout + run.stderr
    assert run.returncode == status and said.startswith(["verified", "refused", "cannot"][status])


@pytest.mark.parametrize("instance", BAD_INSTANCES)
def test_a_bad_instance_gets_no_verdict(checker, instance):
    run = checker.run(instance, PAIR_PROOF)
    assert (run.returncode, run.stdout, run.stderr.count("\n")) == (2, "", 1)


@pytest.mark.parametrize("metric", UNPROVED)
def test_a_metric_that_it_does_not_cover_is_refused_by_name(checker, metric):
    fields = {"format": "colorful-kcenter/instance/3", "metric": metric}
    run = checker.run(json.dumps(json.loads(PAIR) | fields), PAIR_PROOF)
    assert run.returncode == 2 and f'"{metric}" is not covered' in run.stderr


@pytest.mark.parametrize("metric", PROVED[:3])
def test_a_pair_at_the_very_edge_is_outside_the_open_ball(checker, metric):
    """The theorem leaves the quick test free to count too much, so this holds it to the edge."""
    random = Random(metric)
    for _ in range(30):
        dimension, power = random.choice([1, 2, 3, 50]), random.randint(-40, 40)
        points = [[f"{random.random():.9f}e{power}" for _ in range(dimension)] for _ in "ab"]
        instance = json.dumps(json.loads(PAIR) | {"metric": metric, "points": points})
        empty = json.loads(PAIR_PROOF) | {"lower_bound_squared": 0, "proof": []}
        _, square = by_the_plain_checker(Trial(instance, json.dumps(empty), None))
        for bound, verdict in (square, (square, square)), (square + square / 10**30, REFUSED):
            certificate = json.dumps(json.loads(PAIR_PROOF) | {"lower_bound_squared": str(bound)})
            assert checker.verdict(Trial(instance, certificate, None)) == verdict


@pytest.mark.parametrize("budget", [False, True])
@pytest.mark.parametrize("find", ["centers", "share"])
def test_all_three_agree_on_certificates_for_a_given_radius(checker, find, budget):
    verdicts = []
    for trial in (trial for seed in range(30) for trial in forgeries.trials(find, seed, budget)):
        verdict = trial.by_verify()
        assert verdict == trial.by_the_plain_checker() == checker.line(trial), trial
        verdicts.append(verdict)
    assert 200 < verdicts.count(None) < len(verdicts) - 50
