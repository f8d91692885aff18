"""Cut a problem into the cells of an aggregation, so that it has about so many *pairs* of a site
and a cell within the radius.

Points that the same sites reach make one cell, which loses nothing. Where that takes too long, a
cell is a cube of a grid; and where it leaves too many cells, some points whose sites are alike.
"""

import math
from collections import defaultdict
from collections.abc import Collection, Iterable, Sequence
from fractions import Fraction
from itertools import chain, repeat
from operator import floordiv
from typing import TypeVar

from ....basics.bitsets import members, signatures
from ....basics.effort import spend
from ....distances.cloud import Cloud
from ....distances.norms import EUCLIDEAN
from ....distances.space import VectorSpace
from ....model.limits import alike, costs_in
from ...lp.incidence import Incidence
from ..goals.goal import Goal
from .aggregation import Aggregation, Cells
from .sample import some_sites

Item = TypeVar("Item")

_GRID_DIMENSIONS = 4  # In more, nearly every point would have a cube to itself.
SCATTERED_PAIRS = 12_000_000  # The most that fit in memory one by one, and not as runs of numbers.
_PAIRS_PER_CELL = 6  # What a cell costs beside its pairs.
_COMPARISONS_PER_PAIR = 20  # Merging compares every point with every site.
_FEWEST_CELLS = 2_000
_TRIES = 8
_LOOKED_AT = 12  # Of a cube's points, to find its middle.


def aggregate(
    goal: Goal, target: Incidence, pairs: int, critical: Collection[int] = ()
) -> Aggregation:
    """It is most like the problem at the target's radius. A `critical` point is a cell alone."""
    cutter, space = _Cutter(goal, target, critical), goal.view.space
    has_grid = isinstance(space, VectorSpace) and space.point_cloud.dimension <= _GRID_DIMENSIONS
    is_quick = 4 * space.sites < space.size <= _COMPARISONS_PER_PAIR * pairs // space.sites
    if is_quick or not has_grid:
        cells, sites, too_many = cutter.merged(pairs)
        if too_many <= 1 or not has_grid:
            together = [[*chain(*some)] for some in _chunks(cells, math.ceil(too_many))]
            aggregation = cutter.aggregation(together, _singletons(sites))
            aggregation.merged_at = target.max_key if too_many < 1 else None
            return aggregation
    assert isinstance(space, VectorSpace)
    return cutter.aggregation(*cutter.cubes(space, pairs))


class _Cutter:
    def __init__(self, goal: Goal, target: Incidence, critical: Collection[int]) -> None:
        self._goal, self._target, self._critical = goal, target, critical
        self._max_key = target.max_key
        self._space = goal.view.space
        self._top = goal.to_beat(goal.cost).max_key + 1
        self._mandatory = goal.view.mandatory_points
        serving = [*goal.centers, *goal.view.existing]
        self._remoteness = goal.kernels.remoteness(serving or [0]) if self._mandatory else ()
        # In many dimensions they grow steeply with the radius, so they are counted at the top.
        self._all_pairs = goal.kernels.pairs_within(self._top)

    def merged(self, pairs: int) -> tuple[Cells, Sequence[int], float]:
        """The cells, the sites that are kept, and the factor by which the cells are too many."""
        space, groups, pairs = self._space, defaultdict(list), min(pairs, SCATTERED_PAIRS)
        kept = space.size * math.sqrt(pairs / max(1, self._all_pairs))
        if space.size <= min(kept, space.sites):
            return _singletons(range(space.size)), range(space.sites), 1
        sites = some_sites(self._goal.view, range(space.sites), 1 + int(kept))
        balls = list(map(self._target.ball, sites))
        for point, signature in enumerate(signatures(balls, space.size)):
            groups[signature].append(point)
        # At another radius a cell stands for its points only roughly, so none may be large.
        most = 1 + space.size // _FEWEST_CELLS
        cells = [part for own in sorted(groups) for part in _chunks(groups[own], most)]
        per_cell = _PAIRS_PER_CELL + self._all_pairs * len(sites) // (space.size * space.sites)
        return cells, sites, len(cells) * per_cell / (2 * pairs)

    def cubes(self, space: VectorSpace, pairs: int) -> tuple[Cells, Cells]:
        """Those of the points, and those of the sites."""
        points, sites = space.point_cloud, space.site_cloud
        radius = space.key_scale.radius(self._max_key)
        # In the plane, a ball has π·fineness² cells, and all the balls hold 1.5·k times as many.
        k = min(max(1, len(self._goal.centers)), space.size)
        fineness = math.sqrt(math.sqrt(pairs / 1.5 / k) / math.pi)
        fits = space.size * _PAIRS_PER_CELL < pairs and self._all_pairs < pairs
        for tries in range(_TRIES):
            width = space.key_scale.max_key(radius / Fraction(fineness))
            cells = _grid(points, width)
            places = cells if space.symmetric else _grid(sites, width)
            if 2 * space.sites < len(cells):  # Merging them would save little.
                places = _singletons(chain(*places))
            if fits:
                return _singletons(chain(*cells)), _singletons(chain(*places))
            part = self._goal.kernels.part([c[0] for c in cells], [place[0] for place in places])
            cost = part.pairs_within(self._max_key) + _PAIRS_PER_CELL * len(cells)
            too_coarse = 3 * cost < pairs and not tries and len(cells) < space.size
            if not too_coarse and (2 * cost < 3 * pairs or fineness < 1):
                break
            fineness *= min(2.0, (pairs / cost) ** 0.25)
        return cells, places

    def aggregation(self, cells: Cells, places: Cells) -> Aggregation:
        """Sites stand for each other only if no limit tells them apart, and the cheapest does."""
        view = self._goal.view
        kinds, sites = alike(view.new_sites, view.limits), [place[0] for place in places]
        if view.limits or view.existing:
            kind_of = {site: kind for kind, own in enumerate(kinds) for site in members(own)}
            by_cost = (sorted(place, key=costs_in(view.limits).of) for place in places)
            firsts = ({kind_of[s]: s for s in place[::-1] if s in kind_of} for place in by_cost)
            sites = [site for own in firsts for site in own.values()]
        return Aggregation(self._goal.kernels, self._with_mandatory_heads(cells), sites, self._top)

    def _with_mandatory_heads(self, cells: Cells) -> Cells:
        """A cell stands at the mandatory point that is served worst, since that one binds."""
        if not self._mandatory or len(cells) == self._space.size:
            return cells
        headed, remoteness = [], self._remoteness.__getitem__
        for cell in cells:
            alone = [point for point in cell if point in self._critical]
            headed += _singletons(alone)
            if rest := [point for point in cell if point not in alone] if alone else cell:
                head = max(self._mandatory.intersection(rest) or rest[:1], key=remoteness)
                headed.append([head, *(point for point in rest if point != head)])
        spend(3 * self._space.size)
        return headed


def _chunks(items: list[Item], size: int) -> list[list[Item]]:
    return [items[start : start + size] for start in range(0, len(items), size)]


def _singletons(members: Iterable[int]) -> Cells:
    return [[member] for member in members]


def _grid(cloud: Cloud, max_key: int) -> Cells:
    """Cubes as wide as the radius, row by row. Each starts with a point near its middle."""
    side = max(1, math.isqrt(max_key) if cloud.norm is EUCLIDEAN else max_key)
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
