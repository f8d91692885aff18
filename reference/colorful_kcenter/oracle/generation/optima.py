"""The optimum of a test's instance. Most are so small that trying every set of centers is several
times faster than `exact`, and the search needs thousands."""

import math
from functools import reduce
from itertools import combinations
from operator import or_

from ...basics.bitsets import bitset_where, members
from ...basics.radius import ZERO, Radius
from ...methods.solve import solve
from ...model.instance import Instance
from ...model.quotas import broken

_MOST_SETS = 5_000

Optimum = tuple[Radius, tuple[int, ...]]  # And centers that reach it.


def optimum_of(instance: Instance) -> Optimum:
    if enumerated := _by_enumeration(instance):
        return enumerated
    answer = solve(instance, "exact", guide="none")
    return answer.radius, answer.centers


def _by_enumeration(instance: Instance) -> Optimum | None:
    """Among the largest sets of centers. None if they are too many, or none is allowed."""
    space, sites = instance.space, members(instance.new_sites)
    if math.comb(len(sites), size := min(instance.k, len(sites))) > _MOST_SETS:
        return None
    if not (needs := [need for need in instance.classes.values() if need.required]):
        return ZERO, ()
    keys = [space.keys_from(site) for site in range(space.sites)]
    # The balls stay just inside the best radius so far, so a set that covers enough is better.
    balls, best, too_little = [(1 << len(instance)) - 1] * space.sites, None, set[int]()
    for centers in combinations(sites, size):
        covered = reduce(or_, map(balls.__getitem__, centers + instance.existing), 0)
        if covered in too_little:
            continue
        if any(need.amount_in(covered) < need.required for need in needs):
            too_little.add(covered)
        elif not broken(instance.limits, centers):
            reach = instance.key_of(centers) or 0
            balls = [bitset_where([key < reach for key in row]) for row in keys]
            best = centers
    return None if best is None else (instance.radius_of(best), best)
