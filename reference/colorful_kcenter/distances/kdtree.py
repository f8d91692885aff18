"""Exact ball queries for inputs too large to hold every distance."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import compress

from ..basics.bitsets import bitset
from .norms import Norm, Vector

_LEAF_SIZE = 24


class KdTree:
    """A box of locations, halved along its longest side until few are left."""

    def __init__(self, norm: Norm, locations: Sequence[tuple[Vector, int]]) -> None:
        """Each location is a vector with the bit set of the points that stand there."""
        self._norm = norm
        self._vectors = [vector for vector, _ in locations]
        self._box = [(min(axis), max(axis)) for axis in zip(*self._vectors, strict=True)]
        self._halves: list[KdTree] = []
        if len(locations) > _LEAF_SIZE:
            axis = max(range(len(self._box)), key=lambda a: self._box[a][1] - self._box[a][0])
            ordered = sorted(locations, key=lambda location: location[0][axis])
            middle = len(ordered) // 2
            self._halves = [KdTree(norm, ordered[:middle]), KdTree(norm, ordered[middle:])]
        self._residents = [points for _, points in locations]
        self._points: int = sum([half._points for half in self._halves] or self._residents)

    @classmethod
    def over(cls, norm: Norm, vectors: Sequence[Vector]) -> KdTree:
        residents: dict[Vector, list[int]] = {}
        for point, vector in enumerate(vectors):
            residents.setdefault(vector, []).append(point)
        return cls(norm, [(vector, bitset(points)) for vector, points in residents.items()])

    def ball(self, origin: Vector, reach: int) -> int:
        """The bit set of the points whose key from the origin is at most `reach`."""
        nearest, farthest = [], []
        for x, (low, high) in zip(origin, self._box, strict=True):
            above, below = x - low, high - x
            nearest.append(-above if above < 0 else -below if below < 0 else 0)
            farthest.append(above if above > below else below)
        if self._norm.of(nearest) > reach:
            return 0
        if self._norm.of(farthest) <= reach:
            return self._points
        if self._halves:
            return self._halves[0].ball(origin, reach) | self._halves[1].ball(origin, reach)
        inside = map(reach.__ge__, self._norm.keys(origin, self._vectors))
        return sum(compress(self._residents, inside))
