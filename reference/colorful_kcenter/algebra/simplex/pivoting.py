"""The dual and the primal simplex method over a `Basis`, both minimizing.

Neither can cycle. A pivot that changes the objective leaves every earlier basis behind for good,
and after a long run of pivots that do not, Bland's rule (always the least variable) takes over
until one does. Bland's rule never repeats a basis.
"""

from collections.abc import Mapping, Sequence
from itertools import compress, count

from ...basics.effort import spend
from .basis import Basis

# Bland's rule starts after this many stalled pivots for each variable.
STALL_FACTOR = 2


def dual_simplex(basis: Basis, cutoff: int | None = None) -> list[int] | None:
    """From a basis whose reduced costs have the right signs, reach a feasible and so optimal one.

    Returns None then, or as soon as the objective exceeds the cutoff. If no point is feasible it
    returns a Farkas vector instead: weights w, one for each variable, such that Σ w·variable is 0
    at every x but would be positive within the bounds.
    """
    stalled = 0
    while cutoff is None or basis.objective <= cutoff * basis.determinant:
        violations = _violations(basis)
        if not violations:
            break
        bland = stalled >= STALL_FACTOR * len(basis.values)
        leaving = min(violations) if bland else _steepest(violations, basis.basic)
        direction = 1 if violations[leaving] > 0 else -1
        row = basis.row(leaving)
        entering = _dual_ratio_test(basis, leaving, row, direction, bland)
        if entering is None:
            return [-direction * rate for rate in row]
        stalled = 0 if basis.reduced_costs[entering] else stalled + 1
        column = basis.column(entering)
        target = (basis.values[leaving] + violations[leaving]) // basis.determinant
        basis.pivot(leaving, entering, row, column, target)
        _charge(basis)
    return None


def primal_simplex(basis: Basis) -> list[int] | None:
    """From a feasible basis, reach an optimal one. Returns None then, or else an unbounded ray."""
    stalled = 0
    while improving := improving_variables(basis):
        bland = stalled >= STALL_FACTOR * len(basis.values)
        entering = (
            improving[0] if bland else max(improving, key=lambda v: abs(basis.reduced_costs[v]))
        )
        direction = -1 if basis.reduced_costs[entering] > 0 else 1
        before, determinant = basis.objective, basis.determinant
        if not advance(basis, entering, direction):
            return [direction * rate for rate in basis.column(entering)]
        stalled = stalled + 1 if basis.objective * determinant == before * basis.determinant else 0
        _charge(basis)
    return None


def improving_variables(basis: Basis) -> list[int]:
    """The nonbasic variables that can move so as to lower the objective."""
    return [v for v, cost in enumerate(basis.reduced_costs) if cost and basis.can_move(v, -cost)]


def advance(basis: Basis, entering: int, direction: int) -> bool:
    """Move a nonbasic variable until something meets a bound. False if nothing ever does."""
    column = basis.column(entering)
    blocking, least_room, its_speed, target = None, 0, 0, 0
    for variable in compress(count(), column):
        speed = direction * column[variable]
        bound = basis.upper[variable] if speed > 0 else basis.lower[variable]
        if bound is not None:
            room = abs(bound * basis.determinant - basis.values[variable])
            if blocking is None or room * its_speed < least_room * abs(speed):
                blocking, least_room, its_speed, target = variable, room, abs(speed), bound
    if blocking == entering:
        basis.shift(entering, column, target)
    elif blocking is not None:
        basis.pivot(blocking, entering, basis.row(blocking), column, target)
    return blocking is not None


def _violations(basis: Basis) -> dict[int, int]:
    """For each variable outside its bounds, the way back to them, over the determinant."""
    violations = {}
    determinant, values, lowers, uppers = basis.determinant, basis.values, basis.lower, basis.upper
    for variable in basis.basic:
        value, lower, upper = values[variable], lowers[variable], uppers[variable]
        if lower is not None and value < lower * determinant:
            violations[variable] = lower * determinant - value
        elif upper is not None and value > upper * determinant:
            violations[variable] = upper * determinant - value
    return violations


def _dual_ratio_test(
    basis: Basis, leaving: int, row: Sequence[int], direction: int, bland: bool
) -> int | None:
    """The variable that moves the leaving one toward its bound at the least cost."""
    best, best_cost, best_rate = None, 1, 0
    for variable in compress(count(), row):
        cost, rate = abs(basis.reduced_costs[variable]), abs(row[variable])
        excess = cost * best_rate - best_cost * rate
        better = excess < 0 or (excess == 0 and not bland and rate > best_rate)
        if better and variable != leaving and basis.can_move(variable, direction * row[variable]):
            best, best_cost, best_rate = variable, cost, rate
    return best


def _steepest(violations: Mapping[int, int], squared_lengths: Mapping[int, int]) -> int:
    """The greatest violation for its row's length. Any choice is right; this one saves pivots."""
    return max(violations, key=lambda v: (violations[v] ** 2 << 40) // squared_lengths[v])


def _charge(basis: Basis) -> None:
    work, basis.work = basis.work, 0
    spend(work * (1 + basis.determinant.bit_length() // 60))
