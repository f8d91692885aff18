"""Guessing ρ (Section 2): the least distance at which Figure 1 is feasible."""

from bisect import bisect_right
from collections.abc import Iterator

from ..algebra.pivoting import dual_simplex
from ..model.answer import Bound
from ..model.effort import Effort
from ..model.errors import LimitError
from ..model.instance import Instance
from ..model.problem import Problem
from ..model.radius import Radius
from ..model.trace import FractionalSolution
from .covering import Covering
from .feasibility import with_coverage
from .refutation import strongest_bound

# The paper's search lists every distance and solves LPs over every point.
MAX_POINTS = 3_000


def solve_feasibility(
    problem: Problem, radius: Radius, effort: Effort
) -> FractionalSolution | dict[int, int]:
    """A point of Figure 1, or else weights that refute the radius (see `refutation`)."""
    covering = Covering.at(problem, radius, effort)
    basis = covering.basis()
    dual_simplex(basis, effort.spend, cutoff=problem.k)
    if basis.objective > problem.k * basis.determinant:
        return covering.point_weights(basis.reduced_costs[covering.columns :])
    return with_coverage(problem, radius, covering.opening(basis))


def least_feasible_radius(
    problem: Problem, effort: Effort, lower: Bound
) -> tuple[Bound, FractionalSolution]:
    """Bisect, from a known bound upward. The result is a lower bound on the optimum."""
    space = problem.instance.space
    keys = candidate_keys(problem.instance, effort)
    high, solution = len(keys), None
    while (low := bisect_right(keys, space.ruler.reach_below(lower.radius))) < high:
        radius = space.ruler.radius(keys[(low + high) // 2])
        effort.status = f"LP at radius {radius}"
        result = solve_feasibility(problem, radius, effort)
        if isinstance(result, FractionalSolution):
            high, solution = bisect_right(keys, space.ruler.reach_below(radius)), result
        else:
            lower = strongest_bound(problem, result, effort)
    assert solution is not None  # One ball of the greatest distance covers every point.
    return lower, solution


def distances_from(instance: Instance, start: Radius, effort: Effort) -> Iterator[Radius]:
    """Each distance between two points once, ascending from `start`."""
    ruler, keys = instance.space.ruler, candidate_keys(instance, effort)
    position = bisect_right(keys, ruler.reach_below(start))
    while position < len(keys):
        yield (radius := ruler.radius(keys[position]))
        position = bisect_right(keys, ruler.reach(radius))


def candidate_keys(instance: Instance, effort: Effort) -> list[int]:
    """The key of every distance, ascending. The optimum is among them."""
    if len(instance) > MAX_POINTS:
        raise LimitError(
            f"this method takes at most {MAX_POINTS:,} points, and there are {len(instance):,}; "
            "use the method auto"
        )
    effort.spend(len(instance) ** 2)
    return instance.space.distinct_keys
