"""A coarse picture of a large instance: cells of nearby points."""

from fractions import Fraction

from ...basics.bitsets import bitset, members
from ...basics.radius import Radius
from ...model.problem import Problem

_MAX_NEIGHBORS = 100_000  # Over all cells.


class Net:
    """Each cell stands at its first point, its head. The points that matter most become heads."""

    def __init__(self, problem: Problem, radius: Radius) -> None:
        """The finest net in which the balls of this radius hold few cells."""
        self.problem = problem
        self.radius = radius
        self.firm = sum(need.bits for need in problem.needs if need.required == len(need.points))
        self._space = problem.instance.space
        spacing = radius / 10
        self.cells = self._cells(spacing)
        while (excess := self._neighbors_roughly() / _MAX_NEIGHBORS) > 1 and spacing < radius:
            spacing *= Fraction(max(115, round(100 * excess**0.25)), 100)
            self.cells = self._cells(spacing)

    def neighbors(self, radius: Radius) -> list[list[int]]:
        """For each cell, the cells whose heads are within the radius of its head."""
        cell_of = {cell[0]: number for number, cell in enumerate(self.cells)}
        heads, reach = bitset(cell_of), self._space.ruler.reach(radius)
        return [[cell_of[h] for h in members(self._ball(head, reach) & heads)] for head in cell_of]

    def _cells(self, spacing: Radius) -> list[list[int]]:
        reach, left, cells = self._space.ruler.reach(spacing), (1 << self._space.size) - 1, []
        clients = sum(need.bits for need in self.problem.needs)
        for head in (*members(self.firm), *members(clients), *range(self._space.size)):
            if left >> head & 1:
                cell = self._ball(head, reach) & left
                cells.append([head, *members(cell ^ 1 << head)])
                left ^= cell
        return cells

    def _neighbors_roughly(self) -> int:
        heads = [cell[0] for cell in self.cells]
        sample, bits = heads[:: 1 + len(heads) // 60], bitset(heads)
        reach = self._space.ruler.reach(self.radius)
        found = sum((self._ball(head, reach) & bits).bit_count() for head in sample)
        return found * len(heads) // len(sample)

    def _ball(self, point: int, reach: int) -> int:
        return self._space.ball(point, reach)
