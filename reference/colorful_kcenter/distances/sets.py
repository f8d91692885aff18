"""Jaccard and Hamming distances, on rows that are held as bit sets."""

from __future__ import annotations

from collections.abc import Collection, Sequence
from dataclasses import dataclass
from operator import or_

from ..basics.bitsets import bitset_where
from ..basics.effort import spend
from ..basics.number_table import NumberTable
from ..basics.numbers import Exact
from .key_scales import FractionScale, KeyScale, SteppedScale
from .space import Space


def jaccard_space(points: NumberTable, sites: NumberTable | None) -> Space:
    """A row is the set of the columns in which it is not 0."""
    tables = [[bitset_where(list(map(bool, row))) for row in t.rows] for t in (points, sites) if t]
    largest = max(row.bit_count() for table in tables for row in table)
    key_scale = FractionScale(max(1, min(points.width, 2 * largest)))
    return SetSpace(
        tables[0], tables[1] if sites else (), Jaccard(points.width, key_scale.unit), key_scale
    )


def hamming_space(points: NumberTable, sites: NumberTable | None) -> Space:
    """The values of each column are numbered. A row has a plane of bits for each binary digit."""
    rows: Sequence[Sequence[Exact]] = points.rows
    if sites:
        alike = points.scale == sites.scale
        rows = [*rows, *sites.rows] if alike else points.fractions + sites.fractions
    numbers = [{x: i for i, x in enumerate({*column})} for column in zip(*rows, strict=True)]
    planes, width = (max(map(len, numbers)) - 1).bit_length(), points.width
    coded = (list(map(dict.__getitem__, numbers, row)) for row in rows)
    sets = [
        sum(bitset_where([(x >> p) & 1 == 1 for x in row]) << (p * width) for p in range(planes))
        for row in coded
    ]
    keys = Hamming(width, planes)
    return SetSpace(sets[: len(points)], sets[len(points) :], keys, SteppedScale(width))


@dataclass(frozen=True)
class Jaccard:
    width: int
    unit: int  # The key of a distance of 1.

    def __call__(self, origin: int, rows: Sequence[int]) -> list[int]:
        unit = self.unit
        return [(origin ^ r).bit_count() * unit // ((origin | r).bit_count() or 1) for r in rows]


@dataclass(frozen=True)
class Hamming:
    width: int
    planes: int

    def __call__(self, origin: int, rows: Sequence[int]) -> list[int]:
        differ = whole = [origin ^ row for row in rows]
        if self.planes <= 1:
            return list(map(int.bit_count, differ))
        for shift in range(self.width, self.planes * self.width, self.width):
            differ = list(map(or_, differ, [bits >> shift for bits in whole]))
        lowest = (1 << self.width) - 1
        return [(bits & lowest).bit_count() for bits in differ]


Keys = Jaccard | Hamming  # Each gives the keys from one row to some others.


class SetSpace(Space):
    def __init__(
        self, points: Sequence[int], sites: Sequence[int], keys: Keys, key_scale: KeyScale
    ):
        """With no sites of their own, the points are the sites."""
        self.size, self.sites, self.key_scale = len(points), len(sites or points), key_scale
        self.symmetric = self.known_metric = not sites
        self.point_sets, self.site_sets, self.keys = points, sites or points, keys
        self._key_work = 3 + max(points).bit_length() // 300

    def keys_from(self, site: int) -> Sequence[int]:
        return self._charged(self.site_sets[site], self.point_sets)

    def keys_to(self, site: int, points: Collection[int]) -> list[int]:
        return self._charged(self.site_sets[site], list(map(self.point_sets.__getitem__, points)))

    def keys_at(self, point: int) -> Sequence[int]:
        return self._charged(self.point_sets[point], self.site_sets)

    def part(self, points: Sequence[int], sites: Sequence[int]) -> Space:
        spend(3 * len(points))
        same = self.symmetric and points == sites
        others = [] if same else [self.site_sets[site] for site in sites]
        return SetSpace([self.point_sets[p] for p in points], others, self.keys, self.key_scale)

    def _charged(self, origin: int, rows: Sequence[int]) -> list[int]:
        spend(20 + self._key_work * len(rows))
        return self.keys(origin, rows)
