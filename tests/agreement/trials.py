"""Real certificates and forged ones, and each checker's verdict on them."""

import copy
import json
import warnings
from dataclasses import dataclass, replace
from fractions import Fraction
from random import Random

from colorful_kcenter import InputError, plain_checker, solve, verify
from colorful_kcenter.formats.documents.certificate import (
    FORMATS,
    certificate_document,
    certificate_from_document,
)
from colorful_kcenter.formats.documents.json_text import json_text, parse_json
from colorful_kcenter.formats.load import instance_from_document
from tests.agreement.instances import drawn, with_budget
from tests.agreement.optimum import optimum
from tests.damage import damaged_document

# A verdict is one of these, or the squares of the bound and of the radius.
REFUSED, UNREADABLE = "refused", "unreadable"


@dataclass(frozen=True)
class Trial:
    instance: str  # JSON text, as is the certificate.
    certificate: str
    optimum: Fraction | None  # Squared, by brute force; None if it was not sought.

    def is_true(self, verdict):
        if verdict in (REFUSED, UNREADABLE) or self.optimum is None:
            return True
        bound, radius = verdict
        return bound <= self.optimum and (radius is None or self.optimum <= radius)


def by_verify(trial):
    document = parse_json(trial.certificate)
    try:
        instance = _read(trial.instance)
    except InputError:
        return UNREADABLE
    if document.get("format") not in FORMATS:
        return UNREADABLE
    try:
        result = verify(instance, certificate_from_document(instance, document))
    except InputError:
        return REFUSED
    if not result:
        return REFUSED
    return result.lower_bound.squared, None if result.radius is None else result.radius.squared


def by_the_plain_checker(trial):
    certificate = plain_checker.parse(trial.certificate)
    try:
        problem = plain_checker.read_problem(plain_checker.parse(trial.instance))
    except plain_checker.Invalid:
        return UNREADABLE
    if certificate.get("format") not in plain_checker.FORMATS:
        return UNREADABLE
    try:
        return plain_checker.check(problem, certificate)
    except plain_checker.Invalid:
        return REFUSED


def plainly_valid(instance, certificate):
    """From the two documents."""
    trial = Trial(json_text(instance), json_text(certificate), None)
    return by_the_plain_checker(trial) not in (REFUSED, UNREADABLE)


def trials(kind, seed, forgeries=8, budget=False):
    """A real certificate, and then some forgeries of it. Every fifth has splits."""
    random, with_splits = Random(f"{kind} {seed}" + " budget" * budget), seed % 5 == 0
    while True:
        document = drawn(random, kind, knapsack=with_splits)
        document = with_budget(random, document) if budget else document
        try:
            instance = _read(text := json_text(document))
            answer = solve(instance, "exact", guide="none")
        except InputError:
            continue
        nodes = len(answer.certificate.proof)
        if nodes > 1 or (not with_splits and (nodes or random.random() < 0.1)):
            break
    assert answer.optimal
    real = certificate_document(instance, answer.certificate)
    yield Trial(text, json_text(real), optimum(text))
    while forgeries:
        if random.random() < (0.3 if budget else 0.15):
            forged = Trial(json_text(_eased(random, document, instance)), json_text(real), None)
        else:
            forged = Trial(text, json_text(_forged(random, real, instance)), None)
        # An instance that plainly has no solution is an error to the package alone.
        is_posed = forged.instance == text or by_verify(forged) != UNREADABLE
        if is_posed and (forged.instance, forged.certificate) != (text, json_text(real)):
            forgeries -= 1
            yield replace(forged, optimum=optimum(forged.instance))


def _read(text):
    with warnings.catch_warnings(action="ignore"):
        return instance_from_document(parse_json(text))


def _eased(random, document, instance):
    """Another instance, of which the certificate may well be false."""
    changes = [{"k": instance.k + 1}, {"cover": "20%"}, {"existing": [0]}, {"quotas": {}}]
    if instance.budget is not None:
        changes[0] = {"k": min(instance.k, instance.space.sites) + 1}
        prices = repriced(random, instance.costs, instance.budget)
        changes += json.loads(json.dumps(prices, default=str))
    return {**document, "format": "colorful-kcenter/instance/4", **random.choice(changes)}


