"""At most k centers within four times the optimum, in any metric.

The idea and the factor are from Anegg, Angelidakis, Kurpisz and Zenklusen, "A Technique for
Obtaining True Approximations for k-Center with Covering Constraints". docs/methods.md proves it.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import partial
from random import Random

from ..algebra import LinearProgram
from ..algebra.knapsack import KnapsackOption
from ..algebra.priced_knapsack import choose
from ..algebra.simplex.pivoting import dual_simplex
from ..basics.effort import announce
from ..basics.radius import Radius
from ..model.limits import Limit
from ..model.problem import Problem
from ..model.trace import Cluster, FractionalSolution
from ..paper.clustering import cluster
from ..paper.simplified_lp import color_rows, optimal_vertex
from .any_metric import Candidate, within_ratio
from .lp.coverage import with_coverage
from .lp.covering import Covering
from .lp.radius_search import Relaxation
from .outcome import Outcome
from .planar.guessing import guesses
from .planar.ties import with_other_ties
from .settings import Settings

ROUNDED = "rounding the clusters of radius 4ρ"
FILLED = "guessed centers, filled up with cluster heads"


@dataclass(frozen=True)
class RoundOrCut:
    """One point of the LP, and what came of it: centers, or else the cut x(near) ≤ most."""

    lp: FractionalSolution
    clusters: tuple[Cluster, ...]
    near: frozenset[int]
    most: int
    branch: str
    centers: tuple[int, ...] | None


def round_or_cut(problem: Problem, settings: Settings) -> Outcome:
    """At most k centers, within four times the optimum."""

    def first_round(relaxed: Relaxation) -> Iterator[Candidate]:
        lp, aim = relaxed.point(problem), 4 * relaxed.bound.radius
        rounding = partial(round_once, problem, relaxed.radius, lp)
        for round_ in with_other_ties(rounding, problem, lp, aim, Random(settings.seed)):
            if not round_.centers:
                return
            yield round_.branch, round_.centers

    def every_round(radius: Radius) -> Candidate | None:
        announce(f"round-or-cut at radius {radius}")
        return next(((r.branch, r.centers) for r in rounds(problem, radius) if r.centers), None)

    return within_ratio(Fraction(4), problem, settings, first_round, every_round)


def rounds(problem: Problem, radius: Radius) -> Iterator[RoundOrCut]:
    """Cut until a round has centers, or until the LP is infeasible and ρ is below the optimum."""
    # Some solution uses only undominated centers, and a cut holds for every solution.
    covering = Covering.at(problem, radius)
    basis = covering.basis()
    while not dual_simplex(basis, problem.k) and basis.objective <= problem.k * basis.determinant:
        lp = with_coverage(problem, radius, covering.opening(basis))
        round_ = round_once(problem, radius, lp)
        yield round_
        if round_.centers:
            return
        basis.add_rows([(*covering.row(Limit(dict.fromkeys(round_.near, -1), -round_.most)), None)])


def round_once(
    problem: Problem, radius: Radius, lp: FractionalSolution, ties: Sequence[int] = ()
) -> RoundOrCut:
    clusters = cluster(problem, 2 * radius, lp, ties)  # So of radius 4ρ.
    near = frozenset().union(*(problem.ball(c.head, radius) for c in clusters))
    most = problem.k - len(problem.needs) + 1
    if sum(lp.opening.get(point, 0) for point in near) <= most:
        ones = [1] * len(clusters)
        fewest = LinearProgram(ones, color_rows(problem, clusters), [(0, 1)] * len(clusters))
        return RoundOrCut(
            lp, clusters, near, most, ROUNDED, tuple(optimal_vertex(fewest, clusters))
        )
    return RoundOrCut(lp, clusters, near, most, FILLED, fill_up(problem, radius, clusters))


def fill_up(
    problem: Problem, radius: Radius, clusters: Sequence[Cluster]
) -> tuple[int, ...] | None:
    """At most c−2 centers anywhere and the rest at heads, whose balls of radius 2ρ are disjoint."""
    balls = {c.head: problem.ball(c.head, 2 * radius) for c in clusters}
    sizes = range(min(len(problem.needs) - 2, problem.k) + 1)
    for guessed, left in guesses(problem, 2 * radius, sizes):
        groups = [[KnapsackOption(1, left.counts(ball), head)] for head, ball in balls.items()]
        heads = choose(groups, left.required, left.k)
        if heads is not None:
            return (*guessed, *heads)
    return None
