"""A simplex basis in integers, and the pivot that changes it.

Variables 0 to n−1 are the columns of a matrix A; variable n+i is the value of row i, (Ax)_i. Each
may have a lower and an upper bound. Nonbasic variables rest at a bound (at 0 if they have none),
and determine the basic ones.

Only the *kernel* is inverted: the square part of A at the basic columns and the nonbasic rows.
Every number is a numerator over the kernel's determinant, so each division is exact (Bareiss).
"""

from __future__ import annotations

import copy
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import compress, count
from operator import mul

from .sparse import Line, product_with


@dataclass(slots=True)
class _InverseRow:
    """How one basic column changes with each nonbasic row.

    A pivot that does not touch it leaves it over an earlier determinant.
    """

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
        # For each basic variable, the squared length of its tableau row.
        self.basic: dict[int, int] = {}
        self.work = 0  # Elementary steps so far, roughly.
        self._lines = [Line({}) for _ in costs]  # Each column of A, then each row.
        self._tight: list[int] = []  # The nonbasic rows, in the order of the inverse's entries.
        self._inverse: dict[int, _InverseRow] = {}

    def add_rows(self, rows: Sequence[tuple[Mapping[int, int], int | None, int | None]]) -> None:
        """Add (coefficients, lower, upper) rows as basic variables. No reduced cost changes."""
        first = len(self.values)
        columns: dict[int, dict[int, int]] = {}
        for variable, (entries, lower, upper) in enumerate(rows, first):
            self._lines.append(Line(entries))
            self.lower.append(lower)
            self.upper.append(upper)
            self.values.append(self._lines[variable].times(self.values))
            self.reduced_costs.append(0)
            self.work += 4 * len(entries)
            for column, coefficient in entries.items():
                if column not in columns:
                    columns[column] = dict(self._lines[column].entries)
                columns[column][variable] = coefficient
        for column, entries in columns.items():
            self._lines[column] = Line(entries)
        for variable, (entries, _, _) in enumerate(rows, first):
            row = self.row(variable) if self._inverse else [1, *entries.values()]
            self.basic[variable] = sum(map(mul, row, row))

    def copy(self) -> Basis:
        twin = copy.copy(self)
        for name in "lower", "upper", "values", "reduced_costs", "basic", "_lines", "_tight":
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
        for column, a in (
            self._lines[basic].entries if self._is_row(basic) else {basic: 1}
        ).items():
            rates[column] = a * self.determinant
            if column in self._inverse:
                weights = [w + a * x for w, x in zip(weights, self._current(column), strict=True)]
                self.work += len(weights)
        for tight, weight in compress(zip(self._tight, weights, strict=True), weights):
            rates[tight] = weight
            self._spread(rates, tight, -weight)
        rates[basic] = -self.determinant
        return rates

    def column(self, nonbasic: int) -> list[int]:
        """The tableau column: how each basic variable changes with this nonbasic one."""
        rates = [0] * len(self.values)
        if self._is_row(nonbasic):
            pushes = [int(tight == nonbasic) for tight in self._tight]
        else:
            entries = self._lines[nonbasic].entries
            pushes = [-entries.get(tight, 0) for tight in self._tight]
            self._spread(rates, nonbasic, self.determinant)
        for column, rate in self._response(pushes):
            rates[column] = rate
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
        if row[entering] < 0:
            row, sign = [-rate for rate in row], -1
        else:
            sign = 1
        old, new = self.determinant, row[entering]
        gap = sign * (self.values[leaving] - target * old)
        self.values = _eliminated(self.values, new, gap, column, old)
        self.reduced_costs = _eliminated(
            self.reduced_costs, new, self.reduced_costs[entering], row, old
        )
        self._update_lengths(leaving, entering, row, column)
        self._update_inverse(leaving, entering, row, column)
        self.determinant = new
        self.work += 6 * len(self.values)

    def _update_lengths(
        self, leaving: int, entering: int, row: Sequence[int], column: Sequence[int]
    ) -> None:
        """Each row loses a multiple of the pivot row, so its new length needs their product."""
        old, new = self.determinant, row[entering]
        # That product is how the variable changes when the nonbasic ones move as in the pivot row.
        moves = list(row)
        moves[leaving] = 0
        pushes = [moves[tight] - self._lines[tight].times(moves) for tight in self._tight]
        products = [old * move for move in moves]
        for basic, rate in self._response(pushes):
            products[basic] = rate
        pivot_length, touched = self.basic.pop(leaving), 0
        for basic, length in self.basic.items():
            if rate := column[basic]:
                product = (
                    self._lines[basic].times(products) if self._is_row(basic) else products[basic]
                )
                length = new * new * length + rate * (rate * pivot_length - 2 * new * product)
                touched += 1
            else:
                length *= new * new
            self.basic[basic] = length // (old * old)
        self.basic[entering] = pivot_length
        self.work += (touched + len(pushes)) * (5 + len(self._lines[leaving].entries) // 6)

    def _update_inverse(
        self, leaving: int, entering: int, row: Sequence[int], column: Sequence[int]
    ) -> None:
        if self._is_row(leaving):
            self._tight.append(leaving)
            for inverse_row in self._inverse.values():
                inverse_row.numerators.append(0)
        else:
            del self._inverse[leaving]
        if self._is_row(entering):
            slot = self._tight.index(entering)
            del self._tight[slot]
            for inverse_row in self._inverse.values():
                del inverse_row.numerators[slot]
        pivot_row, new = [row[tight] for tight in self._tight], row[entering]
        for basic, stale in self._inverse.items():
            if column[basic]:
                rate = column[basic] * stale.determinant // self.determinant
                stale.numerators = _eliminated(
                    stale.numerators, new, rate, pivot_row, stale.determinant
                )
                stale.determinant = new
                self.work += len(pivot_row)
        if not self._is_row(entering):
            self._inverse[entering] = _InverseRow([-x for x in pivot_row], new)

    def _response(self, pushes: Sequence[int]) -> Iterator[tuple[int, int]]:
        """The basic columns that move, and how far, when the nonbasic rows move by `pushes`."""
        times_pushes = product_with(pushes)
        self.work += len(self._inverse) * (4 + (len(pushes) - pushes.count(0)) // 2)
        for column, row in self._inverse.items():
            if rate := times_pushes(row.numerators):
                yield column, rate * self.determinant // row.determinant

    def _current(self, column: int) -> list[int]:
        row, determinant = self._inverse[column], self.determinant
        if row.determinant != determinant:
            row.numerators = [x * determinant // row.determinant for x in row.numerators]
            row.determinant = determinant
        return row.numerators

    def _spread(self, totals: list[int], variable: int, factor: int) -> None:
        self._lines[variable].add_to(totals, factor)
        self.work += len(self._lines[variable].entries) // 2

    def _is_row(self, variable: int) -> bool:
        return variable >= len(self.costs)


def _eliminated(
    vector: Sequence[int], scale: int, factor: int, other: Sequence[int], divisor: int
) -> list[int]:
    if scale == divisor:
        result = list(vector)
        if factor:
            for position in compress(count(), other):
                result[position] -= factor * other[position] // divisor
        return result
    pairs = zip(vector, other, strict=True)
    return [(x * scale - factor * y) // divisor if x or y else 0 for x, y in pairs]


def _resting_value(cost: int, lower: int | None, upper: int | None) -> int:
    preferred = (upper, lower) if cost < 0 else (lower, upper)
    return next((bound for bound in preferred if bound is not None), 0)
