"""How many unseen bugs does one run of `test --stress --time-limit` refute, and how soon?

`nox -s refutation` runs this module. A mutant counts as wrong once a long campaign with another
seed has found a witness against it, or it fails on the witness against a sibling. The measured run
has no say in that.
"""

import hashlib
import pickle
import statistics
import sys
import warnings
from argparse import ArgumentParser
from concurrent.futures import ProcessPoolExecutor
from dataclasses import dataclass, replace
from functools import partial
from itertools import islice
from pathlib import Path

from tests.oracle.refutation.mutants import KINDS, runnable
from tests.oracle.refutation.programs import bench_for, first_fault
from tests.oracle.refutation.supply import Suspect, suspects

HERE = Path(__file__).parent
MEMORY = HERE.parents[2] / "build" / "refutation"
LONG_SEED = 1_000_003
TARGET = 0.95


@dataclass(frozen=True)
class Result:
    suspect: Suspect
    seconds: float | None  # Until the measured run refuted it.
    where: str = ""


def remembered(suspect, what):
    digest = hashlib.sha256(suspect.mutant.source.encode()).hexdigest()[:16]
    return MEMORY / f"{suspect.program}.{digest}.{what}"


def remember_witness(suspect, trial):
    case = trial.case
    bare = replace(case, sketch=case.sketch.but(), plan=None)
    remembered(suspect, "witness").write_bytes(pickle.dumps(bare))


def is_wrong(suspect):
    return remembered(suspect, "witness").exists()


def drawn(path, how_many, seed):
    with warnings.catch_warnings(action="ignore"):
        return list(islice(suspects(path, seed), how_many))


def try_at_length(suspect, seconds):
    """Unless an earlier task has settled it, or has tried as long."""
    tried = remembered(suspect, "tried")
    if is_wrong(suspect) or (tried.exists() and float(tried.read_text()) >= seconds):
        return
    if trial := first_fault(suspect.mutant.source, seconds, LONG_SEED)[0]:
        remember_witness(suspect, trial)
    tried.write_text(str(seconds))


def try_the_witnesses_of_siblings(suspect):
    if not is_wrong(suspect):
        files = sorted(MEMORY.glob(f"{suspect.program}.*.witness"))
        with bench_for(suspect.mutant.source) as bench:
            trials = bench.run(pickle.loads(file.read_bytes()) for file in files)
            if trial := next((trial for trial in trials if trial.faults), None):
                remember_witness(suspect, trial)


def measured(suspect, seconds, seed):
    trial, took = first_fault(suspect.mutant.source, seconds, seed)
    return Result(suspect, trial and took, trial.case.family if trial else "")


def row(name, results):
    times = sorted(result.seconds for result in results if result.seconds is not None)
    soon = [sum(time <= limit for time in times) for limit in (1, 10)]
    median = f"{statistics.median(times):.2f} s" if times else "-"
    share = f"{len(times) / len(results):.1%}" if results else "-"
    return (
        f"{name:<12}{len(results):>6}{len(times):>9}{share:>8}{soon[0]:>8}{soon[1]:>9}{median:>9}"
    )


def report(results, unsettled, is_verbose):
    for result in results if is_verbose else ():
        mutant = result.suspect.mutant
        end = "MISSED" if result.seconds is None else f"{result.seconds:.1f} s in {result.where}"
        print(f"{end}: {result.suspect.program}, {mutant.words}")
    for suspect in unsettled if is_verbose else ():
        print(f"no witness: {suspect.program}, {suspect.mutant.words}")
    print(f"{'':<12} wrong  refuted   share  in 1 s  in 10 s   median")
    for kind in KINDS:
        print(row(kind, [result for result in results if result.suspect.mutant.kind == kind]))
    print(row("subtle", [result for result in results if result.suspect.is_subtle]))
    print(row("all", results))
    print(f"{len(unsettled)} more have no witness, and may be right", flush=True)


def false_alarm(path, seconds, seed):
    trial, _ = first_fault(runnable(path.read_text()), seconds, seed)
    return trial and f"{path.stem}: {trial.faults[0].reason}, on {trial.case.name}"


def main():
    parser = ArgumentParser(description=__doc__)
    add = parser.add_argument
    add("--only", choices=["tuning", "held_out"], help="default: both, reported apart")
    add("--mutants", type=int, default=20, metavar="N", help="of each program")
    add("--draw", type=int, default=0, metavar="S", help="another number gives other mutants")
    add("--seed", type=int, default=0, metavar="S", help="of the measured run")
    add("--time-limit", type=float, default=60, metavar="SECONDS", help="of the measured run")
    add("--long", type=float, default=120, metavar="SECONDS", help="of a long campaign")
    add("--right", action="store_true", help="run the right programs in place of their mutants")
    add("--jobs", type=int, default=2, metavar="N")
    options = parser.parse_args()
    run, is_met = {"seconds": options.time_limit, "seed": options.seed}, True
    MEMORY.mkdir(parents=True, exist_ok=True)
    with ProcessPoolExecutor(options.jobs) as pool:
        for name in [options.only] if options.only else ["tuning", "held_out"]:
            paths = sorted((HERE / name).glob("*.py"))
            if options.right:
                alarms = list(filter(None, pool.map(partial(false_alarm, **run), paths)))
                print(
                    *alarms, f"{name}: {len(alarms)} of {len(paths)} right programs fail", sep="\n"
                )
                is_met &= not alarms
                continue
            lists = pool.map(partial(drawn, how_many=options.mutants, seed=options.draw), paths)
            found = [suspect for own in lists for suspect in own]
            print(f"{name}: {len(found)} mutants of {len(paths)} programs", flush=True)
            list(pool.map(partial(try_at_length, seconds=options.long), found))
            list(pool.map(try_the_witnesses_of_siblings, found))
            results = list(pool.map(partial(measured, **run), filter(is_wrong, found)))
            # The held-out mutants are not listed, so that nothing gets tuned on them.
            report(results, [s for s in found if not is_wrong(s)], is_verbose=name == "tuning")
            is_met &= sum(r.seconds is not None for r in results) >= TARGET * len(results)
    return int(not is_met)


if __name__ == "__main__":
    sys.exit(main())
