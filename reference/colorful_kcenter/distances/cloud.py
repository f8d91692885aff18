"""Integer vectors under a norm: the points of an instance, or its sites."""

from collections.abc import Collection, Sequence
from functools import cached_property
from typing import Any

from ..basics.bitsets import bitset, bitset_where, members
from ..basics.effort import spend
from . import kdtree
from .lazy_vectors import LazyVectors
from .norms import EUCLIDEAN, Norm, Vector
from .packed_balls import PackedBalls

# Up to this many pairs, keys are kept once they are computed.
_FEW_PAIRS = 1_100**2
_FEW_VECTORS = 400
# In more dimensions than this, the boxes of a k-d tree rule out too little.
FEW_DIMENSIONS = 6


class Cloud:
    def __init__(self, vectors: Sequence[Vector], norm: Norm, origins: Sequence[Vector]) -> None:
        """Every query is from one of the `origins`."""
        self.vectors, self.norm, self._origins = vectors, norm, origins
        self.dimension = dimension = len(vectors[0])
        self._key_work = 2 if norm is EUCLIDEAN and dimension <= 3 else 4 + dimension // 2
        self._remembers = len(vectors) * len(origins) * self._key_work <= 7 * _FEW_PAIRS // 2
        self.has_tree = dimension <= FEW_DIMENSIONS and len(vectors) > _FEW_VECTORS
        self._rows: dict[Vector, list[int]] = {}

    def __reduce__(self) -> tuple[Any, ...]:
        return Cloud, (self.vectors, self.norm, self._origins)

    def some(self, positions: Sequence[int]) -> Sequence[Vector]:
        if isinstance(self.vectors, LazyVectors):
            return self.vectors.some(positions)
        return list(map(self.vectors.__getitem__, positions))

    def keys(self, origin: Vector) -> Sequence[int]:
        size = len(self.vectors)
        spend(20 + (size // 3 if self._remembers else self._key_work * size))
        row = self._rows.get(origin) or self.norm.keys(origin, self.vectors)
        if self._remembers:
            self._rows[origin] = row
        return row

    def keys_of(self, origin: Vector, some: Collection[int]) -> list[int]:
        spend((1 + self._key_work) * len(some))
        if row := self._rows.get(origin):
            return list(map(row.__getitem__, some))
        return self.norm.keys(origin, list(map(self.vectors.__getitem__, some)))

    def within(self, origin: Vector, max_key: int) -> int:
        """As a bit set, which suits large balls."""
        if isinstance(self.vectors, LazyVectors):
            return self.vectors.within(origin, max_key)
        by_levels = self.norm is EUCLIDEAN and len(self.vectors) > _FEW_VECTORS
        if by_levels and (
            self._remembers or not self.has_tree or self._packed.is_fine_enough(max_key)
        ):
            spend(60 + len(self.vectors) * (6 + self.dimension) // 70)
            return bitset_where(self._packed.flags(origin, max_key))
        if self.has_tree and not self._remembers:
            return bitset(self.near(origin, max_key))
        return bitset_where([key <= max_key for key in self.keys(origin)])

    def near(self, origin: Vector, max_key: int) -> list[int]:
        """As a list in no order, which suits small balls."""
        if self.has_tree:
            return kdtree.within(self.tree, self.vectors, self.norm, origin, max_key)
        return members(self.within(origin, max_key))

    @cached_property
    def columns(self) -> list[tuple[int, ...]]:
        return list(zip(*self.vectors, strict=True))

    @cached_property
    def tree(self) -> kdtree.Box:
        return kdtree.Box(self.columns, range(len(self.vectors)))

    @cached_property
    def _packed(self) -> PackedBalls:
        return PackedBalls(self.vectors, self._origins)
