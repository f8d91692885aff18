"""Certificates to export, for every mix of the wider problem's features, and forgeries of them."""

from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cache
from itertools import product
from random import Random

from colorful_kcenter import Certificate, InputError, Instance, Radius, solve
from colorful_kcenter.formats.proofs.model import Model
from colorful_kcenter.model.certificate import Leaf, Split
from tests.questions.optima import changed
from tests.wide import PLACES, WEIGHTS, Wide


@dataclass(frozen=True)
class Case:
    wide: Wide
    instance: Instance
    certificate: Certificate

    @classmethod
    def solved(cls, wide):
        instance = wide.instance()
        return cls(wide, instance, solve(instance, "exact", guide="none").certificate)

    @property
    def splits(self):
        return sum(isinstance(node, Split) for node in self.certificate.proof)

    def with_proof(self, proof):
        return replace(self, certificate=replace(self.certificate, proof=proof))

    def model(self):
        return Model(self.instance, self.certificate)

    def forgeries(self):
        """Models with a false claim or only one case. `export` itself would refuse them."""
        squared = self.certificate.lower_bound.squared + Fraction(1, 2)
        yield Model(self.instance, replace(self.certificate, lower_bound=Radius(squared)))

        # With nothing required, the certificate's own centers are a solution.
        eased = self.model()
        eased.rows = [replace(r, value=0) if r.name.startswith("color") else r for r in eased.rows]
        yield eased

        # So is a better one that only the budget ruled out.
        if costs := self.wide.keywords.get("costs"):
            richer = changed(self.wide, budget=sum(costs))
            if richer.by_brute_force() < self.certificate.lower_bound.squared:
                yield Model(richer.instance(), self.certificate)

        # A leaf that leans on no split would be a whole proof by itself.
        proof = self.certificate.proof
        first_leaf = next(place for place, node in enumerate(proof) if isinstance(node, Leaf))
        if any(proof[first_leaf].splits):
            yield self.with_proof(proof[: first_leaf + 1]).model()


def drawn(*features, budget=False):
    """The first random instance with these features that has something to prove."""
    random = Random(str(features))
    while True:
        try:
            case = Case.solved(Wide.draw(random, *features, budget=budget))
        except InputError:
            continue
        if case.certificate.proof:
            return case


def odd_needs(places, existing, quotas, budget=False):
    """Each town holds 12 in all, and an even amount of each color. Three must hold 17 and 19,
    which only fractions of them can, so the proof needs splits."""
    reds = [0, 2, 4, 8, 10, 12, 6]
    holdings = {"a": reds, "b": [12 - red for red in reds]}
    points = [[10 * town, 0] for town in range(len(reds))]
    sites = points if places == "points" else [[x, 1] for x, _ in points]
    squares = [[(x - a) ** 2 + (y - b) ** 2 for a, b in sites] for x, y in points]
    keywords = {"points": points} | ({"sites": sites} if places == "sites" else {})
    if places == "gaps":
        towns = range(len(reds))
        rows = [[{0: 1, 1: 10}.get(abs(point - site)) for site in towns] for point in towns]
        keywords, squares = {"site_distances": rows}, [[d and d * d for d in row] for row in rows]
    keywords |= {"k": 3, "weights": holdings, "cover": {"a": 17, "b": 19}}
    groups = list("ffgggfh")
    if existing:
        keywords |= {"existing": [6], "cover": {"a": 23, "b": 25}}
    if quotas:
        keywords |= {"site_groups": groups, "quotas": {"f": [1, None], "g": [0, 1]}}
    if budget:  # It pays for any three, and for no four.
        costs = [Fraction(20 + town % 3, 6) for town in range(len(reds))]
        keywords |= {"costs": costs, "budget": Fraction(23, 2)}
        del keywords["k"]
    return Case.solved(Wide(keywords, squares, holdings, groups))


def cheap_site_once(unit):
    """Three sites must open. That leaves too little for the near one, unless the cheapest opens
    twice, so the proof needs a multiplier of that site."""
    keywords = {"site_distances": [[0, 5, 5, 5]], "cover": {"all": 1}}
    keywords |= {"costs": [unit * cost for cost in (4, 1, 3, 3)], "budget": 7 * unit}
    keywords |= {"site_groups": ["f"] * 4, "quotas": {"f": [3, None]}}
    return Case.solved(Wide(keywords, [[0, 25, 25, 25]], {"all": [1]}, ["f"] * 4))


def scaled(case, factor):
    def node(leaf):
        return Leaf(
            {color: factor * m for color, m in leaf.colors.items()},
            {point: factor * m for point, m in leaf.points.items()},
            tuple(factor * m for m in leaf.splits),
            {group: (factor * a, factor * b) for group, (a, b) in leaf.quotas.items()},
            factor * leaf.budget,
            {site: factor * m for site, m in leaf.sites.items()},
        )

    proof = case.certificate.proof
    return case.with_proof([n if isinstance(n, Split) else node(n) for n in proof])


def under(split, case):
    """For a split whose at-least side asks for more centers than it can hold."""
    proof = case.certificate.proof
    deeper = [n if isinstance(n, Split) else replace(n, splits=(0, *n.splits)) for n in proof]
    return case.with_proof([split, *deeper, Leaf({}, {}, (1,))])


@cache
def corpus():
    both = False, True
    cases = {("drawn", *mix): drawn(*mix) for mix in product(PLACES, WEIGHTS, both, both)}
    for mix in product(["points", "sites", "gaps"], both, both):
        cases["odd needs", *mix] = odd_needs(*mix)
    for mix in product(PLACES, WEIGHTS[1:], both, both):
        cases["drawn with a budget", *mix] = drawn(*mix, budget=True)
    for mix in product(["sites", "gaps"], both, both):
        cases["odd needs with a budget", *mix] = odd_needs(*mix, budget=True)
    for unit in 1, Fraction(2, 7):
        cases["a cheap site", unit] = cheap_site_once(unit)
    # What the format allows, though our solver never writes it.
    split = cases["odd needs", "gaps", True, True]
    cases["long multipliers",] = scaled(split, 10**40)
    cases["long multipliers of sites",] = scaled(cases["a cheap site", 1], 10**40)
    cases["an empty split",] = under(Split((), 0), split)
    cases["a split above its size",] = under(Split((0, 1), 10**30), split)
    return {" ".join(map(str, key)): case for key, case in cases.items()}
