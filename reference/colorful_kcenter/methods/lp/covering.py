"""Figure 1 in a smaller form that needs no first phase.

With u = 1 − z: minimize Σx subject to x(B(j, ρ)) + u_j ≥ 1 for each point, Σ weight·u ≤ total − t
for each color, and the limits. Figure 1 is feasible just when the minimum is at most k. Three
reductions keep the minimum:

- a center whose ball lies in that of another, which the limits like as well, is dropped;
- so is a point that is covered whenever a *mandatory* one is (its color must be covered in full);
- points with the same centers share a row.
"""

from collections.abc import Mapping, Sequence
from functools import reduce
from itertools import accumulate, repeat
from operator import and_
from typing import Self

from ...algebra.simplex.basis import Basis
from ...basics.bitsets import Weights, bitset, members
from ...basics.effort import spend
from ...basics.errors import LimitError
from ...basics.radius import Radius
from ...model.certificate import Leaf
from ...model.limits import Limit, Multiplied, alike, costs_in, with_multipliers
from ...model.problem import Problem
from .dominance import maximal
from .incidence import Incidence
from .opening import Opening
from .refutation import leaf_with
from .view import View

MAX_ENTRIES = 20_000_000
MAX_POINTS = 40_000  # With a row for each point, the balls take a bit for each pair.

# Σ coefficient·variable ≥ value.
SparseRow = tuple[dict[int, int], int]


