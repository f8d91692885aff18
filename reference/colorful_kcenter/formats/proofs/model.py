"""The 0/1 program that a proof refutes, and each leaf as a sum of its rows.

Variable i puts a new center at site i, and after the sites there is one for each point, which says
that it is covered. A checker sees only these rows, so it takes the balls on trust.
"""

import math
from collections.abc import Iterator
from dataclasses import dataclass

from ...basics.errors import InputError, LimitError
from ...model.certificate import Certificate, Leaf, Split
from ...model.instance import Instance

MAX_ENTRIES = 50_000_000


@dataclass(frozen=True)
class Row:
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
        if not certificate.proof:
            raise InputError("the certificate has no proof to export: its lower bound is 0")
        self.instance, self.proof, space = instance, certificate.proof, instance.space
        self.names = [f"open{i}" for i in range(space.sites)] + [
            f"cover{j}" for j in range(space.size)
        ]
        self.rows: list[Row] = []
        self._number: dict[object, int] = {}
        reach, entries = space.with_a_way(space.ruler.reach_below(certificate.lower_bound)), 0
        # The other points' rows would only make the program tighter.
        used = {
            j for node in self.proof if isinstance(node, Leaf) for j, y in node.points.items() if y
        }
        for point in sorted(used):
            near = sorted(space.sites_around(point, reach))
            if (entries := entries + len(near)) > MAX_ENTRIES:
                raise LimitError(
                    f"the program would have more than {MAX_ENTRIES:,} entries, the limit"
                )
            # A valid proof uses no served point, but the rows must be true even if `verify` errs.
            is_served = not {*instance.existing}.isdisjoint(near)
            coefficients = {**dict.fromkeys(near, 1), space.sites + point: -1}
            self._add("ball", point, coefficients, -1 if is_served else 0)
        for number, need in enumerate(instance.classes.values()):
            amounts = {space.sites + point: need.weight(point) for point in sorted(need.points)}
            self._add("color", number, amounts, need.required)
        self._add("budget", 0, dict.fromkeys(range(space.sites), -1), -instance.k)
        for number, quota in enumerate(instance.limits):
            self._add("least", number, dict.fromkeys(quota.sites, 1), quota.least)
            if quota.most is not None:
                self._add("most", number, dict.fromkeys(quota.sites, -1), -quota.most)

    def sum_of(self, leaf: Leaf, path: list[tuple[Split, bool]]) -> Sum:
        classes = self.instance.classes
        unit = math.lcm(*(classes[color].scale for color in leaf.colors))
        factors = {("ball", point): unit * y for point, y in leaf.points.items()}
        for number, (color, need) in enumerate(classes.items()):
            factors["color", number] = unit * leaf.colors.get(color, 0) // need.scale
        for number, quota in enumerate(self.instance.limits):
            on_least, on_most = leaf.quotas.get(quota.group, (0, 0))
            factors["least", number], factors["most", number] = unit * on_least, unit * on_most
        rows = {self._number[key]: factor for key, factor in factors.items() if factor}
        partial = Sum(rows, [unit * multiplier for multiplier in leaf.splits])
        totals = self.coefficients(partial, path)
        if best := max([0, *(totals.get(site, 0) for site in range(self.instance.space.sites))]):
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
        self.rows.append(Row(f"{kind}{number}", coefficients, value))
