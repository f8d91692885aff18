"""Linear programming over Fractions. Every result carries the witness that proves it."""

import math
from collections.abc import Iterable, Mapping, Sequence, Set
from dataclasses import dataclass
from fractions import Fraction
from typing import Any, Literal

from ...basics.coerce import flag
from ...basics.numbers import is_number, is_plain, shown
from ..arguments import listed, rational
from .basis import Basis
from .pivoting import advance, dual_simplex, improving_variables, primal_simplex

Number = int | Fraction
Bounds = tuple[Number | None, Number | None]

_INFINITY, _MINUS_INFINITY = ("inf", "infinity"), ("-inf", "-infinity")


@dataclass(frozen=True)
class Constraint:
    """One linear constraint: coefficients·x `relation` value.

    Parameters
    ----------
    coefficients : list or dict
        One for each variable, or a dict by variable. Integers or Fractions.
    relation : {"<=", ">=", "=="}
    value : int or Fraction
    """

    coefficients: Sequence[Number] | Mapping[int, Number]
    relation: Literal["<=", ">=", "=="]
    value: Number


@dataclass(frozen=True)
class LinearProgram:
    """A linear program, for `solve_lp`.

    Parameters
    ----------
    objective : list
        The cost of each variable. Integers or Fractions.
    constraints : list of Constraint
    bounds : list or dict, optional
        A pair (lower, upper) for each variable, or a dict by variable. None or infinity stands for
        no bound. By default each variable is at least 0.
    maximize : bool, default False
    """

    objective: Sequence[Number]
    constraints: Sequence[Constraint] = ()
    bounds: Sequence[Bounds] | Mapping[int, Bounds] | None = None
    maximize: bool = False


@dataclass(frozen=True)
class Optimal:
    """An optimal basic solution: a vertex, unless the feasible set contains a whole line.

    Attributes
    ----------
    x : tuple of Fraction
    value : Fraction
        Of the objective.
    basis : tuple of int
        One entry for each constraint: j stands for variable j, and n+i for the slack of row i.
    dual, reduced_costs : tuple of Fraction
        The proof: objective = Σ dual·constraint + reduced_costs. A term is nonzero only on a tight
        constraint or bound, and has the sign that makes it a bound on the objective.
    """

    x: tuple[Fraction, ...]
    value: Fraction
    basis: tuple[int, ...]
    dual: tuple[Fraction, ...]
    reduced_costs: tuple[Fraction, ...]


@dataclass(frozen=True)
class Infeasible:
    """The proof that a linear program has no solution.

    Attributes
    ----------
    farkas : tuple of Fraction
        Σ farkas·constraint is an inequality a·x ≥ b that no x within the bounds meets. A multiplier
        is at least 0 on a ">=" constraint, and at most 0 on a "<=" constraint.
    """

    farkas: tuple[Fraction, ...]


@dataclass(frozen=True)
class Unbounded:
    """The proof that a linear program has no optimum.

    Attributes
    ----------
    x, ray : tuple of Fraction
        x + t·ray is feasible for every t ≥ 0, and its objective improves with t.
    """

    x: tuple[Fraction, ...]
    ray: tuple[Fraction, ...]


