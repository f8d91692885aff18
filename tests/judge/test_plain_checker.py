"""The one-file checker: it stands alone, reads what the schema allows, and agrees with `verify`."""

import ast
import json
import shutil
import subprocess
import sys
from fractions import Fraction
from itertools import product
from pathlib import Path

import pytest

from colorful_kcenter import plain_checker
from tests.agreement.instances import PROVED, UNPROVED
from tests.agreement.samples import BAD_INSTANCES, PAIR, PAIR_PROOF, VERDICTS
from tests.agreement.trials import REFUSED, by_the_plain_checker, by_verify, trials
from tests.support import INPUTS, ROOT, TOWNS, long_but, validator


@pytest.mark.parametrize("kind", long_but([*PROVED, *UNPROVED], [*PROVED][::3] + [*UNPROVED][:1]))
def test_it_agrees_with_verify_on_real_certificates_and_forged_ones(kind):
    refused = 0
    for seed in range(15 if kind in PROVED else 5):
        real, *forged = trials(kind, seed)
        validator("instance").validate(json.loads(real.instance))
        assert by_the_plain_checker(real) == by_verify(real) == (real.optimum, real.optimum)
        for trial in forged:
            verdict = by_the_plain_checker(trial)
            assert verdict == by_verify(trial) and trial.is_true(verdict), trial
            refused += verdict == REFUSED
    assert refused >= 15


@pytest.mark.long
def test_it_agrees_with_verify_under_a_budget():
    refused, keys = 0, set()
    for kind, seed in product(PROVED, range(10)):
        real, *forged = trials(kind, seed, budget=True)
        validator("instance").validate(json.loads(real.instance))
        validator("certificate").validate(certificate := json.loads(real.certificate))
        keys.update(*certificate["proof"])
        assert by_the_plain_checker(real) == by_verify(real) == (real.optimum, real.optimum)
        for trial in forged:
            verdict = by_the_plain_checker(trial)
            assert verdict == by_verify(trial) and trial.is_true(verdict), trial
            refused += verdict == REFUSED
    assert refused >= 150 and keys >= {"budget", "sites", "split"}


def test_it_imports_only_the_standard_library():
    nodes = list(ast.walk(ast.parse(Path(plain_checker.__file__).read_text("utf-8"))))
    modules = [a.name for node in nodes if isinstance(node, ast.Import) for a in node.names]
    modules += ["." * n.level + (n.module or "") for n in nodes if isinstance(n, ast.ImportFrom)]
    assert modules and {name.split(".")[0] for name in modules} <= sys.stdlib_module_names


def test_a_copy_runs_with_no_package_in_reach(tmp_path, write):
    copy = shutil.copy(plain_checker.__file__, tmp_path)
    far = PAIR.replace("[3, 4]", "[0, 1e4000]")
    command = [sys.executable, "-I", "-S", copy, write(far, "a"), write(PAIR_PROOF, "b")]
    run = subprocess.run(command, capture_output=True, text=True)
    assert (run.returncode, run.stdout) == (0, f"verified: 25 <= optimum^2 <= 1{'0' * 8000}\n")


@pytest.fixture
def check(write, capsys):
    def run(instance, certificate):
        status = plain_checker.main([str(write(instance, "a")), str(write(certificate, "b"))])
        return status, *capsys.readouterr()

    return run


@pytest.mark.parametrize(("instance", "certificate", "status"), VERDICTS, ids=range(len(VERDICTS)))
def test_the_exit_status_is_that_of_verify(check, command, instance, certificate, status):
    found, out, err = check(instance, certificate)
    assert found == status and (out + err).startswith(["verified", "refused", "cannot"][status])
    assert command("verify", "a", "b").status == status
    assert command("verify", "a", "b", "--plain").status == status


@pytest.mark.parametrize("instance", BAD_INSTANCES)
def test_a_bad_instance_gets_no_verdict(check, instance):
    status, out, err = check(instance, PAIR_PROOF)
    assert (status, out) == (2, "") and err.startswith("cannot read") and err.count("\n") == 1


def test_it_needs_two_files_that_exist(tmp_path):
    assert plain_checker.main([]) == plain_checker.main([str(tmp_path / "a"), str(TOWNS)]) == 2


@pytest.mark.parametrize("version", [1, 2])
def test_it_accepts_what_each_release_stored(version):
    folder = ROOT / "tests" / "formats" / f"version_{version}"
    assert (
        plain_checker.main([str(folder / "instance.json"), str(folder / "certificate.json")]) == 0
    )


def test_the_globe_has_a_known_distance():
    """A quarter of a meridian is π/2 times 6,371.0088 km, which is 10,007.557221018 km."""
    problem = plain_checker.read_problem(
        {"k": 1, "metric": "great-circle", "points": [[0, 7], [90, 0]]}
    )
    assert problem.distance(0, 1) == Fraction("10007.557222") ** 2


@pytest.mark.parametrize(
    "problem",
    [
        [TOWNS],
        [INPUTS / "graph.txt"],
        [INPUTS / "globe.tsp", "-k", 1],
        ["gaps.csv", "--drop-incomplete", "-k", 1],
    ],
)
def test_verify_plain_says_what_verify_says_without_running_it(
    command, write, monkeypatch, problem
):
    write("x,y\n0,0\n1,\n5,0\n9,0\n", "gaps.csv")
    assert command("solve", *problem, "--certificate", "proof.json").status == 0
    arguments = "verify", problem[0], "proof.json", *problem[1:]
    fast = command(*arguments)
    monkeypatch.setattr("colorful_kcenter.cli.verify.verify", None)
    assert command(*arguments, "--plain") == fast and fast.status == 0
