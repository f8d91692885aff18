"""Let SciPy's HiGHS choose the best centers among a few sites, such as those that an LP opens."""

import math
from dataclasses import replace

from ....basics.effort import seconds_left, spend
from ....basics.extras import SCIPY_SOLVERS
from ...lp.covering import Covering
from ...lp.incidence import Incidence
from ..kernels.scipy_rows import scipy_rows

# Beyond these it takes seconds, cannot be interrupted, and gains less than swaps do in that time.
_MOST_POINTS, _MOST_ROWS, _MOST_NODES = 5_000, 250, 50
# The multiple is counted in whole steps. With a continuous one, HiGHS prints to standard output.
_STEPS = 2**14


def best_among(target: Incidence, sites: int) -> list[int]:
    """At most k that cover every mandatory point, and the greatest multiple of what the other
    colors require. They may fall short of the target, and there are none if HiGHS finds none."""
    if target.clients.bit_count() > _MOST_POINTS:
        return []
    covering = Covering(replace(target, sites=sites))
    if not covering.centers or len(covering.rows) > _MOST_ROWS or not SCIPY_SOLVERS.loads():
        return []
    from scipy.optimize import Bounds, LinearConstraint, milp

    count, multiple = len(covering.centers), covering.columns
    rows, units = list(covering.rows), covering.units
    for position, need in enumerate(covering.loose, len(covering.groups)):
        left_out = {column: _STEPS * amount for column, amount in rows[position][0].items()}
        rows[position] = left_out | {multiple: -need.required}, -_STEPS * need.total
        units[position] *= _STEPS
    at_most_k = dict.fromkeys(range(count), -1), -min(target.k, count)
    matrix, values = scipy_rows([*rows, at_most_k], [*units, 1], multiple + 1)
    result = milp(
        [0] * multiple + [-1],
        integrality=[1] * (multiple + 1),
        bounds=Bounds(0, [1] * multiple + [2 * _STEPS]),
        constraints=LinearConstraint(matrix, values),
        options={
            "presolve": False,
            "node_limit": _MOST_NODES,
            "mip_rel_gap": 1e-6,
            "time_limit": seconds_left() or math.inf,
        },
    )
    spend(2_000 * matrix.nnz)
    opened = () if result.x is None else zip(covering.centers, result.x, strict=False)
    centers = [site for site, x in opened if x > 1 / 2]
    return centers if target.allows(centers) else []