def solve_lp(program: LinearProgram) -> Optimal | Infeasible | Unbounded:
    """Solve a linear program exactly, by a simplex method that cannot cycle.

    Like every known simplex method, it may take exponentially many pivots.

    Parameters
    ----------
    program : LinearProgram

    Returns
    -------
    Optimal, Infeasible or Unbounded
        Each comes with its proof.

    Raises
    ------
    ValueError
        If the program is malformed, or has a float in it.

    Examples
    --------
    >>> rows = [Constraint([2, 1], "<=", 2), Constraint([1, 3], "<=", 3)]
    >>> result = solve_lp(LinearProgram([1, 1], rows, maximize=True))
    >>> result.x, result.dual
    ((Fraction(3, 5), Fraction(4, 5)), (Fraction(2, 5), Fraction(1, 5)))
    """
    scaled = _Scaled(program)
    if any(low is not None and high is not None and low > high for low, high in scaled.bounds):
        return Infeasible((Fraction(0),) * len(scaled.rows))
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
        if not isinstance(program, LinearProgram):
            raise ValueError(f"expected a LinearProgram, found {shown(program)}")
        costs = [rational(cost, "objective") for cost in _in_order(program.objective, "objective")]
        self._size = len(costs)
        bounds = _bounds(program.bounds, self._size)
        # Every variable is multiplied by one factor, which makes all bounds integers.
        self._stretch = _denominator([b for pair in bounds for b in pair if b is not None])
        self.bounds = [(self._stretched(low), self._stretched(high)) for low, high in bounds]
        self._cost_scale = _denominator(costs) * (-1 if flag(program.maximize, "maximize") else 1)
        self.costs = [int(cost * self._cost_scale) for cost in costs]
        self._row_scales: list[int] = []
        constraints = enumerate(listed(program.constraints, "constraints"))
        self.rows = [self._row(row, f"constraint {i}") for i, row in constraints]

    def point(self, values: Sequence[int], denominator: int) -> tuple[Fraction, ...]:
        return _fractions(values[: self._size], denominator * self._stretch)

    def row_multipliers(self, values: Sequence[int], denominator: int) -> tuple[Fraction, ...]:
        pairs = zip(values[self._size :], self._row_scales, strict=True)
        return _fractions([value * scale for value, scale in pairs], denominator)

    def optimal(self, basis: Basis) -> Optimal:
        denominator = basis.determinant * self._cost_scale
        return Optimal(
            x=self.point(basis.values, basis.determinant),
            value=Fraction(basis.objective, denominator * self._stretch),
            basis=tuple(sorted(basis.basic)),
            dual=self.row_multipliers(basis.reduced_costs, denominator),
            reduced_costs=_fractions(basis.reduced_costs[: self._size], denominator),
        )

    def _stretched(self, bound: Number | None) -> int | None:
        return None if bound is None else int(bound * self._stretch)

    def _row(self, row: Constraint, place: str) -> tuple[dict[int, int], int | None, int | None]:
        if not isinstance(row, Constraint):
            raise ValueError(f"{place}: expected a Constraint, found {shown(row)}")
        if not isinstance(row.relation, str) or row.relation not in ("<=", ">=", "=="):
            raise ValueError(
                f"{place}: the relation is {shown(row.relation)}; use '<=', '>=' or '=='"
            )
        given = _by_variable(row.coefficients, self._size, place)
        entries, scale = _in_integers(given, place)
        side = rational(row.value, place) * scale
        if side.denominator != 1:
            entries = {variable: a * side.denominator for variable, a in entries.items()}
        self._row_scales.append(scale * side.denominator)
        value = self._stretched(side.numerator)
        return (
            entries,
            None if row.relation == "<=" else value,
            None if row.relation == ">=" else value,
        )


def _in_integers(given: dict[int, Any], place: str) -> tuple[dict[int, int], int]:
    """The nonzero coefficients over their common denominator, and that denominator."""
    if _all_ints(given.values()) and all(given.values()):
        return given, 1
    exact = {j: a if type(a) is int else rational(a, place) for j, a in given.items()}
    scale = _denominator(exact.values())
    return {variable: int(a * scale) for variable, a in exact.items() if a}, scale


def _bounds(given: object, size: int) -> list[Bounds]:
    bounds: list[Bounds] = [(0, None)] * size
    if not isinstance(given, Mapping | None):
        given = _in_order(given, "bounds")
    if isinstance(given, list) and len(given) != size:
        raise ValueError(f"there are {size} variables but {len(given)} pairs of bounds")
    pairs = {} if given is None else _by_variable(given, size, "bounds")
    for variable, pair in pairs.items():
        low, high = listed(pair, "bounds", 2)
        bounds[variable] = _bound(low, _MINUS_INFINITY), _bound(high, _INFINITY)
    return bounds


def _bound(end: object, infinite: Sequence[str]) -> Number | None:
    if is_plain(end):
        return end
    if end is None or (is_number(end) and shown(end).lower() in infinite):
        return None
    return rational(end, "bounds")


def _by_variable(given: object, size: int, place: str) -> dict[int, Any]:
    if not isinstance(given, Mapping):
        if len(values := _in_order(given, place)) != size:
            raise ValueError(f"{place} has {len(values)} coefficients for {size} variables")
        return dict(enumerate(values))
    if _all_ints(given) and min(given, default=0) >= 0 and max(given, default=0) < size:
        return dict(given)
    if strays := [variable for variable in given if variable not in range(size)]:
        raise ValueError(f"{place}: there is no variable {shown(strays[0])}")
    return {int(variable): value for variable, value in given.items()}


def _in_order(values: object, place: str) -> list[Any]:
    if isinstance(values, Mapping) and {*values} == {*range(len(values))}:
        return [values[variable] for variable in range(len(values))]
    if isinstance(values, str | bytes | Mapping | Set):
        raise ValueError(f"{place}: expected a list, found {shown(values)}")
    return listed(values, place)


def _all_ints(values: Iterable[object]) -> bool:
    """The usual case, which needs no conversion."""
    return set(map(type, values)) <= {int}


def _fractions(numerators: Sequence[int], denominator: int) -> tuple[Fraction, ...]:
    """A Fraction is slow to make, and at a vertex most are alike."""
    made = {numerator: Fraction(numerator, denominator) for numerator in set(numerators)}
    return tuple(made[numerator] for numerator in numerators)


def _denominator(numbers: Iterable[Number]) -> int:
    return math.lcm(*{number.denominator for number in numbers})
