"""Algorithm 1: greedy clusters around the best covered points."""

from fractions import Fraction

from ..basics.radius import Radius
from ..model.problem import Problem
from ..model.trace import Cluster, FractionalSolution


def cluster(problem: Problem, radius: Radius, lp: FractionalSolution) -> tuple[Cluster, ...]:
    """Partition the points into clusters whose heads are more than 2ρ apart.

    No point is better covered than its head, which is what Observation 2 needs.
    """
    unclustered = set(problem.points)
    clusters = []
    for head in sorted(problem.points, key=lambda point: -lp.coverage.get(point, 0)):
        if head in unclustered:
            members = problem.ball(head, 2 * radius) & unclustered
            nearby = sum(lp.opening.get(i, 0) for i in problem.instance.ball(head, radius))
            clusters.append(Cluster(head, members, Fraction(min(1, nearby))))
            unclustered -= members
    return tuple(clusters)
