"""Line 3 of Algorithm 1 leaves its ties open. They decide how far below 2ρ the cost is."""

from collections.abc import Callable, Iterator, Sequence
from random import Random
from typing import Protocol, TypeVar

from ...basics.effort import spend
from ...basics.radius import Radius
from ...model.problem import Problem
from ...model.trace import Cluster, FractionalSolution

_IDLE_TRIES = 10  # Tries in a row that leave no fewer points too far away.


class Clustered(Protocol):
    @property
    def clusters(self) -> Sequence[Cluster] | None: ...

    @property
    def centers(self) -> Sequence[int] | None: ...


Result = TypeVar("Result", bound=Clustered)


def with_other_ties(
    rounding: Callable[[Sequence[int]], Result],
    problem: Problem,
    lp: FractionalSolution,
    aim: Radius,
    random: Random,
) -> Iterator[Result]:
    """Round with orders of the points that are meant to leave none beyond the aim from a center.

    The first goes by x. Each later one starts beside the points that were left too far away, and
    goes on with the former heads, so most clusters stay.
    """
    space, nearby = problem.instance.space, problem.instance.max_key(aim / 4)
    most_opened = sorted(lp.opening, key=lp.opening.__getitem__, reverse=True)
    order, counts = list(dict.fromkeys([*most_opened, *problem.points])), list[int]()
    while True:
        spend(30 * len(order))
        result = rounding(order)
        yield result
        heads = [cluster.head for cluster in result.clusters or ()]
        far = _left_far(problem, result, lp, aim)
        counts.append(len(far))
        if not far or len(counts) - counts.index(min(counts)) > _IDLE_TRIES:
            return
        some = random.sample(far, min(len(far), len(heads)))
        beside = [random.choice(space.points_around(point, nearby)) for point in some]
        order = list(dict.fromkeys([*beside, *heads, *order]))


def _left_far(
    problem: Problem, result: Clustered, lp: FractionalSolution, aim: Radius
) -> list[int]:
    """Of the open clusters' members. Those with no z can hardly be heads, so they come second."""
    centers, max_key = {*(result.centers or ())}, problem.instance.max_key(aim)
    keys = problem.instance.space.nearest_keys(sorted(centers))
    opened = (cluster for cluster in result.clusters or () if cluster.head in centers)
    far = sorted(point for cluster in opened for point in cluster.members if keys[point] > max_key)
    return [point for point in far if point in lp.coverage] or far
