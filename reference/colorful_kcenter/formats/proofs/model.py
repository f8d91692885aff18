"""The 0/1 program that a proof refutes, and each leaf as a sum of its rows.

Variable i puts a new center at site i, and after the sites there is one for each point, which says
that it is covered. A checker sees only these rows, so it takes the balls on trust.
"""

import math
from collections.abc import Iterator
from dataclasses import dataclass

from ...basics.errors import InputError, LimitError
from ...judge.certificates import facts_of
from ...judge.checker.questions import to_refute
from ...model.certificate import Certificate, Leaf, Split
from ...model.instance import Instance

MAX_ENTRIES = 50_000_000


@dataclass(frozen=True)
class Inequality:
    """Σ coefficient·variable ≥ value."""

    name: str
    coefficients: dict[int, int]
    value: int


@dataclass(frozen=True)
class Sum:
    """Multiples of rows and of the splits above a leaf. No 0/1 point meets their sum."""

    rows: dict[int, int]
    splits: list[int]


class Model:
    def __init__(self, instance: Instance, certificate: Certificate) -> None:
        """Any solution below the certificate's bound meets every row, whatever its proof says."""
        facts, question = facts_of(instance), certificate.question
        if question and not certificate.proof:
            raise InputError("the certificate has no proof to export: its bound needs none")
        if not certificate.proof:
            raise InputError("the certificate has no proof to export: its lower bound is 0")
        self.proof = certificate.proof
        self._facts = facts = (question and to_refute(facts, question)) or facts
        sites, points = facts.geometry.sites, facts.geometry.points
        self.names = [f"open{i}" for i in range(sites)] + [f"cover{j}" for j in range(points)]
        self.rows: list[Inequality] = []
        self._number: dict[object, int] = {}
        balls, entries = facts.geometry.balls(certificate.lower_bound.squared), 0
        # The other points' rows would only make the program tighter.
        used = {
            j for node in self.proof if isinstance(node, Leaf) for j, y in node.points.items() if y
        }
        for point in sorted(used):
            near = sorted(balls.near(point))
            if (entries := entries + len(near)) > MAX_ENTRIES:
                raise LimitError(
                    f"the program would have more than {MAX_ENTRIES:,} entries, the limit"
                )
            # A valid proof uses no served point, but the rows must be true even if `verify` errs.
            is_served = not {*facts.existing}.isdisjoint(near)
            coefficients = {**dict.fromkeys(near, 1), sites + point: -1}
            self._add("ball", point, coefficients, -1 if is_served else 0)
        for number, color in enumerate(facts.colors.values()):
            amounts = {sites + point: weight for point, weight in color.weights.items()}
            self._add("color", number, amounts, color.required)
        self._add("budget", 0, dict.fromkeys(range(sites), -1), -facts.k)
        for number, (members, least, most) in enumerate(facts.quotas.values()):
            self._add("least", number, dict.fromkeys(members, 1), least)
            if most is not None:
                self._add("most", number, dict.fromkeys(members, -1), -most)
        self._cost_unit = 1  # It makes the costs and the budget integers.
        if facts.budget is not None:
            unit = self._cost_unit = math.lcm(
                *(x.denominator for x in (*facts.costs, facts.budget))
            )
            costs = {site: -int(unit * cost) for site, cost in enumerate(facts.costs) if cost}
            self._add("cost", 0, costs, -int(unit * facts.budget))

    def sum_of(self, leaf: Leaf, path: list[tuple[Split, bool]]) -> Sum:
        facts = self._facts
        unit = math.lcm(self._cost_unit, *(facts.colors[name].unit for name in leaf.colors))
        factors = {("ball", point): unit * y for point, y in leaf.points.items()}
        for number, (name, color) in enumerate(facts.colors.items()):
            factors["color", number] = unit * leaf.colors.get(name, 0) // color.unit
        for number, group in enumerate(facts.quotas):
            on_least, on_most = leaf.quotas.get(group, (0, 0))
            factors["least", number], factors["most", number] = unit * on_least, unit * on_most
        factors["cost", 0] = unit * leaf.budget // self._cost_unit
        rows = {self._number[key]: factor for key, factor in factors.items() if factor}
        partial = Sum(rows, [unit * multiplier for multiplier in leaf.splits])
        totals = self.coefficients(partial, path)
        # A site's own multiplier needs no row, as every variable is at most 1.
        for site, multiplier in leaf.sites.items():
            totals[site] = totals.get(site, 0) - unit * multiplier
        if best := max([0, *(totals.get(site, 0) for site in range(facts.geometry.sites))]):
            rows[self._number["budget", 0]] = best
        return partial

    def coefficients(self, terms: Sum, path: list[tuple[Split, bool]]) -> dict[int, int]:
        totals: dict[int, int] = {}
        for variable, amount in self._terms(terms, path):
            totals[variable] = totals.get(variable, 0) + amount
        return totals

    def _terms(self, terms: Sum, path: list[tuple[Split, bool]]) -> Iterator[tuple[int, int]]:
        for number, factor in terms.rows.items():
            yield from ((v, factor * a) for v, a in self.rows[number].coefficients.items())
        for (split, at_least), factor in zip(path, terms.splits, strict=True):
            yield from ((site, factor if at_least else -factor) for site in split.sites)

    def _add(self, kind: str, number: int, coefficients: dict[int, int], value: int) -> None:
        self._number[kind, number] = len(self.rows)
        self.rows.append(Inequality(f"{kind}{number}", coefficients, value))
