"""The trials of the oracle that are too long for the tests. `nox -s campaigns` runs this module."""

import sys
import time
from argparse import ArgumentParser
from functools import partial

from colorful_kcenter.oracle import Scope, assert_solver, assert_step
from tests.oracle.documents import OnDocuments, findings_of, leads_with_a_small_violation
from tests.oracle.large_solvers import EDGES, adapted
from tests.oracle.noisy_solvers import (
    NOISY_SOLVERS,
    charikar_cached_counts,
    jones_matching,
    supplier_edge_cover,
)
from tests.oracle.right_solvers import RIGHT_SOLVERS
from tests.oracle.steps import doubles, exact
from tests.oracle.steps.wrong import WRONG as WRONG_STEPS
from tests.oracle.tuned_solvers import RIGHT, WRONG

MINUTE = 60


def timed(job, **options):
    wall, cpu = time.monotonic(), time.process_time()
    return job(**options), time.monotonic() - wall, time.process_time() - cpu


def noisy(seeds=range(5), **options):
    """With the whole search, each is refuted on at most 8 points in a minute."""
    options = {"search": 5000, **options}
    for solver, claim in NOISY_SOLVERS.items():
        for seed in seeds:
            job = partial(findings_of, solver, claim.ratio, problem=claim.problem, seed=seed)
            findings, wall, cpu = timed(job, **options)
            good = leads_with_a_small_violation(findings, solver, claim.ratio) and wall < MINUTE
            lead = [f"{f.kind} on {len(f.instance)} points" for f in findings.failures] or [
                "passed"
            ]
            effort = f"{len(findings.trials)} cases, {wall:.1f} s, {cpu:.1f} s of CPU"
            yield good, f"{solver.__name__}, seed {seed}: {lead[0]}, {effort}"


def right(seeds=range(20), **options):
    """Each passes."""
    for seed in seeds:
        for problem, (solver, ratio) in RIGHT_SOLVERS.items():
            job = partial(findings_of, solver, ratio, problem=problem, seed=seed)
            findings, wall, cpu = timed(job, **options)
            worst = findings.document()["worst_ratio"]
            effort = f"{len(findings.trials)} cases, {wall:.1f} s, {cpu:.1f} s of CPU"
            result = f"{problem}, seed {seed}: worst ratio {worst} of {ratio}, {effort}"
            yield findings.passed, result if findings.passed else f"{result}\n{findings.text()}"


def stress(seeds=range(3), search=0):
    """Each wrong program is refuted in a minute, and each right one passes."""
    scope = {"problem": "k-center", "space": "any", "stress": True}
    for program in (*EDGES, *WRONG, *RIGHT):
        for seed in seeds:
            job = partial(findings_of, adapted(program), 2, seed=seed, search=search, **scope)
            findings, wall, cpu = timed(job)
            refuted = [f.kind for f in findings.failures] == ["ratio-exceeded"] and wall < MINUTE
            edges = "; ".join(edge for failure in findings.failures for edge in failure.edges)
            result = f"{program.__name__}, seed {seed}: {edges or 'no edge'}, {cpu:.1f} s of CPU"
            yield findings.passed if program in RIGHT else refuted, result


def dask(seeds=range(1), **options):
    """A cluster on this machine gives the report that a single process gives."""
    from distributed import Client, LocalCluster

    local = {"host": "127.0.0.1", "dashboard_address": None, "threads_per_worker": 1}
    with LocalCluster(n_workers=2, **local) as cluster, Client(cluster) as client:
        for solver in jones_matching, supplier_edge_cover, charikar_cached_counts:
            for seed in seeds:
                alone = report(solver, seed, **options)
                shared = report(solver, seed, client.get_executor(pure=False), **options)
                headline = alone.splitlines()[0]
                good = alone == shared and headline.startswith("FAILED")
                yield good, f"{solver.__name__}, seed {seed}: {headline}"


def report(solver, seed=0, executor=None, **options):
    claim = NOISY_SOLVERS[solver]
    options |= {"ratio": claim.ratio, "scope": Scope(problem=claim.problem), "seed": seed}
    try:
        assert_solver(OnDocuments(solver), executor=executor, **options)
    except AssertionError as error:
        return str(error)
    return "PASSED"


def steps(seeds=range(20), **_):
    """On each seed, each right step passes and each wrong one is refuted."""
    programs = [
        (f"{own.__name__} {s}", s, own.STEPS[s]) for own in (doubles, exact) for s in own.STEPS
    ]
    programs += [(name, step, function) for name, (step, function, _) in WRONG_STEPS.items()]
    for name, step, function in programs:
        refuted = 0
        for seed in seeds:
            try:
                assert_step(step, function, seed=seed)
            except AssertionError:
                refuted += 1
        yield refuted == len(seeds) * (name in WRONG_STEPS), f"{name}: refuted on {refuted} seeds"


CAMPAIGNS = {"noisy": noisy, "right": right, "stress": stress, "dask": dask, "steps": steps}


def main():
    parser = ArgumentParser(description=__doc__)
    parser.add_argument("--only", choices=CAMPAIGNS)
    parser.add_argument("--seeds", nargs="+", type=int, metavar="S")
    parser.add_argument("--search", type=int, metavar="N", help="as for `test`")
    options = {name: v for name, v in vars(parser.parse_args()).items() if v is not None}
    missed = False
    for name in [options.pop("only")] if "only" in options else CAMPAIGNS:
        verdicts = []
        for good, words in CAMPAIGNS[name](**options):
            print("ok  " if good else "MISS", words, flush=True)
            verdicts.append(good)
        print(f"{name}: {sum(verdicts)} of {len(verdicts)}\n")
        missed |= not all(verdicts)
    return int(missed)


if __name__ == "__main__":
    sys.exit(main())