def repriced(random, costs, budget):
    """Other costs, or another budget, as keys of an instance. Some make the centers too dear."""
    site, tiny = random.randrange(len(costs)), Fraction(1, 10**20)
    lists = [[*costs[:site], cost, *costs[site + 1 :]] for cost in (0, costs[site] + tiny)]
    lists += [[Fraction(cost, 2) for cost in costs], random.sample(costs, len(costs))]
    budgets = budget + tiny, budget + costs[site], 2 * budget + 1, max(0, budget - tiny)
    return [{"costs": own} for own in lists] + [{"budget": own} for own in budgets]


def _forged(random, real, instance):
    forged = copy.deepcopy(real)
    if random.random() < 0.5:
        bound = Fraction(real["lower_bound_squared"])
        raised = random.choice([bound + Fraction(1, 10**80), bound * Fraction(5, 4), bound / 2])
        forged["lower_bound_squared"] = str(raised)
        if random.random() < 0.4:
            return forged
    leaves = [node for node in forged["proof"] if "colors" in node]
    change = random.choice(["damage", "damage", "centers", "tree", "leaf", "leaf", "version"])
    if change == "centers":
        sites = range(instance.space.sites)
        forged["centers"] = random.sample(sites, random.randint(0, min(len(sites), instance.k + 1)))
        forged["extra_centers"] = random.randint(0, 1)
    elif change == "version":
        forged["format"] = random.choice([name for name in FORMATS if name != real["format"]])
    elif change == "tree" and leaves:
        _regrow(random, forged["proof"], instance.space.sites)
    elif change == "leaf" and leaves:
        reweigh(random, random.choice(leaves), instance)
    else:
        return damaged_document(forged, random)
    return forged


def _regrow(random, proof, sites):
    at, other = random.randrange(len(proof)), random.randrange(len(proof))
    change = random.choice(["drop", "swap", "split"])
    if change == "drop":
        del proof[at]
    elif change == "swap":
        proof[at], proof[other] = proof[other], proof[at]
    elif "colors" in (leaf := proof[at]):
        split = {"split": random.sample(range(sites), 2), "at_most": random.randint(0, 2)}
        sides = [leaf | {"splits": [*leaf["splits"], random.randint(0, 1)]} for _ in "ab"]
        proof[at : at + 1] = [split, *sides]
    else:
        proof[at]["at_most"] += 1


def reweigh(random, leaf, instance):
    """Small steps, so that many leaves end just on either side of holding."""

    def moved(multiplier):
        return max(0, multiplier + random.choice([-1, 1, 1, multiplier]))

    parts = ["colors", "points", "points", "splits", "quotas"]
    part = random.choice(parts + ["budget", "sites"] * (1 if instance.budget is None else 3))
    if part == "budget":
        leaf["budget"] = random.choice([0, *[moved(leaf.get("budget", 0))] * 3])
    elif part == "sites":
        own = dict(leaf.get("sites", []))
        site = random.choice([*own, random.randrange(instance.space.sites)])
        leaf["sites"] = list(map(list, (own | {site: moved(own.get(site, 0))}).items()))
    elif part == "colors":
        color = str(random.choice(list(instance.cover)))
        leaf["colors"] = {str(name): value for name, value in leaf["colors"].items()}
        leaf["colors"][color] = moved(leaf["colors"].get(color, 0))
    elif part == "splits" and leaf["splits"]:
        at = random.randrange(len(leaf["splits"]))
        leaf["splits"][at] = moved(leaf["splits"][at])
    elif part == "quotas" and instance.quotas:
        leaf["quotas"] = {random.choice(list(instance.quotas)): [moved(0), moved(0)]}
    else:
        y, point = dict(leaf["points"]), random.randrange(len(instance))
        leaf["points"] = list(map(list, (y | {point: moved(y.get(point, 0))}).items()))
