"""Figure 1 in a smaller form that needs no first phase.

With u = 1 − z: minimize Σx subject to x(B(j, ρ)) + u_j ≥ 1 for each point, and Σu ≤ |color| − t for
each color. Figure 1 is feasible just when the minimum is at most k. Three reductions keep the
minimum:

- a center whose ball lies in another's is dropped;
- so is a point that is covered whenever a *firm* one is (its color must be covered in full);
- points with the same centers share a row.
"""

import math
from collections.abc import Iterable, Mapping, Sequence
from fractions import Fraction
from functools import cached_property
from typing import Self

from ...algebra.simplex.basis import Basis
from ...basics.bitsets import all_meet, bitset, members
from ...basics.radius import Radius
from ...model.problem import Problem
from ...model.trace import FractionalSolution

# Σ coefficient·variable ≥ value.
Row = tuple[dict[int, int], int]


class Covering:
    """The columns are `centers`, then a u for each group that is not firm. The rows are `groups`
    of points, then the colors that may leave points out."""

    def __init__(self, problem: Problem, balls: Sequence[int]) -> None:
        self.problem = problem
        self.balls = balls
        self._loose = [need for need in problem.needs if need.required < len(need.points)]
        self._clients = sum(need.bits for need in problem.needs)
        self._firm = self._clients - sum(need.bits for need in self._loose)
        self.centers = list(range(len(balls)))
        while True:
            self.centers = _undominated(self.centers, balls, self._clients)
            before = self._clients
            self._clients = _unimplied(before, self._firm, balls, bitset(self.centers))
            if self._clients == before:
                break
        self._column_of = {center: column for column, center in enumerate(self.centers)}
        groups: dict[int, list[int]] = {}
        center_bits = bitset(self.centers)
        for point in members(self._clients):
            groups.setdefault(balls[point] & center_bits, []).append(point)
        self.groups = list(groups.values())
        self.rows = self._rows(groups)
        self.columns = len(self.centers) + sum(not self._firm >> g[0] & 1 for g in self.groups)

    @classmethod
    def at(cls, problem: Problem, radius: Radius) -> Self:
        space = problem.instance.space
        return cls(problem, space.balls(space.ruler.reach(radius)))

    @property
    def costs(self) -> list[int]:
        return [1] * len(self.centers) + [0] * (self.columns - len(self.centers))

    def basis(self) -> Basis:
        """The slack basis, from which the dual simplex can start."""
        basis = Basis(self.costs, [(0, None)] * self.columns)
        basis.add_rows([(row, value, None) for row, value in self.rows])
        return basis

    def opening(self, basis: Basis) -> dict[int, Fraction]:
        pairs = zip(self.centers, basis.values, strict=False)
        return {center: Fraction(value, basis.determinant) for center, value in pairs if value}

    def count_row(self, points: Iterable[int], sign: int) -> dict[int, int]:
        """±x(points), over the columns."""
        return {self._column_of[point]: sign for point in points if point in self._column_of}

    def point_weights(self, multipliers: Sequence[int]) -> dict[int, int]:
        """Share each group's multiplier among its points, none above its color's multiplier."""
        colors = self.problem.instance.colors
        caps = dict(
            zip((need.color for need in self._loose), multipliers[len(self.groups) :], strict=False)
        )
        weights = {}
        for group, left in zip(self.groups, multipliers, strict=False):
            for point in group if left else ():
                if share := min(left, caps.get(colors[point], left)):
                    weights[point] = share
                    left -= share
        return weights

    @cached_property
    def stand_ins(self) -> list[int]:
        """For every point, a kept center that serves at least as well."""
        return [
            point
            if point in self._column_of
            else next(c for c in self.centers if not ball & self._clients & ~self.balls[c])
            for point, ball in enumerate(self.balls)
        ]

    def _rows(self, groups: Mapping[int, list[int]]) -> list[Row]:
        rows: list[Row] = []
        allowances: dict[object, Row] = {
            need.color: ({}, need.required - len(need.points)) for need in self._loose
        }
        u = len(self.centers)
        for centers, points in groups.items():
            row = dict.fromkeys(map(self._column_of.__getitem__, members(centers)), 1)
            if not self._firm >> points[0] & 1:
                row[u] = 1
                for point in points:
                    allowance, _ = allowances[self.problem.instance.colors[point]]
                    allowance[u] = allowance.get(u, 0) - 1
                u += 1
            rows.append((row, 1))
        return rows + list(allowances.values())


def with_coverage(
    problem: Problem, radius: Radius, opening: Mapping[int, Fraction]
) -> FractionalSolution:
    """Complete x with the greatest z that it allows."""
    unit = math.lcm(*(amount.denominator for amount in opening.values()))
    reached: dict[int, int] = {}
    for center, amount in opening.items():
        units = int(amount * unit)
        for point in problem.ball(center, radius):
            reached[point] = reached.get(point, 0) + units
    coverage = {point: Fraction(min(unit, reached[point]), unit) for point in sorted(reached)}
    return FractionalSolution(opening, coverage)


def _undominated(centers: list[int], balls: Sequence[int], clients: int) -> list[int]:
    """The centers whose clients are not all another's."""
    served = {center: balls[center] & clients for center in centers}
    kept: list[int] = []
    unserved: list[int] = []
    for center in sorted(centers, key=lambda center: -served[center].bit_count()):
        if all_meet(served[center], unserved):
            kept.append(center)
            unserved.append(clients ^ served[center])
    return sorted(kept)


def _unimplied(clients: int, firm: int, balls: Sequence[int], centers: int) -> int:
    """The clients whose centers do not include all those of a firm client."""
    if not firm:
        return clients
    options = {point: balls[point] & centers for point in members(clients)}
    kept: list[int] = []
    firm_options: list[int] = []
    for point in sorted(
        options, key=lambda point: (options[point].bit_count(), not firm >> point & 1)
    ):
        if all_meet(centers ^ options[point], firm_options):
            kept.append(point)
            if firm >> point & 1:
                firm_options.append(options[point])
    return bitset(kept)
