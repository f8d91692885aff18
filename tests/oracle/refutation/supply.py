"""An endless supply of mutants, without those that change nothing that matters."""

import json
from dataclasses import dataclass, replace
from functools import cache
from itertools import count, islice
from random import Random

from colorful_kcenter.oracle.generation.cases import fresh_cases
from colorful_kcenter.oracle.running.options import examiner_of
from colorful_kcenter.oracle.running.subjects import Function
from tests.oracle.refutation.mutants import KINDS, Mutant, drawn_mutant, runnable
from tests.oracle.refutation.programs import options_of, scope_of

SCREEN_CASES, CASUAL_CASES = 300, 100
SCREEN_SEED = 987
PATIENCE = 0.5  # Seconds.
ATTEMPTS = 12  # For each mutant.


@dataclass(frozen=True)
class Suspect:
    program: str
    mutant: Mutant
    is_subtle: bool  # It passes casual testing: some uniform instances of up to 12 points.


def suspects(path, seed):
    """The kinds take turns."""
    source, random, seen = path.read_text(), Random(f"{path.name} {seed}"), set()
    for turn in count(random.randrange(len(KINDS))):
        kind = list(KINDS)[turn % len(KINDS)]
        for _ in range(ATTEMPTS):
            if (mutant := drawn_mutant(source, kind, random)) and mutant.source not in seen:
                seen.add(mutant.source)
                if matters(source, mutant):
                    casual = trials_of(mutant.source, cases_for(source, is_casual=True))
                    yield Suspect(path.stem, mutant, not any(map(is_bad, casual)))
                    break


def matters(source, mutant):
    """A mutation must make some answer worse. A slip's harsh form must make one wrong, and yet
    work: nobody keeps a shortcut that crashes, or that fails on most instances."""
    trials, wrong = trials_of(mutant.harsh, cases_for(source)), 0
    for trial, cost in zip(trials, right_costs(source), strict=False):
        if mutant.harsh == mutant.source and (is_bad(trial) or trial.cost > cost):
            return True
        wrong += is_bad(trial)
        if mutant.kind == "shortcut" and (trial.claim is None or wrong > SCREEN_CASES // 4):
            return False
        if wrong and mutant.kind != "shortcut":
            return True
    return bool(wrong)


def is_bad(trial):
    return trial.cost is None or bool(trial.faults)


@cache
def cases_for(source, is_casual=False):
    scope = replace(scope_of(options_of(source)), stress=False, max_points=12)
    scope = replace(scope, families=["uniform"], space="plane") if is_casual else scope
    cases = islice(fresh_cases(scope, SCREEN_SEED), CASUAL_CASES if is_casual else SCREEN_CASES)
    return [replace(case, patience=PATIENCE) for case in cases]


@cache
def right_costs(source):
    trials = trials_of(runnable(source), cases_for(source))
    return [float("inf") if trial.cost is None else trial.cost for trial in trials]


def trials_of(source, cases):
    """In this process, which is quicker."""
    module, options = {}, options_of(source)
    exec(compile(source, "mutant", "exec"), module)
    for case in cases:
        document = json.loads(json.dumps(case.sketch.document()))
        solver = Function(lambda _, document=document: module["answer"](document))
        yield examiner_of(solver, options.ratio, options.extra_centers, 0, 1)(case)
