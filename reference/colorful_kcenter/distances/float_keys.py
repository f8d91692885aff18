"""A space's keys as NumPy floats, with a bound on how far each is from the exact one.

Where a float is further than that from a threshold, it tells the exact key's side. Where it is
not, the caller asks the space.
"""

from __future__ import annotations

import math
from abc import ABC, abstractmethod
from collections.abc import Sequence
from copy import copy
from fractions import Fraction
from typing import Any, Literal, Self

import numpy as np
from numpy.typing import NDArray

from ..basics.effort import spend
from ..basics.extras import SCIPY_DISTANCES
from .array_space import ArraySpace
from .lazy_vectors import LazyVectors
from .norms import CHEBYSHEV, EUCLIDEAN, MANHATTAN
from .sets import Hamming, SetSpace
from .space import Space, VectorSpace

Floats = NDArray[np.float64]
Indices = NDArray[np.intp]
Some = Indices | Sequence[int] | slice

ALL = slice(None)
_WHOLE = 2**52  # Floats hold the integers up to here, and sums of two of them.
_MANY_DIMENSIONS = 50  # In more, a box around some sites costs more than it rules out.


def float_keys(space: Space) -> FloatKeys:
    if isinstance(space, VectorSpace):
        return VectorKeys(space)
    return SetKeys(space) if isinstance(space, SetSpace) else MatrixKeys(space)


