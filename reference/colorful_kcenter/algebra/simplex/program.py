"""Linear programming over Fractions. Every result carries the witness that proves it."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from numbers import Rational
from typing import Literal

from .basis import Basis
from .pivoting import advance, dual_simplex, improving_variables, primal_simplex

Number = int | Fraction
Bounds = tuple[Number | None, Number | None]


@dataclass(frozen=True)
class Constraint:
    """coefficients·x `relation` value. The coefficients are a full list, or a dict by variable."""

    coefficients: Sequence[Number] | Mapping[int, Number]
    relation: Literal["<=", ">=", "=="]
    value: Number


@dataclass(frozen=True)
class LinearProgram:
    """`bounds` has a (lower, upper) pair for each variable, None for no bound. Default: x ≥ 0."""

    objective: Sequence[Number]
    constraints: Sequence[Constraint] = ()
    bounds: Sequence[Bounds] | None = None
    maximize: bool = False


@dataclass(frozen=True)
class Optimal:
    """An optimal basic solution: a vertex, unless the feasible set contains a whole line.

    objective = Σ dual·constraint + reduced_costs, where a term is nonzero only on a tight
    constraint or bound, with the sign that makes it a bound on the objective. `basis` has one entry
    for each constraint: j stands for variable j, and n+i for the slack of constraint i.
    """

    x: tuple[Fraction, ...]
    value: Fraction
    basis: tuple[int, ...]
    dual: tuple[Fraction, ...]
    reduced_costs: tuple[Fraction, ...]


@dataclass(frozen=True)
class Infeasible:
    """Σ farkas·constraint is an inequality a·x ≥ b that no x within the bounds meets.

    A multiplier is ≥ 0 on a ">=" constraint and ≤ 0 on a "<=" constraint.
    """

    farkas: tuple[Fraction, ...]


@dataclass(frozen=True)
class Unbounded:
    """x + t·ray is feasible for every t ≥ 0, and its objective improves with t."""

    x: tuple[Fraction, ...]
    ray: tuple[Fraction, ...]


def solve_lp(program: LinearProgram) -> Optimal | Infeasible | Unbounded:
    """Solve a linear program exactly, by a simplex method that cannot cycle.

    Like every known simplex method it may take exponentially many pivots. A malformed program, or
    one with a float in it, raises ValueError.

    >>> rows = [Constraint([2, 1], "<=", 2), Constraint([1, 3], "<=", 3)]
    >>> result = solve_lp(LinearProgram([1, 1], rows, maximize=True))
    >>> result.x, result.dual
    ((Fraction(3, 5), Fraction(4, 5)), (Fraction(2, 5), Fraction(1, 5)))
    """
    scaled = _Scaled(program)
    if any(low is not None and high is not None and low > high for low, high in scaled.bounds):
        return Infeasible((Fraction(0),) * len(program.constraints))
    basis = Basis(scaled.costs, scaled.bounds)
    basis.add_rows(scaled.rows)

    # Costs of the wrong sign are set aside while the dual method looks for a feasible basis.
    set_aside = {variable: scaled.costs[variable] for variable in improving_variables(basis)}
    for variable in set_aside:
        basis.reduced_costs[variable] = 0
    if farkas := dual_simplex(basis):
        return Infeasible(scaled.row_multipliers(farkas, 1))
    for variable, cost in set_aside.items():
        _add_cost(basis, variable, cost)
    if ray := primal_simplex(basis):
        return Unbounded(scaled.point(basis.values, basis.determinant), scaled.point(ray, 1))
    _make_free_variables_basic(basis)
    return scaled.optimal(basis)


def _add_cost(basis: Basis, variable: int, cost: int) -> None:
    basis.reduced_costs[variable] += cost * basis.determinant
    if variable in basis.basic:
        for other, rate in enumerate(basis.row(variable)):
            basis.reduced_costs[other] += cost * rate


def _make_free_variables_basic(basis: Basis) -> None:
    """A free variable that rests at 0 is at no constraint, so the point is not yet a vertex."""
    for variable, bounds in enumerate(zip(basis.lower, basis.upper, strict=True)):
        if bounds == (None, None) and variable not in basis.basic:
            _ = advance(basis, variable, 1) or advance(basis, variable, -1)


class _Scaled:
    """The program in integers, as a minimization, and the way back."""

    def __init__(self, program: LinearProgram) -> None:
        self._size = size = len(program.objective)
        bounds = [(0, None)] * size if program.bounds is None else program.bounds
        if len(bounds) != size:
            raise ValueError(f"there are {size} variables but {len(bounds)} pairs of bounds")
        # Every variable is multiplied by one factor, which makes all bounds integers.
        self._stretch = _denominator(
            [b for pair in bounds for b in pair if b is not None], "bounds"
        )
        self.bounds = [(self._stretched(low), self._stretched(high)) for low, high in bounds]
        self._cost_scale = _denominator(program.objective, "objective") * (
            -1 if program.maximize else 1
        )
        self.costs = [int(cost * self._cost_scale) for cost in program.objective]
        self._row_scales: list[int] = []
        self.rows = [self._row(row, f"constraint {i}") for i, row in enumerate(program.constraints)]

    def point(self, values: Sequence[int], denominator: int) -> tuple[Fraction, ...]:
        return tuple(Fraction(value, denominator * self._stretch) for value in values[: self._size])

    def row_multipliers(self, values: Sequence[int], denominator: int) -> tuple[Fraction, ...]:
        pairs = zip(values[self._size :], self._row_scales, strict=True)
        return tuple(Fraction(value * scale, denominator) for value, scale in pairs)

    def optimal(self, basis: Basis) -> Optimal:
        denominator = basis.determinant * self._cost_scale
        return Optimal(
            x=self.point(basis.values, basis.determinant),
            value=Fraction(basis.objective, denominator * self._stretch),
            basis=tuple(sorted(basis.basic)),
            dual=self.row_multipliers(basis.reduced_costs, denominator),
            reduced_costs=tuple(
                Fraction(r, denominator) for r in basis.reduced_costs[: self._size]
            ),
        )

    def _stretched(self, bound: Number | None) -> int | None:
        return None if bound is None else int(bound * self._stretch)

    def _row(self, row: Constraint, place: str) -> tuple[dict[int, int], int | None, int | None]:
        if row.relation not in ("<=", ">=", "=="):
            raise ValueError(f"{place}: the relation is {row.relation!r}; use '<=', '>=' or '=='")
        if isinstance(row.coefficients, Mapping):
            entries = row.coefficients
        elif len(row.coefficients) == self._size:
            entries = dict(enumerate(row.coefficients))
        else:
            raise ValueError(
                f"{place} has {len(row.coefficients)} coefficients for {self._size} variables"
            )
        if strays := [variable for variable in entries if variable not in range(self._size)]:
            raise ValueError(f"{place}: there is no variable {strays[0]!r}")
        scale = _denominator([*entries.values(), row.value], place)
        self._row_scales.append(scale)
        value = self._stretched(row.value * scale)
        return (
            {variable: int(a * scale) for variable, a in entries.items() if a},
            None if row.relation == "<=" else value,
            None if row.relation == ">=" else value,
        )


def _denominator(numbers: Sequence[Number], place: str) -> int:
    for number in numbers:
        if type(number) is not int and not isinstance(number, Rational):
            raise ValueError(f"{place}: {number!r} is not exact; use an int or a Fraction")
    return math.lcm(*{int(number.denominator) for number in numbers})