class Covering:
    """The columns are `centers`, then a u for each group that is not mandatory. The rows are
    `groups` of points, then the colors that may leave points out, then the limits."""

    def __init__(self, incidence: Incidence) -> None:
        self.incidence = incidence
        self.loose = [need for need in incidence.needs if not need.mandatory]
        self.clients = incidence.clients
        # For every site, a kept one that serves at least as well.
        self.stand_ins = {site: site for site in members(incidence.sites)}
        self.centers = list(self.stand_ins)
        self._drop_centers()
        while self._drop_clients():
            self._drop_centers()
        self._column_of = {center: column for column, center in enumerate(self.centers)}
        groups: dict[int, list[int]] = {}
        center_bits = bitset(self.centers)
        for point in members(self.clients):
            groups.setdefault(incidence.near(point) & center_bits, []).append(point)
        self.groups = list(groups.values())
        self.rows = self._rows(groups)
        optional = [group for group in self.groups if not incidence.mandatory >> group[0] & 1]
        self.columns = len(self.centers) + len(optional)

    @classmethod
    def at(cls, problem: Problem, radius: Radius) -> Self:
        incidence = View.of(problem).at(problem.instance.max_key(radius))
        check_size(incidence)
        return cls(incidence)

    @property
    def costs(self) -> list[int]:
        return [1] * len(self.centers) + [0] * (self.columns - len(self.centers))

    @property
    def units(self) -> list[int]:
        """A guide sees each row divided by its unit, since weights may be of any size."""
        means = [need.total // len(need.points) for need in self.loose]
        units = [1] * len(self.groups) + [1 << (mean.bit_length() - 1) for mean in means]
        return units + [limit.unit for limit in self.incidence.limits]

    def basis(self) -> Basis:
        """The slack basis, from which the dual simplex can start."""
        basis = Basis(self.costs, [(0, None)] * self.columns)
        basis.add_rows([(row, value, None) for row, value in self.rows])
        return basis

    def opening(self, basis: Basis) -> Opening:
        pairs = zip(self.centers, basis.values, strict=False)
        return Opening({center: value for center, value in pairs if value}, basis.determinant)

    def row(self, limit: Limit) -> SparseRow:
        return dict(limit.renumbered(self._column_of).coefficients), limit.bound

    def leaf(self, multipliers: Sequence[int], path: Sequence[Limit] = ()) -> Leaf:
        """From one multiplier for each row, and then for each split above the leaf.

        A group's is shared among its points.
        """
        on_colors = multipliers[len(self.groups) :]
        prices = list(zip(self.loose, on_colors, strict=False))
        weights = {}
        for group, left in zip(self.groups, multipliers, strict=False):
            if left and self.incidence.mandatory >> group[0] & 1:
                weights[group[0]] = left
                continue
            if left:
                for point in group:
                    if share := min(
                        left, sum([price * need.weight(point) for need, price in prices])
                    ):
                        weights[point] = share
                        left -= share
        spend(5 * len(weights))
        by_color = {need.color: price for need, price in prices}
        limits = zip((*self.incidence.limits, *path), on_colors[len(self.loose) :], strict=True)
        return with_multipliers(leaf_with(self.incidence.needs, weights, by_color), list(limits))

    def top_score(self, leaf: Leaf, multiplied: Multiplied) -> int:
        """The most that a kept center scores, or 0."""
        held = {own[0]: sum(map(leaf.points.get, own, repeat(0))) for own in self.groups}
        total = Weights(held).total
        scores = [total(self.incidence.ball(site)) for site in self.centers]
        for limit, multiplier in multiplied:
            for column, coefficient in self.row(limit)[0].items():
                scores[column] += multiplier * coefficient
        return max([0, *scores])

    def _drop_centers(self) -> None:
        incidence, found = self.incidence, dict[int, int]()
        for sites in alike(bitset(self.centers), incidence.limits):
            served = {site: incidence.ball(site) & self.clients for site in members(sites)}
            found |= maximal(served, incidence.near, costs_in(incidence.limits))
        self.centers = sorted({*found.values()})
        self.stand_ins = {site: found[other] for site, other in self.stand_ins.items()}

    def _drop_clients(self) -> bool:
        """A mandatory point implies each point that all of its centers reach too."""
        incidence, centers, before = self.incidence, bitset(self.centers), self.clients
        options = {p: incidence.near(p) & centers for p in members(before & incidence.mandatory)}
        for point in sorted(options, key=lambda point: options[point].bit_count()):
            if self.clients >> point & 1:
                sites = members(options[point])
                spend(10 + 2 * len(sites))
                implied = reduce(and_, map(incidence.ball, sites), before) & ~(1 << point)
                self.clients &= ~implied
        return self.clients != before

    def _rows(self, groups: Mapping[int, list[int]]) -> list[SparseRow]:
        rows: list[SparseRow] = []
        allowances: list[SparseRow] = [({}, need.required - need.total) for need in self.loose]
        u = len(self.centers)
        for centers, points in groups.items():
            row = dict.fromkeys(map(self._column_of.__getitem__, members(centers)), 1)
            spend(10 + len(row) // 2)
            if not self.incidence.mandatory >> points[0] & 1:
                row[u] = 1
                for need, (allowance, _) in zip(self.loose, allowances, strict=True):
                    if amount := sum(map(need.weight, points)):
                        allowance[u] = -amount
                u += 1
            rows.append((row, 1))
        return [*rows, *allowances, *map(self.row, self.incidence.limits)]


def check_entries(incidence: Incidence) -> None:
    if _has_too_many_entries(incidence):
        raise LimitError(f"the LP would have more than {MAX_ENTRIES:,} entries, the limit")


def check_size(incidence: Incidence) -> None:
    """For the methods that have no answer without this LP."""
    if incidence.sites.bit_length() > MAX_POINTS or _has_too_many_entries(incidence):
        raise LimitError(
            "to keep its guarantee on this input, the method needs the exact LP, which takes at "
            f"most {MAX_POINTS:,} points and {MAX_ENTRIES:,} entries; use the method auto"
        )


def _has_too_many_entries(incidence: Incidence) -> bool:
    sizes = (incidence.ball(site).bit_count() for site in range(incidence.sites.bit_length()))
    return any(entries > MAX_ENTRIES for entries in accumulate(sizes))
