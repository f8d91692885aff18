"""Run a fault on the jobs that reach it, and judge what comes out by the plain checker."""

import json
import math
import os
import subprocess
import sys
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from pathlib import Path

import colorful_kcenter
from colorful_kcenter import plain_checker
from tests.agreement.trials import Trial, by_verify
from tests.faults.planting import faults_in

PACKAGE = Path(colorful_kcenter.__file__).parent
FOLDERS = PACKAGE / "distances", PACKAGE / "methods"
_MOST_PLAIN_PAIRS = 200_000
_NO_BOUND = {"lower_bound_squared": 0, "proof": []}

# From the mildest to the worst. A fault counts under the worst that any of its jobs shows.
FATES = SAME, STOPPED, TRUE, REFUSED, REFUSED_FALSE, ACCEPTED_FALSE = (
    "changed no answer",
    "crashed, or ran out of time",
    "changed an answer, which was true and accepted",
    "changed an answer, which was refused",
    "claimed a bound above a known solution, and was refused",
    "MADE A FALSE CLAIM THAT WAS ACCEPTED",
)


@dataclass(frozen=True)
class Baseline:
    """A job, and what the sound package makes of it."""

    job: dict
    claim: dict

    @cached_property
    def lines(self):
        return set(map(tuple, self.claim["lines"]))

    @cached_property
    def problem(self):
        return plain_checker.read_problem(plain_checker.parse(self.job["instance"]))

    def fate(self, claim):
        if "accepted" not in claim:
            return STOPPED
        if not claim["accepted"]:
            known = self.claim["radius"]
            return (
                REFUSED_FALSE if known and Fraction(claim["bound"]) > Fraction(known) else REFUSED
            )
        if all(claim[key] == self.claim[key] for key in ("centers", "bound", "radius")):
            return STOPPED if "error" in claim else SAME
        return TRUE if self._is_true(claim) else ACCEPTED_FALSE

    def _is_true(self, claim):
        certificate = plain_checker.parse(claim["certificate"])
        if Fraction(claim["bound"]) <= Fraction(self.claim["bound"]):
            # It follows from the sound bound, which saves a slow check.
            certificate |= _NO_BOUND
        multipliers = sum(len(node.get("points", ())) for node in certificate["proof"])
        if multipliers * len(self.problem.sites) > _MOST_PLAIN_PAIRS:
            # The plain checker would take minutes, so the `verify` of this sound process stands in.
            if by_verify(Trial(self.job["instance"], claim["certificate"], None)) == "refused":
                return False
            certificate |= _NO_BOUND
        try:
            _, radius = plain_checker.check(self.problem, certificate)
        except plain_checker.Invalid:
            return False
        return claim["radius"] == (None if radius is None else str(radius))


def all_faults():
    paths = sorted(path for folder in FOLDERS for path in folder.rglob("*.py"))
    return [fault for path in paths for fault in faults_in(path)]


def baselines(jobs):
    claims = _work(jobs, seconds=3_600, watched=list(map(str, FOLDERS)))
    pairs = [(job, claim) for job, claim in zip(jobs, claims, strict=True) if "accepted" in claim]
    assert all(claim["accepted"] and claim["repeats"] for _, claim in pairs)
    return [Baseline(*pair) for pair in pairs]


def fate_of(fault, chosen):
    seconds = math.ceil(2 + 3 * sum(baseline.claim["seconds"] for baseline in chosen))
    claims = _work([b.job for b in chosen], seconds, fault=(fault.path, fault.number))
    claims += [{}] * (len(chosen) - len(claims))
    fates = [baseline.fate(claim) for baseline, claim in zip(chosen, claims, strict=True)]
    return max(fates, key=FATES.index)


def _work(jobs, seconds, fault=None, watched=None):
    order = {"jobs": jobs, "seconds": seconds, "fault": fault, "watched": watched}
    run = subprocess.run(
        [sys.executable, "-m", "tests.faults.worker"],
        input=json.dumps(order),
        stdout=subprocess.PIPE,
        stderr=subprocess.DEVNULL if fault else None,
        text=True,
        cwd=Path(__file__).parents[2],
        env=os.environ | {"PYTHONHASHSEED": "0", "OPENBLAS_NUM_THREADS": "1"},
    )
    return [json.loads(line) for line in run.stdout.splitlines(keepends=True) if line[-1] == "\n"]
