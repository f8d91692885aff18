"""The search over the radii."""

from bisect import bisect_right
from fractions import Fraction

from ...basics.effort import announce
from ...basics.errors import InternalError
from ...model.problem import Problem
from ..lp.radius_search import candidate_keys, least_feasible_radius
from ..outcome import Bound, Outcome
from ..settings import Settings
from .neighborhoods import Garden
from .steps import Candidate, Steps


def jia_sheth_svensson(problem: Problem, settings: Settings) -> Outcome:
    """Find a radius that succeeds next above one that fails, and so is at most the optimum."""
    instance, (bound, _) = problem.instance, least_feasible_radius(problem, Bound())
    ruler, keys = instance.space.ruler, candidate_keys(instance)
    low, high = bisect_right(keys, ruler.reach_below(bound.radius)), len(keys)
    found: list[Candidate] = []
    middle = low  # The LP's own radius usually succeeds.
    while low < high:
        announce(f"flowers at radius {(radius := ruler.radius(keys[middle]))}")
        if candidate := Steps(Garden(problem, radius)).first_cover():
            found, high = [*found, candidate], middle
        else:
            low = middle + 1
        middle = (low + high) // 2
    if not found:
        raise InternalError("no radius gave a cover, though one ball of the largest is enough")
    branch, centers = min(found, key=lambda candidate: instance.radius_of(candidate[1]))
    return Outcome(centers=centers, branch=branch, guarantee=Fraction(3), bound=bound)
