"""Guessing ρ (Section 2): the least distance at which Figure 1 is feasible, by our simplex."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from fractions import Fraction

from ...algebra.simplex.pivoting import dual_simplex
from ...basics.effort import announce
from ...basics.radius import Radius
from ...model.certificate import Leaf
from ...model.problem import Problem
from ...model.trace import FractionalSolution
from ..outcome import Bound
from ..radii import Bracket
from .coverage import least_radius, with_coverage
from .covering import Covering
from .opening import Opening
from .refutation import strongest_bound
from .view import View

_FIRST_LEAP = Fraction(3, 2)


@dataclass(frozen=True)
class Relaxation:
    """Figure 1 has a point at `radius`, and none below the bound."""

    bound: Bound
    radius: Radius
    opening: Opening

    @property
    def is_least(self) -> bool:
        return self.radius == self.bound.radius

    def point(self, problem: Problem) -> FractionalSolution:
        """x also serves what guessed balls leave of the problem."""
        return with_coverage(problem, self.radius, self.opening)


def solve_feasibility(problem: Problem, radius: Radius) -> FractionalSolution | Leaf:
    """A point of Figure 1, or else a leaf that refutes the radius (see `refutation`)."""
    result = _fewest_centers(problem, radius)
    return result if isinstance(result, Leaf) else with_coverage(problem, radius, result)


def exact_relaxations(
    problem: Problem, lower: Bound, best: Relaxation | None = None
) -> Iterator[Relaxation]:
    """Bisect between a known bound and the best point so far. The last has the least radius.

    Each LP settles more than its own radius: a point serves smaller ones, and weights larger ones.
    """
    space, looks_least, is_first = problem.instance.space, False, True
    bracket = Bracket(space, lower.radius)
    if best:
        bracket.succeeded(best.radius)
    while keys := bracket.keys():
        radius = space.key_scale.radius(keys[-1 if looks_least else len(keys) // 2])
        if lower.radius and is_first:  # The answer is seldom far above a known bound.
            radius = max(space.key_scale.radius(keys[0]), min(radius, _FIRST_LEAP * bracket.least))
        announce(f"LP at radius {radius}")
        result = _fewest_centers(problem, radius)
        if isinstance(result, Leaf):
            bracket.failed(radius)
            strongest = strongest_bound(View.of(problem), result)
            lower, looks_least = Bound(max(strongest.radius, bracket.least), (result,)), False
            bracket.failed_below(lower.radius)
        else:
            # A point that needs all of k is often the last. Every other step still bisects.
            looks_least = not looks_least and result.total == problem.k
            opening = result.scaled_to(problem.k)
            best = Relaxation(lower, least_radius(problem, opening, lower.radius, radius), opening)
            bracket.succeeded(best.radius)
            is_first = False
        if best:
            yield replace(best, bound=lower)
    assert best, "at the greatest distance, one center is enough"
    # No distance lies between the two radii, so the proof holds up to the point's.
    yield replace(best, bound=replace(lower, radius=best.radius))


def _fewest_centers(problem: Problem, radius: Radius) -> Opening | Leaf:
    """An x with the least sum, if that is at most k."""
    covering = Covering.at(problem, radius)
    basis = covering.basis()
    dual_simplex(basis, cutoff=problem.k)
    if basis.objective > problem.k * basis.determinant:
        return covering.leaf(basis.reduced_costs[covering.columns :])
    return covering.opening(basis)
