"""A space's keys as NumPy floats, with a bound on how far each is from the exact one.

Where a float is further than that from a threshold, it tells the exact key's side. Where it is
not, the caller asks the space.
"""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Sequence
from copy import copy
from fractions import Fraction
from typing import Any, Self

import numpy as np
from numpy.typing import NDArray

from ....basics.effort import spend
from ....distances.array_space import ArraySpace
from ....distances.norms import CHEBYSHEV, EUCLIDEAN, MANHATTAN
from ....distances.space import Space, VectorSpace

Floats = NDArray[np.float64]
Indices = NDArray[np.intp]
Some = Indices | Sequence[int] | slice

ALL = slice(None)
_WHOLE = 2**52  # Floats hold the integers up to here, and sums of two of them.


class FloatKeys(ABC):
    """Each float is within `error` of its key divided by 2^`shift`."""

    shift: int
    error: float

    def scaled(self, key: int) -> float:
        """The error has room for this rounding too. Far beyond every key, it stays finite."""
        return min(key, 1 << self.shift + 200) / (1 << self.shift)

    def key_below(self, value: float) -> int:
        """No float of this value or more belongs to a smaller key."""
        return max(0, int((Fraction(value) - Fraction(self.error)) * (1 << self.shift)))

    @abstractmethod
    def between(self, sites: Some, points: Some) -> Floats:
        """A row for each site."""

    @abstractmethod
    def part(self, points: Sequence[int], sites: Sequence[int]) -> Self: ...

    def span(self, sites: Indices, points: Some) -> tuple[Floats, Floats]:
        """For each point, floats below and above all those from these sites."""
        keys = self.between(sites, points)
        return keys.min(axis=0), keys.max(axis=0)

    def halves(self, sites: Indices) -> tuple[Indices, Indices]:
        return sites[: len(sites) // 2], sites[len(sites) // 2 :]


class MatrixKeys(FloatKeys):
    def __init__(self, space: Space) -> None:
        if isinstance(space, ArraySpace):
            self._table = self._from_floats(space)
            return
        # By point, as that is how the numbers lie in memory.
        rows = [space.keys_at(point) for point in range(space.size)]
        self.shift = max(0, max(map(max, rows)).bit_length() - 52)
        self.error = 4.0 if self.shift else 0.0
        if self.shift:
            rows = [[key >> self.shift for key in row] for row in rows]
        self._table = np.array(rows, dtype=np.int64).T.astype(float, order="C")

    def _from_floats(self, space: ArraySpace) -> Floats:
        """Each float is off its decimal by a share u, and scaling it rounds twice more."""
        greatest = space.no_way or space.longest
        self.shift = max(0, greatest.bit_length() - 52)
        spend(space.by_site.size // 30)
        factor = space.places.unit / (1 << self.shift)
        table: Floats = np.multiply(space.by_site, factor, dtype=float)
        np.minimum(table, self.scaled(greatest), out=table)
        if space.places.are_few:
            self.error = 0.0
            return table.round(out=table)
        self.error = 4 + 2 * space.rounding * self.scaled(greatest)
        return table

    def between(self, sites: Some, points: Some) -> Floats:
        if isinstance(sites, slice) or isinstance(points, slice):
            keys = self._table[sites, points].copy()
        else:
            keys = self._table[np.asarray(sites)[:, None], np.asarray(points)]
        spend(30 + keys.size // 30)
        return keys

    def part(self, points: Sequence[int], sites: Sequence[int]) -> Self:
        other = copy(self)
        other._table = self.between(sites, points)
        return other


class VectorKeys(FloatKeys):
    """The coordinates are moved to the origin, and cut to 52 binary digits if they have more.

    Let R be the greatest key of one from the origin. A key is a sum of d+2 terms whose sizes add up
    to at most 4R, so in any order it is rounded by less than (d+3)·2⁻⁵⁰·R. The cut moves a
    coordinate by less than 1, where one is above 2⁵⁰; that adds less than d·2⁻⁴⁷·R.
    """

    def __init__(self, space: VectorSpace) -> None:
        self.norm = space.point_cloud.norm
        others = () if space.symmetric else space.site_cloud.vectors
        both, cut = _near_the_origin([*space.point_cloud.vectors, *others])
        spend(both.size)
        squared = self.norm is EUCLIDEAN
        self.shift = 2 * cut if squared else cut
        greatest = float(self._norms(np.abs(both.T)).max())
        exact = not cut and 4 * greatest < _WHOLE
        self.error = 0.0 if exact else (both.shape[1] + 8) * 2.0**-46 * greatest
        self._place(both[: space.size], both[-space.sites :])

    def between(self, sites: Some, points: Some) -> Floats:
        if self.norm is EUCLIDEAN:
            keys: Floats = self._left[sites] @ self._right[:, points]
            spend(40 + keys.size * (4 + len(self._right)) // 1_200)
            return keys
        own, others = self.sites[sites], self.points[:, points]
        keys, join = np.zeros((len(own), others.shape[1])), _JOINS[self.norm]
        for axis in range(len(others)):
            join(keys, np.abs(own[:, axis, None] - others[axis]), out=keys)
        spend((40 + keys.size // 50) * len(others))
        return keys

    def part(self, points: Sequence[int], sites: Sequence[int]) -> Self:
        other = copy(self)
        other._place(self.points.T[points], self.sites[sites])
        return other

    def span(self, sites: Indices, points: Some) -> tuple[Floats, Floats]:
        own, others = self.sites[sites], self.points[:, points]
        above, below = others - own.min(axis=0)[:, None], own.max(axis=0)[:, None] - others
        spend(200 + own.size // 4 + others.size // 12)
        gaps, spans = np.maximum(0, -np.minimum(above, below)), np.maximum(above, below)
        return self._norms(gaps) - 2 * self.error, self._norms(spans) + 2 * self.error

    def halves(self, sites: Indices) -> tuple[Indices, Indices]:
        own = self.sites[sites]
        spend(150 + own.size // 3)
        widest = own[:, np.ptp(own, axis=0).argmax()]
        return super().halves(sites[widest.argpartition(len(sites) // 2)])

    def _place(self, points: Floats, sites: Floats) -> None:
        """`points` has a row for each axis, and `sites` a row for each site."""
        self.sites = sites
        if self.norm is not EUCLIDEAN:
            self.points = np.ascontiguousarray(points.T)
            return
        # |s − p|² is the product of (−2s, |s|², 1) and (p, 1, |p|²).
        self._left = np.column_stack([-2 * sites, self._norms(sites.T), np.ones(len(sites))])
        self._right = np.ones((points.shape[1] + 2, len(points)))
        self._right[:-2], self._right[-1] = points.T, self._norms(points.T)
        self.points = self._right[:-2]

    def _norms(self, gaps: Floats) -> Floats:
        """Of each column."""
        if self.norm is EUCLIDEAN:
            return np.einsum("ij,ij->j", gaps, gaps)  # type: ignore[no-any-return]
        return _JOINS[self.norm].reduce(gaps, axis=0)  # type: ignore[no-any-return]


_JOINS: dict[Any, np.ufunc] = {MANHATTAN: np.add, CHEBYSHEV: np.maximum}


def _near_the_origin(vectors: Sequence[Sequence[int]]) -> tuple[Floats, int]:
    """Whole floats of at most 2⁵¹, and the number of binary digits that were cut off."""
    try:
        table = np.array(vectors, dtype=np.int64)
        if max(-int(table.min()), int(table.max())) >= _WHOLE:
            raise OverflowError
    except OverflowError:
        table = np.array(vectors, dtype=object)
    table = table - (table.min(axis=0) + table.max(axis=0)) // 2
    cut = max(0, int(np.abs(table).max()).bit_length() - 51)
    return (table >> cut).astype(float), cut
