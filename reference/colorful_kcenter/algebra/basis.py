"""A simplex basis in integers, and the pivot that changes it.

Variables 0 to n−1 are the columns of a matrix A; variable n+i is the value of row i, (Ax)_i. Each
may have a lower and an upper bound. Nonbasic variables rest at a bound (at 0 if they have none),
and determine the basic ones.

Only the *kernel* is inverted: the square part of A at the basic columns and the nonbasic rows. Every
number is a numerator over the kernel's determinant, so each division below is exact (Bareiss).
"""

from __future__ import annotations

import copy
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from operator import mul

# A sparse row or column, as (coefficient, variables that have it) pairs.
Line = tuple[tuple[int, tuple[int, ...]], ...]


@dataclass
class _InverseRow:
    """How one basic column changes with each nonbasic row. A pivot that leaves it alone leaves
    it over an earlier determinant."""

    numerators: list[int]
    determinant: int


class Basis:
    def __init__(
        self, costs: Sequence[int], bounds: Sequence[tuple[int | None, int | None]]
    ) -> None:
        """No rows yet, and each column at the bound that its cost prefers, if it has that one."""
        self.costs = costs
        self.lower = [lower for lower, _ in bounds]
        self.upper = [upper for _, upper in bounds]
        self.determinant = 1
        self.values = [
            _resting_value(cost, *pair) for cost, pair in zip(costs, bounds, strict=True)
        ]
        self.reduced_costs = list(costs)
        self.basic: set[int] = set()
        self._rows: dict[int, dict[int, int]] = {}
        self._lines: list[Line] = [
            () for _ in costs
        ]  # Each column's rows, then each row's columns.
        self._tight: list[int] = []  # The nonbasic rows, in the order of the inverse's entries.
        self._inverse: dict[int, _InverseRow] = {}
        self.work = 0  # Elementary steps so far, roughly.

    def add_rows(self, rows: Sequence[tuple[Mapping[int, int], int | None, int | None]]) -> None:
        """Add (coefficients, lower, upper) rows, as basic variables. Reduced costs stay the same."""
        additions: dict[int, dict[int, int]] = {}
        for coefficients, lower, upper in rows:
            variable = len(self.values)
            self._rows[variable] = row = {column: a for column, a in coefficients.items() if a}
            self._lines.append(_line(row))
            self.lower.append(lower)
            self.upper.append(upper)
            self.values.append(sum(a * self.values[column] for column, a in row.items()))
            self.reduced_costs.append(0)
            self.basic.add(variable)
            self.work += 4 * len(row)
            for column, a in row.items():
                additions.setdefault(column, {})[variable] = a
        for column, entries in additions.items():
            self._lines[column] += _line(entries)

    def copy(self) -> Basis:
        twin = copy.copy(self)
        for name in (
            "lower",
            "upper",
            "values",
            "reduced_costs",
            "basic",
            "_rows",
            "_lines",
            "_tight",
        ):
            setattr(twin, name, getattr(self, name).copy())
        twin._inverse = {
            column: _InverseRow(row.numerators.copy(), row.determinant)
            for column, row in self._inverse.items()
        }
        return twin

    @property
    def objective(self) -> int:
        """The cost of the current point, over the determinant."""
        return sum(map(mul, self.costs, self.values))

    def can_move(self, variable: int, direction: int) -> bool:
        """Is there room above (direction > 0) or below (direction < 0) a nonbasic variable?"""
        bound = self.upper[variable] if direction > 0 else self.lower[variable]
        return bound is None or self.values[variable] != bound * self.determinant

    def row(self, basic: int) -> list[int]:
        """The tableau row: how this basic variable changes with each nonbasic one."""
        rates = [0] * len(self.values)
        weights = [0] * len(self._tight)
        for column, a in self._rows.get(basic, {basic: 1}).items():
            rates[column] = a * self.determinant
            if column in self._inverse:
                weights = [w + a * x for w, x in zip(weights, self._current(column), strict=True)]
                self.work += len(weights)
        for tight, weight in zip(self._tight, weights, strict=True):
            if weight:
                rates[tight] = weight
                self._spread(rates, tight, -weight)
        rates[basic] = -self.determinant
        return rates

    def column(self, nonbasic: int) -> list[int]:
        """The tableau column: how each basic variable changes with this nonbasic one."""
        rates = [0] * len(self.values)
        rates[nonbasic] = self.determinant
        if nonbasic in self._rows:
            pushes = [(self._tight.index(nonbasic), 1)]
        else:
            entries = (self._rows[tight].get(nonbasic) for tight in self._tight)
            pushes = [(slot, -a) for slot, a in enumerate(entries) if a]
            self._spread(rates, nonbasic, self.determinant)
        slots, amounts = [slot for slot, _ in pushes], [amount for _, amount in pushes]
        self.work += len(self._inverse) * (4 + len(slots))
        for column, row in self._inverse.items():
            if rate := sum(map(mul, map(row.numerators.__getitem__, slots), amounts)):
                rates[column] = rate = rate * self.determinant // row.determinant
                self._spread(rates, column, rate)
        rates[nonbasic] = self.determinant
        return rates

    def shift(self, nonbasic: int, column: Sequence[int], target: int) -> None:
        """Move a nonbasic variable to its other bound."""
        step = target - self.values[nonbasic] // self.determinant
        self.values = [value + step * rate for value, rate in zip(self.values, column, strict=True)]

    def pivot(
        self, leaving: int, entering: int, row: Sequence[int], column: Sequence[int], target: int
    ) -> None:
        """Exchange two variables. The leaving one comes to rest at `target`."""
        old, new = self.determinant, abs(row[entering])
        sign = 1 if row[entering] > 0 else -1
        gap = sign * (self.values[leaving] - target * old)
        self.values = _eliminated(self.values, new, gap, column, old)
        cost = sign * self.reduced_costs[entering]
        self.reduced_costs = _eliminated(self.reduced_costs, new, cost, row, old)

        if leaving in self._rows:
            self._tight.append(leaving)
            for inverse_row in self._inverse.values():
                inverse_row.numerators.append(0)
        else:
            del self._inverse[leaving]
        if entering in self._rows:
            slot = self._tight.index(entering)
            del self._tight[slot]
            for inverse_row in self._inverse.values():
                del inverse_row.numerators[slot]
        pivot_row = [sign * row[tight] for tight in self._tight]
        for basic, stale in self._inverse.items():
            if column[basic]:
                rate = column[basic] * stale.determinant // old
                stale.numerators = _eliminated(
                    stale.numerators, new, rate, pivot_row, stale.determinant
                )
                stale.determinant = new
                self.work += len(pivot_row)
        if entering not in self._rows:
            self._inverse[entering] = _InverseRow([-x for x in pivot_row], new)

        self.determinant = new
        self.basic ^= {leaving, entering}
        self.work += 6 * len(self.values)

    def _current(self, column: int) -> list[int]:
        row, determinant = self._inverse[column], self.determinant
        if row.determinant != determinant:
            row.numerators = [x * determinant // row.determinant for x in row.numerators]
            row.determinant = determinant
        return row.numerators

    def _spread(self, totals: list[int], variable: int, weight: int) -> None:
        """Add a multiple of one row or column of A."""
        for coefficient, others in self._lines[variable]:
            amount = coefficient * weight
            for other in others:
                totals[other] += amount
            self.work += len(others) // 2


def _eliminated(
    vector: Sequence[int], scale: int, factor: int, other: Sequence[int], divisor: int
) -> list[int]:
    pairs = zip(vector, other, strict=True)
    if scale == divisor:
        return [x - factor * y // divisor if y else x for x, y in pairs]
    return [(x * scale - factor * y) // divisor if x or y else 0 for x, y in pairs]


def _line(entries: Mapping[int, int]) -> Line:
    groups: dict[int, list[int]] = {}
    for variable, coefficient in entries.items():
        groups.setdefault(coefficient, []).append(variable)
    return tuple((coefficient, tuple(variables)) for coefficient, variables in groups.items())


def _resting_value(cost: int, lower: int | None, upper: int | None) -> int:
    preferred = (upper, lower) if cost < 0 else (lower, upper)
    return next((bound for bound in preferred if bound is not None), 0)
