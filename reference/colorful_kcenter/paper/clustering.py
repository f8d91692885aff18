"""Algorithm 1: greedy clusters around the best covered points."""

from fractions import Fraction

from ..basics.radius import Radius
from ..model.problem import Problem
from ..model.trace import Cluster, FractionalSolution


def cluster(problem: Problem, radius: Radius, lp: FractionalSolution) -> tuple[Cluster, ...]:
    """Partition the points into clusters whose heads are more than 2ρ apart.

    No point is better covered than its head, which is what Observation 2 needs.
    """
    clusters, unclustered = [], set(problem.points)  # Line 1
    for head in sorted(problem.points, key=lambda point: -lp.coverage.get(point, 0)):  # Line 3
        if head in unclustered:
            nearby = sum(lp.opening.get(i, 0) for i in problem.instance.ball(head, radius))
            opening = Fraction(min(1, nearby))  # Line 4
            members = problem.ball(head, 2 * radius) & unclustered  # Line 5
            clusters.append(Cluster(head, members, opening))  # Line 6: it is each member's z̃.
            unclustered -= members  # Line 7
    return tuple(clusters)
