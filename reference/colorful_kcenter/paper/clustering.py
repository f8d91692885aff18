"""Algorithm 1: greedy clusters around the best covered points."""

from collections.abc import Sequence
from fractions import Fraction

from ..basics.radius import Radius
from ..model.problem import Problem
from ..model.trace import Cluster, FractionalSolution


def cluster(
    problem: Problem, radius: Radius, lp: FractionalSolution, ties: Sequence[int] = ()
) -> tuple[Cluster, ...]:
    """Partition the points into clusters whose heads are more than 2ρ apart.

    No point is better covered than its head, which is what Observation 2 needs. The paper leaves
    ties open; they go by the order of `ties`, which is all the points, or else by number.
    """
    clusters, unclustered = [], set(problem.points)  # Line 1
    for head in sorted(ties or problem.points, key=lambda j: -lp.coverage.get(j, 0)):  # Line 3
        if head in unclustered:
            nearby = sum(lp.opening.get(i, 0) for i in problem.instance.ball(head, radius))
            opening = Fraction(min(1, nearby))  # Line 4
            members = problem.ball(head, 2 * radius) & unclustered  # Line 5
            clusters.append(Cluster(head, members, opening))  # Line 6: it is each member's z̃.
            unclustered -= members  # Line 7
    return tuple(clusters)
