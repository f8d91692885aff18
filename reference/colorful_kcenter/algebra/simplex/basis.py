"""A simplex basis in integers, and the pivot that changes it.

Variables 0 to n−1 are the columns of a matrix A; variable n+i is the value of row i, (Ax)_i. Each
may have a lower and an upper bound. Nonbasic variables rest at a bound (at 0 if they have none),
and determine the basic ones.

Only the *kernel* is inverted: the square part of A at the basic columns and the nonbasic rows.
Every number is a numerator over the kernel's determinant, so each division is exact (Bareiss).
"""

from __future__ import annotations

import copy
from collections import defaultdict
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass
from itertools import compress, count
from math import gcd
from operator import add, mul, neg

from .sparse import Line, matrix_times


@dataclass(slots=True)
class _InverseRow:
    """How one basic column changes with each nonbasic row.

    It stays over an earlier determinant until a pivot needs another.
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
        self._lines = [Line({})] * len(costs)  # Each column of A, then each row.
        self._tight: list[int] = []  # The nonbasic rows, in the order of the inverse's entries.
        self._inverse: dict[int, _InverseRow] = {}

    def add_rows(self, rows: Sequence[tuple[Mapping[int, int], int | None, int | None]]) -> None:
        """Add (coefficients, lower, upper) rows as basic variables. No reduced cost changes."""
        first = len(self.values)
        columns: defaultdict[int, dict[int, int]] = defaultdict(dict)
        for variable, (entries, lower, upper) in enumerate(rows, first):
            self._lines.append(Line(entries))
            self.lower.append(lower)
            self.upper.append(upper)
            self.values.append(self._lines[variable].times(self.values))
            self.reduced_costs.append(0)
            self.work += 4 * len(entries)
            for column, coefficient in entries.items():
                columns[column][variable] = coefficient
        for column, entries in columns.items():
            self._lines[column] = Line({**self._lines[column].entries, **entries})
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
        return self._changes({nonbasic: 1})

    def shift(self, nonbasic: int, column: Sequence[int], target: int) -> None:
        """Move a nonbasic variable to its other bound."""
        step = target - self.values[nonbasic] // self.determinant
        self.values = [value + step * rate for value, rate in zip(self.values, column, strict=True)]

    def flip(self, steps: Mapping[int, int]) -> None:
        """Move many nonbasic variables at once, each by the step to its other bound."""
        self.values = list(map(add, self.values, self._changes(steps)))
        self.work += len(self.values)

    def pivot(
        self, leaving: int, entering: int, row: Sequence[int], column: Sequence[int], target: int
    ) -> None:
        """Exchange two variables. The leaving one comes to rest at `target`."""
        if row[entering] < 0:
            row, sign = list(map(neg, row)), -1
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

    def _changes(self, steps: Mapping[int, int]) -> list[int]:
        """How each variable changes when some nonbasic ones take these steps."""
        changes, determinant = [0] * len(self.values), self.determinant
        for nonbasic, step in steps.items():
            if not self._is_row(nonbasic):
                changes[nonbasic] = step * determinant
                self._spread(changes, nonbasic, step * determinant)
        # The basic columns make up the difference on each nonbasic row.
        pushes = [steps.get(tight, 0) - changes[tight] // determinant for tight in self._tight]
        for column, change in self._response(pushes, self._inverse):
            changes[column] = change
            self._spread(changes, column, change)
        return changes

    def _update_lengths(
        self, leaving: int, entering: int, row: Sequence[int], column: Sequence[int]
    ) -> None:
        """Each row loses a multiple of the pivot row, so its new length needs their product."""
        old, new = self.determinant, row[entering]
        pivot_length = self.basic.pop(leaving)
        touched = [basic for basic in self.basic if column[basic]]
        products = self._products(leaving, row, touched)
        old_square, new_square = old * old, new * new
        lengths = self.basic
        if new != old:
            self.basic = {v: length * new_square // old_square for v, length in lengths.items()}
        for basic, product in zip(touched, products, strict=True):
            rate = column[basic]
            gain = rate * (rate * pivot_length - 2 * new * product)
            self.basic[basic] = (lengths[basic] * new_square + gain) // old_square
        self.basic[entering] = pivot_length
        work_per_row = 5 + len(self._lines[leaving].entries) // 6
        self.work += (len(touched) + len(self._tight)) * work_per_row

    def _products(self, leaving: int, row: Sequence[int], basics: Sequence[int]) -> list[int]:
        """The product of the pivot row with the tableau row of each of these variables.

        That is how the variable changes when the nonbasic ones move as in the pivot row.
        """
        lines, size, determinant = self._lines, len(self.costs), self.determinant
        moves = list(row)
        moves[leaving] = 0
        pushes = [moves[tight] - lines[tight].times(moves) for tight in self._tight]
        # A basic column matters only if it is asked for, or is in a row that is.
        asked = set(basics)
        needed = [c for c in self._inverse if c in asked or not asked.isdisjoint(lines[c].entries)]
        changes = [0] * size
        for column in compress(range(size), moves):
            changes[column] = determinant * moves[column]
        for column, change in self._response(pushes, needed):
            changes[column] = change
        return [changes[basic] if basic < size else lines[basic].times(changes) for basic in basics]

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
        self._clear_column(column, pivot_row, new)
        if not self._is_row(entering):
            self._inverse[entering] = _InverseRow([-x for x in pivot_row], new)

    def _clear_column(self, column: Sequence[int], pivot_row: Sequence[int], new: int) -> None:
        """Take from each row of the inverse its multiple of the pivot row."""
        common = gcd(*pivot_row)
        reduced = [(slot, x // common) for slot, x in enumerate(pivot_row) if x]
        for basic, row in self._inverse.items():
            if not column[basic]:
                continue
            numerators, rate = row.numerators, column[basic] * row.determinant // self.determinant
            factor, remainder = divmod(rate * common, new)
            if remainder:
                row.numerators = _eliminated(numerators, new, rate, pivot_row, row.determinant)
                row.determinant = new
            else:  # The row's denominator still serves, so most entries stay as they are.
                for slot, x in reduced:
                    numerators[slot] -= factor * x
            self.work += len(pivot_row)

    def _response(self, pushes: Sequence[int], columns: Collection[int]) -> list[tuple[int, int]]:
        """Which of these basic columns move, and how far, when `pushes` move the nonbasic rows."""
        self.work += len(self._inverse) * (4 + (len(pushes) - pushes.count(0)) // 2)
        rows = [self._inverse[column] for column in columns]
        rates = matrix_times([row.numerators for row in rows], pushes)
        return [
            (column, rate * self.determinant // row.determinant)
            for column, row, rate in zip(columns, rows, rates, strict=True)
            if rate
        ]

    def _current(self, column: int) -> list[int]:
        row, determinant = self._inverse[column], self.determinant
        if row.determinant != determinant:
            row.numerators = [x * determinant // row.determinant for x in row.numerators]
            row.determinant = determinant
        return row.numerators

    def _spread(self, totals: list[int], variable: int, factor: int) -> None:
        line = self._lines[variable]
        line.add_to(totals, factor)
        self.work += len(line.entries) // 2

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
    if not factor:
        return [x * scale // divisor if x else 0 for x in vector]
    pairs = zip(vector, other, strict=True)
    return [(x * scale - factor * y) // divisor if x or y else 0 for x, y in pairs]


def _resting_value(cost: int, lower: int | None, upper: int | None) -> int:
    preferred = (upper, lower) if cost < 0 else (lower, upper)
    return next((bound for bound in preferred if bound is not None), 0)
