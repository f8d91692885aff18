"""The dual and the primal simplex method over a `Basis`, both minimizing.

Neither can cycle. A pivot that changes the objective leaves every earlier basis behind for good,
and after a long run of pivots that do not, Bland's rule (always the least variable) takes over
until one does. Bland's rule never repeats a basis, and takes no long steps.
"""

from collections.abc import Mapping, Sequence
from itertools import compress, count

from ...basics.effort import spend
from .basis import Basis

# Bland's rule starts after this many stalled pivots for each variable.
STALL_FACTOR = 2
# A long step sorts the whole row, so it is taken only where it promises to flip so many variables.
LEAST_FLIPS = 12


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
        target = (basis.values[leaving] + violations[leaving]) // basis.determinant
        if not bland and _far_too_short(basis, entering, row, violations[leaving]):
            steps, entering = _long_step(basis, leaving, row, violations[leaving])
            basis.flip(steps)
        stalled = 0 if basis.reduced_costs[entering] else stalled + 1
        basis.pivot(leaving, entering, row, basis.column(entering), target)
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
    costs = basis.reduced_costs
    for variable in compress(count(), row):
        # Most pivots are degenerate. Once the best costs nothing, few can beat it.
        if not best_cost and (costs[variable] or -best_rate <= row[variable] <= best_rate):
            continue
        cost, rate = abs(costs[variable]), abs(row[variable])
        excess = cost * best_rate - best_cost * rate
        better = excess < 0 or (excess == 0 and not bland and rate > best_rate)
        if better and variable != leaving and basis.can_move(variable, direction * row[variable]):
            best, best_cost, best_rate = variable, cost, rate
    return best


def _far_too_short(basis: Basis, variable: int, row: Sequence[int], violation: int) -> bool:
    """Would it take many flips like that of this variable to end the violation?"""
    step = _short_flip(basis, variable, row, violation)
    return 0 < LEAST_FLIPS * abs(step * row[variable]) < abs(violation)


def _long_step(
    basis: Basis, leaving: int, row: Sequence[int], violation: int
) -> tuple[dict[int, int], int]:
    """The bound-flipping ratio test: the steps of the variables to flip, and the one to enter.

    A variable whose whole range is too short for the violation would enter only to leave again at
    its other bound. It goes there at once, and the next cheapest takes its turn.
    """
    *cheaper, dearest = _by_ratio(basis, leaving, row, 1 if violation > 0 else -1)
    steps: dict[int, int] = {}
    for variable in cheaper:
        if not (step := _short_flip(basis, variable, row, violation)):
            return steps, variable
        steps[variable] = step
        violation -= step * row[variable]
    return steps, dearest


def _short_flip(basis: Basis, variable: int, row: Sequence[int], violation: int) -> int:
    """The step to the variable's other bound, if that leaves some of the violation. Else 0."""
    lower, upper = basis.lower[variable], basis.upper[variable]
    if lower is None or upper is None or (upper - lower) * abs(row[variable]) >= abs(violation):
        return 0
    return upper - lower if violation * row[variable] > 0 else lower - upper


def _by_ratio(basis: Basis, leaving: int, row: Sequence[int], direction: int) -> list[int]:
    """The variables that could enter, in the order in which the ratio test would choose them."""
    rates = {
        variable: abs(row[variable])
        for variable in compress(count(), row)
        if variable != leaving and basis.can_move(variable, direction * row[variable])
    }
    # Unequal ratios differ by at least 1 / (the greatest rate)², so rounding keeps them apart.
    scale, costs = max(rates.values()) ** 2, basis.reduced_costs
    return sorted(rates, key=lambda v: (abs(costs[v]) * scale // rates[v], -rates[v]))


def _steepest(violations: Mapping[int, int], squared_lengths: Mapping[int, int]) -> int:
    """The greatest violation for its row's length. Any choice is right; this one saves pivots."""
    slopes = [((gap * gap) << 40) // squared_lengths[v] for v, gap in violations.items()]
    return list(violations)[slopes.index(max(slopes))]


def _charge(basis: Basis) -> None:
    work, basis.work = basis.work, 0
    spend(work * (1 + basis.determinant.bit_length() // 60))
