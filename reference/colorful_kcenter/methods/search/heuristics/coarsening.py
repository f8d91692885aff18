"""A coarse picture of a large instance: cells of nearby points, and a site for each place."""

from __future__ import annotations

import math
from collections import Counter, defaultdict
from collections.abc import Collection, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from itertools import chain, repeat
from operator import floordiv

from ....basics.bitsets import flags_of, members
from ....basics.effort import spend
from ....basics.radius import Radius
from ....distances.cloud import Cloud
from ....distances.norms import EUCLIDEAN
from ....distances.space import VectorSpace
from ..incumbent import Incumbent
from ..kernels.linear import Balls, Neighbors
from ..view import View

Cells = list[list[int]]

_GRID_DIMENSIONS = 4  # In more, nearly every point would have a cell of the grid to itself.
_PAIRS_PER_CELL = 6  # What a cell costs beside its pairs.
_TRIES = 8
_LOOKED_AT = 12  # Of a cell's points, to find its middle.


@dataclass(frozen=True)
class Demand:
    """What is still to cover at one radius. A *mass* is in points of the color's mean weight."""

    firm: list[bool]  # By cell.
    masses: list[dict[int, float]]  # For each color that may leave points out, by cell.
    allowances: list[float]  # The mass that each of those colors may leave out.
    served: bytes  # For each point, 1 if an existing center reaches it.


class Picture:
    """A cell stands at its first point. Cells that follow each other are near each other."""

    def __init__(self, view: View, cells: Cells, places: Cells, reach: int) -> None:
        """`places` are to the sites what `cells` are to the points."""
        self.view, self.cells, self.reach = view, cells, reach
        self.heads, self.sites = [cell[0] for cell in cells], [place[0] for place in places]
        self.kernels = view.kernels.part(self.heads, self.sites)
        self.loose = [need for need in view.needs if not need.firm]
        self.is_whole = len(cells) == view.space.size and len(places) == view.space.sites

    @cached_property
    def order(self) -> list[int]:
        """Every so many points of this order are spread more evenly than a random draw."""
        return list(chain.from_iterable(self.cells))

    def balls(self, reach: int) -> Balls:
        return self._neighbors.within(min(reach, self.reach))

    def demand(self, reach: int) -> Demand:
        if not self.view.existing:
            return self._whole_demand
        served = 0
        for site in self.view.existing:
            served |= self.view.kernels.ball(site, reach)
        return self._demand_without(served)

    @cached_property
    def _neighbors(self) -> Neighbors:
        return self.kernels.neighbors(self.reach)

    @cached_property
    def _whole_demand(self) -> Demand:
        return self._demand_without(0)

    @cached_property
    def _cell_of(self) -> list[int]:
        """By point; −1 if it is left out of the picture."""
        numbers = [-1] * self.view.space.size
        for number, cell in enumerate(self.cells):
            for point in cell:
                numbers[point] = number
        return numbers

    def _demand_without(self, covered: int) -> Demand:
        served, gone = flags_of(covered).ljust(self.view.space.size, b"\0"), members(covered)
        firm = [False] * len(self.cells)
        for need in self.view.needs:
            if need.firm:
                pairs = zip(firm, self.heads, strict=True)
                firm = [own or (head in need.points and not served[head]) for own, head in pairs]
        masses, allowances = [], []
        for need in self.loose:
            points = need.points.difference(gone) if gone else need.points
            spend(2 * len(points))
            amounts = Counter(map(self._cell_of.__getitem__, () if need.weights else points))
            if need.weights:
                for point in points:
                    amounts[self._cell_of[point]] += need.weight(point)
            amounts.pop(-1, None)
            # Integers are divided before they meet a float: either may be too large for one.
            size = len(need.points)
            masses.append({cell: amounts[cell] * size / need.total for cell in sorted(amounts)})
            allowances.append((need.total - need.required) * size / need.total)
        return Demand(firm, masses, allowances, served)


def picture_of(incumbent: Incumbent, pairs: int, critical: Collection[int] = ()) -> Picture:
    """A picture in which about so many pairs of a site and a cell are within the best radius.

    Each of the `critical` points gets a cell of its own.
    """
    view, radius = incumbent.view, incumbent.radius
    size, reach = view.space.size, incumbent.ruler.reach(radius)
    # In the plane, a ball has π·fineness² cells, and all the balls hold 1.5·k times as many.
    fineness = math.sqrt(math.sqrt(pairs / 1.5 / min(max(1, view.k), size)) / math.pi)
    cutter = _Cutter(incumbent, critical, most=int(math.sqrt(4 * pairs * min(view.k + 1, size))))
    if size * _PAIRS_PER_CELL < pairs and view.kernels.pairs_within(reach) < pairs:
        return Picture(view, *cutter.singletons(radius / Fraction(fineness)), reach)
    for tries in range(_TRIES):
        picture = Picture(view, *cutter.cells(radius / Fraction(fineness)), reach)
        cost = picture.kernels.pairs_within(reach) + _PAIRS_PER_CELL * len(picture.cells)
        too_coarse = 3 * cost < pairs and not tries and not picture.is_whole
        if not too_coarse and (2 * cost < 3 * pairs or fineness < 1):
            break
        fineness *= min(2.0, (pairs / cost) ** 0.25)
    return picture


