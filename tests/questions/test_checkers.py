"""`verify` and the plain checker, on certificates for a given radius. `nox -s formal` adds Lean."""

import json

import pytest

from colorful_kcenter import plain_checker
from tests.questions.forgeries import trials
from tests.support import ROOT, long_but


@pytest.mark.parametrize("budget", long_but([False, True], [False]))
@pytest.mark.parametrize("find", long_but(["centers", "share"], ["centers"]))
def test_both_agree_and_accept_only_what_brute_force_confirms(find, budget):
    accepted = refused = 0
    for seed in range(50):
        for position, trial in enumerate(trials(find, seed, budget)):
            verdict = trial.by_verify()
            assert verdict == trial.by_the_plain_checker(), trial
            assert trial.is_true(verdict) if verdict else position, trial
            accepted, refused = accepted + bool(verdict), refused + (not verdict)
    assert accepted > 100 and refused > 300


@pytest.mark.parametrize(
    ("find", "ignored", "line"),
    [
        ("centers", {"k": None}, "3 <= fewest centers <= 3 at radius^2 1"),
        ("centers", {"radius": 3, "radius_squared": "9"}, "3 <= fewest centers <= 3 at radius^2 1"),
        ("share", {"cover": 99}, "3/4 <= greatest share <= 3/4 at radius^2 1"),
    ],
)
def test_the_plain_checker_ignores_what_the_question_does(write, capsys, find, ignored, line):
    stored = ROOT / "tests" / "formats" / "version_3"
    instance = write(json.dumps(json.loads((stored / "instance.json").read_text()) | ignored))
    assert plain_checker.main([instance, stored / f"certificate-{find}.json"]) == 0
    assert capsys.readouterr().out == f"verified: {line}\n"
