"""Solvers that take an instance as its JSON document, and a second opinion on their answers."""

import math
from dataclasses import dataclass
from fractions import Fraction

from colorful_kcenter.model.document import instance_document
from colorful_kcenter.oracle import Scope
from colorful_kcenter.oracle.generation.problems import PROBLEMS
from colorful_kcenter.oracle.running.bench import Bench
from colorful_kcenter.oracle.running.campaign import Campaign
from colorful_kcenter.oracle.running.options import FRESH_CASES, examiner_of, extent_of
from colorful_kcenter.oracle.running.subjects import Function
from tests.wide import Wide

# The problems that ask for it. test_given_radius.py has the others.
LEAST_RADIUS = [name for name in PROBLEMS if PROBLEMS[name].find == "radius"]


@dataclass(frozen=True)
class OnDocuments:
    """A class, and not a closure, so that it can be sent to another process."""

    solver: object

    def __call__(self, instance):
        return self.solver(instance_document(instance))


def findings_of(
    solver,
    ratio=1,
    *,
    cases=FRESH_CASES,
    seed=0,
    search=None,
    time_limit=None,
    repeat=None,
    **scope,
):
    examiner = examiner_of(Function(OnDocuments(solver)), ratio, 0, 0, 1)
    extent = extent_of(cases, seed, search, time_limit, repeat)
    return Campaign(Bench(examiner), Scope(**scope), extent).run()


def plain(document):
    """For optima and costs by enumeration, with no help from the package."""
    points, colors = document["points"], document.get("colors")
    sites = document.get("sites", points)
    quotas = {color: [0, most] for color, most in document.get("quotas", {}).items()}
    if "costs" in document:
        budget, *costs = map(Fraction, [document["budget"], *document["costs"]])
        document = document | {"costs": costs, "budget": budget}
    return Wide(
        keywords=document | {"quotas": quotas},
        squares=[[(x - u) ** 2 + (y - v) ** 2 for u, v in sites] for x, y in points],
        holdings=document.get("weights") or {c: [int(c == own) for own in colors] for c in colors},
        groups=colors if quotas else [None] * len(sites),
    )


def is_ordinary(document):
    points, sites = document["points"], document.get("sites", document["points"])
    return (
        0 < document["k"] < len(sites) - len(document.get("existing", []))
        and all([*document["cover"].values(), *document.get("quotas", {}).values()])
        and 0 not in document.get("costs", [])
        and all(len({*map(tuple, places)}) == len(places) for places in (points, sites))
        and 0 < plain(document).by_brute_force() < math.inf
    )


def exceeds(ratio, document, centers, witness=None):
    """The centers are allowed, and their radius is too large beside the optimum or a witness."""
    problem = plain(document)
    assert witness is None or problem.allows(witness)
    bound = Fraction(ratio) ** 2 * (problem.cost(witness) if witness else problem.by_brute_force())
    return problem.allows(centers) and problem.cost(centers) > bound


def leads_with_a_small_violation(findings, solver, ratio):
    if not findings.failures or (lead := findings.failures[0]).kind != "ratio-exceeded":
        return False
    document = instance_document(lead.instance)
    return (
        len(document["points"]) <= 8
        and is_ordinary(document)
        and exceeds(ratio, document, solver(document))
    )
