"""A large matrix of floats, whose exact keys are made only when they are needed."""

from __future__ import annotations

import math
from collections.abc import Collection, Sequence
from copy import copy
from typing import Any

from ..basics.bitsets import bitset_where
from ..basics.effort import spend
from ..basics.float_table import FloatMatrix, Places
from .key_scales import SteppedScale
from .space import Space


class ArraySpace(Space):
    """Floats are in the order of their decimals, so the least of some needs no exact keys."""

    def __init__(self, matrix: FloatMatrix, *, symmetric: bool, known_metric: bool = False) -> None:
        """With gaps, the matrix does not count as symmetric."""
        finite = matrix.array[matrix.array < math.inf]
        self.places, self.rounding = Places.of(finite), matrix.rounding
        self.key_scale = SteppedScale(self.places.unit)
        self._key_work = 1 if self.places.are_few else 8
        self.longest = self.places.integers(finite.max(initial=0, keepdims=True))[0]  # As a key.
        self.no_way = None if finite.size == matrix.array.size else self.longest + 1
        self.symmetric = symmetric and self.no_way is None
        self.known_metric = known_metric and self.symmetric
        self._hold(matrix.array if symmetric else matrix.array.T.copy())

    def keys_from(self, site: int) -> Sequence[int]:
        spend(20 + self.size // 3)
        if site not in self._rows:
            self._rows[site] = self._keys(self.by_site[site])
        return self._rows[site]

    def keys_to(self, site: int, points: Collection[int]) -> list[int]:
        spend(20 + self._key_work * len(points))
        return self._keys(self.by_site[site, list(points)])

    def keys_at(self, point: int) -> Sequence[int]:
        spend(20 + self._key_work * self.sites)
        return self._keys(self.by_site[:, point])

    def part(self, points: Sequence[int], sites: Sequence[int]) -> Space:
        spend(100 + len(sites) * (self.size + len(points)) // 30)
        other = copy(self)
        other.symmetric, other.known_metric = self.symmetric and points == sites, False
        other._hold(self.by_site.take(sites, axis=0).take(points, axis=1))
        return other

    def ball(self, site: int, max_key: int) -> int:
        return self._within(self.by_site[site], max_key)

    def sites_near(self, point: int, max_key: int) -> int:
        return self._within(self.by_site[:, point], max_key)

    def nearest(self, centers: Sequence[int]) -> list[tuple[int, int]]:
        firsts = self.by_site.take(centers, axis=0).argmin(axis=0).tolist()
        return list(zip(self.nearest_keys(centers), map(centers.__getitem__, firsts), strict=True))

    def nearest_keys(self, centers: Sequence[int]) -> Sequence[int]:
        spend(20 + self.size * (self._key_work + len(centers) // 30))
        return self._keys(self.by_site.take(centers, axis=0).min(axis=0))

    def _hold(self, by_site: Any) -> None:
        self.by_site, self._rows = by_site, dict[int, list[int]]()
        self.sites, self.size = by_site.shape

    def _keys(self, lengths: Any) -> list[int]:
        if self.no_way is None:
            return self.places.integers(lengths)
        gaps, lengths = lengths == math.inf, lengths.copy()
        lengths[gaps] = 0
        keys = self.places.integers(lengths)
        for gap in gaps.nonzero()[0].tolist():
            keys[gap] = self.no_way
        return keys

    def _within(self, lengths: Any, max_key: int) -> int:
        spend(60 + len(lengths) // 30)
        if max_key >= (self.no_way or self.longest):
            return (1 << len(lengths)) - 1
        edge, floats = max_key / self.places.unit, lengths.astype(float)
        flags = floats <= edge * (1 + 4 * self.rounding)
        unsure = (flags & (floats >= edge * (1 - 4 * self.rounding))).nonzero()[0]
        flags[unsure] = [key <= max_key for key in self._keys(lengths[unsure])]
        return bitset_where(flags.tobytes())
