"""Do the three checkers agree, to the exact bound and radius, on real and forged certificates?"""

import argparse
import json
import sys
import tempfile
from collections import Counter

from tests.agreement.instances import PROVED, UNPROVED
from tests.agreement.proved import ProvedChecker
from tests.agreement.trials import REFUSED, UNREADABLE, by_the_plain_checker, by_verify, trials


def features(trial):
    instance, proof = json.loads(trial.instance), json.loads(trial.certificate)["proof"]
    found = [key for key in ("sites", "weights", "existing", "quotas") if instance.get(key)]
    if any("split" in node for node in proof):
        found.append("splits")
    if any(node.get("quotas") for node in proof):
        found.append("multipliers of quotas")
    return found


def campaign(title, kinds, seeds, checkers):
    """Returns the number of faults."""
    counts, real_with, faults = Counter(), Counter(), 0
    for kind in kinds:
        for seed in seeds:
            for number, trial in enumerate(trials(kind, seed)):
                verdict, *others = [checker(trial) for checker in checkers]
                is_due = trial.is_true(verdict) if number else verdict == (trial.optimum,) * 2
                if not is_due or any(other != verdict for other in others):
                    print(f"FAULT: {[verdict, *others]}\n{trial.instance}{trial.certificate}")
                    faults += 1
                if not number:
                    real_with.update(features(trial))
                elif verdict in (REFUSED, UNREADABLE):
                    counts[verdict] += 1
                else:
                    counts["still valid"] += 1
    print(f"{title}: {faults} faults")
    print(f"  {len(kinds) * len(seeds)} real, with", dict(real_with))
    print(f"  {counts.total()} forged:", dict(counts))
    return faults


def main():
    parser = argparse.ArgumentParser(prog="nox -s agreement --", description=__doc__)
    parser.add_argument("--seed", type=int, default=1_000, help="the first; the tests start at 0")
    parser.add_argument("--count", type=int, default=400, help="real ones for each kind of space")
    arguments = parser.parse_args()
    seeds = range(arguments.seed, arguments.seed + arguments.count)
    in_python = [by_verify, by_the_plain_checker]
    with tempfile.TemporaryDirectory() as folder:
        proved = ProvedChecker.built(folder).verdict
        faults = campaign("all three", PROVED, seeds, [*in_python, proved])
    faults += campaign("the other metrics, in Python", UNPROVED, seeds[::3], in_python)
    return int(faults > 0)


if __name__ == "__main__":
    sys.exit(main())