class _Cutter:
    """Cuts the points and the sites into cells of some width."""

    def __init__(self, incumbent: Incumbent, critical: Collection[int], most: int) -> None:
        self._incumbent, self._critical, self._most = incumbent, critical, most
        self._view, self._space = incumbent.view, incumbent.view.space

    def singletons(self, width: Radius) -> tuple[Cells, Cells]:
        space, reach = self._space, self._space.ruler.reach(width)
        points, sites = list(range(space.size)), list(range(space.sites))
        if isinstance(space, VectorSpace) and space.point_cloud.dimension <= _GRID_DIMENSIONS:
            points = list(chain.from_iterable(_grid(space.point_cloud, reach)))
            sites = points if space.symmetric else [*chain(*_grid(space.site_cloud, reach))]
        return [[point] for point in points], [[site] for site in sites]

    def cells(self, width: Radius) -> tuple[Cells, Cells]:
        space, reach = self._space, self._space.ruler.reach(width)
        if isinstance(space, VectorSpace) and space.point_cloud.dimension <= _GRID_DIMENSIONS:
            cells = _grid(space.point_cloud, reach)
            places = cells if space.symmetric else _grid(space.site_cloud, reach)
        elif space.symmetric:
            cells = places = self._net(reach)
        else:
            cells, places = self._by_signature(), [[site] for site in range(space.sites)]
        return self._with_firm_heads(cells), self._by_quota(places)

    def _net(self, reach: int) -> Cells:
        """For any metric. If there would be too many cells, some points are left out."""
        left, cells = (1 << self._space.size) - 1, list[list[int]]()
        while left and len(cells) < self._most:
            head = left.bit_length() - 1
            left ^= 1 << head
            others = left & self._view.kernels.ball(head, reach)
            cells.append([head, *members(others)])
            left ^= others
        return cells

    def _by_signature(self) -> Cells:
        """With no distances between points, those that the same sites reach make a cell."""
        cells, ruler = defaultdict(list), self._space.ruler
        reach = ruler.reach(self._incumbent.radius * Fraction(19, 20))
        for point in range(self._space.size):
            cells[self._view.kernels.sites_near(point, reach)].append(point)
        return [cells[sites] for sites in sorted(cells)]

    def _by_quota(self, places: Cells) -> Cells:
        """Sites under different quotas cannot stand for each other."""
        if not self._view.quotas:
            return places
        group = {site: n for n, quota in enumerate(self._view.quotas) for site in quota.sites}
        parts = defaultdict(list)
        for number, place in enumerate(places):
            for site in place:
                parts[number, group.get(site)].append(site)
        return list(parts.values())

    def _with_firm_heads(self, cells: Cells) -> Cells:
        """A cell stands at the firm point that is served worst, since that one binds."""
        firm = self._firm_points
        if not firm:
            return cells
        headed, remoteness = [], self._remoteness.__getitem__
        for cell in cells:
            alone = [point for point in cell if point in self._critical]
            headed += [[point] for point in alone]
            if rest := [point for point in cell if point not in alone] if alone else cell:
                head = max(firm.intersection(rest) or rest[:1], key=remoteness)
                headed.append([head, *(point for point in rest if point != head)])
        spend(3 * self._space.size)
        return headed

    @cached_property
    def _firm_points(self) -> frozenset[int]:
        return frozenset().union(*(need.points for need in self._view.needs if need.firm))

    @cached_property
    def _remoteness(self) -> Sequence[float]:
        return self._view.kernels.remoteness([*self._incumbent.centers, *self._view.existing])


def _grid(cloud: Cloud, reach: int) -> Cells:
    """Cubes as wide as the reach, row by row. Each starts with a point near its middle."""
    side = max(1, math.isqrt(reach) if cloud.norm is EUCLIDEAN else reach)
    cubes = defaultdict(list)
    places = zip(*(map(floordiv, axis, repeat(side)) for axis in cloud.columns), strict=True)
    for point, place in enumerate(places):
        cubes[place].append(point)
    spend(3 * len(cloud.vectors) + 20 * len(cubes))
    cells = [cubes[place] for place in sorted(cubes)]
    for cell in cells:
        if len(cell) > 2:
            vectors = [cloud.vectors[point] for point in cell[:_LOOKED_AT]]
            mean = tuple(sum(axis) // len(vectors) for axis in zip(*vectors, strict=True))
            keys = cloud.norm.keys(mean, vectors)
            cell.insert(0, cell.pop(keys.index(min(keys))))
    return cells