class FloatKeys(ABC):
    """Each float is within `error` of its key divided by 2^`shift`."""

    size: int  # The number of points.
    shift: int
    error: float

    def scaled(self, key: int) -> float:
        """The error has room for this rounding too. Far beyond every key, it stays finite."""
        return min(key, 1 << (self.shift + 200)) / (1 << self.shift)

    def key_below(self, value: float) -> int:
        """No float of this value or more belongs to a smaller key."""
        return max(0, math.ceil((Fraction(value) - Fraction(self.error)) * (1 << self.shift)))

    @abstractmethod
    def between(self, sites: Some, points: Some) -> Floats:
        """A row for each site."""

    @abstractmethod
    def part(self, points: Sequence[int], sites: Sequence[int]) -> Self: ...

    def span(self, sites: Indices, points: Some) -> tuple[Floats, Floats]:
        """For each point, floats below and above all those from these sites."""
        count = len(range(self.size)[points] if isinstance(points, slice) else points)
        return np.full(count, -np.inf), np.full(count, np.inf)

    def halves(self, sites: Indices) -> tuple[Indices, Indices]:
        return sites[: len(sites) // 2], sites[len(sites) // 2 :]


class MatrixKeys(FloatKeys):
    def __init__(self, space: Space) -> None:
        self.size = space.size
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
        other._table, other.size = self.between(sites, points), len(points)
        return other

    def span(self, sites: Indices, points: Some) -> tuple[Floats, Floats]:
        keys = self.between(sites, points)
        return keys.min(axis=0), keys.max(axis=0)


class SetKeys(FloatKeys):
    """Each row is a small number for each column. If all are 0 or 1, a product of two tables counts
    the members that the sets share, and single floats hold those counts."""

    def __init__(self, space: SetSpace) -> None:
        self._keys, self.size, self.shift = space.keys, space.size, 0
        self._planes = max(1, space.keys.planes) if isinstance(space.keys, Hamming) else 1
        # While the dividend is a whole float, no quotient is rounded up to an integer.
        exact = isinstance(space.keys, Hamming) or space.keys.unit**3 < _WHOLE**2
        self.error = 0.0 if exact else 4.0
        self._points = self._table(space.point_sets)
        self._sites = self._points if space.symmetric else self._table(space.site_sets)

    def between(self, sites: Some, points: Some) -> Floats:
        own, others = self._sites[sites], self._points[points]
        if self._planes > 1:
            spend(40 + len(own) * len(others) * (50 + own.shape[1]) // 300)
            return _differences(own, others)
        spend(60 + (10 + len(own)) * len(others) * (200 + own.shape[1]) // 6_000)
        shared = own[:, 1:] @ others[:, 1:].T
        either = own[:, :1] + others[:, 0] - shared
        keys: Floats = (either - shared).astype(float)
        if isinstance(self._keys, Hamming):
            return keys
        keys *= self._keys.unit
        keys /= np.maximum(either, 1, out=either)
        return np.floor(keys, out=keys)

    def part(self, points: Sequence[int], sites: Sequence[int]) -> Self:
        other = copy(self)
        other._points, other._sites = self._points[points], self._sites[sites]
        other.size = len(points)
        return other

    def _table(self, sets: Sequence[int]) -> NDArray[Any]:
        """With one plane, a first column holds the size of each set."""
        planes, width = self._planes, self._keys.width
        length = planes * width // 8 + 1
        data = np.frombuffer(b"".join([row.to_bytes(length, "little") for row in sets]), np.uint8)
        bits = np.unpackbits(data.reshape(-1, length), axis=1, bitorder="little")
        spend(len(sets) + bits.size // 100)
        table = np.zeros((len(sets), width), np.min_scalar_type((1 << planes) - 1))
        for plane in range(planes):
            table |= bits[:, plane * width :][:, :width].astype(table.dtype) << plane
        if planes > 1:
            return table
        return np.concatenate([table.sum(axis=1, keepdims=True), table], axis=1, dtype=np.float32)


def _differences(own: NDArray[Any], others: NDArray[Any]) -> Floats:
    """For each pair of rows, in how many columns they differ."""
    if len(own) > len(others):
        return _differences(others, own).T
    counts = np.empty((len(own), len(others)))
    for row, found in zip(own, counts, strict=True):
        found[:] = (others != row).sum(axis=1, dtype=np.uint32)
    return counts


class VectorKeys(FloatKeys):
    """The coordinates are moved to the origin, and cut to 52 binary digits if they have more.

    Let R be the greatest key of one from the origin. A key is a sum of d+2 terms whose sizes add up
    to at most 4R, so in any order it is rounded by less than (d+3)·2⁻⁵⁰·R. The cut moves a
    coordinate by less than 1, where one is above 2⁵⁰; that adds less than d·2⁻⁴⁷·R.

    Vectors that are not made yet are taken from their floats, whose own error is added.
    """

    def __init__(self, space: VectorSpace) -> None:
        self.norm = space.point_cloud.norm
        clouds = [space.point_cloud, *([] if space.symmetric else [space.site_cloud])]
        if lazy := [cloud.vectors for cloud in clouds if isinstance(cloud.vectors, LazyVectors)]:
            both, cut, share = _from_floats(lazy)
        else:
            both, cut = _near_the_origin([vector for cloud in clouds for vector in cloud.vectors])
            share = 0.0
        spend(both.size // (30 if lazy else 1))
        squared = self.norm is EUCLIDEAN
        self.shift = 2 * cut if squared else cut
        greatest = float(self._norms(both.T if squared else np.abs(both.T)).max())
        exact = not cut and not share and 4 * greatest < _WHOLE
        self.error = 0.0 if exact else (share + (both.shape[1] + 8) * 2.0**-46) * greatest
        self._place(both[: space.size], both[-space.sites :])

    def between(self, sites: Some, points: Some) -> Floats:
        if self.norm is EUCLIDEAN:
            keys: Floats = self._left[sites] @ self._right[:, points]
            spend(40 + keys.size * (4 + len(self._right)) // 1_200)
            return keys
        own, others = self.sites[sites], self.points[:, points]
        if len(others) > _MANY_DIMENSIONS and SCIPY_DISTANCES.loads():
            from scipy.spatial.distance import cdist

            spend(40 + (2 + len(own)) * others.size // 200)
            name = "cityblock" if self.norm is MANHATTAN else "chebyshev"
            return np.asarray(cdist(own, others.T, name))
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
        if len(self.points) > _MANY_DIMENSIONS:
            return super().span(sites, points)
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
        self.sites, self.size = sites, len(points)
        # Some of the points are picked out sooner if each long one lies in one piece.
        order: Literal["C", "F"] = "F" if points.shape[1] > _MANY_DIMENSIONS else "C"
        if self.norm is not EUCLIDEAN:
            self.points = np.asarray(points.T, order=order)
            return
        # |s − p|² is the product of (−2s, |s|², 1) and (p, 1, |p|²).
        self._left = np.column_stack([-2 * sites, self._norms(sites.T), np.ones(len(sites))])
        self._right = np.ones((points.shape[1] + 2, len(points)), order=order)
        self._right[:-2], self._right[-1] = points.T, self._norms(points.T)
        self.points = self._right[:-2]

    def _norms(self, gaps: Floats) -> Floats:
        """Of each column."""
        if self.norm is EUCLIDEAN:
            return np.einsum("ij,ij->j", gaps, gaps)  # type: ignore[no-any-return]
        return _JOINS[self.norm].reduce(gaps, axis=0)  # type: ignore[no-any-return]


_JOINS: dict[Any, np.ufunc] = {MANHATTAN: np.add, CHEBYSHEV: np.maximum}


def _from_floats(clouds: Sequence[LazyVectors]) -> tuple[Floats, int, float]:
    """As `_near_the_origin`, and the share of R by which the floats may move a key."""
    unit, floats = clouds[0].unit, clouds[0].floats
    table = np.concatenate([np.asarray(cloud.floats.rows, dtype=float) for cloud in clouds])
    greatest = int(unit * Fraction(max(-table.min(), table.max())))
    cut = max(0, greatest.bit_length() - 51)
    table *= unit / (1 << cut)
    if not cut and greatest * (floats.rounding + 2.0**-52) < 0.25:
        return *_near_the_origin(table.round(out=table)), 0.0  # They are the very integers.
    return table, cut, floats.share


def _near_the_origin(vectors: Sequence[Sequence[int]] | Floats) -> tuple[Floats, int]:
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
