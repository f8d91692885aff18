"""Square cells on a plane, which bound the weight in every ball from above, all at once.

The vectors are projected, which makes no distance longer. So a ball holds no more than the cells
whose nearest corner is within reach of its site's cell.
"""

import math
from collections.abc import Mapping, Sequence
from itertools import accumulate
from operator import mul

from .lanes import pack, unpack, width_for
from .metrics import Columns, Norm

_FEWEST_CELLS = 3  # Along a radius. With fewer, the bound is too loose to be worth its time.


class Plane:
    def __init__(self, points: Columns, sites: Columns, norm: Norm) -> None:
        self._norm = norm
        axes = _two_axes(points) if norm.squared and len(points) > 2 else None
        self._points = _projected(points, axes)
        self._sites = self._points if sites is points else _projected(sites, axes)
        both = list(zip(self._points, self._sites, strict=True))
        self._low = [min(min(a), min(b)) for a, b in both]
        self._high = [max(max(a), max(b)) for a, b in both]

    def suspects(
        self, across: int, reach: int, y: Mapping[int, int], room: Sequence[int], sites: list[int]
    ) -> list[int]:
        """Those of the sites that a grid of so many cells across cannot show to have room."""
        (left, bottom), (right, top) = self._low, self._high
        side = max(right - left, top - bottom) // across + 1
        width, height = (right - left) // side + 1, (top - bottom) // side + 1
        if self._norm.of([_FEWEST_CELLS * side]) > reach:
            return sites
        disk = self._disk(side, reach, width, height)
        margin, lane = disk[0], width_for(sum(y.values()))

        # Entry e of a row's running totals is the weight in its columns before e − margin.
        cells = [[0] * (margin + 1 + width + margin) for _ in range(height)]
        xs, ys = self._points
        for point, weight in y.items():
            cells[(ys[point] - bottom) // side][margin + 1 + (xs[point] - left) // side] += weight
        totals = {
            number: pack(accumulate(row), lane) for number, row in enumerate(cells) if any(row)
        }

        def ceilings(row: int) -> list[int]:
            packed = 0
            for other, running in totals.items():
                if abs(other - row) < len(disk):
                    half = disk[abs(other - row)]
                    packed += running >> 8 * lane * (margin + half + 1)
                    packed -= running >> 8 * lane * (margin - half)
            return unpack(packed, lane, width)

        xs, ys = self._sites
        rows = [(ys[site] - bottom) // side for site in sites]
        most = {row: ceilings(row) for row in set(rows)}
        return [
            site
            for site, row in zip(sites, rows, strict=True)
            if most[row][(xs[site] - left) // side] > room[site]
        ]

    def _disk(self, side: int, reach: int, width: int, height: int) -> list[int]:
        """For a cell's own row and each above it, how many cells to each side may be in reach."""
        halves, half = [], width
        for up in range(height):
            rise = max(0, up - 1) * side
            if self._norm.of([rise]) > reach:
                break
            while self._norm.of([(half - 1) * side, rise]) > reach:
                half -= 1
            halves.append(half)
        return halves


def _projected(columns: Columns, axes: Sequence[Sequence[int]] | None) -> Columns:
    """With no axes given, on the first two. Rounding down moves no vector into another cell."""
    if axes is None:
        return columns[0], columns[1] if len(columns) > 1 else [0] * len(columns[0])
    lengths = [math.isqrt(_dot(axis, axis)) + 1 for axis in axes]
    return [
        [_dot(axis, vector) // length for vector in zip(*columns, strict=True)]
        for axis, length in zip(axes, lengths, strict=True)
    ]


def _two_axes(columns: Columns) -> list[list[int]]:
    """Any two at a right angle are sound. These lie along the widest spread of a sample."""
    sample = list(zip(*(column[:: 1 + len(column) // 500] for column in columns), strict=True))
    first = _widest(sample)
    second = _widest(
        [
            [_dot(first, first) * x - _dot(first, v) * a for x, a in zip(v, first, strict=True)]
            for v in sample
        ]
    )
    # Long axes lose little when their lengths are rounded up.
    return [[x << 20 for x in first], [x << 20 for x in second]]


def _widest(vectors: Sequence[Sequence[int]]) -> list[int]:
    """The difference between two of them that are far apart."""

    def longest_from(start: Sequence[int]) -> list[int]:
        offsets = ([x - a for x, a in zip(vector, start, strict=True)] for vector in vectors)
        return max(offsets, key=lambda offset: _dot(offset, offset))

    return longest_from([a + x for a, x in zip(vectors[0], longest_from(vectors[0]), strict=True)])


def _dot(u: Sequence[int], v: Sequence[int]) -> int:
    return sum(map(mul, u, v))
