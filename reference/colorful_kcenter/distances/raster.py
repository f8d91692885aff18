"""Square cells over a plane, on which the weight of every ball is summed at once.

Vectors of more dimensions are projected, which never lengthens a distance. So a cell's *ceiling*,
the weight in all the cells that could be within the radius, is at least that of any ball there.
"""

import math
import sys
from array import array
from collections.abc import Mapping, Sequence
from operator import mul, sub

from ..basics.effort import spend
from .norms import EUCLIDEAN, Vector
from .packed_balls import packed
from .space import VectorSpace

FLAT = 0.8  # From this `flatness` on, a raster is a good picture.

_SAMPLE = 500
_Plane = tuple[Sequence[int], Sequence[int]]


class Raster:
    def __init__(self, space: VectorSpace, across: int) -> None:
        """With `across` cells on the longer side."""
        self._norm = space.point_cloud.norm
        points, sites = _planes(space)
        lows = [min(min(own), min(other)) for own, other in zip(points, sites, strict=True)]
        spans = [max(max(a), max(b)) - low for a, b, low in zip(points, sites, lows, strict=True)]
        self.side = max(spans) // across + 1
        self.width, self.height = (span // self.side + 1 for span in spans)
        self.cell_of_point = self._cells(points, lows)
        self.cell_of_site = self.cell_of_point if space.symmetric else self._cells(sites, lows)
        self._latest: tuple[Mapping[int, int], list[int], int] | None = None

    def ceilings(self, weights: Mapping[int, int], max_key: int) -> tuple[Sequence[int], int]:
        """By cell, and the unit that they are in."""
        if self._latest is None or self._latest[0] is not weights:
            totals = [0] * (self.width * self.height)
            for point, weight in weights.items():
                totals[self.cell_of_point[point]] += weight
            spend(2 * len(weights) + len(totals))
            unit = (sum(totals) >> 31) + 1
            self._latest = weights, [-(-total // unit) for total in totals], unit
        _, rounded_up, unit = self._latest
        return self.sums(rounded_up, self.disk(max_key, slack=1)), unit

    def disk(self, max_key: int, slack: int = 0) -> list[int]:
        """For each row from the middle one up, how many cells to each side are within `max_key`.

        With a `slack` of 1, two cells are as near as their nearest corners.
        """

        def is_near(across: int, up: int) -> bool:
            gaps = [max(0, cells - slack) * self.side for cells in (across, up)]
            return self._norm.of(gaps) <= max_key

        half_widths, across = [], self.width - 1
        for up in range(self.height):
            while across >= 0 and not is_near(across, up):
                across -= 1
            if across >= 0:
                half_widths.append(across)
        return half_widths

    def sums(self, values: Sequence[int], disk: Sequence[int]) -> Sequence[int]:
        """For each cell, the sum over the disk around it. The values add up to less than 2³².

        The cells are the lanes of one integer, with room between the rows. A window as wide as one
        row of the disk slides along them, and is added to the rows above and below.
        """
        margin = disk[0] if disk else 0
        stride, lanes = self.width + margin, array("I")
        for start in range(0, len(values), self.width):
            lanes.extend([0] * margin)
            lanes.extend(values[start : start + self.width])
        cells = packed(lanes)
        window, covered, total = cells, 0, 0
        for up in reversed(range(len(disk))):
            steps = disk[up] - covered
            for covered in range(disk[up] - steps + 1, disk[up] + 1):
                window += _both_ways(cells, covered)
            total += _both_ways(window, stride * up) if up else window
            spend(len(lanes) * (1 + steps) // 24)
        all_lanes = (1 << (32 * len(lanes))) - 1
        lanes = array("I", (total & all_lanes).to_bytes(4 * len(lanes), "little"))
        if sys.byteorder == "big":
            lanes.byteswap()
        result = array("I")
        for start in range(margin, len(lanes), stride):
            result += lanes[start : start + self.width]
        return result

    def _cells(self, plane: _Plane, lows: Sequence[int]) -> Sequence[int]:
        (left, bottom), side, width = lows, self.side, self.width
        spend(4 * len(plane[0]))
        pairs = zip(*plane, strict=True)
        return array("I", [(y - bottom) // side * width + (x - left) // side for x, y in pairs])


def flatness(space: VectorSpace) -> float:
    """The share of a key that survives the projection, for nine in ten pairs of a sample."""
    step = 1 + space.size // _SAMPLE
    chosen = range(0, space.size, step)
    part = space.part(chosen, chosen if space.symmetric else [0])
    assert isinstance(part, VectorSpace)
    cloud, flat = part.point_cloud, list(zip(*_planes(part)[0], strict=True))
    shares = sorted(
        cloud.norm.keys(flat[i - 1], [flat[i]])[0] / key
        for i in range(part.size)
        if (key := cloud.norm.keys(cloud.vectors[i - 1], [cloud.vectors[i]])[0])
    )
    return shares[len(shares) // 10] if shares else 1.0


def _both_ways(packed: int, lanes: int) -> int:
    """The sum of two copies, shifted up and down by so many lanes."""
    return (packed << (32 * lanes)) + (packed >> (32 * lanes))


def _planes(space: VectorSpace) -> tuple[_Plane, _Plane]:
    clouds = space.point_cloud, space.site_cloud
    if space.point_cloud.dimension <= 2 or space.point_cloud.norm is not EUCLIDEAN:
        points, sites = ([*cloud.columns, [0] * len(cloud.vectors)] for cloud in clouds)
        return (points[0], points[1]), (sites[0], sites[1])
    axes = _two_axes(space.point_cloud.vectors[:: 1 + space.size // _SAMPLE])

    def plane(vectors: Sequence[Vector]) -> _Plane:
        # Rounding down here and again into cells is the same as rounding down once.
        spend(len(vectors) * 3 * len(vectors[0]))
        lengths = (math.isqrt(sum(map(mul, axis, axis))) + 1 for axis in axes)
        x, y = (
            [sum(map(mul, axis, vector)) // length for vector in vectors]
            for axis, length in zip(axes, lengths, strict=True)
        )
        return x, y

    own = plane(space.point_cloud.vectors)
    return own, own if space.symmetric else plane(space.site_cloud.vectors)


def _two_axes(sample: Sequence[Vector]) -> tuple[list[int], list[int]]:
    """At a right angle, and along the directions in which the vectors spread most."""

    def longest(vectors: Sequence[Sequence[int]]) -> list[int]:
        return list(max(vectors, key=lambda vector: sum(map(mul, vector, vector))))

    def seen_from(origin: Sequence[int]) -> list[list[int]]:
        return [list(map(sub, vector, origin)) for vector in sample]

    offsets = seen_from(
        [a + b for a, b in zip(sample[0], longest(seen_from(sample[0])), strict=True)]
    )
    first = longest(offsets)
    square = sum(map(mul, first, first))
    across = [
        [square * x - along * a for x, a in zip(offset, first, strict=True)]
        for offset in offsets
        for along in [sum(map(mul, offset, first))]
    ]
    opposite = longest(across)
    second = longest([list(map(sub, vector, opposite)) for vector in across])
    # Long axes lose little when their lengths are rounded up.
    return [x << 20 for x in first], [x << 20 for x in second]
