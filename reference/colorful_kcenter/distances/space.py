"""Distances between numbered points, as integer keys (see `rulers`)."""

from abc import ABC, abstractmethod
from collections.abc import Collection, Sequence
from functools import cached_property

from ..basics.bitsets import bitset_where
from ..basics.effort import charging, spend
from ..basics.radius import Radius
from .kdtree import KdTree
from .norms import Norm, Vector
from .rulers import Ruler

# Up to this many points, keys are kept once they are computed.
_REMEMBERED_POINTS = 1_100


class Space(ABC):
    def __init__(self, size: int, ruler: Ruler, known_metric: bool) -> None:
        self.size = size
        self.ruler = ruler
        self.known_metric = known_metric  # The triangle inequality holds by construction.

    @abstractmethod
    def keys_from(self, point: int) -> Sequence[int]:
        """The key from this point to every point."""

    @abstractmethod
    def keys_to(self, point: int, others: Collection[int]) -> list[int]:
        """The key from this point to each of the others."""

    def ball(self, point: int, reach: int) -> int:
        """The bit set of the points whose key from this one is at most `reach`."""
        return bitset_where([key <= reach for key in self.keys_from(point)])

    def balls(self, reach: int) -> list[int]:
        """The ball around every point."""
        return [self.ball(point, reach) for point in range(self.size)]

    def distance(self, point: int, other: int) -> Radius:
        return self.ruler.radius(self.keys_to(point, [other])[0])

    def nearest_keys(self, centers: Sequence[int]) -> Sequence[int]:
        """For each point, the key to its nearest center. There must be a center."""
        nearest = self.keys_from(centers[0])
        for center in centers[1:]:
            nearest = [
                a if a < b else b for a, b in zip(nearest, self.keys_from(center), strict=True)
            ]
        return nearest

    @property
    def distinct_keys(self) -> list[int]:
        """Every key that occurs, ascending. Takes memory quadratic in the size."""
        spend(self.size**2)  # Also when they are known, so that a second run repeats the first.
        return self._distinct_keys

    @cached_property
    def _distinct_keys(self) -> list[int]:
        with charging(None):
            return sorted({key for i in range(self.size) for key in self.keys_from(i)[i:]})


class MatrixSpace(Space):
    def __init__(self, rows: Sequence[Vector], ruler: Ruler, known_metric: bool) -> None:
        super().__init__(len(rows), ruler, known_metric)
        self._rows = rows

    def keys_from(self, point: int) -> Sequence[int]:
        spend(20 + self.size // 3)
        return self._rows[point]

    def keys_to(self, point: int, others: Collection[int]) -> list[int]:
        spend(len(others))
        return list(map(self._rows[point].__getitem__, others))


class VectorSpace(Space):
    def __init__(
        self, vectors: Sequence[Vector], norm: Norm, ruler: Ruler, known_metric: bool = True
    ) -> None:
        super().__init__(len(vectors), ruler, known_metric)
        self._vectors = vectors
        self._norm = norm
        self._rows: dict[int, list[int]] = {}

    def keys_from(self, point: int) -> Sequence[int]:
        spend(20 + (self.size // 3 if self.size <= _REMEMBERED_POINTS else 2 * self.size))
        row = self._rows.get(point) or self._norm.keys(self._vectors[point], self._vectors)
        if self.size <= _REMEMBERED_POINTS:
            self._rows[point] = row
        return row

    def keys_to(self, point: int, others: Collection[int]) -> list[int]:
        spend(3 * len(others))
        if row := self._rows.get(point):
            return list(map(row.__getitem__, others))
        return self._norm.keys(self._vectors[point], list(map(self._vectors.__getitem__, others)))

    def ball(self, point: int, reach: int) -> int:
        if self.size <= _REMEMBERED_POINTS:
            return super().ball(point, reach)
        spend(min(self.size // 3, 2_000))
        return self._tree.ball(self._vectors[point], reach)

    @cached_property
    def _tree(self) -> KdTree:
        return KdTree.over(self._norm, self._vectors)
