"""Do the three checkers agree, to the exact bound and radius, on real and forged certificates?"""

import argparse
import json
import sys
import tempfile
from collections import Counter
from itertools import product

from tests.agreement.instances import PROVED, UNPROVED
from tests.agreement.proved import ProvedChecker
from tests.agreement.trials import REFUSED, UNREADABLE, by_the_plain_checker, by_verify, trials
from tests.questions import forgeries


class Tally:
    def __init__(self):
        self.real, self.faults, self.real_with, self.forged = 0, 0, Counter(), Counter()

    def add(self, texts, verdicts, is_real, is_due):
        verdict = verdicts[0]
        if not is_due or any(other != verdict for other in verdicts):
            print(f"FAULT: {verdicts}", *texts, sep="\n")
            self.faults += 1
        if is_real:
            self.real += 1
            self.real_with.update(features(*map(json.loads, texts)))
        else:
            self.forged[verdict if verdict in (REFUSED, UNREADABLE) else "still valid"] += 1

    def report(self, title):
        """Returns the number of faults."""
        print(f"{title}: {self.faults} faults")
        print(f"  {self.real} real, with", dict(self.real_with))
        print(f"  {self.forged.total()} forged:", dict(self.forged), flush=True)
        return self.faults


def features(instance, certificate):
    found = [key for key in ("sites", "weights", "existing", "quotas") if instance.get(key)]
    found += ["no k"] * ("k" not in instance)
    found += ["splits"] * any("split" in node for node in certificate["proof"])
    for key in "quotas", "budget", "sites":
        found += [f"multipliers of {key}"] * any(node.get(key) for node in certificate["proof"])
    return found


def least_radius(kinds, seeds, budget, checkers):
    tally = Tally()
    for kind, seed in product(kinds, seeds):
        for number, trial in enumerate(trials(kind, seed, budget=budget)):
            verdicts = [checker(trial) for checker in checkers]
            is_due = trial.is_true(verdicts[0]) if number else verdicts[0] == (trial.optimum,) * 2
            tally.add((trial.instance, trial.certificate), verdicts, not number, is_due)
    return tally


def given_radius(seeds, budget, proved):
    tally = Tally()
    for find, seed in product(["centers", "share"], seeds):
        for number, trial in enumerate(forgeries.trials(find, seed, budget)):
            lines = trial.by_verify(), trial.by_the_plain_checker(), proved.line(trial)
            is_due = trial.is_true(lines[0]) if lines[0] else number > 0
            tally.add(trial.texts, [line or REFUSED for line in lines], not number, is_due)
    return tally


def main():
    parser = argparse.ArgumentParser(prog="nox -s agreement --", description=__doc__)
    parser.add_argument("--seed", type=int, default=1_000, help="the first; the tests start at 0")
    parser.add_argument("--count", type=int, default=120, help="real ones for each kind of space")
    arguments = parser.parse_args()
    seeds = range(arguments.seed, arguments.seed + arguments.count)
    in_python, faults = [by_verify, by_the_plain_checker], 0
    with tempfile.TemporaryDirectory() as folder:
        proved = ProvedChecker.built(folder)
        for budget, kind in (True, "with a budget"), (False, "with no budget"):
            tally = least_radius(PROVED, seeds, budget, [*in_python, proved.verdict])
            faults += tally.report(f"all three, {kind}")
            tally = given_radius(seeds, budget, proved)
            faults += tally.report(f"all three, at a given radius, {kind}")
            tally = least_radius(UNPROVED, seeds[::3], budget, in_python)
            faults += tally.report(f"the other metrics, in Python, {kind}")
    return int(faults > 0)


if __name__ == "__main__":
    sys.exit(main())
