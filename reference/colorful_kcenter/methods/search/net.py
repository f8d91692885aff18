"""A coarse picture of a large instance: cells of nearby points, and which sites reach which."""

from __future__ import annotations

from bisect import bisect_right
from collections.abc import Sequence
from fractions import Fraction
from typing import Protocol

from ...algebra.simplex.sparse import Picker, picker
from ...basics.effort import spend
from ...basics.radius import Radius
from ...distances.raster import Raster
from ...distances.space import Space, VectorSpace
from ...model.problem import Problem

_SAMPLED_BALLS = 60
_FIXED_POINT = 2**30


class Balls(Protocol):
    """The matrix A, by cell and coarse site. Each method takes and gives numbers from 0 up."""

    def over_cells(self, by_cell: Sequence[float]) -> list[float]:
        """For each site, the sum over the cells that it reaches."""

    def over_sites(self, by_site: Sequence[float]) -> list[float]:
        """For each cell, the sum over the sites that reach it."""


class Coarse(Protocol):
    cells: list[list[int]]  # The points of each.

    def balls(self, reach: int) -> Balls: ...


class Net:
    """For any metric. A cell stands at its first point, and those that matter most come first."""

    def __init__(self, problem: Problem, radius: Radius, entries: int) -> None:
        """The finest net in which the balls up to this radius have about so many entries."""
        space, self._reach = problem.instance.space, problem.instance.reach(radius)
        firm = [point for need in problem.needs if need.firm for point in sorted(need.points)]
        clients = [point for need in problem.needs for point in sorted(need.points)]
        order = list(dict.fromkeys([*firm, *clients, *range(space.size if space.symmetric else 0)]))
        self._coarsen(space, [[point] for point in order])
        between, spacing = space.among_points(), radius / 10
        while between and spacing < radius and (excess := self._entries() / entries) > 1:
            if len(self.cells) < len(order):
                spacing *= Fraction(max(115, round(100 * excess**0.25)), 100)
            self._coarsen(space, _cells(between, order, space.ruler.reach(spacing)), spacing)
        self._nearest_first: list[tuple[list[int], list[int]]] = []
        for site in range(len(self.sites)):
            cells = self._space.points_around(site, self._reach)
            pairs = sorted(zip(self._space.keys_to(site, cells), cells, strict=True))
            self._nearest_first.append(([key for key, _ in pairs], [cell for _, cell in pairs]))

    def reached(self, reach: int) -> list[list[int]]:
        """For each of `sites`, its cells."""
        spend(5 * len(self.sites))
        return [cells[: bisect_right(keys, reach)] for keys, cells in self._nearest_first]

    def balls(self, reach: int) -> Balls:
        return _Lists(self.reached(reach), len(self.cells))

    def _coarsen(self, space: Space, cells: list[list[int]], spacing: Radius | None = None) -> None:
        self.cells, heads = cells, [cell[0] for cell in cells]
        self.sites: Sequence[int] = heads if space.symmetric else range(space.sites)
        if spacing and not space.symmetric and isinstance(space, VectorSpace):
            cloud = space.site_cloud
            between = VectorSpace(cloud.vectors, (), cloud.norm, space.ruler)
            self.sites = [
                cell[0] for cell in _cells(between, self.sites, space.ruler.reach(spacing))
            ]
        self._space = space.part(heads, self.sites)

    def _entries(self) -> int:
        sample = range(0, len(self.sites), 1 + len(self.sites) // _SAMPLED_BALLS)
        found = sum(self._space.ball(site, self._reach).bit_count() for site in sample)
        return found * len(self.sites) // len(sample)


class Grid:
    """For the plane, where a raster sums over far more cells in the same time."""

    def __init__(self, problem: Problem, raster: Raster) -> None:
        self._raster = raster
        cells: dict[int, list[int]] = {}
        for point in sorted(frozenset().union(*(need.points for need in problem.needs))):
            cells.setdefault(raster.cell_of_point[point], []).append(point)
        if all(need.firm for need in problem.needs):
            # One point will carry the cell's weight, and the picture has it in the middle.
            cells = {place: [min(own, key=raster.off_center)] for place, own in cells.items()}
        spend(8 * len(raster.cell_of_point))
        self.cells, self._places = list(cells.values()), list(cells)

    def balls(self, reach: int) -> Balls:
        return _Disks(self._raster, reach, self._places, sorted({*self._raster.cell_of_site}))


class _Lists:
    def __init__(self, cells_of: list[list[int]], cells: int) -> None:
        sites_of: list[list[int]] = [[] for _ in range(cells)]
        for site, own in enumerate(cells_of):
            for cell in own:
                sites_of[cell].append(site)
        self._work = sum(map(len, cells_of)) // 5 + 4 * cells
        spend(5 * self._work)
        self._cells: list[Picker[float]] = list(map(picker, cells_of))
        self._sites: list[Picker[float]] = list(map(picker, sites_of))

    def over_cells(self, by_cell: Sequence[float]) -> list[float]:
        spend(self._work)
        return [sum(pick(by_cell)) for pick in self._cells]

    def over_sites(self, by_site: Sequence[float]) -> list[float]:
        spend(self._work)
        return [sum(pick(by_site)) for pick in self._sites]


class _Disks:
    def __init__(self, raster: Raster, reach: int, cells: list[int], sites: list[int]) -> None:
        self._raster, self._disk = raster, raster.disk(reach)
        self._cells, self._sites = cells, sites

    def over_cells(self, by_cell: Sequence[float]) -> list[float]:
        return self._sums(by_cell, self._cells, self._sites)

    def over_sites(self, by_site: Sequence[float]) -> list[float]:
        return self._sums(by_site, self._sites, self._cells)

    def _sums(self, values: Sequence[float], places: list[int], at: list[int]) -> list[float]:
        factor = _FIXED_POINT / max(sum(values), 1e-9)
        grid = [0] * (self._raster.width * self._raster.height)
        for place, value in zip(places, values, strict=True):
            grid[place] = int(value * factor)
        spend(4 * len(places) + len(grid))
        sums = self._raster.sums(grid, self._disk)
        return [sums[place] / factor for place in at]


def _cells(between: Space, order: Sequence[int], reach: int) -> list[list[int]]:
    left, cells = {*order}, []
    for head in order:
        if head in left:
            others = sorted(left.intersection(between.points_around(head, reach)) - {head})
            cells.append([head, *others])
            left.difference_update(cells[-1])
    return cells
