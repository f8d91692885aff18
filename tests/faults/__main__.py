"""Plant faults in distances/ and methods/, one at a time. No false claim may pass `verify`."""

import argparse
import sys
from collections import Counter
from random import Random

from tests.faults.campaign import ACCEPTED_FALSE, FATES, PACKAGE, all_faults, baselines, fate_of
from tests.faults.jobs import BALL_TEST, jobs

SECONDS_FOR_A_FAULT = 0.7


def jobs_for(fault, reaching, random):
    """The quickest job that reaches the fault, and as many others as there is time for."""
    quickest, *others = sorted(reaching, key=lambda baseline: baseline.claim["seconds"])
    chosen, left = [quickest], SECONDS_FOR_A_FAULT * (4 if fault.function == BALL_TEST else 1)
    for baseline in random.sample(others, len(others)):
        if baseline.claim["seconds"] <= left:
            chosen.append(baseline)
            left -= baseline.claim["seconds"]
    return chosen


def main():
    parser = argparse.ArgumentParser(prog="nox -s faults --", description=__doc__)
    parser.add_argument("--count", type=int, default=300, help="how many faults to draw")
    parser.add_argument("--seed", type=int, default=0)
    arguments = parser.parse_args()
    random, sound, faults = Random(arguments.seed), baselines(list(jobs())), all_faults()
    reaching = {f: [b for b in sound if (f.path, f.line) in b.lines] for f in faults}
    reached = [fault for fault in faults if reaching[fault]]
    print(f"{len(sound)} jobs reach {len(reached)} of {len(faults)} possible faults", flush=True)
    always = [fault for fault in reached if fault.function == BALL_TEST]
    if not always:
        sys.exit(f"no job reaches a function named {BALL_TEST}; say which one tests a ball now")
    drawn = random.sample(reached, min(arguments.count, len(reached)))
    planted = list(dict.fromkeys([*always, *drawn]))

    columns = {"distances": Counter(), "methods": Counter(), BALL_TEST: Counter()}
    for fault in planted:
        fate = fate_of(fault, jobs_for(fault, reaching[fault], random))
        columns["distances" if str(PACKAGE / "distances") in fault.path else "methods"][fate] += 1
        columns[BALL_TEST][fate] += fault in always
        if fate == ACCEPTED_FALSE:
            print(f"{fate}: {fault}", flush=True)
    print(f"{len(planted)} faults planted, in {len({fault.path for fault in planted})} files")
    print(f"{'':56} distances/ methods/ ({BALL_TEST} alone)")
    for fate in FATES:
        print(f"{fate:56}", *(f"{column[fate]:9}" for column in columns.values()))
    return int(any(column[ACCEPTED_FALSE] for column in columns.values()))


if __name__ == "__main__":
    sys.exit(main())
