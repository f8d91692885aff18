"""Guessing ρ (Section 2): the least distance at which Figure 1 is feasible."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterator, Mapping
from fractions import Fraction
from functools import partial

from ...algebra.simplex.pivoting import dual_simplex
from ...basics.effort import announce
from ...basics.errors import LimitError
from ...basics.radius import Radius
from ...model.certificate import Leaf
from ...model.instance import Instance
from ...model.problem import Problem
from ...model.trace import FractionalSolution
from ..outcome import Bound
from .covering import Covering, with_coverage
from .refutation import strongest_bound
from .view import View

# The paper's search lists every distance and solves LPs over every point.
MAX_POINTS = 3_000

_FIRST_LEAP = Fraction(3, 2)


def solve_feasibility(problem: Problem, radius: Radius) -> FractionalSolution | Leaf:
    """A point of Figure 1, or else a leaf that refutes the radius (see `refutation`)."""
    covering = Covering.at(problem, radius)
    basis = covering.basis()
    dual_simplex(basis, cutoff=problem.k)
    if basis.objective > problem.k * basis.determinant:
        return covering.leaf(basis.reduced_costs[covering.columns :])
    return with_coverage(problem, radius, covering.opening(basis))


def least_feasible_radius(problem: Problem, lower: Bound) -> tuple[Bound, FractionalSolution]:
    """Bisect, from a known bound upward. The result is a lower bound on the optimum.

    Each LP settles more than its own radius: a point serves smaller ones, and weights larger ones.
    """
    ruler, keys = problem.instance.space.ruler, candidate_keys(problem.instance)
    high, opening, looks_least = len(keys), dict[int, Fraction](), False
    while (low := bisect_right(keys, ruler.reach_below(lower.radius))) < high:
        middle = high - 1 if looks_least else (low + high) // 2
        if low and not opening:  # The answer is seldom far above a known bound.
            middle = min(middle, int(_FIRST_LEAP * low))
        radius = ruler.radius(keys[middle])
        announce(f"LP at radius {radius}")
        result = solve_feasibility(problem, radius)
        if isinstance(result, FractionalSolution):
            # A point that needs all of k is often the last. Every other step still bisects.
            looks_least = not looks_least and sum(result.opening.values()) == problem.k
            opening = _using_all_of_k(problem, result.opening)
            least = bisect_left(keys, True, low, middle, key=partial(_serves, problem, opening))
            high = bisect_right(keys, ruler.reach_below(ruler.radius(keys[least])))
        else:
            lower, looks_least = strongest_bound(View.of(problem), result), False
    return lower, with_coverage(problem, lower.radius, opening)


def _using_all_of_k(problem: Problem, opening: Mapping[int, Fraction]) -> dict[int, Fraction]:
    total = sum(opening.values())
    return {center: min(Fraction(1), x * problem.k / total) for center, x in opening.items()}


def _serves(problem: Problem, opening: Mapping[int, Fraction], key: int) -> bool:
    z = with_coverage(problem, problem.instance.space.ruler.radius(key), opening).coverage
    return all(
        sum(z[j] * need.weight(j) for j in need.points.intersection(z)) >= need.required
        for need in problem.needs
    )


def distances_from(instance: Instance, start: Radius) -> Iterator[Radius]:
    """Each distance between two points once, ascending from `start`."""
    ruler, keys = instance.space.ruler, candidate_keys(instance)
    position = bisect_right(keys, ruler.reach_below(start))
    while position < len(keys):
        yield (radius := ruler.radius(keys[position]))
        position = bisect_right(keys, ruler.reach(radius))


def candidate_keys(instance: Instance) -> list[int]:
    """The key of every distance, ascending. The optimum is among them."""
    if len(instance) > MAX_POINTS:
        raise LimitError(
            f"this method takes at most {MAX_POINTS:,} points, and there are {len(instance):,}; "
            "use the method auto"
        )
    return instance.space.distinct_keys
