"""Mutation testing of judge/ and paper/. docs/certificates.md describes it.

It fails unless each planted fault is caught, and the survivors in judge/ are just those listed in
equivalent.toml.
"""

import argparse
import os
import sys
import tempfile
import tomllib
from collections import Counter
from pathlib import Path

from tests.mutants.scratch import Scratch

HERE = Path(__file__).parent

# Any other fate, such as to have no test at all, counts as survival.
DEAD = ("killed", "timeout")


def main():
    parser = argparse.ArgumentParser(prog="nox -s mutants --", description=__doc__)
    parser.add_argument("--jobs", type=int, default=os.cpu_count())
    jobs = parser.parse_args().jobs
    planted, equivalent = entries("planted"), entries("equivalent")
    with tempfile.TemporaryDirectory() as folder:
        scratch = Scratch(Path(folder))
        mutants = scratch.mutants(jobs)
        missed = [fault["name"] for fault in planted if not scratch.catches(fault)]
    print(f"\nplanted faults: {len(planted) - len(missed)} of {len(planted)} caught")
    for package in "paper", "judge":
        fates = Counter(mutant.fate for mutant in mutants if mutant.package == package)
        print(f"{package}/: {fates.total()} mutants;", *(f"{n} {f};" for f, n in fates.items()))
    alive = [mutant for mutant in mutants if mutant.fate not in DEAD]
    for mutant in mutants:
        if mutant.fate == "timeout" or (mutant.package == "paper" and mutant in alive):
            show(f"{mutant.fate} in {mutant.package}/", *mutant.change)
    found = Counter(mutant.change for mutant in alive if mutant.package == "judge")
    listed = Counter(
        (entry["in"], entry["line"], entry["line"].replace(entry["old"], new))
        for entry in equivalent
        for new in entry["new"]
    )
    print(f"judge/: {(found & listed).total()} survivors are listed as equivalent")
    for complaint, changes in ("NOT LISTED", found - listed), ("STALE ENTRY", listed - found):
        for change in changes.elements():
            show(complaint, *change)
    for name in missed:
        print(f"NOT CAUGHT: {name}")
    return int(bool(missed) or found != listed)


def show(label, function, old, new):
    print(f"{label}: {function}\n  - {old}\n  + {new}")


def entries(name):
    return tomllib.loads((HERE / f"{name}.toml").read_text(encoding="utf-8"))[name]


if __name__ == "__main__":
    sys.exit(main())
