"""At most k centers within four times the optimum, in any metric.

The idea and the factor are from Anegg, Angelidakis, Kurpisz and Zenklusen, "A Technique for
Obtaining True Approximations for k-Center with Covering Constraints". docs/methods.md proves it.
"""

from bisect import bisect_right
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction

from ..algebra import LinearProgram
from ..algebra.knapsack import Option, choose
from ..algebra.simplex.pivoting import dual_simplex
from ..basics.effort import announce
from ..basics.radius import Radius
from ..model.limits import Limit
from ..model.problem import Problem
from ..model.trace import Cluster, FractionalSolution
from ..paper.clustering import cluster
from ..paper.simplified_lp import color_rows, optimal_vertex
from .lp.covering import Covering, with_coverage
from .lp.radius_search import candidate_keys, least_feasible_radius
from .outcome import Bound, Outcome
from .planar.guessing import guesses
from .settings import Settings

ROUNDED = "rounding the clusters of radius 4ρ"
FILLED = "guessed centers, filled up with cluster heads"


@dataclass(frozen=True)
class Round:
    """One point of the LP, and what came of it: centers, or else the cut x(near) ≤ most."""

    lp: FractionalSolution
    clusters: tuple[Cluster, ...]
    near: frozenset[int]
    most: int
    branch: str
    centers: tuple[int, ...] | None


def round_or_cut(problem: Problem, settings: Settings) -> Outcome:
    """Find a radius that succeeds next above one that fails, and so is at most the optimum."""
    ruler = problem.instance.space.ruler
    bound, _ = least_feasible_radius(problem, Bound())
    keys = candidate_keys(problem.instance)
    low, high = bisect_right(keys, ruler.reach_below(bound.radius)), len(keys)
    found: list[Round] = []
    middle = low  # The LP's own radius usually succeeds.
    while low < high:
        radius = ruler.radius(keys[middle])
        announce(f"round-or-cut at radius {radius}")
        if successes := [round_ for round_ in rounds(problem, radius) if round_.centers]:
            found, high = found + successes, middle
        else:
            low = middle + 1
        middle = (low + high) // 2
    best = min(found, key=lambda round_: problem.instance.radius_of(round_.centers or ()))
    return Outcome(
        centers=best.centers or (), branch=best.branch, guarantee=Fraction(4), bound=bound
    )


def rounds(problem: Problem, radius: Radius) -> Iterator[Round]:
    """Cut until a round has centers, or until the LP is infeasible and ρ is below the optimum."""
    # Some solution uses only undominated centers, and a cut holds for every solution.
    covering = Covering.at(problem, radius)
    basis = covering.basis()
    while not dual_simplex(basis, problem.k) and basis.objective <= problem.k * basis.determinant:
        lp = with_coverage(problem, radius, covering.opening(basis))
        yield (round_ := round_once(problem, radius, lp))
        if round_.centers:
            return
        basis.add_rows([(*covering.row(Limit(dict.fromkeys(round_.near, -1), -round_.most)), None)])


def round_once(problem: Problem, radius: Radius, lp: FractionalSolution) -> Round:
    clusters = cluster(problem, 2 * radius, lp)  # So of radius 4ρ.
    near = frozenset().union(*(problem.ball(c.head, radius) for c in clusters))
    most = problem.k - len(problem.needs) + 1
    if sum(lp.opening.get(point, 0) for point in near) <= most:
        ones = [1] * len(clusters)
        fewest = LinearProgram(ones, color_rows(problem, clusters), [(0, 1)] * len(clusters))
        return Round(lp, clusters, near, most, ROUNDED, tuple(optimal_vertex(fewest, clusters)))
    return Round(lp, clusters, near, most, FILLED, fill_up(problem, radius, clusters))


def fill_up(
    problem: Problem, radius: Radius, clusters: Sequence[Cluster]
) -> tuple[int, ...] | None:
    """At most c−2 centers anywhere and the rest at heads, whose balls of radius 2ρ are disjoint."""
    balls = {c.head: problem.ball(c.head, 2 * radius) for c in clusters}
    sizes = range(min(len(problem.needs) - 2, problem.k) + 1)
    for guessed, left in guesses(problem, 2 * radius, sizes):
        groups = [[Option(1, left.counts(ball), head)] for head, ball in balls.items()]
        heads = choose(groups, left.required, left.k)
        if heads is not None:
            return (*guessed, *heads)
    return None
