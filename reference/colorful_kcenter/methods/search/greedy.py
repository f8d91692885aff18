"""Many centers for many points: at some radii, take the fullest ball of a net again and again."""

import heapq
from collections.abc import Iterator
from fractions import Fraction

from ...basics.effort import spend
from ...basics.radius import Radius
from ...model.problem import Problem
from .net import Net

_RADII = 7


def greedy_covers(problem: Problem, net: Net, upper: Radius) -> Iterator[list[int]]:
    """Bisect for the least radius at which k centers do on the net."""
    low, high = Fraction(0), Fraction(1)
    amounts = [[sum(map(need.weight, cell)) for cell in net.cells] for need in problem.needs]
    for _ in range(_RADII):
        middle = (low + high) / 2
        reach = problem.instance.reach(upper * middle)
        if (centers := _greedy(problem, net, amounts, reach)) is None:
            low = middle
        else:
            high = middle
            yield centers


def _greedy(problem: Problem, net: Net, amounts: list[list[int]], reach: int) -> list[int] | None:
    instance, reached = problem.instance, net.reached(reach)
    left, lacking = set(range(len(net.cells))), list(problem.required)
    served = {p for site in instance.existing for p in instance.space.points_around(site, reach)}

    def take(cells: set[int]) -> None:
        left.difference_update(cells)
        for color, own in enumerate(amounts):
            lacking[color] -= sum(map(own.__getitem__, cells))

    def gain(site: int) -> float:
        cells = left.intersection(reached[site])
        spend(12 + len(cells) * len(amounts) // 2)
        short = zip(amounts, lacking, problem.needs, strict=True)
        return sum(
            min(lack, sum(map(own.__getitem__, cells))) * len(need.points) / need.total
            for own, lack, need in short
            if lack > 0
        )

    take({number for number, cell in enumerate(net.cells) if cell[0] in served})
    centers, queue = list[int](), sorted((-gain(site), site) for site in range(len(reached)))
    while max(lacking) > 0 and queue and (room := instance.open_to(centers)):
        # Gains only fall, so a site that still leads after its update is the best.
        entry = -gain(site := heapq.heappop(queue)[1]), site
        if queue and entry > queue[0]:
            heapq.heappush(queue, entry)
        elif room >> net.sites[site] & 1:
            centers.append(net.sites[site])
            take(left.intersection(reached[site]))
    return centers if max(lacking) <= 0 else None
